---
- name: Check the token service of each router
  hosts: all
  gather_facts: false
  connection: iosxe.rest.httpapi
  vars:
    # An inventory's "enable" is for CLI tasks, and fails without ansible.netcommon.
    ansible_become: false
    # The last part of ansible_network_os, where that says IOS or IOS XE, or names no platform.
    auth_check_platforms: '(^|[._-])(ios([_-]?xe)?|xe|csr\w*|cisco|default|restconf)$|^$'
  roles:
    - role: iosxe.rest.auth_check
      when: ansible_network_os | default('', true) | lower | trim is search(auth_check_platforms)
