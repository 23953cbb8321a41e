# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Cuts a text into statements: rows of their own, and texts between delimiters. Comments and stamps are none."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..._wire.text import BOM, rows_of
from ...errors import RestError
from ..tables.layout import BEFORE_A_DELIMITER, BEFORE_FREE_TEXT, DRIFTING, STAMPS

MAX_LINES = 1_000_000
_COMMENTS = ("!", "#", "/*", "*/")
# The command is the first group; in configuration mode, only one after "do" is.
_PROMPT = re.compile(r"[\w.-]+(?:[#>]|\([\w-]+\)[#>](?: *do |.*))(.*)", re.IGNORECASE)
# Routers print it between sections.
SEPARATOR = "!"
# In a command that no table has, a delimiter follows one of these words. A router shows each as ^C.
_BEFORE_A_MARK = re.compile(r"(?:banner|message|title|prompt|http|text) +(?=(\^C|\x03)|[^\w\s]$)")
# Without a kind it is the motd. Sections have commands that start with "banner" too, and take no delimiter.
_BARE_BANNER = re.compile(r"bann(?:er?)? +(?=[^\w\s\"])", re.IGNORECASE)
_LONE_SIGN = re.compile(r"[^\w\s!]")


class Statement(NamedTuple):
    indent: int
    # Of a delimited text: the words before it.
    text: str
    # What stands between the delimiters, or None if the second never comes; and the delimiter.
    body: str | None = None
    mark: str = ""
    # Of a terminal's prompt, ``text`` is the command.
    is_prompt: bool = False


def statements_of(text: str, is_typed: bool = False) -> Iterator[Statement]:
    """The statements of a text.

    ``is_typed`` says that it is lines which a task gives one by one, and no configuration.
    """
    all_rows = rows_of(text.removeprefix(BOM).removesuffix("\x1a"))
    # The last row that is only this sign.
    lone = {sign: number for number, row in enumerate(all_rows) if _LONE_SIGN.fullmatch(sign := row.strip())}
    rows = enumerate(all_rows)
    for number, row in rows:
        statement = row.strip()
        indent = len(row) - len(row.lstrip())
        if statement == SEPARATOR:
            yield Statement(indent, statement)
        elif not statement or statement.startswith(_COMMENTS) or is_a_stamp(statement, is_typed):
            continue
        elif prompt := _PROMPT.match(statement):
            yield Statement(indent, prompt[1].strip(), is_prompt=True)
        elif start := _start_of_a_text(statement, lone.get(statement[-1], 0) > number):
            yield _delimited(indent, statement[:start].strip(), row.lstrip()[start:].lstrip(), rows)
        else:
            yield Statement(indent, statement)


def refuse_too_many_lines(text: str, option: str) -> None:
    """Raise if a text is over the limit, with any kind of line end. Splitting it first would take much memory."""
    if text.count("\n") + text.count("\r") - text.count("\r\n") - text.count("\r\r\n") > MAX_LINES:
        raise RestError(f"{option} has more than {MAX_LINES:,} lines.")


def is_a_stamp(statement: str, is_typed: bool = False) -> bool:
    return STAMPS.has(statement) or (not is_typed and DRIFTING.has(statement))


def _start_of_a_text(statement: str, last_sign_returns: bool) -> int:
    """The place of the delimiter in a statement that starts a text, as "banner motd #" does. 0 for any other.

    ``last_sign_returns`` says that a later row is only this statement's last character.
    """
    if 0 < (known := BEFORE_A_DELIMITER.start_of(statement)) < len(statement):
        return known
    if bare := _BARE_BANNER.match(statement):
        return bare.end()
    may_have_a_mark = last_sign_returns or "^C" in statement or "\x03" in statement
    found = _BEFORE_A_MARK.search(statement) if may_have_a_mark else None
    return found.end() if found and (found[1] or last_sign_returns) and not BEFORE_FREE_TEXT.start_of(statement) else 0


def _delimited(indent: int, words: str, rest: str, rows: Iterator[tuple[int, str]]) -> Statement:
    mark = "^C" if rest.startswith("^C") else rest[0]
    parts = [rest[len(mark) :]]
    while mark not in parts[-1]:
        if (later := next(rows, None)) is None:
            return Statement(indent, words, None, mark)
        parts.append(later[1])
    return Statement(indent, words, "\n".join(parts).partition(mark)[0], mark)
