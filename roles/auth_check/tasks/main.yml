---
- name: Log in, read the token, invalidate it and try it again
  iosxe.rest.role_auth_check:
  register: auth_check_outcome

- name: Show the report
  ansible.builtin.debug:
    msg: "{{ auth_check_outcome.report }}"

- name: Fail if the router would not show the token
  ansible.builtin.fail:
    msg: The router answered a GET of the token's link with {{ auth_check_outcome.report.read_status }}.
  when: auth_check_outcome.report.read_status >= 300

- name: Fail if the invalidated token was not refused
  ansible.builtin.fail:
    msg: >-
      The router did not refuse the token after its DELETE (status {{ auth_check_outcome.report.delete_status }}).
      On this router, expect a token to stay alive until it expires.
  when: auth_check_outcome.report.invalidated_token_refused is false
