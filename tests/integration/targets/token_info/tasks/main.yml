---
- name: Read the connection's own token
  iosxe.rest.token_info:
  register: token_info_own

- name: Read it by its link
  iosxe.rest.token_info:
    link: "{{ token_info_own.token.link }}"
  register: token_info_again

- name: Check that it is the same, and that its secret is not shown
  ansible.builtin.assert:
    that:
      - token_info_again.exists
      - token_info_again.token.opaque_id == token_info_own.token.opaque_id
      - "'token_id' not in token_info_own.token"
