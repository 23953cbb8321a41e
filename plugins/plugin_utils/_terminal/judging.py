# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Judges what the router prints for cisco.ios, so that a command ends as it does over SSH."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import cache

from ansible.plugins.loader import terminal_loader

from ...module_utils._cli.exec import command_errors
from ...module_utils._cli.exec.commands import Command
from ...module_utils.errors import RestError
from . import limits

Patterns = tuple[re.Pattern[bytes], ...]
_VARIABLE = "ansible_terminal_stderr_re"
# Not "[Pp]" as in "[Pp]assword", nor brackets that are escaped already.
_CHOICES = re.compile(rb"(?<!\\)\[([A-Za-z/]{3,}|no)\]")


class Judge(command_errors.Listener):
    """Tells errors and questions in an output as cisco.ios does over SSH.

    The user's ``errors`` take the place of all other signs of one. ``prompts`` are what the task expects.
    """

    def __init__(self, errors: Patterns, prompts: Patterns = ()) -> None:
        self.errors = errors
        self.prompts = prompts
        self.doubts_remarks = not errors

    def asks(self, line: str) -> bool:
        return super().asks(line) or bool(_matched(self.prompts, [line]))

    def refuses(self, line: str) -> bool:
        if self.errors:
            return bool(_matched(self.errors, [line]))
        return super().refuses(line) or bool(_matched(_of_cisco_ios(), [line]))

    def fault_in(self, command: Command, output: str, warn: Callable[[str], None]) -> str:
        """The message for a command whose output says that it did not run. Empty if it ran."""
        lines = command_errors.lines_of(output)
        if asked := _matched(self.prompts, [row for row in output.splitlines() if row.strip() != command.text]):
            return command_errors.cannot_answer(command_errors.quoted(asked))
        if question := command_errors.question_in(command, lines):
            return question
        if refusal := _matched(self.errors, output.splitlines()) if self.errors else _error_in(command, lines):
            return command_errors.router_said(refusal)
        if not self.errors and (complaint := command_errors.complaint_in(command, lines)):
            warn(f"{command} is taken to have run, as over SSH. {command_errors.router_said(complaint)}")
        return ""


def _error_in(command: Command, lines: list[str]) -> str:
    if known := command_errors.known_error_in(command, lines):
        return known
    if command.shows is not None:
        # Among other lines, picked by a filter, or in a log message, such words are only text.
        said = [] if "|" in command.text else command_errors.in_place_of_an_output(command, lines)
        lines = [line for line in said[:1] if not re.search(r"%\w+-\d-\w+:", line)]
    return _matched(_of_cisco_ios(), lines) if lines else ""


def _matched(patterns: Patterns, lines: list[str]) -> str:
    """The lines of the first match. A pattern may span several, and expect a line break before the first."""
    text = "\n".join(lines).encode("utf-8", "replace") if patterns else b""
    for pattern in patterns:
        for searched in (text, b"\n" + text + b"\n"):
            if (found := pattern.search(searched)) and found[0].strip():
                start, end = searched[: found.start()].rpartition(b"\n")[2], searched[found.end() :].partition(b"\n")[0]
                return " ".join((start + found[0] + end).decode("utf-8", "replace").split())
    return ""


@cache
def _of_cisco_ios() -> Patterns:
    return tuple(terminal_loader.get(limits.CLICONF, class_only=True).terminal_stderr_re)


def prompts_of(given: bytes | list[bytes] | None) -> Patterns:
    """A task's prompts as patterns. In them, "[confirm]" or "[yes/no]" means those very words.

    As a regular expression it would match any of its letters. Over SSH, that only sends an answer too many.
    """
    texts = given if isinstance(given, list) else [given] if given else []
    return tuple(_compiled("prompt", _CHOICES.sub(rb"\\[\1\\]", text), re.IGNORECASE) for text in texts)


def errors_of(entries: Iterable[object] | None) -> Patterns:
    """The patterns in the option terminal_stderr_re, read as ansible.netcommon reads them."""
    patterns = []
    for entry in entries or ():
        if not (isinstance(entry, dict) and entry.get("pattern")):
            raise RestError(f"Each entry of {_VARIABLE} must be a dictionary with a pattern. Nothing was sent.")
        flag = re.RegexFlag.__members__.get(str(entry.get("flags")).removeprefix("re.")) if entry.get("flags") else 0
        if flag is None:
            raise RestError(f"{_VARIABLE} has unknown flags. Give one such as re.I. Nothing was sent.")
        patterns.append(_compiled(_VARIABLE, str(entry["pattern"]).encode(), flag))
    return tuple(patterns)


def _compiled(option: str, text: bytes, flags: int) -> re.Pattern[bytes]:
    try:
        return re.compile(text, flags)
    except (re.error, ValueError) as error:
        raise RestError(f"{option} has a pattern that is no regular expression: {error}.") from None
