#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: interfaces
short_description: Manage the descriptions and states of interfaces
version_added: 1.1.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Takes the data of C(cisco.ios.ios_interfaces), as far as this API can express it.
  - A loopback or subinterface that is missing is created. Whether routers create one without an address is unknown;
    if yours does not, run M(iosxe.rest.l3_interfaces) first.
  - A port that gets its address from DHCP cannot be given a description, since the write would probably make its lease
    a static address. If the task does not name it, it is spared with a warning. Use M(iosxe.rest.config) for it.
  - Unlike in C(cisco.ios), an interface is shut down only by O(config[].enabled=false), and never by V(deleted),
    V(replaced) or V(overridden). Nor is it brought up unless O(config[].enabled=true), which was the default up to
    C(cisco.ios) 10.0.
  - Also unlike there, an empty O(config[].description) removes the description; a loopback given by its name alone is
    created; short names come back in full; V(purged) needs O(config); an empty O(config) deletes nothing; and the
    interface with the connection's address is changed only if it is named.
extends_documentation_fragment:
  - iosxe.rest._module.network
  - iosxe.rest._module
options:
  config:
    description: The interfaces.
    type: list
    elements: dict
    suboptions:
      name:
        description: The full name, or a short one such as V(Gi1).
        type: str
        required: true
      description:
        description: One line. An empty one removes the description.
        type: str
      enabled:
        description:
          - V(false) shuts the interface down. If this is left out, its state stays as it is, and is not read.
          - A router may be slow to show a new state, so the task waits for up to 15 s.
        type: bool
  state:
    description:
      - V(merged) sets what is given. V(replaced) also removes the description of a named interface that has none given.
      - V(overridden) also removes the descriptions of all other interfaces.
      - V(deleted) removes the descriptions of the named interfaces, or of all if O(config) is left out.
      - V(purged) deletes the named loopbacks and subinterfaces.
      - V(gathered) only reads, with one more call for each interface's state.
    type: str
    choices: [merged, replaced, overridden, deleted, gathered, purged]
    default: merged
"""

EXAMPLES = r"""
- name: Describe two loopbacks, and shut one down
  iosxe.rest.interfaces:
    config:
      - name: Loopback7
        description: Router ID
      - name: Lo8
        description: Spare
        enabled: false

- name: Read all interfaces
  iosxe.rest.interfaces:
    state: gathered

- name: Delete a loopback
  iosxe.rest.interfaces:
    config:
      - name: Loopback8
    state: purged
"""

RETURN = r"""
before:
  description: All interfaces as they were, like O(config). C(enabled) is there only where the task gives it.
  returned: unless O(state=gathered)
  type: list
  elements: dict
after:
  description: The same, as read back or as check mode predicts it. Null if a failure kept it from being read.
  returned: unless O(state=gathered)
  type: list
  elements: dict
requests:
  description: The writes in order, each with C(method), C(path) and C(body). Secrets are hidden.
  returned: unless O(state=gathered)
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
gathered:
  description: What the router has, valid as O(config).
  returned: when O(state=gathered)
  type: list
  elements: dict
"""

from collections.abc import Iterator

from ..module_utils._cli.api import Line
from ..module_utils._engine.api import Store
from ..module_utils._network.api import RULES, Data, Entry, Mapping, interface, manage, spec_for
from ..module_utils._objects.api import INTERFACE, INTERFACE_STATE, Target, field_types, field_value, target_of
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls
from ..module_utils._wire.api import flag_of
from ..module_utils.module import run_module

_ENTRY = {"name": {"type": "str", "required": True}, "description": {"type": "str"}, "enabled": {"type": "bool"}}
_UNSUPPORTED = {"config": "speed mtu mode duplex template mac_address service_policy logging snmp"}
SPEC = spec_for(_ENTRY, _UNSUPPORTED, more_states=["purged"])


def _entries(store: Store, item: Params, state: str) -> Iterator[Entry]:
    target = interface(field_types.typed("name", field_types.interface, item["name"]))
    if item["description"] is None:
        yield target, {}
    else:
        yield target, {"description": field_value(INTERFACE, "description", "description", item["description"])}
    if item["enabled"] is not None:
        yield target_of(INTERFACE_STATE, {}, target), {"enabled": item["enabled"]}


def _show(store: Store, everything: bool) -> Data:
    shown = []
    for target, found in store.all(INTERFACE).items():
        state = target_of(INTERFACE_STATE, {}, target)
        enabled = (store.get(state) or {}).get("enabled") if everything or state in store.read_singly else None
        item = {"name": target.id, "description": found.get("description") or None, "enabled": flag_of(enabled)}
        shown.append({key: value for key, value in item.items() if value is not None})
    return shown


def _unseen(target: Target, section: Line, listed: bool) -> list[str]:
    return [] if listed else [section.text]


_MAPPING = Mapping(INTERFACE, _entries, _show, ("description",), _unseen, shown_in_part=False)


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    return manage(_MAPPING, Store(calls, RULES, params), params, check_mode)


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
