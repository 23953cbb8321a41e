# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Show and exec commands: where one ends, and whether it only reads."""

from __future__ import annotations

from typing import NamedTuple

from ..._wire.reads import Reuse
from ...errors import RestError
from ..tables.commands import (
    CONFIGURE,
    CONFIGURE_WITH_OPTIONS,
    INTO_A_FILE,
    ONLY_IN_EXEC_MODE,
    ONLY_READ,
    RUNNING_CONFIGURATION,
    SAVE,
    SHOW,
    VERBS,
)

TO_UNDO_A_CHANGE = "To roll back through this API, see the recipe 'Undo a failed change' in docs/recipes.md."


class Command(NamedTuple):
    text: str

    @property
    def shows(self) -> str | None:
        """What follows the word show, or None for any other command."""
        return self.text[end:].lstrip() if (end := SHOW.start_of(self.text)) else None

    @property
    def reads(self) -> bool:
        is_redirected = any(INTO_A_FILE.has(piece.strip()) for piece in self.text.split("|")[1:])
        return (self.shows is not None or ONLY_READ.has(self.text)) and not is_redirected

    @property
    def reuse(self) -> Reuse:
        return Reuse.IF_SINGLE_USER if RUNNING_CONFIGURATION.has(self.text.partition("|")[0].strip()) else Reuse.NEVER

    @property
    def configures(self) -> bool:
        return CONFIGURE.has(self.text) or CONFIGURE_WITH_OPTIONS.has(self.text)

    @property
    def saves(self) -> bool:
        return SAVE.has(self.text)

    @property
    def is_only_in_exec_mode(self) -> bool:
        """Whether configuration mode has no such command. A bare "sh" is one there, short for shutdown."""
        return (self.reads and self.shows != "") or ONLY_IN_EXEC_MODE.has(self.text)

    @property
    def wants_a_rollback(self) -> bool:
        return CONFIGURE_WITH_OPTIONS.has(self.text) and " rev" in self.text.lower()

    @property
    def body(self) -> dict[str, str]:
        """The body of this command's PUT to global/cli."""
        return {"exec": self.text} if self.shows is None else {"show": self.shows}

    def __str__(self) -> str:
        """The command as messages name it. An exec command loses its arguments, which may hold a password."""
        return self.text[:60] if self.reads and self.shows else self.text.split()[0]


def split_commands(text: str) -> list[str]:
    """The commands in one string, which Ansible by itself would split at every comma."""
    first, *later = pieces = [piece.strip() for piece in text.split(",")]
    if not later or all(Command(piece).reads for piece in pieces):
        return pieces
    if Command(first).reads and "|" in first and not any(map(_could_be_a_command, later)):
        return [text]
    raise RestError(
        "commands is one string with a comma, which could be one command or several. "
        "Give a list; a comma in one of its entries is a part of that command."
    )


def _could_be_a_command(piece: str) -> bool:
    word = piece.partition(" ")[0].lower()
    is_verb = len(word) > 1 and any(verb.startswith(word) for verb in VERBS)
    return is_verb or Command(piece).shows is not None or Command(piece).reads
