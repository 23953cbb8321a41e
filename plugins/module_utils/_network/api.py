# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What modules use of the states, and of each kind's own rules."""

from __future__ import annotations

from .interfaces import DHCP, interface
from .rulebook import RULES
from .states import Data, Entry, Mapping, converge, entries_of, manage, spec_for
from .users import own_users, purged

__all__ = [
    "DHCP",
    "RULES",
    "Data",
    "Entry",
    "Mapping",
    "converge",
    "entries_of",
    "interface",
    "manage",
    "own_users",
    "purged",
    "spec_for",
]
