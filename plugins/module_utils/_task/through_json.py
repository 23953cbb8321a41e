# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Passes a module's arguments and result through JSON, as Ansible does between the controller and a module.

A module that runs in the worker or in the test kit then meets the same types as one that runs by itself.
"""

from __future__ import annotations

import datetime
import json
from collections.abc import Mapping, Sequence, Set
from typing import Any


def as_arguments(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments in Python's own types, without Ansible's tags. Raises TypeError for a key such as a date."""
    return dict(json.loads(json.dumps(arguments, default=_converted_or_text)))


def as_a_result(result: Mapping[str, Any]) -> dict[str, Any]:
    """The result in Python's own types. Raises TypeError or ValueError for what AnsibleModule could not return."""
    return dict(json.loads(json.dumps(result, default=_converted)))


def _converted_or_text(value: object) -> object:
    try:
        return _converted(value)
    except TypeError:
        return str(value)


def _converted(value: object) -> object:
    """A value that JSON lacks and Ansible converts."""
    if isinstance(value, bytes):
        return value.decode("utf-8", "surrogateescape")
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    # A vault's value is text, although it is a sequence too.
    if isinstance(value, (Set, Sequence)) and not hasattr(value, "upper"):
        return list(value)
    raise TypeError(f"a value of the type {type(value).__name__}")
