#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: static_routes
short_description: Manage IPv4 static routes
version_added: 1.1.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Takes the data of C(cisco.ios.ios_static_routes), as far as this API can express it, which is IPv4 routes outside
    any VRF. How the API shows a route in a VRF, or one with a name or a tag, is unknown.
  - The API cannot change a route's distance. Such a route is deleted and made anew; if that fails, it is put back.
    One with a name, a tag or a track is refused, since it would lose that.
  - How a router spells a slash in a route's id is unknown, so deleting a route through a port such as
    V(GigabitEthernet0/0/1) may fail.
  - Unlike in C(cisco.ios), V(replaced) touches only the named destinations; an empty list deletes nothing; short
    interface names come back in full; and routes in a VRF, names and tags are left with a warning, and IPv6 routes
    without one. No route is spared, so with V(overridden) include the one that leads to the controller.
extends_documentation_fragment:
  - iosxe.rest._module.network
  - iosxe.rest._module
options:
  config:
    description: The routes.
    type: list
    elements: dict
    suboptions:
      address_families:
        description: The routes by their address family.
        type: list
        elements: dict
        suboptions:
          afi:
            description: The address family.
            type: str
            choices: [ipv4]
            required: true
          routes:
            description: The destinations.
            type: list
            elements: dict
            suboptions:
              dest:
                description: The prefix, as V(203.0.113.0/24).
                type: str
                required: true
              next_hops:
                description: The ways to the destination. Each needs an address, an interface or both.
                type: list
                elements: dict
                suboptions:
                  forward_router_address:
                    description: The next hop's address.
                    type: str
                  interface:
                    description: The outgoing interface.
                    type: str
                  distance_metric:
                    description:
                      - The administrative distance, from 1 to 255.
                      - If this is left out, it is 1; V(merged) keeps that of a route that exists.
                    type: int
  state:
    description:
      - V(merged) adds the routes. V(replaced) also removes the other next hops of the named destinations.
      - V(overridden) also removes all other routes.
      - V(deleted) removes the named routes; all of a destination if its next hops are left out;
        and every route if the destinations, or O(config), are left out. Null in place of any of these is refused.
      - V(gathered) only reads.
    type: str
    choices: [merged, replaced, overridden, deleted, gathered]
    default: merged
"""

EXAMPLES = r"""
- name: Route a prefix by these next hops and no others
  iosxe.rest.static_routes:
    config:
      - address_families:
          - afi: ipv4
            routes:
              - dest: 203.0.113.0/24
                next_hops:
                  - forward_router_address: 192.0.2.1
                  - interface: Null0
                    distance_metric: 250
    state: replaced

- name: Remove every route to it
  iosxe.rest.static_routes:
    config:
      - address_families:
          - afi: ipv4
            routes:
              - dest: 203.0.113.0/24
    state: deleted
"""

RETURN = r"""
before:
  description: All routes as they were, like O(config). A distance of 1 is left out.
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

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ..module_utils._cli.api import Line
from ..module_utils._engine.api import Store
from ..module_utils._network.api import RULES, Data, Entry, Mapping, has_extras, manage, spec_for, warn_of_unseen
from ..module_utils._objects.api import ROUTE, Target, field_value, same, target_of
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls, refuse_null
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

_HOP = {"forward_router_address": {"type": "str"}, "interface": {"type": "str"}, "distance_metric": {"type": "int"}}
_ROUTE = {"dest": {"type": "str", "required": True}, "next_hops": {"type": "list", "elements": "dict", "options": _HOP}}
_FAMILY = {
    "afi": {"type": "str", "choices": ["ipv4"], "required": True},
    "routes": {"type": "list", "elements": "dict", "options": _ROUTE},
}
_ENTRY = {"address_families": {"type": "list", "elements": "dict", "options": _FAMILY}}
_UNSUPPORTED = {
    "config": "vrf",
    "config.address_families.routes": "topology",
    "config.address_families.routes.next_hops": "name tag track dhcp? global? multicast? unicast? permanent?",
}
SPEC = spec_for(_ENTRY, _UNSUPPORTED)
_FIELDS = {
    "forward_router_address": "next-hop-router",
    "interface": "outgoing-interface",
    "distance_metric": "admin-distance",
}


def _destination(target: Target) -> object:
    return target.named["destination-network"]


def _entries(store: Store, item: Params, state: str) -> Iterator[Entry]:
    if state in ("overridden", "deleted"):
        refuse_null(item, "address_families", "no route")
    for family in item.entries("address_families"):
        if state in ("overridden", "deleted"):
            refuse_null(family, "routes", "every route" if state == "deleted" else "no route")
        if family["routes"] is None and state == "deleted":
            if item.has("vrf"):
                raise RestError("vrf is null or empty. Leave it out to mean every route outside a VRF.")
            yield from _every(store, lambda target: True)
        for route in family.entries("routes"):
            yield from _ways(store, route, state)


def _ways(store: Store, route: Params, state: str) -> Iterable[Entry]:
    destination = field_value(ROUTE, "destination-network", "dest", route["dest"])
    if route["next_hops"]:
        return [_hop(destination, hop) for hop in route["next_hops"]]
    if state != "deleted" or route["next_hops"] is not None:
        raise RestError(f"The route to {destination} has no next_hops.")
    refuse_null(route, "next_hops", f"every route to {destination}")
    return _every(store, lambda target: _destination(target) == destination)


def _every(store: Store, is_meant: Callable[[Target], bool]) -> list[Entry]:
    warn_of_unseen(store, ROUTE, lambda target, line, listed: [line.text] if not listed and is_meant(target) else [])
    return [(target, {}) for target in store.all(ROUTE) if is_meant(target)]


def _unseen(target: Target, line: Line, listed: bool) -> list[str]:
    return [line.text] if not listed or has_extras(line) else []


def _hop(destination: str, hop: dict[str, Any]) -> Entry:
    given = {option: value for option, value in hop.items() if value not in (None, "")}
    fields = {_FIELDS[key]: field_value(ROUTE, _FIELDS[key], f"{key} for {destination}", given[key]) for key in given}
    if not fields.keys() & set(ROUTE.id):
        raise RestError(f"A next hop of {destination} needs forward_router_address, interface or both.")
    return target_of(ROUTE, {"destination-network": destination, **fields}), fields


def _show(store: Store, everything: bool) -> Data:
    hops: dict[object, Data] = {}
    # Sorted, since where a router lists a new route cannot be predicted.
    for target, found in sorted(store.all(ROUTE).items(), key=lambda route: route[0].id):
        fields = {**found, **target.named}
        hop = {
            key: fields[field]
            for key, field in _FIELDS.items()
            if not same(field, fields.get(field), None, field=ROUTE.fields[field])
        }
        hops.setdefault(_destination(target), []).append(hop)
    routes = [{"dest": destination, "next_hops": ways} for destination, ways in hops.items()]
    return [{"address_families": [{"afi": "ipv4", "routes": routes}]}] if routes else []


_MAPPING = Mapping(ROUTE, _entries, _show, ("admin-distance",), _unseen, removes=True, group=_destination)


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    return manage(_MAPPING, Store(calls, RULES, params), params, check_mode)


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
