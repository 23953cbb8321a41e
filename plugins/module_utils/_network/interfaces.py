# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What must hold before a write to an interface, or to an object that names one."""

from __future__ import annotations

from ipaddress import IPv4Interface

from .._cli.interface_names import api_type, is_port
from .._engine.changes import Change
from .._engine.store import Store
from .._objects import field_types
from .._objects.catalogue import INTERFACE
from .._objects.compare import Object
from .._objects.field_types import address_of
from .._objects.targets import Target, target_of
from ..errors import RestError


def interface(name: object) -> Target:
    return target_of(INTERFACE, {"if-name": name})


def does_not_exist(target: Target) -> RestError:
    hardware = target.kind is INTERFACE and is_port(target.id)
    advice = "The API cannot create a port; check the name." if hardware else "Create it first."
    return RestError(f"The {'port' if hardware else target.kind.noun} {target.id} does not exist. {advice}")


def check_removal(target: Target) -> None:
    if is_port(target.id):
        raise RestError(f"{target.id} is a port, and cannot be deleted. Clear its fields, or shut it down.")


def check_references(store: Store, target: Target) -> None:
    for key, name in target.named.items():
        is_listed = name and target.kind.fields[key].type is field_types.interface and api_type(name)
        if is_listed and interface(name) not in store.all(INTERFACE):
            raise RestError(f"Cannot create {target}. {does_not_exist(interface(name))}")


def making_room(changes: list[Change]) -> set[Target]:
    """The interfaces that give up a subnet that another takes. IOS refuses an overlap, so these cannot wait."""
    moves = [each for each in changes if each.target.kind is INTERFACE and "ip-address" in (each.wanted or {})]
    taken = [(each.target, new.network) for each in moves if (new := address_of(each.wanted))]
    freed = [(each.target, was.network) for each in moves if (was := address_of(each.before))]
    return {giver for giver, old in freed if any(taker != giver and old.overlaps(subnet) for taker, subnet in taken)}


def completed(store: Store, target: Target, before: Object | None, wanted: Object) -> Object:
    """``wanted`` with what follows from it."""
    if before is None:
        wanted = _for_creation(store, target, wanted)
    elif "ip-address" not in wanted and api_type(target.id) != "loopback":
        _check_lease(store, target)
    if wanted.get("ip-address") == "":
        wanted = {"subnet-mask": "", **wanted}
    if wanted.keys() & {"ip-address", "subnet-mask"}:
        _check_address(target, {**(before or {}), **wanted})
    return wanted


def _for_creation(store: Store, target: Target, wanted: Object) -> Object:
    port, its_type = interface(target.id.partition(".")[0]), api_type(target.id)
    if is_port(target.id) or (is_port(port.id) and not (store.get(port) or store.get_surely(port))):
        raise does_not_exist(port)
    if its_type and wanted.get("type", its_type) != its_type:
        raise RestError(f"The type of {target.id} is {its_type}, not {wanted['type']}.")
    return {**wanted, "type": its_type} if its_type else wanted


def _check_lease(store: Store, target: Target) -> None:
    command = store.borrowed_addresses.get(target.id.lower())
    if command is None:
        store.client.warn(
            f"The running configuration could not be read, so it is unknown whether {target.id} uses DHCP. "
            "If it does, this write probably makes its lease a static address."
        )
    elif command:
        source = "DHCP" if store.uses_dhcp(target) else "elsewhere"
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
