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
    - role_auth_check
    - role_backup
# The names up to 1.3.0, which the sanity test of ansible-core 2.16 refuses.
plugin_routing:
  action:
    _auth_check:
      redirect: iosxe.rest.role_auth_check
    _backup:
      redirect: iosxe.rest.role_backup
  modules:
    _auth_check:
      redirect: iosxe.rest.role_auth_check
    _backup:
      redirect: iosxe.rest.role_backup
