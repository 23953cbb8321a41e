---
# Outside the block, so that the clean-up never removes what was there before.
- name: Stop if the router already has what this test would make
  iosxe.rest.request:
    path: interfaces/Loopback55443
    status_code: [404]

- name: Try the module
  block:
    - name: Make a loopback
      iosxe.rest.l3_interfaces:
        config:
          - name: Loopback55443
            ipv4:
              - address: 198.51.100.243/32

    - name: Describe it and shut it down, in check mode and then twice
      iosxe.rest.interfaces:
        config:
          - name: Lo55443
            description: iosxe.rest test
            enabled: false
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: interfaces_merged

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - interfaces_merged.results | map(attribute='changed') == [true, true, false]
          - interfaces_merged.results[0].requests == interfaces_merged.results[1].requests
          - "{'name': 'Loopback55443', 'description': 'iosxe.rest test', 'enabled': false} in interfaces_merged.results[2].before"

    - name: Remove its description, in check mode and then twice
      iosxe.rest.interfaces:
        config:
          - name: Lo55443
        state: deleted
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: interfaces_deleted

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - interfaces_deleted.results | map(attribute='changed') == [true, true, false]
          - interfaces_deleted.results[0].requests == interfaces_deleted.results[1].requests
          - "{'name': 'Loopback55443'} in interfaces_deleted.results[2].before"
  always:
    - name: Delete the loopback
      iosxe.rest.interfaces:
        config:
          - name: Loopback55443
        state: purged
