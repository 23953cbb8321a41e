# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The one comparison of the router's values, for planning, the diff and the read-back, and the merge by it."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

from ..errors import RestError
from .fields import Object, is_empty, is_unset, typed_value
from .kinds import Field

# The router corrects the letter case of these values. User names, host names and descriptions keep theirs.
_CASELESS_KEY = re.compile(r"(^|-)(if-name|interfaces?|interface-name|mac-address)$")
_INTERFACE_NAME = re.compile(r"(loopback|tunnel|vlan|bdi|port-channel|\w*ethernet)\d[\d/.]*", re.IGNORECASE)


def differing(
    current: Object, wanted: Object, ignored: Collection[str], fields: Mapping[str, Field] | None = None
) -> list[str]:
    """The keys of ``wanted`` whose values ``current`` does not have."""
    compared = (key for key in wanted if key not in ignored and key != "kind")
    return [key for key in compared if not same(key, current.get(key), wanted[key], ignored, (fields or {}).get(key))]


def same(key: str, current: Any, wanted: Any, ignored: Collection[str] = (), field: Field | None = None) -> bool:
    """Whether a value is as wanted.

    A known ``field`` is compared in its type, and whole; any other only in what is given.
    """
    if field:
        current, wanted = _canonical(field, current), _canonical(field, wanted)
        return same(key, current, wanted) and same(key, wanted, current)
    if isinstance(wanted, dict):
        return isinstance(current or {}, dict) and not differing(current or {}, wanted, ignored)
    if isinstance(wanted, list):
        items = current or []
        return (
            isinstance(items, list)
            and len(items) == len(wanted)
            and all(same(key, have, want, ignored) for have, want in zip(items, wanted, strict=True))
        )
    return _comparable(key, current) == _comparable(key, wanted)


def updated(current: Object, wanted: Object, write_only: Collection[str]) -> Object:
    """``current`` with ``wanted`` applied. A value that matches keeps the router's spelling."""
    result = dict(current)
    for key, value in wanted.items():
        result[key] = value if key in write_only else _updated_value(key, current.get(key), value, write_only)
    return {key: value for key, value in result.items() if key in current or not is_unset(value)}


def _updated_value(key: str, current: Any, wanted: Any, write_only: Collection[str]) -> Any:
    if isinstance(wanted, dict):
        return updated(current if isinstance(current, dict) else {}, wanted, write_only)
    if same(key, current, wanted, write_only):
        if isinstance(wanted, list) and wanted:
            # Its items may hold write-only keys, which go with every update.
            return [_updated_value(key, have, want, write_only) for have, want in zip(current, wanted, strict=True)]
        return current
    return "" if wanted is None and isinstance(current, str) else wanted


def _canonical(field: Field, value: Any) -> Any:
    if is_empty(value):
        value = field.default
    with suppress(RestError):
        value = typed_value("", field, value)
    return _without_what_is_off(value)


def _without_what_is_off(value: Any) -> Any:
    """The value without the options that are off, which a router may add to a list's entries."""
    if isinstance(value, dict):
        return {key: _without_what_is_off(item) for key, item in value.items() if str(item).lower() != "false"}
    return list(map(_without_what_is_off, value)) if isinstance(value, list) else value


def _comparable(key: str, value: Any) -> str:
    if is_empty(value):
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    text = str(int(value) if isinstance(value, float) and value.is_integer() else value)
    caseless = _CASELESS_KEY.search(key) or (key == "name" and _INTERFACE_NAME.fullmatch(text))
    return text.lower() if caseless else text
