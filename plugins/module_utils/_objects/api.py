# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What modules use of the router's objects. Nothing in this folder does I/O."""

from __future__ import annotations

from . import field_types
from .catalogue import INTERFACE, INTERFACE_STATE, ROUTE, USER
from .compare import same
from .fields import Object, field_value
from .hidden_fields import given_keys, with_fields_hidden
from .targets import Target, locate, target_of, wanted_fields

__all__ = [
    "INTERFACE",
    "INTERFACE_STATE",
    "ROUTE",
    "USER",
    "Object",
    "Target",
    "field_types",
    "field_value",
    "given_keys",
    "locate",
    "same",
    "target_of",
    "wanted_fields",
    "with_fields_hidden",
]
