---
- name: Make a token
  iosxe.rest.token:
  register: token_made
  no_log: true

- name: Try the token
  block:
    - name: Use it
      iosxe.rest.request:
        path: global/host-name
      vars:
        ansible_iosxe_token: "{{ token_made.token.token_id }}"
  always:
    - name: Invalidate it
      iosxe.rest.token:
        state: absent
        link: "{{ token_made.token.link }}"
        token_id: "{{ token_made.token.token_id }}"
      register: token_gone
      failed_when: token_gone is failed or token_gone is not changed

- name: Check that the router refuses it
  iosxe.rest.request:
    path: global/host-name
    status_code: [401]
  vars:
    ansible_iosxe_token: "{{ token_made.token.token_id }}"
