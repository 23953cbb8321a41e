# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Checks a task's configuration against the catalogue, and gives its values the router's types."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

from ..errors import RestError
from .compare import Object, is_empty, is_unset, matches
from .field_types import password, typed
from .kinds import Field, Kind
from .targets import Target, target_of


def wanted_fields(target: Target, config: Object) -> Object:
    """``config`` without the fields that the path gives, with which it must agree."""
    fields = target.kind.fields
    wanted = _typed_fields(fields, {k: v for k, v in config.items() if k not in target.named or not is_unset(v)})
    for key in config.keys() & target.named.keys():
        if not matches(key, target.named[key], wanted.pop(key, None)):
            meant = target_of(target.kind, {**target.named, **config}, target.parent).path
            hint = f" For this config the path is {meant}." if len(target.kind.id) > 1 else ""
            raise RestError(f"path names {target}, but {key} in config is {config[key]}. Make them agree.{hint}")
    return wanted


def field_value(kind: Kind, key: str, option: str, value: Any) -> Any:
    """The value of a module's ``option`` as the field ``key`` takes it."""
    return _typed_value(option, kind.fields[key], value)


def is_same(field: Field, current: Any, wanted: Any) -> bool:
    """Whole, unlike ``matches``: what ``wanted`` lacks, ``current`` must lack too."""
    return bool(_comparable(field, current) == _comparable(field, wanted))


def without_empties(value: Any) -> Any:
    if isinstance(value, dict):
        kept = {key: without_empties(item) for key, item in value.items() if key != "kind"}
        return {key: item for key, item in kept.items() if not is_empty(item)}
    return list(map(without_empties, value)) if isinstance(value, list) else value


def _typed_fields(fields: Mapping[str, Field], config: Object) -> Object:
    result = {}
    for key, value in config.items():
        if key not in fields:
            _refuse_near_miss(key, fields)
            result[key] = value
        elif value is not None or fields[key].type is not password:
            result[key] = _typed_value(key, fields[key], value)
    return result


def _typed_value(key: str, field: Field, value: Any) -> Any:
    if is_unset(value.strip() if isinstance(value, str) else value):
        if field.default not in ("", []):
            raise RestError(f"{key} cannot be empty. Give it a value, or leave it out.")
        return field.default
    value = typed(key, field.type, value)
    if not field.items:
        return value
    items = []
    for number, item in enumerate(value, 1):
        try:
            items.append(without_empties(_typed_fields(field.items, item)))
            if missing := [name for name, inner in field.items.items() if inner.required and name not in item]:
                raise RestError(f"It lacks {', '.join(missing)}. An entry is written whole.")
        except RestError as error:
            raise RestError(f"{key} entry {number}: {error}") from None
    order = next(iter(field.items))
    if len({item[order] for item in items}) < len(items):
        raise RestError(f"{key} has two entries with one {order}.")
    return sorted(items, key=lambda item: item[order])


def _refuse_near_miss(key: str, fields: Mapping[str, Field]) -> None:
    """Other separators, another letter case, or a slip of one or two letters."""
    for known in fields:
        given, right = (re.sub("[-_ ]", "", name.lower()) for name in (key, known))
        if abs(len(given) - len(right)) < 2 and SequenceMatcher(None, given, right).ratio() >= 0.85:
            raise RestError(f"The API has no field {key}. It is spelt {known}.")


def _comparable(field: Field, value: Any) -> Any:
    if is_empty(value):
        value = field.default
    with suppress(RestError):
        value = _typed_value("", field, value)
    return _as_text(value)


def _as_text(value: Any) -> Any:
    """Inside a list's entries, a router may add an option that is off, or give a number as text."""
    if isinstance(value, dict):
        texts = {key: _as_text(item) for key, item in value.items()}
        return {key: text for key, text in texts.items() if text and str(text).lower() != "false"}
    if isinstance(value, list):
        return list(map(_as_text, value))
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
