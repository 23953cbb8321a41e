# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Keeps the secret fields of the router's objects out of results and diffs."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any

from .._wire.masking import HIDDEN
from .compare import same
from .fields import is_unset

_SECRET_KEY = re.compile(r"passw|passphrase|secret|communit|token|psk|(^|[-_]|shared)keys?($|[-_])", re.IGNORECASE)
_CHANGED = f"{HIDDEN} (changed)"


def with_fields_hidden(value: Any, write_only: Collection[str], earlier: Any = None) -> Any:
    """``value`` with its secret fields hidden. One that differs from ``earlier`` says so, or a diff would be empty."""
    if isinstance(value, list):
        olds = earlier if isinstance(earlier, list) and len(earlier) == len(value) else [None] * len(value)
        return [with_fields_hidden(item, write_only, old) for item, old in zip(value, olds, strict=True)]
    if not isinstance(value, dict):
        return value
    before = earlier if isinstance(earlier, dict) else {}
    shown = {}
    for key, item in value.items():
        if _is_secret(key, item, write_only):
            shown[key] = HIDDEN if same(key, before.get(key, item), item) else _CHANGED
        else:
            shown[key] = with_fields_hidden(item, write_only, before.get(key))
    return shown


def secret_values(value: Any, write_only: Collection[str], inside_secret: bool = False) -> Iterator[str]:
    """What the secret fields in ``value`` hold; a router's complaint might quote it."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from secret_values(item, write_only, inside_secret or _is_secret(key, item, write_only))
    elif isinstance(value, list):
        for item in value:
            yield from secret_values(item, write_only, inside_secret)
    elif inside_secret:
        yield str(value)


def given_keys(value: Any, write_only: Collection[str]) -> list[str]:
    """Those of the write-only keys that have a value anywhere in ``value``."""
    pairs = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    found = ([key] if key in write_only and not is_unset(item) else given_keys(item, write_only) for key, item in pairs)
    return sorted({str(key) for keys in found for key in keys})


def _is_secret(key: str, value: Any, write_only: Collection[str]) -> bool:
    return (key in write_only or bool(_SECRET_KEY.search(key))) and not is_unset(value) and not isinstance(value, bool)
