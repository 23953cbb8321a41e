# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Checks a task's values against the catalogue's fields, and gives them the router's types."""

from __future__ import annotations

import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from typing import Any

from ..errors import RestError
from .field_types import password, typed
from .kinds import Field, Kind

Object = dict[str, Any]


def is_unset(value: Any) -> bool:
    return value is None or value == ""


def is_empty(value: Any) -> bool:
    return is_unset(value) or value in ([], {})


def field_value(kind: Kind, key: str, option: str, value: Any) -> Any:
    """The value of a module's ``option`` as the field ``key`` takes it."""
    return typed_value(option, kind.fields[key], value)


def refuse_emptied(current: Any, wanted: Any, key: str = "") -> None:
    """Raise if a task would empty a whole list or dictionary. An empty variable may clear only one value."""
    if isinstance(current, (dict, list)) and current and key and is_unset(wanted):
        raise _emptied(key)
    if isinstance(current, dict) and isinstance(wanted, dict):
        for name, value in wanted.items():
            refuse_emptied(current.get(name), value, name)


def _emptied(key: str) -> RestError:
    return RestError(
        f"{key} is null or empty. Give it a value, leave it out to keep it, or give [] to remove all of it."
    )


def without_empties(value: Any) -> Any:
    if isinstance(value, dict):
        kept = {key: without_empties(item) for key, item in value.items() if key != "kind"}
        return {key: item for key, item in kept.items() if not is_empty(item)}
    return list(map(without_empties, value)) if isinstance(value, list) else value


def typed_fields(fields: Mapping[str, Field], config: Object) -> Object:
    result = {}
    for key, value in config.items():
        if key not in fields:
            _refuse_near_miss(key, fields)
            result[key] = value
        elif value is not None or fields[key].type is not password:
            result[key] = typed_value(key, fields[key], value)
    return result


def typed_value(key: str, field: Field, value: Any) -> Any:
    if is_unset(value.strip() if isinstance(value, str) else value):
        if field.items:
            raise _emptied(key)
        if field.default != "":
            raise RestError(f"{key} cannot be empty. Give it a value, or leave it out.")
        return field.default
    value = typed(key, field.type, value)
    if not field.items:
        return value
    items = []
    for number, item in enumerate(value, 1):
        try:
            items.append(without_empties(typed_fields(field.items, item)))
            if missing := [name for name, inner in field.items.items() if inner.required and name not in item]:
                raise RestError(f"It lacks {', '.join(missing)}. An entry is written whole.")
        except RestError as error:
            raise RestError(f"{key} entry {number}: {error}") from None
    order = next(iter(field.items))
    if len({item[order] for item in items}) < len(items):
        raise RestError(f"{key} has two entries with one {order}.")
    return sorted(items, key=lambda item: item[order])


def _refuse_near_miss(key: str, fields: Mapping[str, Field]) -> None:
    """Raise if a key is a field's name but for its separators, its letter case, or a slip of one or two letters."""
    for known in fields:
        given, right = (re.sub("[-_ ]", "", name.lower()) for name in (key, known))
        if abs(len(given) - len(right)) < 2 and SequenceMatcher(None, given, right).ratio() >= 0.85:
            raise RestError(f"The API has no field {key}. It is spelt {known}.")
