#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: token
short_description: Make or invalidate an IOS XE REST API token
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Makes a token for use outside the connection, by M(ansible.builtin.uri) or another tool, or invalidates one.
  - The modules of this collection need no such token; the connection has its own.
extends_documentation_fragment:
  - iosxe.rest._module
  - iosxe.rest._module.token
options:
  state:
    description:
      - V(present) logs in and returns the token. It outlives the play, so invalidate it when you are done.
      - V(absent) invalidates the token that O(link) or O(token_id) names, and is not changed if that is gone already.
        After the connection's own token is invalidated, the next task logs in again.
    type: str
    choices: [present, absent]
    default: present
attributes:
  check_mode:
    details: No token is made, and the fields of RV(token) are null.
notes:
  - M(ansible.builtin.uri) cannot use C(ansible_iosxe_cert_fingerprint). Give it the router's CA as C(ca_path).
  - From ansible-core 2.22 on, RV(token.token_id) is masked in the output. On older cores, set C(no_log).
"""

EXAMPLES = r"""
- name: Lend a token to another tool
  block:
    - name: Make a token
      iosxe.rest.token:
      register: made
      no_log: true

    - name: Use it
      ansible.builtin.uri:
        url: https://{{ ansible_host }}:{{ ansible_httpapi_port | default(55443) }}/api/v1/global/host-name
        ca_path: "{{ ansible_httpapi_ca_path | default(omit) }}"
        headers:
          X-auth-token: "{{ made.token.token_id }}"
      no_log: true
  always:
    - name: Invalidate it
      iosxe.rest.token:
        state: absent
        link: "{{ made.token.link }}"
        token_id: "{{ made.token.token_id }}"
      when: made.token.link | default(false, true) is truthy

- name: Invalidate a token that has turned up in a log
  iosxe.rest.token:
    state: absent
    token_id: "{{ leaked_token }}"
  when: leaked_token is defined

- name: Invalidate the connection's own token
  iosxe.rest.token:
    state: absent
"""

RETURN = r"""
token:
  description: The new token. Besides its secret it has the fields of RV(iosxe.rest.token_info#module:token).
  returned: when O(state=present)
  type: dict
  contains:
    token_id:
      description: The secret, for the C(X-auth-token) header.
      type: str
    link:
      description: The token's link, which works as O(link). Null only if the router sent none.
      type: str
      sample: https://192.0.2.10:55443/api/v1/auth/token-services/2718281828
"""

from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls, refuse_null
from ..module_utils._wire.api import Token
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {
    "argument_spec": {
        "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
        "link": {"type": "str"},
        "token_id": {"type": "str", "no_log": True},
    },
}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    if params["state"] == "absent":
        refuse_null(params, "link" if params.has("link") else "token_id", "the connection's own token")
        return {"changed": calls.invalidate_token(params["link"], params["token_id"], check_mode)}
    for option in ("link", "token_id"):
        if params[option] is not None:
            raise RestError(f"{option} names a token to invalidate, so it needs state: absent.")
    token = {**Token().describe(), "token_id": None} if check_mode else calls.issue_token()
    return {"changed": True, "token": token}


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
