# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The types of the router's fields. Each takes a value as YAML or ``-e`` gives it, and returns the router's JSON.

A ValueError completes the sentence "The field must be ...".
"""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Interface, IPv4Network
from typing import Any

from .._cli.text.interface_names import full_name
from .._wire.text import BOM, flag_of, parse_structure, tidy
from ..errors import RestError

Type = Callable[[Any], Any]


def typed(name: str, parse: Type, value: Any) -> Any:
    try:
        return parse(value)
    except ValueError as error:
        shown = "" if parse is password else f", not {str(value)[:60]!r}"
        raise RestError(f"{name} must be {error}{shown}.") from None


def lines(value: Any) -> str:
    """Text that may have several lines, without the last line end, which a YAML block adds."""
    if isinstance(value, (bool, dict, list)) or value is None:
        raise ValueError("text (YAML reads yes, no, on and off as booleans unless they are in quotes)")
    return str(value).removeprefix(BOM).replace("\r\n", "\n").strip("\n")


def line(value: Any) -> str:
    text = lines(value).strip()
    if re.search("[\x00-\x1f\x7f\x85\u2028\u2029]", text):
        raise ValueError("one line, with no line break or other control character")
    return text


def word(value: Any) -> str:
    if not re.fullmatch(r"\S+", text := line(value)):
        raise ValueError("one word")
    return text


def password(value: Any) -> str:
    """A password, of which spaces can be a part."""
    if not line(value):
        raise ValueError("more than white space")
    return lines(value)


def keyword(value: Any) -> str:
    return word(value).lower()


def one_of(*words: str) -> Type:
    def parse(value: Any) -> str:
        if tidy(value).lower() not in words:
            raise ValueError(" or ".join(words))
        return tidy(value).lower()

    return parse


def flag(value: Any) -> bool:
    if (truth := flag_of(value)) is None:
        raise ValueError("true or false")
    return truth


def number(lowest: int, highest: int) -> Type:
    def parse(value: Any) -> int:
        digits = tidy(value).removesuffix(".0")
        if not (re.fullmatch("[0-9]{1,10}", digits) and lowest <= int(digits) <= highest):
            raise ValueError(f"a number from {lowest} to {highest}")
        return int(digits)

    return parse


def interface(value: Any) -> str:
    return full_name(tidy(value))


def address(value: Any) -> str:
    with suppress(ValueError):
        return str(IPv4Address(tidy(value)))
    raise ValueError("an IPv4 address such as 192.0.2.1")


def mask(value: Any) -> str:
    text = tidy(value).removeprefix("/")
    with suppress(ValueError):
        parsed = IPv4Network(f"0.0.0.0/{text}")
        # Python would also take a wildcard mask.
        if text in (str(parsed.prefixlen), str(parsed.netmask)):
            return str(parsed.netmask)
    raise ValueError("a mask such as 255.255.255.0")


def address_with_length(value: Any) -> IPv4Interface:
    """An address with its prefix length, or with a space and a mask as on the command line."""
    with suppress(ValueError):
        host, length = re.split("/| +", tidy(value))
        return IPv4Interface(f"{host}/{mask(length)}")
    raise ValueError("an IPv4 address with its prefix length, such as 192.0.2.1/24")


def address_of(fields: dict[str, Any] | None) -> IPv4Interface | None:
    """The address of an interface as the API shows it, or None if it has none."""
    with suppress(ValueError):
        return IPv4Interface("/".join(str((fields or {}).get(key)) for key in ("ip-address", "subnet-mask")))
    return None


def network(value: Any) -> str:
    try:
        parsed = address_with_length(value)
    except ValueError:
        raise ValueError("an IPv4 prefix such as 203.0.113.0/24") from None
    if parsed.ip != parsed.network.network_address:
        raise ValueError(f"a prefix with no host bits, such as {parsed.network}")
    return str(parsed.network)


def any_address(value: Any) -> str:
    """A server's name or address. What looks like an IPv4 address must be one."""
    return address(value) if re.fullmatch("[0-9./]*", tidy(value)) else word(value)


def entries(value: Any) -> list[dict[str, Any]]:
    found = parse_structure(value, "The text") if isinstance(value, str) else value
    if not (isinstance(found, list) and all(isinstance(entry, dict) for entry in found)):
        raise ValueError("a list of dictionaries")
    return found


def options(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise ValueError("a dictionary")
    return value
