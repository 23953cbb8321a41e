#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: l3_interfaces
short_description: Manage the IPv4 addresses of interfaces
version_added: 1.1.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Takes the data of C(cisco.ios.ios_l3_interfaces), as far as this API can express it, which is one IPv4 address for
    each interface. A loopback or subinterface that is missing is created.
  - It also reads the running configuration, since only there does a lease differ from a static address.
  - Whether routers let this API remove an address is unknown. If yours does not, the task fails and says so.
  - Unlike in C(cisco.ios), DHCP can be kept but not turned on; an empty O(config) deletes nothing; and the interface
    with the connection's address is changed only if it is named.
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
      ipv4:
        description: At most one address.
        type: list
        elements: dict
        suboptions:
          address:
            description: The address with its prefix length, as V(192.0.2.1/24); or V(dhcp), for a port that uses it.
            type: str
  state:
    description:
      - V(merged) sets what is given. V(replaced) also removes the address of a named interface that has none given.
      - V(overridden) also removes the addresses of all other interfaces.
      - V(deleted) removes the addresses of the named interfaces, or of all if O(config) is left out.
      - V(gathered) only reads.
    type: str
    choices: [merged, replaced, overridden, deleted, gathered]
    default: merged
"""

EXAMPLES = r"""
- name: Give a loopback its address
  iosxe.rest.l3_interfaces:
    config:
      - name: Loopback7
        ipv4:
          - address: 198.51.100.7/32

- name: Take it away again
  iosxe.rest.l3_interfaces:
    config:
      - name: Loopback7
    state: deleted
"""

RETURN = r"""
before:
  description: All interfaces as they were, like O(config).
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
from typing import Any

from ..module_utils._engine.api import Store
from ..module_utils._network.api import DHCP, RULES, Data, Entry, Mapping, interface, manage, spec_for
from ..module_utils._objects.api import INTERFACE, field_types
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

_ENTRY = {
    "name": {"type": "str", "required": True},
    "ipv4": {"type": "list", "elements": "dict", "options": {"address": {"type": "str"}}},
}
SPEC = spec_for(_ENTRY)
_FIELDS = ("ip-address", "subnet-mask")


def _entries(store: Store, item: dict[str, Any], state: str) -> Iterator[Entry]:
    target = interface(field_types.typed("name", field_types.interface, item["name"]))
    addresses = [entry["address"] for entry in item["ipv4"] or []]
    if len(addresses) > 1:
        raise RestError("ipv4 has more than one address, and this API cannot express a secondary one.")
    if not addresses:
        yield target, {}
    elif str(addresses[0]).strip().lower() != DHCP:
        address = field_types.typed("address", field_types.address_with_length, addresses[0])
        yield target, {"ip-address": str(address.ip), "subnet-mask": str(address.netmask)}
    elif (found := store.all(INTERFACE).get(target)) and target in store.unamended:
        yield target, {key: found.get(key) for key in _FIELDS}
    elif state == "deleted":
        yield target, {}
    else:
        raise RestError("address is dhcp, which this API can keep but not turn on.")


def _show(store: Store, everything: bool) -> Data:
    shown: Data = []
    for target, found in store.all(INTERFACE).items():
        address = DHCP if found.get("ip-address") == DHCP else field_types.address_of(found)
        shown.append({"name": target.id, **({"ipv4": [{"address": str(address)}]} if address else {})})
    return shown


_MAPPING = Mapping(INTERFACE, _entries, _show, _FIELDS)


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    return manage(_MAPPING, Store(calls, RULES, params, amends=True), params, check_mode)


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
