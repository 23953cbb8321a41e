#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: user
short_description: Manage local users
version_added: 1.1.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Takes the data of C(cisco.ios.ios_user), as far as this API can express it.
  - A change of privilege without a password is a PUT without one. That a router then keeps the password is assumed.
  - As in C(cisco.ios), a name with neither a password nor a privilege creates no user. A warning says so.
  - Unlike in C(cisco.ios), there is no choice between C(secret) and C(password), and a router may well store the
    password in a reversible form; an empty password is refused, and so is text in the form of one of IOS's hashes;
    privilege 0 is applied; O(purge) with an empty O(aggregate) is refused; and O(purge) also spares the connection's
    user. For a hash or a key, use M(iosxe.rest.config).
extends_documentation_fragment:
  - iosxe.rest._module.network
  - iosxe.rest._module
options:
  name:
    description: One user.
    type: str
  aggregate:
    description: Several users. What an entry leaves out is taken from the task's own options.
    type: list
    elements: dict
    aliases: [users, collection]
    suboptions:
      name:
        description: The user's name.
        type: str
        required: true
      configured_password:
        description: As O(configured_password).
        type: str
      privilege:
        description: As O(privilege).
        type: int
      update_password:
        description: As O(update_password).
        type: str
        choices: [on_create, always]
      state:
        description: As O(state).
        type: str
        choices: [present, absent]
  configured_password:
    description:
      - The password, in plain text.
      - For a user who has a C(secret) the task warns, since the hash may become a password that can be read.
        Set such a user's password with M(iosxe.rest.config).
    type: str
  privilege:
    description: The privilege level, from 0 to 15. If this is left out, it stays as it is.
    type: int
  update_password:
    description: A password cannot be read and compared, so with V(always) a task that gives one is always changed.
    type: str
    choices: [on_create, always]
    default: always
  state:
    description: Whether the user must exist.
    type: str
    choices: [present, absent]
    default: present
  purge:
    description: Remove all users that the task does not name, but for C(admin) and the connection's own.
    type: bool
    default: false
"""

EXAMPLES = r"""
- name: Have an operator
  iosxe.rest.user:
    name: alice
    configured_password: "{{ lookup('ansible.builtin.password', '/dev/null') }}"
    privilege: 7
    update_password: on_create

- name: Remove two users
  iosxe.rest.user:
    aggregate:
      - name: alice
      - name: bob
    state: absent
"""

RETURN = r"""
before:
  description: All users as they were, each with C(name) and C(privilege).
  returned: always
  type: list
  elements: dict
after:
  description: The same, as read back or as check mode predicts it. Null if a failure kept it from being read.
  returned: always
  type: list
  elements: dict
requests:
  description: The writes in order, each with C(method), C(path) and C(body). Secrets are hidden.
  returned: always
  type: list
  elements: dict
not_applied:
  description: The writes that failed or were not sent, like RV(requests).
  returned: when a write fails
  type: list
  elements: dict
uncertain:
  description: The write that may have been applied, like RV(requests).
  returned: when a write fails
  type: list
  elements: dict
"""

from typing import Any

from ..module_utils._engine.api import Change, Store
from ..module_utils._network.api import RULES, Data, Entry, converge, entries_of, own_users, purged, refuse_hash
from ..module_utils._objects.api import USER, Object, Target, field_value, target_of
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls, refuse_null
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

_SHARED: dict[str, dict[str, Any]] = {
    "configured_password": {"type": "str", "no_log": True},
    "privilege": {"type": "int"},
    "update_password": {"type": "str", "choices": ["on_create", "always"], "no_log": False},
    "state": {"type": "str", "choices": ["present", "absent"]},
}
_ENTRY = {"name": {"type": "str", "required": True}, **_SHARED}
_ALIASES = ["users", "collection"]
SPEC = {
    "argument_spec": {
        "name": {"type": "str"},
        "aggregate": {"type": "list", "elements": "dict", "options": _ENTRY, "aliases": _ALIASES},
        **_SHARED,
        "update_password": {**_SHARED["update_password"], "default": "always"},
        "state": {**_SHARED["state"], "default": "present"},
        "purge": {"type": "bool", "default": False},
    },
    "mutually_exclusive": [("name", "aggregate")],
    "required_if": [("purge", False, ["name", "aggregate"], True)],
    "_unsupported": dict.fromkeys(
        ("", "aggregate", *_ALIASES), "hashed_password password_type sshkey view role nopassword? purge_keys?"
    ),
}
_FIELDS = {"configured_password": "password", "privilege": "privilege"}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    store = Store(calls, RULES, params)
    for option in ("name", "aggregate", *_ALIASES):
        refuse_null(params, option, "no user")
    if params["purge"] and params["aggregate"] == []:
        raise RestError("purge with an empty aggregate would remove every user. To mean that, leave aggregate out.")
    items = [params] if params["name"] is not None else params.entries("aggregate", *_ALIASES)
    named = entries_of(
        items, "user" if params["name"] is not None else "aggregate", lambda item: [_entry(item, params)]
    )
    have, own = store.all(USER), own_users(store)
    changes = []
    for target, options in named.items():
        change = _change(target, have.get(target), options, target in own)
        if change.before is None and change.wanted == {}:
            calls.warn(f"Did not create {target}, for whom the task gives neither a password nor a privilege.")
        else:
            changes.append(change)
    if params["purge"]:
        changes += purged(store, named)
    return converge(store, changes, lambda: _show(store), check_mode)


def _entry(item: Params, params: Params) -> Entry:
    options = {key: params[key] if item[key] is None else item[key] for key in _SHARED}
    for option, field in _FIELDS.items():
        if options[option] is not None:
            options[option] = field_value(USER, field, option, options[option])
    if options["state"] == "present":
        refuse_hash("configured_password", options["configured_password"])
    return target_of(USER, {"username": field_value(USER, "username", "name", item["name"])}), options


def _change(target: Target, before: Object | None, options: Object, is_own: bool) -> Change:
    wanted = {field: options[option] for option, field in _FIELDS.items() if options[option] is not None}
    if options["state"] == "absent":
        return Change(target, before, None, last=is_own)
    if before is not None and options["update_password"] == "on_create":
        wanted.pop("password", None)
    return Change(target, before, wanted, forced="password" in wanted, last=is_own)


def _show(store: Store) -> Data:
    return [{"name": target.id, "privilege": found.get("privilege")} for target, found in store.all(USER).items()]


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
