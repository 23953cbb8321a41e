---
requires_ansible: ">=2.16.0"
action_groups:
  all:
    - command
    - config
    - facts
    - interfaces
    - l3_interfaces
    - request
    - resource
    - static_routes
    - token
    - token_info
    - user
    - _auth_check
    - _backup
