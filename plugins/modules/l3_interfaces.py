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
  - The API shows no secondary or IPv6 address. A task leaves them with a warning, and refuses to remove a secondary
    address, or the primary one beside it. Use M(iosxe.rest.config) for those.
  - Unlike in C(cisco.ios), DHCP can be kept but not turned on, and is gathered as the address V(dhcp); a loopback given
    by its name alone is created; short names come back in full; V(deleted) with an address removes only that one; an
    empty O(config) or O(config[].ipv4) deletes nothing; and the interface with the connection's address is changed only
    if it is named.
  - An interface gives up a subnet before another takes it. Interfaces that would each take the next one's, in a circle,
    are refused before any write.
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
        description: At most one address. Null is refused, except by V(merged).
        type: list
        elements: dict
        suboptions:
          address:
            description: The address with its prefix length, as V(192.0.2.1/24); or V(dhcp), for a port that uses it.
            type: str
          dhcp:
            description: Another way to say V(dhcp).
            type: dict
            version_added: 1.2.0
            suboptions:
              enable:
                description: V(true) is accepted for a port that uses DHCP.
                type: bool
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

import re
from collections.abc import Iterator
from ipaddress import IPv4Interface

from ..module_utils._cli.api import Line
from ..module_utils._engine.api import Store
from ..module_utils._network.api import DHCP, RULES, Data, Entry, Mapping, interface, manage, secondaries, spec_for
from ..module_utils._objects.api import INTERFACE, Target, field_types
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls, refuse_null
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

_ADDRESS = {"address": {"type": "str"}, "dhcp": {"type": "dict", "options": {"enable": {"type": "bool"}}}}
_ENTRY = {"name": {"type": "str", "required": True}, "ipv4": {"type": "list", "elements": "dict", "options": _ADDRESS}}
_UNSUPPORTED = {
    "config": "ipv6 autostate mac_address redirects unreachables ipv6_redirects ipv6_unreachables helper_addresses",
    "config.ipv4": "secondary? dhcp_client dhcp_hostname pool redirects unreachables proxy_arp mtu source_interface",
    "config.ipv4.dhcp": "client_id hostname",
}
SPEC = spec_for(_ENTRY, _UNSUPPORTED)
_FIELDS = ("ip-address", "subnet-mask")
_ADDRESS_LINE = re.compile(r"ipv6 address|ip unnumbered|ip address (?:negotiated|pool|.* secondary)|(ip address)")


def _entries(store: Store, item: Params, state: str) -> Iterator[Entry]:
    target = interface(field_types.typed("name", field_types.interface, item["name"]))
    if state != "merged":
        refuse_null(item, "ipv4", "that the address goes")
    addresses = [address for entry in item.entries("ipv4") if (address := _address(store, target, entry, state))]
    if len(addresses) > 1:
        raise RestError("ipv4 has more than one address, and this API cannot express a secondary one.")
    if state == "deleted":
        yield from [(target, {})] if item["ipv4"] is None or _has_any(store, target, addresses) else []
    elif not addresses:
        yield target, {}
    elif isinstance(address := addresses[0], IPv4Interface):
        yield target, {"ip-address": str(address.ip), "subnet-mask": str(address.netmask)}
    elif _current(store, target) == DHCP:
        yield target, {key: store.all(INTERFACE)[target].get(key) for key in _FIELDS}
    else:
        raise RestError("address is dhcp, which this API can keep but not turn on. Use iosxe.rest.config.")


def _address(store: Store, target: Target, entry: Params, state: str) -> IPv4Interface | str | None:
    given, enable = (entry["address"] or "").strip(), (entry["dhcp"] or {}).get("enable")
    if given and given.lower() != DHCP and not enable:
        address: IPv4Interface = field_types.typed("address", field_types.address_with_length, given)
        return address
    if given and (given.lower() != DHCP or enable is False):
        raise RestError("address and dhcp contradict each other. Keep one.")
    if given or enable:
        return DHCP
    if enable is None and state != "merged":
        raise RestError("An entry of ipv4 has a null or empty address. Give it one, or leave ipv4 out.")
    if enable is False and state == "merged" and _current(store, target) == DHCP:
        raise RestError("To turn dhcp off, give an address, or use state deleted.")
    return None


def _has_any(store: Store, target: Target, addresses: list[IPv4Interface | str]) -> bool:
    """Whether the addresses of a task with state: deleted include the one that the API would remove."""
    current = _current(store, target)
    for address in addresses:
        text = address if isinstance(address, str) else f"{address.ip} {address.netmask}"
        if text in secondaries(store, target):
            raise RestError(
                f"{address} is a secondary address, which the API does not show. "
                f"Use iosxe.rest.config, with: no ip address {text} secondary"
            )
    if current is None or current in addresses:
        return True
    store.calls.warn(f"{target.id} has {current}, which the task does not name, so it was left alone.")
    return False


def _current(store: Store, target: Target) -> IPv4Interface | str | None:
    found = store.all(INTERFACE).get(target, {})
    return DHCP if found.get("ip-address") == DHCP else field_types.address_of(found)


def _unseen(target: Target, section: Line, listed: bool) -> list[str]:
    kinds = ((line.text, _ADDRESS_LINE.match(line.text)) for line in section.children)
    return [f"{target.id}: {text}" for text, kind in kinds if kind and not (listed and kind[1])]


def _show(store: Store, everything: bool) -> Data:
    shown: Data = []
    for target in store.all(INTERFACE):
        address = _current(store, target)
        shown.append({"name": target.id, **({"ipv4": [{"address": str(address)}]} if address else {})})
    return shown


_MAPPING = Mapping(INTERFACE, _entries, _show, _FIELDS, _unseen)


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    return manage(_MAPPING, Store(calls, RULES, params, amends=True), params, check_mode)


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
