#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: token
short_description: Make, lend or invalidate IOS XE REST API tokens
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Makes a token for use outside the connection, by M(ansible.builtin.uri) or another tool, or invalidates tokens.
  - A token has ended only when the router refuses it. So after the DELETE, one call is made with the token. The task
    fails if that succeeds. If it gets no answer, or an error other than 401, the task is changed and warns.
  - The modules of this collection need no such token; the connection has its own.
extends_documentation_fragment:
  - iosxe.rest._module
  - iosxe.rest._module.token
options:
  state:
    description:
      - V(present) logs in and returns the token. O(keep) says how long it lives.
      - V(absent) invalidates the token that O(link) or O(token_id) names, and is not changed if that is gone already.
        After the connection's own token is invalidated, the next task logs in again.
    type: str
    choices: [present, absent]
    default: present
  keep:
    description:
      - With O(state=present), whether the token outlives the play. If it does, invalidate it when you are done.
      - With V(false), the token ends with the connection's own, at the end of the play or at C(reset_connection),
        and also after a failure or Ctrl-C. That is refused under C(ansible_iosxe_logout=false).
    type: bool
    default: true
    version_added: 1.6.0
  all:
    description:
      - With O(state=absent), end every token that the router lists, but the one that the connection is using.
      - The task lists again until no other token shows. If new ones still appear after 100 listings, it fails.
      - It goes on past a token that it cannot end, and then fails and names it. It gives up at once if the router stops
        answering. It also fails, with C(status), if the router refuses to list its tokens.
      - It is refused beside O(link), O(token_id) or O(state=present).
    type: bool
    default: false
    version_added: 1.6.0
attributes:
  check_mode:
    details:
      - No token is made or ended. The fields of RV(token) are null, and RV(tokens) has those that would be ended.
      - A later task may give those null fields as O(link) and O(token_id), and is changed. Any other null is refused.
notes:
  - M(ansible.builtin.uri) cannot use C(ansible_iosxe_cert_fingerprint). Give it the router's CA as C(ca_path).
  - From ansible-core 2.22 on, RV(token.token_id) is masked in the output. On older cores, set C(no_log).
"""

EXAMPLES = r"""
- name: Make a token that ends with the play
  iosxe.rest.token:
    keep: false
  register: lent
  no_log: true

- name: Lend it to another tool
  ansible.builtin.uri:
    url: https://{{ ansible_host }}:{{ ansible_httpapi_port | default(55443) }}/api/v1/global/host-name
    ca_path: "{{ ansible_httpapi_ca_path | default(omit) }}"
    headers:
      X-auth-token: "{{ lent.token.token_id }}"
  no_log: true

- name: Invalidate a token that has turned up in a log
  iosxe.rest.token:
    state: absent
    token_id: "{{ leaked_token }}"
  when: leaked_token is defined

- name: End every other token, where the router lists them
  iosxe.rest.token:
    state: absent
    all: true
  when: after_an_intrusion | default(false) | bool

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
tokens:
  description: The tokens that were ended, each like RV(iosxe.rest.token_info#module:token) and without its secret.
  returned: when O(all=true), also if some token could not be ended
  type: list
  elements: dict
  version_added: 1.6.0
"""

from ..module_utils._task.api import KeeperCalls, Params, Result, failure, gets_calls, refuse_null
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {
    "argument_spec": {
        "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
        "link": {"type": "str"},
        "token_id": {"type": "str", "no_log": True},
        "keep": {"type": "bool", "default": True},
        "all": {"type": "bool", "default": False},
    },
}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    if params["all"]:
        return _end_all(calls, params, check_mode)
    if params["state"] == "absent":
        if check_mode and params.has_only_empty("link", "token_id") and calls.has_pretended_a_token():
            return {"changed": True, "msg": "Check mode makes no token, so there is none to look for."}
        refuse_null(params, "link" if params.has("link") else "token_id", "the connection's own token")
        return {"changed": calls.invalidate_token(params["link"], params["token_id"], check_mode)}
    for option in ("link", "token_id"):
        if params[option] is not None:
            raise RestError(f"{option} names a token to invalidate, so it needs state: absent.")
    return {"changed": True, "token": calls.pretend_a_token() if check_mode else calls.issue_token(params["keep"])}


def _end_all(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    if params["state"] != "absent":
        raise RestError("all ends tokens, so it needs state: absent.")
    if params.has("link") or params.has("token_id"):
        raise RestError("all ends every token, and link or token_id names one. Give either, and not both.")
    swept = calls.invalidate_tokens(check_mode)
    result = {"changed": swept["changed"], "tokens": swept["ended"]}
    if not (swept["left"] or swept["error"]):
        return result
    parts = [f"The task gave up: {swept['error']}"] if swept["error"] else []
    if left := swept["left"]:
        parts.append(f"{len(left)} of the tokens could not be ended.")
        parts += [_named(token, reason) for token, reason in left]
    return {**result, **failure(RestError(" ".join(parts), swept["status"]), swept["changed"])}


def _named(token: dict[str, str | None], reason: str) -> str:
    fingerprint = token["fingerprint"] or "unknown"
    return f"Link {token['opaque_id']}, fingerprint {fingerprint}" + (f": {reason}" if reason else ".")


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
