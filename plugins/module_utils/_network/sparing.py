# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a task never removes only by not naming it: what the connection itself needs."""

from __future__ import annotations

from contextlib import suppress
from ipaddress import IPv4Address

from .._engine.changes import Change
from .._engine.store import Store
from .._objects.catalogue import INTERFACE, USER
from .._objects.field_types import address_of
from .._objects.targets import Target
from ..errors import RestError


def without_the_connections(store: Store, unnamed: list[Change]) -> list[Change]:
    """``unnamed`` are all of one kind. A warning says what was spared."""
    changes = [change for change in unnamed if change.is_needed]
    if not changes:
        return []
    find = {INTERFACE: _own_interfaces, USER: own_users}.get(changes[0].target.kind)
    own = find(store) if find else set()
    for change in changes:
        if change.target in own:
            store.client.warn(f"Spared {change.target}: the connection uses it. To change it, name it in the task.")
    return [change for change in changes if change.target not in own]


def own_users(store: Store) -> set[Target]:
    user = store.client._keeper.whereabouts()[0]
    # A router may let a user log in under any letter case.
    return {target for target in store.all(USER) if target.id.lower() == user.lower()}


def require_known_user(store: Store) -> None:
    if not store.client._keeper.whereabouts()[0]:
        raise RestError(
            "purge must spare the connection's user, and a token does not tell who that is. Set ansible_user."
        )


def _own_interfaces(store: Store) -> set[Target]:
    own, have = [], {}
    for address in store.client._keeper.whereabouts()[1]:
        with suppress(ValueError):
            own.append(IPv4Address(address))
    for target, found in store.all(INTERFACE).items():
        if parsed := address_of({**found, "ip-address": store.leases.get(target, found.get("ip-address"))}):
            have[target] = parsed
    # The API's container may have an address of its own, in the subnet of an interface.
    matching = {target for target in have if have[target].ip in own} or {
        target for target in have if any(address in have[target].network for address in own)
    }
    if matching:
        return matching
    store.client.warn(
        "No interface has the connection's address, as happens behind NAT. So only ports on DHCP were spared; "
        "name any other that the connection needs."
    )
    return {target for target in store.all(INTERFACE) if store.uses_dhcp(target)}
