#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: token_info
short_description: Read the details of IOS XE REST API tokens
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Reads the connection's own token, the token that O(link) or O(token_id) names, or all active tokens.
  - Reading a token counts as using it, so its idle period starts again.
extends_documentation_fragment:
  - iosxe.rest._module
  - iosxe.rest._module.token
options:
  all:
    description: List the active tokens. A router may refuse this; the task then fails with C(status=403).
    type: bool
    default: false
  reveal:
    description:
      - Add each token's secret to the result.
      - From ansible-core 2.22 on, it is masked in the output. On older cores, set C(no_log).
    type: bool
    default: false
"""

EXAMPLES = r"""
- name: Read the connection's own token
  iosxe.rest.token_info:
  register: own

- name: Ask whether a token is still alive
  iosxe.rest.token_info:
    link: "{{ own.token.link }}"

- name: List all tokens, where the router allows it
  iosxe.rest.token_info:
    all: true
  register: listing
  failed_when: listing is failed and listing.status | default(0) != 403

- name: Get the secret too
  iosxe.rest.token_info:
    reveal: true
  no_log: true
"""

RETURN = r"""
exists:
  description: Whether the token is alive.
  returned: unless O(all=true)
  type: bool
token:
  description: The token, or null if it is gone. A field that the router did not send is null.
  returned: unless O(all=true)
  type: dict
  contains:
    kind:
      description: The router's name for this type of object.
      type: str
      sample: object#auth-token
    opaque_id:
      description: The last segment of the link. It is not the secret.
      type: str
      sample: "2718281828"
    link:
      description: The token's link as the router sent it, or else its path. It works as O(link).
      type: str
      sample: https://192.0.2.10:55443/api/v1/auth/token-services/2718281828
    expiry_time:
      description: An idle period or a date, as the router sent it.
      type: str
      sample: "00:15:00"
    expires_at:
      description: When the token expires if it stays idle, in UTC. A date from the router is taken to be UTC.
      type: str
      sample: "2017-03-07T09:26:53Z"
    fingerprint:
      description: A short hash of the secret, by which to compare tokens.
      type: str
      sample: 9f86d081884c
    token_id:
      description: The secret.
      returned: when O(reveal=true)
      type: str
tokens:
  description: The active tokens, each like RV(token).
  returned: when O(all=true)
  type: list
  elements: dict
"""

from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls, refuse_null
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {
    "argument_spec": {
        "link": {"type": "str"},
        "token_id": {"type": "str", "no_log": True},
        "all": {"type": "bool", "default": False},
        "reveal": {"type": "bool", "default": False},
    },
}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    link, token_id = params["link"], params["token_id"]
    if params["all"]:
        if link is not None:
            raise RestError("Give either link or all: true.")
        return {"changed": False, "tokens": calls.list_tokens(token_id, params["reveal"])}
    if check_mode and params.has_only_empty("link", "token_id") and calls.has_pretended_a_token():
        return {"changed": False, "exists": False, "token": None, "msg": "Check mode makes no token to look for."}
    refuse_null(params, "link" if params.has("link") else "token_id", "the connection's own token")
    token = calls.find_token(link, token_id, params["reveal"])
    return {"changed": False, "exists": token is not None, "token": token}


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
