---
- name: Use the token API of a simulated router
  hosts: routers
  gather_facts: false
  tasks:
    - name: Read the host name, which logs in
      iosxe.rest.request:
        path: global/host-name
      register: reply

    - name: Read the connection's token
      iosxe.rest.token_info:
      register: own

    - name: Show both
      ansible.builtin.debug:
        msg:
          host_name: "{{ reply.json['host-name'] }}"
          token: "{{ own.token }}"

    - name: Configure OSPF, and show what that changes
      iosxe.rest.config:
        parents: router ospf 1
        lines:
          - router-id 192.0.2.10
          - network 192.0.2.0 0.0.0.255 area 0
      diff: true

    - name: Make a second token
      iosxe.rest.token:
      register: made
      no_log: true

    - name: Invalidate it
      iosxe.rest.token:
        state: absent
        link: "{{ made.token.link }}"
        token_id: "{{ made.token.token_id }}"

    - name: Try it again
      iosxe.rest.request:
        path: global/host-name
        status_code: [401]
      vars:
        ansible_iosxe_token: "{{ made.token.token_id }}"
      register: refused

    - name: Show that it is refused
      ansible.builtin.debug:
        msg: The invalidated token got status {{ refused.status }}.
