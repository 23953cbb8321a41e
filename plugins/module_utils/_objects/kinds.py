# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The form in which the catalogue describes a kind of object."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .field_types import Type


@dataclass(frozen=True)
class Field:
    type: Type
    # What the router has until the field is written. "" also says that a task may clear the field.
    default: Any = None
    # A new object needs it.
    required: bool = False
    # Never sent.
    read_only: bool = False
    # Sent, but it cannot change.
    fixed: bool = False
    # No public client sends it, so it is left out while it has its default.
    rarely_sent: bool = False
    # The write-only field whose encoding this one gives. A new value of that field is not in the old encoding.
    encodes: str = ""
    # For a list of dictionaries: their fields. The first gives the order.
    items: Mapping[str, Field] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Kind:
    noun: str
    # The collection; or, for a kind without an id, the object itself. {} stands for the parent's id.
    path: str
    # Those besides GET. POST goes to the collection.
    verbs: tuple[str, ...]
    fields: Mapping[str, Field]
    # The fields whose values, joined by "_", make the id.
    id: tuple[str, ...] = ()
    # Takes an id apart again, with a group for each of those fields.
    id_pattern: str = "(.+)"
    id_example: str = ""
    # The key under which the collection lists its objects.
    list_key: str = "items"
    parent: Kind | None = None
    # For how many seconds a read may still show what was there before a write.
    lag: float = 0
    # How to be rid of an object that has no DELETE.
    instead_of_delete: str = ""
