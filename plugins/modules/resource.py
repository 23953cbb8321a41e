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
  - Reads the object at O(path), and writes only if it differs from O(config).
  - A missing object is created by a POST to its parent.
    An existing one is updated by a PUT that keeps the other fields.
  - Where the router has no PUT for an object, as for static routes, a difference fails the task.
    The object is never deleted in order to create it anew.
extends_documentation_fragment:
  - iosxe.rest._module
options:
  path:
    description: The object itself, such as V(interfaces/Loopback7), and not its collection.
    type: str
    required: true
  config:
    description:
      - The fields that the object must have, as a dictionary or as JSON text. Required with O(state=present).
      - Only these are compared. V(7) equals V("7"), V("") equals null, and the letter case of an interface's name
        does not count. Lists are compared in order.
      - The name of an interface, a local user, or an NTP or DNS server may be left out; it is taken from O(path).
    type: raw
  state:
    description: Whether the object must exist.
    type: str
    choices: [present, absent]
    default: present
  write_only:
    description:
      - Keys that the router does not give back. They are sent on create and with any update, and never compared,
        so a new value alone causes no update.
      - Their values are hidden in results and diffs,
        as are those of keys named like a password, secret, key or community.
    type: list
    elements: str
    default: [password]
attributes:
  check_mode:
    details: RV(after) is a prediction, and a missing PUT is not noticed.
  diff_mode:
    support: full
seealso:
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
      destination-network: 203.0.113.0/24
      next-hop-router: 192.0.2.1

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

import re
from urllib.parse import unquote

from ..module_utils._config.compare import Object, differing, matches, updated
from ..module_utils._config.hidden_fields import secret_values, with_fields_hidden
from ..module_utils._wire.masking import hide_all
from ..module_utils._wire.reply import StatusError, complaint
from ..module_utils._wire.request import BASE, api_target, prepare
from ..module_utils._wire.text import parse_json, saved_text
from ..module_utils._worker.arguments import Params
from ..module_utils._worker.execution import Result, failure
from ..module_utils.client import Client
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {
    "argument_spec": {
        "path": {"type": "str", "required": True},
        "config": {"type": "raw"},
        "state": {"type": "str", "choices": ["present", "absent"], "default": "present"},
        "write_only": {"type": "list", "elements": "str", "default": ["password"]},
    },
    "required_if": [("state", "present", ["config"])],
}

# The field in which each collection's objects repeat the name in their path.
_NAME_KEYS = {
    f"{BASE}/interfaces": "if-name",
    f"{BASE}/global/local-users": "username",
    f"{BASE}/global/ntp/servers": "ip-address",
    f"{BASE}/global/dns-servers": "ip-address",
}
# An interface's name may hold slashes, as in GigabitEthernet0/0/1.100.
_PARENT_AND_NAME = re.compile(rf"({BASE}/interfaces)/([^/]+(?:/[\d.]+)*)|(.*)/([^/]+)")


def run(client: Client, params: Params, check_mode: bool) -> Result:
    path, write_only = api_target(params["path"]), params["write_only"] or []
    config = _config(params["config"], path) if params["state"] == "present" else None
    before = _read(client, path, config)
    changed = before is not None if config is None else before is None or bool(differing(before, config, write_only))
    after = before
    if changed:
        after = None if config is None else updated(before or {}, config, write_only)
    if changed and not check_mode:
        secrets = set(secret_values([before, config], write_only))
        try:
            _write(client, path, before, after)
        except RestError as error:
            return failure(RestError(hide_all(str(error), secrets), error.status))
        try:
            after = None if config is None else _read_back(client, path, config, write_only)
        except RestError as error:
            return {**failure(RestError(f"The change was made, but: {error}", error.status)), "changed": True}
    before, after = client._keeper.masker.hide_in_data(
        [with_fields_hidden(before, write_only), with_fields_hidden(after, write_only, before)]
    )
    diff = {"before": before or {}, "after": after or {}}
    return {"changed": changed, "before": before, "after": after, "diff": diff}


def _config(given: object, path: str) -> Object:
    # By way of JSON, so that YAML's dates and numeric keys are compared as the router will get them.
    text = saved_text(given, "config") if isinstance(given, str) else prepare("PUT", path, given).body.decode()
    config = parse_json(text, "config") if text else None
    if not isinstance(config, dict):
        raise RestError("config must be a dictionary.")
    parent, name = _split(path)
    key = _NAME_KEYS.get(parent)
    if key and not matches(key, name, config.get(key, name)):
        raise RestError(f"path names {name}, but {key} in config is {config[key]}. Make them agree.")
    return {key: name, **config} if key else config


def _split(path: str) -> tuple[str, str]:
    match = _PARENT_AND_NAME.fullmatch(path.partition("?")[0])
    parent, name = filter(None, match.groups() if match else ())
    return parent, unquote(name)


def _read(client: Client, path: str, config: Object | None = None) -> Object | None:
    try:
        found = client._keeper.read_unmasked(path, config).decoded.json
    except StatusError as error:
        if error.status != 404 or "already exists" in complaint(error.reply).lower():
            raise
        if error.reply.json is None and error.reply.text.strip():
            raise RestError(f"{error} The API has no such path; check its spelling.", 404) from None
        return None
    if not isinstance(found, dict):
        raise RestError(f"{path} is not a JSON object. Use iosxe.rest.request for it.")
    return found


def _write(client: Client, path: str, before: Object | None, after: Object | None) -> None:
    if after is None:
        client.request("DELETE", path)
        return
    body = {key: value for key, value in after.items() if key != "kind"}
    if before is None:
        client.request("POST", _split(path)[0], body)
        return
    try:
        client.request("PUT", path, body)
    except StatusError as error:
        if error.status not in (405, 501):
            raise
        raise RestError(
            f"{path} differs from config, but the router has no PUT for it ({error.status}). Nothing was changed. "
            "To replace it, remove it with state: absent first.",
            error.status,
        ) from None


def _read_back(client: Client, path: str, config: Object, write_only: list[str]) -> Object:
    after = _read(client, path)
    if after is None:
        raise RestError(f"the router has nothing at {path}. path must name the object that config describes.")
    if keys := differing(after, config, write_only):
        client.warn(
            f"After the write, {path} still differs in: {', '.join(keys)}. Every run will report a change. "
            "Spell these as the router does, or add them to write_only."
        )
    return after


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
