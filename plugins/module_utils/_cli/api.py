# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What modules use of IOS's text. Nothing in this folder does I/O."""

from __future__ import annotations

from .exec.commands import TO_UNDO_A_CHANGE, Command, split_commands
from .exec.reports import filesystem_facts, version_facts
from .text.configuration import Line, of_a_router

__all__ = ["TO_UNDO_A_CHANGE", "Command", "Line", "filesystem_facts", "of_a_router", "split_commands", "version_facts"]
