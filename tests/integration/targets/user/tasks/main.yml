---
# Outside the block, so that the clean-up never removes what was there before.
- name: Stop if the router already has what this test would make
  iosxe.rest.request:
    path: global/local-users/iosxe-rest-test
    status_code: [404]

- name: Try the module
  block:
    - name: Make a user whose password nobody knows, in check mode and then twice
      iosxe.rest.user:
        name: iosxe-rest-test
        configured_password: "{{ lookup('ansible.builtin.password', '/dev/null', chars=['ascii_letters', 'digits']) }}"
        update_password: on_create
        privilege: 0
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: user_made

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - user_made.results | map(attribute='changed') == [true, true, false]
          - user_made.results[0].requests == user_made.results[1].requests
          - "{'name': 'iosxe-rest-test', 'privilege': 0} in user_made.results[2].before"

    - name: Change its privilege, in check mode and then twice
      iosxe.rest.user:
        name: iosxe-rest-test
        configured_password: "{{ lookup('ansible.builtin.password', '/dev/null', chars=['ascii_letters', 'digits']) }}"
        update_password: on_create
        privilege: 1
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: user_raised

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - user_raised.results | map(attribute='changed') == [true, true, false]
          - user_raised.results[0].requests == user_raised.results[1].requests
          - "{'name': 'iosxe-rest-test', 'privilege': 1} in user_raised.results[2].before"
  always:
    - name: Delete the user
      iosxe.rest.user:
        name: iosxe-rest-test
        state: absent
