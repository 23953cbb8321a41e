---
# Outside the block, so that the clean-up never removes what was there before.
- name: Stop if the router already has what this test would make
  iosxe.rest.request:
    path: routing-svc/static-routes/203.0.113.243_32_192.0.2.243
    status_code: [404]

- name: Try the module
  block:
    - name: Add a route, in check mode and then twice
      iosxe.rest.static_routes:
        config:
          - address_families:
              - afi: ipv4
                routes:
                  - dest: 203.0.113.243/32
                    next_hops:
                      - forward_router_address: 192.0.2.243
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: static_routes_made

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - static_routes_made.results | map(attribute='changed') == [true, true, false]
          - static_routes_made.results[0].requests == static_routes_made.results[1].requests
          - "'203.0.113.243/32' in static_routes_made.results[2].before | to_json"

    - name: Change its distance, in check mode and then twice
      iosxe.rest.static_routes:
        config:
          - address_families:
              - afi: ipv4
                routes:
                  - dest: 203.0.113.243/32
                    next_hops:
                      - forward_router_address: 192.0.2.243
                        distance_metric: 243
      check_mode: "{{ item }}"
      loop: [true, false, false]
      register: static_routes_moved

    - name: Check that it changed once, as predicted
      ansible.builtin.assert:
        that:
          - static_routes_moved.results | map(attribute='changed') == [true, true, false]
          - static_routes_moved.results[0].requests == static_routes_moved.results[1].requests
          - static_routes_moved.results[1].requests | map(attribute='method') == ['DELETE', 'POST']
  always:
    - name: Delete the route
      iosxe.rest.static_routes:
        config:
          - address_families:
              - afi: ipv4
                routes:
                  - dest: 203.0.113.243/32
                    next_hops:
                      - forward_router_address: 192.0.2.243
        state: deleted
