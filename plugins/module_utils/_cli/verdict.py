# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether an output says that its command did not run. The API may answer 200 either way."""

from __future__ import annotations

import re

from .commands import Command
from .hiding import without_url_passwords

_NOT_ALLOWED = r"(?:% ?)?(?:Command |Tacacs )?(?:authorization failed|rejected)"
_NOT_PARSED = re.compile(
    rf"{_NOT_ALLOWED}|% ?(?:Invalid input|Incomplete command|Ambiguous command|Unknown command|Type \")", re.IGNORECASE
)
_NOT_DONE = re.compile(r"% ?(?:Invalid|Incomplete|Ambiguous|Unknown|Unrecognized|Bad|Error)\b")
_COMPLAINT = re.compile(rf"^(?:%|{_NOT_ALLOWED}|error\b|bad mask|permission denied)|% ?Error\b", re.IGNORECASE)
# IOS starts these with a percent sign too: log messages, notes, and the progress of making a key.
_REMARK = re.compile(
    r"%[A-Z0-9_]+(?:-[A-Z0-9_]+)*-\d-\w+:|(?i:% ?(?:warning|note|notice|info\w*|success\w*|generating"
    r"|the (?:name for the keys|key modulus)|key (?:pair was|name|type)|you already have|they will be replaced)\b)"
)
_QUESTION = re.compile(
    r"(?:[\w\])] ?\?(?: ?[\[(][^\[(]*[\])])?:?|\[confirm\]|\[(?:yes/no|y/n)\]|\]:|(?:password|username|passphrase):"
    r"|--More--)$",
    re.IGNORECASE,
)


def fault_in(command: Command, output: str) -> str:
    """What to tell the user. Empty if the command ran."""
    lines = _lines(output)
    if refusal := _refusal_of_a_read(command, lines) if command.reads else refusal_in(output):
        return f"The router said: {_quoted(refusal).rstrip('.')}."
    # A ping without an address asks for one. Other readers may end in anything.
    may_ask = not command.reads or (command.shows is None and " " not in command.text and command.text != "dir")
    if may_ask and lines and _QUESTION.search(lines[-1][-200:]):
        return f"The router asked '{_quoted(lines[-1])}', and this API cannot answer a prompt."
    return ""


def refusal_in(output: str) -> str:
    """The first line by which the router refuses something that was to change it."""
    return next((line for line in _lines(output) if _COMPLAINT.search(line) and not _REMARK.match(line)), "")


def _refusal_of_a_read(command: Command, lines: list[str]) -> str:
    """A refusal comes in place of the output. Among other lines, or picked out by a filter, it is only text."""
    if "^" in lines[:2]:
        return next((line for line in lines[1:3] if _NOT_PARSED.match(line)), "")
    echo = command.shows or command.text
    said = [line for line in lines if not (line.endswith(echo) or line.startswith("Translating "))]
    refusals = [line for line in said if _NOT_PARSED.match(line) or ("|" not in command.text and _NOT_DONE.match(line))]
    return said[0] if said and len(said) <= 2 and refusals == said else ""


def _lines(output: str) -> list[str]:
    return list(filter(None, map(str.strip, output.splitlines())))


def _quoted(line: str) -> str:
    return without_url_passwords(line)[-200:]
