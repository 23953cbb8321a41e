# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What modules use of requests, replies and tokens."""

from __future__ import annotations

from .masking import warn_if_altered
from .reads import CLI, RUNNING_CONFIG, Reuse, is_read
from .reply import Reply, StatusError
from .request import as_json, prepare
from .text import flag_of, parse_structure

__all__ = [
    "CLI",
    "RUNNING_CONFIG",
    "Reply",
    "Reuse",
    "StatusError",
    "as_json",
    "flag_of",
    "is_read",
    "parse_structure",
    "prepare",
    "warn_if_altered",
]
