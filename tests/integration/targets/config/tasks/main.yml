# Outside the block, so that the clean-up never removes what was there before.
- name: Stop if the router already has what this test would make
  iosxe.rest.command:
    commands: show running-config | include interface Loopback55443
  register: config_found
  failed_when: config_found is failed or 'Loopback55443' in config_found.stdout[0]

- name: Try the module
  block:
    - name: Make a loopback, in check mode and then twice
      iosxe.rest.config:
        parents: interface Loopback55443
        lines: description Made by a test of iosxe.rest, and safe to remove
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: config_made

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - config_made.results | map(attribute='changed') == [true, true, false]
          - config_made.results[0].commands == config_made.results[1].commands
          - config_made.results[1].unconfirmed == []

    - name: Send an invalid line between two harmless ones
      iosxe.rest.config:
        parents: interface Loopback55443
        lines:
          - description Before an invalid line
          - iosxe-rest-no-such-command
          - bandwidth 55443
      register: config_probe
      ignore_errors: true

    - name: Check that the invalid line did not pass for applied
      ansible.builtin.assert:
        that: "'iosxe-rest-no-such-command' in config_probe.unconfirmed"

    - name: Report what the router does at a bad line
      ansible.builtin.debug:
        msg: >-
          At a bad line this router {{ 'reports an error' if config_probe is failed else 'reports success' }},
          {{ 'drops' if 'description Before an invalid line' in config_probe.unconfirmed else 'keeps' }}
          the line before, and {{ 'stops' if 'bandwidth 55443' in config_probe.unconfirmed else 'runs the rest' }}.

    - name: End one call in the loopback, and start the next with a line for it
      iosxe.rest.request:
        method: PUT
        path: global/cli
        body:
          config: "{{ item }}"
        status_code: [200, 204, 400]
      loop: [interface Loopback55443, description In a call of its own]

    - name: See where that line landed
      iosxe.rest.command:
        commands: show running-config interface Loopback55443
      register: config_lasting

    - name: Report whether a mode lasts
      ansible.builtin.debug:
        msg: >-
          On this router a call starts in
          {{ 'the mode in which the last one ended, which this collection does not expect'
             if 'In a call of its own' in config_lasting.stdout[0] else 'global configuration mode' }}.
  always:
    - name: Remove the loopback, with those lines
      iosxe.rest.config:
        lines: no interface Loopback55443
      register: config_removed
      failed_when: config_removed is failed or config_removed.unconfirmed | length > 0
