# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What modules use of the engine, which reads, plans, writes and reads back."""

from __future__ import annotations

from .backups import STAMP_FORMAT, file_name, keep
from .changes import Change
from .configuring import Sending, shown
from .planning import plan, require_delete
from .reading import read_running, run_command
from .store import Store
from .writing import carry_out

__all__ = [
    "STAMP_FORMAT",
    "Change",
    "Sending",
    "Store",
    "carry_out",
    "file_name",
    "keep",
    "plan",
    "read_running",
    "require_delete",
    "run_command",
    "shown",
]
