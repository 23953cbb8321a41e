---
argument_specs:
  main:
    short_description: Check a router's token service, and change none of its configuration
    version_added: 1.0.0
    author: iosxe.rest contributors
    description:
      - Logs in, reads the token, logs in again, invalidates that token, and fails unless the router then refuses it.
      - Prints a report with no secret and no address, and leaves it in the variable C(auth_check_outcome.report). If the
        check could not be made, as after a rejected login, there is no report, and C(auth_check_outcome.msg) says why.
      - In the report, C(dialect) is V(device), V(guide) or V(mixed). It sums up C(link_dialect), C(expiry_dialect) and
        C(token_dialect). C(tls_version) is the protocol in use.
      - C(listing_allowed), C(logins_share_token) and C(invalidated_token_refused) are true or false. C(read_status),
        C(listing_status) and C(delete_status) are the router's HTTP statuses.
      - In check mode it only logs in and reads. With C(ansible_iosxe_logout=false), it does not invalidate a token that
        logins share. What was not tried is null in the report, and C(not_tried) then says why.
      - The playbook C(iosxe.rest.auth_check) runs this role on all hosts but those whose C(ansible_network_os) is
        another platform. Choose the routers with C(--limit), since each host is sent the password.
    options: {}
    examples: |
      - name: Check the router's token service
        ansible.builtin.include_role:
          name: iosxe.rest.auth_check
