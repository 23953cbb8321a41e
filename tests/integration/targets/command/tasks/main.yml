---
- name: Show the version, in full and through a pipe
  iosxe.rest.command:
    commands:
      - show version
      - sh ver | include Cisco IOS
  register: command_shown

- name: Run a command that the router does not have
  iosxe.rest.command:
    commands: show no-such-thing
  register: command_refused
  ignore_errors: true

- name: Check both
  ansible.builtin.assert:
    that:
      - command_shown is not changed
      - command_shown.stdout | select('search', 'Cisco IOS') | length == 2
      - command_refused is failed
