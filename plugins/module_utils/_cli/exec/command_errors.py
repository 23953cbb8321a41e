# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether an output says that its command did not run. The API may answer 200 either way."""

from __future__ import annotations

import re
from itertools import islice

from ..tables.commands import PROBES
from ..tables.layout import STAMPS
from ..tables.notation import Table
from ..tables.replies import NOT_CHANGED, NOT_DONE, NOT_TAKEN, PROGRESS, QUESTIONS, REMARKS
from ..text.hiding import without_url_passwords
from .commands import Command

_LONGEST = 200


class Listener:
    """Tells what a line means that the router prints in answer to lines of configuration."""

    # Whether words that are no error still fail a call, if one of its lines does not show.
    doubts_remarks = True

    def asks(self, line: str) -> bool:
        return is_a_question(line)

    def refuses(self, line: str) -> bool:
        return is_a_known_error(line)


def fault_in(command: Command, output: str) -> str:
    """The message for a command whose output says that it did not run. Empty if it ran."""
    lines = lines_of(output)
    if refusal := known_error_in(command, lines) or complaint_in(command, lines):
        return router_said(refusal)
    return question_in(command, lines)


def known_error_in(command: Command, lines: list[str]) -> str:
    if not command.reads:
        return next(filter(is_a_known_error, lines), "")
    if "^" in lines[:2]:
        return next((line for line in lines[1:3] if _says(line, NOT_TAKEN)), "")
    if command.shows is None and (error := next((line for line in lines if re.match("% ?Error", line)), "")):
        return error
    said = in_place_of_an_output(command, lines)
    tables = (NOT_TAKEN,) if "|" in command.text else (NOT_TAKEN, NOT_DONE)
    return said[0] if said and all(_says(line, *tables) for line in said) else ""


def in_place_of_an_output(command: Command, lines: list[str]) -> list[str]:
    """The lines that may be a refusal of a command that reads: all that it printed, if that is two lines at most.

    Among more lines, the words of an error are only text, as in a log.
    """
    echo = command.shows or command.text
    said = (line for line in lines if not (line.endswith(echo) or line.startswith("Translating ") or STAMPS.has(line)))
    first = list(islice(said, 3))
    if not first:
        # What looks like the echo of "show vrf RED" may be an error: "% Invalid vrf RED".
        return [line for line in lines if _says(line, NOT_TAKEN, NOT_DONE)]
    return first if len(first) <= 2 else []


def complaint_in(command: Command, lines: list[str]) -> str:
    """The first line with a percent sign, other than a known remark, of a command that changes something.

    Nothing can confirm such a command, so any such line counts against it.
    """
    return "" if command.reads else next(filter(is_a_complaint, lines), "")


def question_in(command: Command, lines: list[str]) -> str:
    """The message for an output that ends in a question.

    Empty for most commands that read, which may end in anything.
    """
    lacks_its_argument = command.shows is None and " " not in command.text and command.text != "dir"
    # A traceroute that has run may end in a "?".
    asks_where_to = PROBES.has(command.text) and bool(lines) and lines[-1].endswith(":")
    may_ask = not command.reads or lacks_its_argument or asks_where_to
    return cannot_answer(quoted(lines[-1])) if may_ask and lines and is_a_question(lines[-1]) else ""


def router_said(line: str) -> str:
    return f"The router said: {quoted(line).rstrip('.')}."


def cannot_answer(question: str) -> str:
    return f"The router asked '{question}', and this API cannot answer a prompt."


def is_a_question(line: str) -> bool:
    return QUESTIONS.has(line[-_LONGEST:].strip())


def is_a_known_error(line: str) -> bool:
    return _says(line, NOT_TAKEN, NOT_DONE, NOT_CHANGED) and not is_a_remark(line)


def lines_of(output: str) -> list[str]:
    return list(filter(None, map(str.strip, output.splitlines())))


def is_a_complaint(line: str) -> bool:
    return line.startswith("%") and not is_a_remark(line)


def is_progress(line: str) -> bool:
    return _says(line, PROGRESS)


def is_a_remark(line: str) -> bool:
    return _says(line, REMARKS)


def _says(line: str, *tables: Table) -> bool:
    spaced = re.sub("% *", "% ", line).strip()
    return any(table.has(spaced) for table in tables)


def quoted(line: str) -> str:
    return without_url_passwords(line)[-_LONGEST:]
