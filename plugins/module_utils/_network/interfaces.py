# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The rules for an interface, and for an object that names one."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from ipaddress import IPv4Address

from .._cli.text.configuration import Configuration, Line
from .._cli.text.interface_names import api_type, is_port
from .._engine.changes import Change, Write
from .._engine.rules import Rules, rules_of
from .._engine.store import Store
from .._objects import field_types
from .._objects.catalogue import INTERFACE
from .._objects.field_types import address_of
from .._objects.fields import Object
from .._objects.targets import Target, target_of
from ..errors import RestError
from .addresses import borrowed, check_address, in_order, secondaries, uses_dhcp

# Stands in for a leased address, so that it differs from every static one.
DHCP = "dhcp"
_NO_ADDRESS = "The API may want an address in every write of an interface, and this one has none."


def interface(name: object) -> Target:
    return target_of(INTERFACE, {"if-name": name})


def _configured(running: Configuration) -> dict[Target, Line]:
    return {interface(line.text.split()[1]): line for line in running.starting("interface")}


class InterfaceRules(Rules):
    configured = staticmethod(_configured)
    is_created_once = True

    def check_absent(self, store: Store, target: Target) -> None:
        if is_port(target.id) and target not in store.configured(target.kind):
            raise self.missing(target)

    def amended(self, store: Store, listed: dict[Target, Object]) -> dict[Target, Object]:
        if not store.running:
            store.calls.warn(
                "The running configuration could not be read, so a DHCP lease looks like a static address."
            )
        return {target: {**found, "ip-address": DHCP} for target, found in listed.items() if uses_dhcp(store, target)}

    def spared(self, store: Store, unnamed: list[Change]) -> dict[Target, str]:
        own = dict.fromkeys(_the_connections(store), "the connection uses it. To change it, name it in the task.")
        obstacles = ((change.target, _obstacle(store, change)) for change in unnamed)
        return {**own, **{target: f"it {text}. Use iosxe.rest.config." for target, text in obstacles if text}}

    def ordered(self, store: Store, changes: list[Change]) -> list[Change]:
        return in_order(store, changes)

    def checked(self, store: Store, change: Change) -> Change:
        target, before, wanted = change.target, change.before, change.wanted
        if wanted is None:
            if is_port(target.id):
                raise RestError(f"{target.id} is a port, and cannot be deleted. Clear its fields, or shut it down.")
            return change
        if before is None:
            wanted = self._for_creation(store, target, wanted)
        else:
            _check_update(store, change)
        if wanted.get("ip-address") == "":
            wanted = {"subnet-mask": "", **wanted}
        if wanted.keys() & {"ip-address", "subnet-mask"}:
            check_address(target, {**(before or {}), **wanted})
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
        if not (its_type or "type" in wanted):
            raise RestError(
                f"There is no {target.id}, and the API is known to create only loopbacks and subinterfaces. "
                "Use iosxe.rest.config."
            )
        if its_type and wanted.get("type", its_type) != its_type:
            raise RestError(f"The type of {target.id} is {its_type}, not {wanted['type']}.")
        return {**wanted, "type": its_type} if its_type else wanted


class NamesAnInterface(Rules):
    def checked(self, store: Store, change: Change) -> Change:
        target = change.target
        for key, name in target.named.items() if change.before is None else ():
            is_listed = name and target.kind.fields[key].type is field_types.interface and api_type(name)
            if is_listed and interface(name) not in store.all(INTERFACE):
                raise RestError(f"Cannot create {target}. {rules_of(store, INTERFACE).missing(interface(name))}")
        return change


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
    return {target for target in store.all(INTERFACE) if uses_dhcp(store, target)}


def _obstacle(store: Store, change: Change) -> str:
    """Why a write to an interface that exists would do more than it is asked to."""
    target, wanted = change.target, change.wanted or {}
    if wanted.get("ip-address") == "" and (change.before or {}).get("ip-address") and secondaries(store, target):
        return "has a secondary address, which the API does not show and which may go with the primary one"
    if _repeats_address(change) and (command := borrowed(store, target)):
        source = "DHCP" if uses_dhcp(store, target) else "elsewhere"
        return f"gets its address from {source} ({command}), and a write through this API would probably end that"
    return ""


def _repeats_address(change: Change) -> bool:
    return "ip-address" not in (change.wanted or {}) and api_type(change.target.id) != "loopback"


def _check_update(store: Store, change: Change) -> None:
    name = change.target.id
    if obstacle := _obstacle(store, change):
        raise RestError(f"{name} {obstacle}. Use iosxe.rest.config, which makes the change through global/cli.")
    if _repeats_address(change) and borrowed(store, change.target) is None:
        store.calls.warn(
            f"The running configuration could not be read, so it is unknown whether {name} uses DHCP. "
            "If it does, this write probably makes its lease a static address."
        )
