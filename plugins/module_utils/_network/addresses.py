# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""An interface's addresses: those that only the running configuration shows, and the order in which they can move."""

from __future__ import annotations

import re
from ipaddress import IPv4Interface

from .._engine.changes import Change
from .._engine.store import Store
from .._objects import field_types
from .._objects.catalogue import INTERFACE
from .._objects.field_types import address_of
from .._objects.fields import Object
from .._objects.targets import Target
from ..errors import RestError

_BORROWED = re.compile(r"(ip address (?:dhcp|negotiated|pool)|ip unnumbered)\b")
_SECONDARY = re.compile(r"ip address (\S+ \S+) secondary\b")
_VRF = re.compile(r"(?:ip )?vrf forwarding (\S+)")


def borrowed(store: Store, target: Target) -> str | None:
    """The command by which an interface leases or borrows its address, or "". None if that cannot be told."""
    return next(iter(_found(store, target, _BORROWED)), "") if target in store.configured(INTERFACE) else None


def uses_dhcp(store: Store, target: Target) -> bool:
    return (borrowed(store, target) or "").endswith("dhcp")


def secondaries(store: Store, target: Target) -> list[str]:
    """An interface's secondary addresses, each as an address and a mask."""
    return _found(store, target, _SECONDARY)


def check_address(target: Target, fields: Object) -> None:
    address, mask = fields.get("ip-address"), fields.get("subnet-mask")
    if bool(address) != bool(mask):
        raise RestError(f"{target.id} needs both ip-address and subnet-mask, or neither.")
    if not address:
        return
    parsed = IPv4Interface(f"{field_types.typed('ip-address', field_types.address, address)}/{mask}")
    network = parsed.network
    at_an_end = network.prefixlen < 31 and parsed.ip in (network.network_address, network.broadcast_address)
    if at_an_end or not network.prefixlen or parsed.ip.is_multicast or parsed.ip.is_unspecified:
        raise RestError(f"{target.id} cannot have {parsed}: that is not the address of a host.")


def in_order(store: Store, changes: list[Change]) -> list[Change]:
    """The changes, ordered so that an interface gives up a subnet before another takes it. IOS refuses an overlap."""
    by_target, givers = {each.target: each for each in changes}, _givers(store, changes)
    done: dict[Target, Change] = {}
    for start in by_target:
        waiting = [start]
        while waiting:
            giver = next((each for each in givers.get(waiting[-1], ()) if each not in done), None)
            if giver is None:
                target = waiting.pop()
                done[target] = by_target[target]
            elif giver in waiting:
                names = [each.id for each in waiting[waiting.index(giver) :]]
                raise RestError(
                    f"{', '.join(names)} each need a subnet that the next still has, and IOS refuses an overlap. "
                    f"Nothing was written. First give {names[0]} a free subnet, or none, in a task of its own."
                )
            else:
                waiting.append(giver)
    return list(done.values())


def _givers(store: Store, changes: list[Change]) -> dict[Target, list[Target]]:
    """For each interface that takes a subnet, those that hold a part of it now."""

    def vrf(target: Target) -> list[str]:
        return _found(store, target, _VRF)

    moves = [each for each in changes if each.target.kind is INTERFACE and "ip-address" in (each.wanted or {})]
    taken = [(each.target, *span) for each in moves if (span := _span(each.wanted))]
    held = [(each.target, *span) for each in moves if (span := _span(store.unamended.get(each.target, each.before)))]
    return {
        taker: [
            giver
            for giver, start, end in held
            if start <= last and first <= end and giver != taker and vrf(giver) == vrf(taker)
        ]
        for taker, first, last in taken
    }


def _span(fields: Object | None) -> tuple[int, int] | None:
    address = address_of(fields)
    return (int(address.network.network_address), int(address.network.broadcast_address)) if address else None


def _found(store: Store, target: Target, pattern: re.Pattern[str]) -> list[str]:
    section = store.configured(INTERFACE).get(target)
    return [match[1] for line in (section.children if section else ()) if (match := pattern.match(line.text))]
