---
requires_ansible: ">=2.16.0"
action_groups:
  all:
    - facts
    - request
    - resource
    - token
    - token_info
    - _auth_check
    - _backup
