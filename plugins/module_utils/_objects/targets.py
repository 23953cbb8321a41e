# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""From a path to the object that it names, and from an object to its path."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import quote, unquote

from .._wire.request import BASE, api_target
from ..errors import RestError
from . import field_types
from .catalogue import COMMANDS, INTERFACE, KINDS
from .compare import same
from .fields import Object, is_unset, typed_fields
from .kinds import Kind

UNKNOWN = Kind("object", "", ("POST", "PUT", "DELETE"), {})
# A slash before a digit belongs to an interface's name, as in GigabitEthernet0/0/1.100.
_ID = r"([^/]+(?:/[0-9][^/]*)*)"


@dataclass(frozen=True)
class Target:
    """One object, whether or not the router has it."""

    kind: Kind
    # Tells it from every other object.
    key: str
    path: str = field(compare=False)
    collection: str = field(compare=False)
    id: str = field(default="", compare=False)
    # The fields whose values its path gives.
    named: Object = field(default_factory=dict, compare=False)
    parent: Target | None = field(default=None, compare=False)

    def __str__(self) -> str:
        if self.kind is UNKNOWN:
            return self.path
        return f"the {self.kind.noun} {self.id or (self.parent.id if self.parent else '')}".rstrip()


def target_of(kind: Kind, fields: Object, parent: Target | None = None) -> Target:
    """The target for an object. ``fields`` has at least those that make its id, as the router or a task gave them."""
    named = {name: _tidied(kind, name, fields.get(name)) for name in kind.id}
    parts = {name: str(value) for name, value in named.items() if value is not None}
    name = "_".join(v.replace("/", "_") if kind.fields[k].type is field_types.network else v for k, v in parts.items())
    collection = kind.path.format(_quoted(parent.id) if parent else "")
    path = f"{collection}/{_quoted(name)}" if kind.id else collection
    if parent:
        named.update({key: value for key, value in parent.named.items() if key in kind.fields})
    caseless = any(kind.fields[key].type is field_types.interface for key in named)
    return Target(kind, path.lower() if caseless else path, path, collection, name, named, parent)


def locate(given: object, config: Object | None = None) -> Target:
    """The target that a task's path names. ``config`` serves only to word the id that was probably meant."""
    path, mark, query = api_target(given).removeprefix(f"{BASE}/").partition("?")
    if not all(unquote(segment).strip() for segment in path.split("/")):
        raise RestError(f"path {path} has an empty segment. Is a variable in it empty?")
    if any(re.fullmatch(command.format(_ID), path) for command in COMMANDS):
        raise RestError(f"{path} takes commands, and is no object. Use iosxe.rest.config or iosxe.rest.request for it.")
    for kind in KINDS:
        if match := re.fullmatch(kind.path.format(_ID) + (f"(?:/{_ID})?" if kind.id else ""), path):
            if mark and kind.id and match.groups()[-1]:
                return locate(_with_the_mark_in_the_id(path, query), config)
            target = _known(kind, path, match.groups(), config or {})
            return replace(target, path=target.path + mark + query)
    return Target(UNKNOWN, path, path + mark + query, path.rpartition("/")[0])


def wanted_fields(target: Target, config: Object) -> Object:
    """``config`` without the fields that the path gives, with which it must agree."""
    fields = target.kind.fields
    wanted = typed_fields(fields, {k: v for k, v in config.items() if k not in target.named or not is_unset(v)})
    for key in config.keys() & target.named.keys():
        if not same(key, target.named[key], wanted.pop(key, None)):
            meant = target_of(target.kind, {**target.named, **config}, target.parent).path
            hint = f" For this config the path is {meant}." if len(target.kind.id) > 1 else ""
            raise RestError(f"path names {target}, but {key} in config is {config[key]}. Make them agree.{hint}")
    return wanted


def not_an_object(path: str, example: str = "NAME") -> RestError:
    return RestError(f"{path} is a collection. Name one object in it, as in {path}/{example}. Is a variable empty?")


def _with_the_mark_in_the_id(path: str, rest: str) -> str:
    """The path with its question mark escaped. Read as a query, acl/WEB?2 would make the task act on WEB."""
    if "=" in rest:
        raise RestError(f"{path} takes no query. Leave it out, or write the ? as %3F if it is a part of the name.")
    return f"{path}?{rest}".replace("?", "%3F")


def _known(kind: Kind, path: str, ids: tuple[str | None, ...], config: Object) -> Target:
    parent = target_of(kind.parent, _id_fields(kind.parent, ids[0] or "", {})) if kind.parent else None
    if kind.id and not ids[-1]:
        raise not_an_object(path, kind.id_example)
    target = target_of(kind, _id_fields(kind, ids[-1] or "", config) if kind.id else {}, parent)
    # How a router wants a slash is unknown, so the user's way stays. Any letter case of a name was seen to work.
    typed, full = unquote(path), unquote(target.path)
    same = typed.lower() == full.lower() if kind is INTERFACE else typed == full
    return replace(target, path=path) if same else target


def _id_fields(kind: Kind, segment: str, config: Object) -> Object:
    name = unquote(segment)
    match = re.fullmatch(kind.id_pattern, name)
    cause = ""
    try:
        if match:
            parts = {key: part for key, part in zip(kind.id, match.groups(), strict=True) if part}
            return {
                key: field_types.typed(key, kind.fields[key].type, _unjoined(kind, key, parts[key])) for key in parts
            }
    except RestError as error:
        cause = f" {error}"
    meant = target_of(kind, config).id
    form = meant if re.fullmatch(kind.id_pattern, meant) and meant != name else kind.id_example
    raise RestError(f"{name} in path is no {kind.noun}'s id.{cause} The right form is {form}.")


def _unjoined(kind: Kind, key: str, part: str) -> str:
    return part.replace("_", "/") if kind.fields[key].type is field_types.network else part


def _tidied(kind: Kind, key: str, value: Any) -> Any:
    if is_unset(value):
        return None
    with suppress(ValueError):
        return kind.fields[key].type(value)
    return value


def _quoted(name: str) -> str:
    return quote(name, safe="/:@,+=")
