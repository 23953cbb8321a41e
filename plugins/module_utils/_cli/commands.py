# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Show and exec commands: where one ends, and whether it only reads."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ..errors import RestError

_SHOW = re.compile(r"sh(?:ow?)?(?: +|$)(.*)", re.IGNORECASE)
_ONLY_READS = re.compile(
    r"(?:ping?|tra(?:c(?:e(?:r(?:o(?:u(?:te?)?)?)?)?)?)?|dir|more?|pwd|who|where|verify|wr\w* +t\w*)(?: |$)",
    re.IGNORECASE,
)
_INTO_A_FILE = re.compile(r"\| *(?:a\w*|r\w*|t|tee?) +(?:/append +)?[\w-]+:", re.IGNORECASE)
_CONFIGURE = re.compile(r"conf\w*(?: +t\w*)?", re.IGNORECASE)
_EXEC_VERBS = (
    "archive cd clear clock configure copy crypto debug delete erase format install license mkdir monitor no reload "
    "rename request rmdir send ssh telnet terminal test undebug write"
)


@dataclass(frozen=True)
class Command:
    text: str

    @property
    def shows(self) -> str | None:
        """What follows the word show."""
        return show[1] if (show := _SHOW.fullmatch(self.text)) else None

    @property
    def reads(self) -> bool:
        return (self.shows is not None or bool(_ONLY_READS.match(self.text))) and not _INTO_A_FILE.search(self.text)

    @property
    def configures(self) -> bool:
        return bool(_CONFIGURE.fullmatch(self.text))

    @property
    def body(self) -> dict[str, str]:
        """For global/cli."""
        return {"exec": self.text} if self.shows is None else {"show": self.shows}

    def __str__(self) -> str:
        """Without the arguments of an exec command, which may hold a password."""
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
    is_verb = len(word) > 1 and any(verb.startswith(word) for verb in _EXEC_VERBS.split())
    return is_verb or Command(piece).shows is not None or Command(piece).reads
