---
- name: Check the token service of each router
  hosts: all
  gather_facts: false
  connection: iosxe.rest.httpapi
  roles:
    - iosxe.rest.auth_check
