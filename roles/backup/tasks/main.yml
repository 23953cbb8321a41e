---
- name: Save the running configuration
  iosxe.rest.role_backup:
    folder: "{{ [playbook_dir, backup_dir | string | trim | expanduser] | path_join }}"
    name: "{{ inventory_hostname }}"
