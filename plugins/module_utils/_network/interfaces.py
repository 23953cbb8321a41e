# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The rules for an interface, and for an object that names one."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from ipaddress import IPv4Address, IPv4Interface

from .._cli.interface_names import api_type, is_port
from .._engine.changes import Change, Write
from .._engine.rules import Rules
from .._engine.store import Store
from .._objects import field_types
from .._objects.catalogue import INTERFACE
from .._objects.field_types import address_of
from .._objects.fields import Object
from .._objects.targets import Target, target_of
from ..errors import RestError

# Stands in for a leased address, so that it differs from every static one.
DHCP = "dhcp"
_NO_ADDRESS = "The API may want an address in every write of an interface, and this one has none."
_INTERFACE_SECTION = re.compile(r"^interface (\S+).*\n((?: .*\n)*)", re.MULTILINE)
_BORROWED_ADDRESS = re.compile(r"^ +(ip address (?:dhcp|negotiated|pool)|ip unnumbered)\b", re.MULTILINE)


def interface(name: object) -> Target:
    return target_of(INTERFACE, {"if-name": name})


class InterfaceRules(Rules):
    def amended(self, store: Store, listed: dict[Target, Object]) -> dict[Target, Object]:
        if not store.running:
            store.calls.warn(
                "The running configuration could not be read, so a DHCP lease looks like a static address."
            )
        return {target: {**found, "ip-address": DHCP} for target, found in listed.items() if _uses_dhcp(store, target)}

    def spared(self, store: Store, unnamed: list[Change]) -> dict[Target, str]:
        return dict.fromkeys(_the_connections(store), "the connection uses it. To change it, name it in the task.")

    def ordered(self, store: Store, changes: list[Change]) -> list[Change]:
        """IOS refuses an overlap, so an interface that gives up a subnet that another takes cannot wait."""
        moves = [each for each in changes if each.target.kind is INTERFACE and "ip-address" in (each.wanted or {})]
        taken = [(each.target, new.network) for each in moves if (new := address_of(each.wanted))]
        freed = [(each.target, was.network) for each in moves if (was := address_of(each.before))]
        first = {giver for giver, old in freed if any(taker != giver and old.overlaps(net) for taker, net in taken)}
        return sorted(changes, key=lambda each: each.target not in first)

    def checked(self, store: Store, change: Change) -> Change:
        target, before, wanted = change.target, change.before, change.wanted
        if wanted is None:
            if is_port(target.id):
                raise RestError(f"{target.id} is a port, and cannot be deleted. Clear its fields, or shut it down.")
            return change
        if before is None:
            wanted = self._for_creation(store, target, wanted)
        elif "ip-address" not in wanted and api_type(target.id) != "loopback":
            _check_lease(store, target)
        if wanted.get("ip-address") == "":
            wanted = {"subnet-mask": "", **wanted}
        if wanted.keys() & {"ip-address", "subnet-mask"}:
            _check_address(target, {**(before or {}), **wanted})
        return replace(change, wanted=wanted)

    def missing(self, target: Target) -> RestError:
        if is_port(target.id):
            return RestError(f"The port {target.id} does not exist. The API cannot create a port; check the name.")
        return super().missing(target)

    def explained(self, write: Write, error: RestError) -> RestError:
        if error.status == 400 and write.body and not write.body.get("ip-address"):
            return RestError(f"{error} {_NO_ADDRESS}", 400)
        return error

    def _for_creation(self, store: Store, target: Target, wanted: Object) -> Object:
        port, its_type = interface(target.id.partition(".")[0]), api_type(target.id)
        if is_port(target.id) or (is_port(port.id) and not (store.get(port) or store.get_surely(port))):
            raise self.missing(port)
        if its_type and wanted.get("type", its_type) != its_type:
            raise RestError(f"The type of {target.id} is {its_type}, not {wanted['type']}.")
        return {**wanted, "type": its_type} if its_type else wanted


class NamesAnInterface(Rules):
    def checked(self, store: Store, change: Change) -> Change:
        target = change.target
        for key, name in target.named.items() if change.before is None else ():
            is_listed = name and target.kind.fields[key].type is field_types.interface and api_type(name)
            if is_listed and interface(name) not in store.all(INTERFACE):
                raise RestError(f"Cannot create {target}. {store.rules(INTERFACE).missing(interface(name))}")
        return change


def _borrowed_address(store: Store, target: Target) -> str | None:
    """The command by which it gets an address, or "". None if the running configuration does not tell."""
    for name, lines in _INTERFACE_SECTION.findall(store.running):
        if name.lower() == target.id.lower():
            return next(iter(_BORROWED_ADDRESS.findall(lines)), "")
    return None


def _uses_dhcp(store: Store, target: Target) -> bool:
    return (_borrowed_address(store, target) or "").endswith("dhcp")


def _the_connections(store: Store) -> set[Target]:
    own, have = [], {}
    for address in store.calls.whereabouts()[1]:
        with suppress(ValueError):
            own.append(IPv4Address(address))
    for target, found in store.all(INTERFACE).items():
        if parsed := address_of(store.unamended.get(target, found)):
            have[target] = parsed
    # The API's container may have an address of its own, in the subnet of an interface.
    matching = {target for target in have if have[target].ip in own} or {
        target for target in have if any(address in have[target].network for address in own)
    }
    if matching:
        return matching
    store.calls.warn(
        "No interface has the connection's address, as happens behind NAT. So only ports on DHCP were spared; "
        "name any other that the connection needs."
    )
    return {target for target in store.all(INTERFACE) if _uses_dhcp(store, target)}


def _check_lease(store: Store, target: Target) -> None:
    command = _borrowed_address(store, target)
    if command is None:
        store.calls.warn(
            f"The running configuration could not be read, so it is unknown whether {target.id} uses DHCP. "
            "If it does, this write probably makes its lease a static address."
        )
    elif command:
        source = "DHCP" if _uses_dhcp(store, target) else "elsewhere"
        raise RestError(
            f"{target.id} gets its address from {source} ({command}), and a write through this API would probably end "
            "that. Give the address that it is to have, or make the change with a config command to global/cli, "
            "through iosxe.rest.request."
        )


def _check_address(target: Target, fields: Object) -> None:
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
