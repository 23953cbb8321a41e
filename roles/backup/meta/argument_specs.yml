---
argument_specs:
  main:
    short_description: Save each router's running configuration on the controller
    version_added: 1.0.0
    author: iosxe.rest contributors
    description:
      - Writes C(HOST.cfg) in O(backup_dir), with mode 0600, atomically, and only if the configuration differs
        in more than the lines that IOS rewrites by itself, which are its timestamps and C(ntp clock-period).
      - A reply that is empty or lacks the final C(end) fails the task and leaves the file alone.
      - The file has the router's bytes, secrets included. They appear in no result or diff.
      - In check mode the configuration is read and compared, and nothing is written.
    options:
      backup_dir:
        description: The folder for the files, made if it is missing. A relative path starts at the playbook's folder.
        type: path
        default: backups
    examples: |
      - name: Back up the configuration
        ansible.builtin.include_role:
          name: iosxe.rest.backup
        vars:
          backup_dir: configs
