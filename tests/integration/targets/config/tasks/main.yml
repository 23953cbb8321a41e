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

    - name: Ask for the configuration's id twice, then after a read, and then after a write
      iosxe.rest.request:
        method: PUT
        path: global/cli
        body: "{{ item }}"
        status_code: [200, 204, 400]
      loop:
        - show: configuration id
        - show: configuration id
        - show: running-config interface Loopback55443
        - show: configuration id
        - config: "interface Loopback55443\ndescription Moves the id of the configuration"
        - show: configuration id
      register: config_ids

    - name: Report whether that id tells when the configuration has changed
      vars:
        config_replies: "{{ config_ids.results | selectattr('item', '==', {'show': 'configuration id'}) | list }}"
        config_texts: "{{ config_replies | map(attribute='json.results', default='') | map('trim') | list }}"
      ansible.builtin.debug:
        msg: >-
          {% if config_replies[0].status != 200 or not config_texts[0] or config_texts[0] is search('(?m)^ *%') %}
          This router does not answer show configuration id.
          {% else %}
          This router answers show configuration id. The answer
          {{ 'moves' if config_texts[3] != config_texts[2] else 'stays' }} with a write, and
          {{ 'moves' if config_texts[:3] | unique | length > 1 else 'stays' }} without one.
          {% endif %}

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
