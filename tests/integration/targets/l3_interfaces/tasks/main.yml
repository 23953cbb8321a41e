---
# Outside the block, so that the clean-up never removes what was there before.
- name: Stop if the router already has what this test would make
  iosxe.rest.request:
    path: interfaces/Loopback55444
    status_code: [404]

- name: Try the module
  block:
    - name: Make a loopback with an address, in check mode and then twice
      iosxe.rest.l3_interfaces:
        config:
          - name: Lo55444
            ipv4:
              - address: 198.51.100.244/32
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: l3_interfaces_made

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - l3_interfaces_made.results | map(attribute='changed') == [true, true, false]
          - l3_interfaces_made.results[0].requests == l3_interfaces_made.results[1].requests
          - "{'name': 'Loopback55444', 'ipv4': [{'address': '198.51.100.244/32'}]} in l3_interfaces_made.results[2].before"

    - name: Remove the address, in check mode and then twice
      iosxe.rest.l3_interfaces:
        config:
          - name: Lo55444
        state: deleted
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: l3_interfaces_deleted

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - l3_interfaces_deleted.results | map(attribute='changed') == [true, true, false]
          - l3_interfaces_deleted.results[0].requests == l3_interfaces_deleted.results[1].requests
          - "{'name': 'Loopback55444'} in l3_interfaces_deleted.results[2].before"
  always:
    - name: Delete the loopback
      iosxe.rest.interfaces:
        config:
          - name: Loopback55444
        state: purged
