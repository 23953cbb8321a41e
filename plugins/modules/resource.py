#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: resource
short_description: Make one object of the IOS XE REST API match a configuration
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Reads the object at O(path), writes only if it differs from O(config), and reads it back.
  - A missing object is created by a POST to its parent.
    An existing one is updated by a PUT that keeps the other fields.
  - Where the router has no PUT for an object, as for static routes, a difference fails the task.
    The object is never deleted in order to create it anew.
  - It knows interfaces and their state, static routes, local users, ACLs and their bindings, NTP and DNS servers, the
    host name, the domain name and the banners. For these it checks the input before any write, takes short interface
    names such as V(Lo0), sends each value in the router's type, and fails if the router does not show the change.
    Other paths and fields are sent as they are given.
  - A port that gets its address from DHCP is written only if O(config) gives an address, since the write would
    probably make the lease a static address. Use M(iosxe.rest.config) for it.
  - An interface, route or user that the API does not list but the running configuration shows fails the task.
extends_documentation_fragment:
  - iosxe.rest._module
options:
  path:
    description:
      - The object itself, such as V(interfaces/Loopback7), and not its collection.
      - In the id of a kind of object that this module knows, a question mark is a part of the id and starts no query.
    type: str
    required: true
  config:
    description:
      - The fields that the object must have, as a dictionary or as JSON text. Required with O(state=present).
      - Only these are compared. V(7) equals V("7"), V("") equals null, and the letter case of an interface's name
        does not count. Lists are compared in order; an ACL's rules are compared whole, by their sequence.
      - The fields that make up the id in O(path) may be left out.
      - Null or V("") clears one value. In place of a list or a dictionary it is refused; V([]) empties a list.
    type: raw
  state:
    description: Whether the object must exist.
    type: str
    choices: [present, absent]
    default: present
  write_only:
    description:
      - Keys that the router does not give back. They are sent on create and with any update, and never compared.
      - Their values are hidden in results and diffs,
        as are those of keys named like a password, secret, key or community.
    type: list
    elements: str
    default: [password]
  update_write_only:
    description:
      - When to send the O(write_only) keys to an object that exists.
      - V(with_changes) sends them only if something else differs. V(always) writes, and is changed, on every run.
      - If this is left out, V(with_changes) applies, with a warning when a value was given and not sent.
    type: str
    choices: [with_changes, always]
    version_added: 1.1.0
attributes:
  check_mode:
    details: RV(after) is a prediction.
  diff_mode:
    support: full
seealso:
  - module: iosxe.rest.config
  - module: iosxe.rest.request
"""

EXAMPLES = r"""
- name: Set the host name
  iosxe.rest.resource:
    path: global/host-name
    config:
      host-name: edge1

- name: Have a loopback interface
  iosxe.rest.resource:
    path: interfaces/Loopback7
    config:
      type: loopback
      ip-address: 198.51.100.7
      subnet-mask: 255.255.255.255
      description: Router ID

- name: Have a static route
  iosxe.rest.resource:
    path: routing-svc/static-routes/203.0.113.0_24_192.0.2.1
    config:
      admin-distance: 10

- name: Remove a user
  iosxe.rest.resource:
    path: global/local-users/olduser
    state: absent
"""

RETURN = r"""
before:
  description: The object as it was, with its secrets hidden; null if it did not exist.
  returned: success
  type: dict
after:
  description: The object as the router has it now, with its secrets hidden; null if it does not exist.
  returned: success
  type: dict
"""

from ..module_utils._engine.api import Change, Store, carry_out, plan, require_delete, rules_of
from ..module_utils._network.api import RULES
from ..module_utils._objects.api import Object, given_keys, locate, wanted_fields, with_fields_hidden
from ..module_utils._task.api import KeeperCalls, Params, Result, failure, gets_calls
from ..module_utils._wire.api import as_json, parse_structure
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {
    "argument_spec": {
        "path": {"type": "str", "required": True},
        "config": {"type": "raw"},
        "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
        "write_only": {"type": "list", "elements": "str", "default": ["password"]},
        "update_write_only": {"type": "str", "choices": ["with_changes", "always"]},
    },
    "required_if": [("state", "present", ["config"])],
}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    config = _config(params["config"]) if params["state"] == "present" else None
    target, write_only = locate(params["path"], config), params["write_only"] or []
    if config is None:
        require_delete(target)
        # config says nothing here, unless it is about another object than path.
        given = params["config"] if isinstance(params["config"], dict) else {}
        wanted_fields(target, {key: value for key, value in given.items() if key in target.named})
    wanted = None if config is None else wanted_fields(target, config)
    unread = given_keys(wanted, write_only)
    store = Store(calls, RULES, config)
    may_guess = wanted is not None and rules_of(store, target.kind).is_created_once
    before = store.get(target) if may_guess else store.get_surely(target)
    forced = bool(unread) and params["update_write_only"] == "always"
    outcome = carry_out(store, plan(store, [Change(target, before, wanted, write_only, forced)]), check_mode)
    if outcome.errors:
        return dict(store.fit_to_show(failure(outcome.error, outcome.changed)))
    if unread and not outcome.changed and not params["update_write_only"]:
        calls.warn(
            f"{', '.join(unread)} of {target} was not sent: it cannot be compared, and nothing else differs. "
            "Set update_write_only to always to send it, or to with_changes to silence this."
        )
    shown = [with_fields_hidden(before, write_only), with_fields_hidden(store.get(target), write_only, before)]
    before, after = store.fit_to_show(shown)
    diff = {"before": before or {}, "after": after or {}}
    return {"changed": outcome.changed, "before": before, "after": after, "diff": diff}


def _config(given: object) -> Object:
    # By way of JSON, so that YAML's dates and numeric keys are compared as the router will get them.
    config = (
        parse_structure(given if isinstance(given, str) else as_json(given, "config"), "config")
        if given != ""
        else None
    )
    if not isinstance(config, dict):
        raise RestError("config must be a dictionary.")
    return config


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
