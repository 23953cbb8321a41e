# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What modules use of the router's text: its configurations and its commands."""

from __future__ import annotations

from .backups import STAMP_FORMAT, file_name, keep
from .executing import run_command
from .reading import read_running

__all__ = ["STAMP_FORMAT", "file_name", "keep", "read_running", "run_command"]
