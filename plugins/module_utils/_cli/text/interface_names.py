# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Interface names, as engineers type them and as the router spells them."""

from __future__ import annotations

import re
from contextlib import suppress

# Hardware. Nothing but a subinterface of it can be created or deleted.
_PORTS = (
    "GigabitEthernet",
    "TenGigabitEthernet",
    "TwoGigabitEthernet",
    "TwentyFiveGigE",
    "FortyGigabitEthernet",
    "HundredGigE",
    "FastEthernet",
    "Ethernet",
    "Serial",
)
_FAMILIES = (*_PORTS, "Loopback", "Tunnel", "Port-channel", "Vlan", "BDI", "Dialer", "Null", "VirtualPortGroup")
# Short names that are not the start of exactly one family.
_USUAL = {"ge": "gi", "gige": "gi", "tengige": "te", "tw": "two", "f": "fa"}
_NAME = re.compile(r"([A-Za-z](?:[\w-]*[A-Za-z])?) *([0-9]+(?:[/.:][0-9]+)*)", re.ASCII)


def full_name(typed: str) -> str:
    """A name as the router spells it: ``gi 1`` is ``GigabitEthernet1``. An unknown family keeps its spelling."""
    match = _NAME.fullmatch(typed)
    if not match:
        raise ValueError("an interface's name, such as GigabitEthernet1 or Lo0")
    letters = match[1].lower().replace("-", "")
    start = _USUAL.get(letters, letters)
    families = [family for family in _FAMILIES if family.lower().replace("-", "").startswith(start)]
    if len(families) > 1:
        raise ValueError(f"longer, to tell {' from '.join(families)}")
    return (families[0] if families else match[1]) + re.sub("[0-9]+", lambda number: str(int(number[0])), match[2])


def known_name(word: str) -> str:
    """The word spelt out, if it can be an interface of a known family. Any other word stays as it is."""
    with suppress(ValueError):
        if family(name := full_name(word)) in _FAMILIES:
            return name
    return word


def family(name: str) -> str:
    return name.rstrip("0123456789/.:")


def is_port(name: str) -> bool:
    return family(name) in _PORTS and "." not in name


def api_type(name: str) -> str | None:
    """The API's type for an interface, or None if the API is not known to have that type, or to list it."""
    if family(name) == "Loopback":
        return "loopback"
    return "ethernet" if family(name) in _PORTS and family(name) != "Serial" else None
