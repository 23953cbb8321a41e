# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The notation of the tables of IOS's words. An entry is a phrase, with an example that the tests check.

    sh[ow]    a keyword, which may be shortened as far as the bracket
    in|out    one of these
    (word)    may be left out
    (word)... may be left out, or come any number of times
    a+b       two words that count as one, as in (view+WORD)
    WORD      any one word
    NUMBER    digits, also as in 0/0/1.10
    SECRET    one word that is not in quotes, with the digit before it that tells its encoding
    *         any part of a word
    ...       any words, or none

Letter case and the number of spaces do not count.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

_GAP = r"(?:\A|\s+)"
_NOTHING = "(?!)"
_PLACEHOLDERS = {"WORD": r"\S+", "NUMBER": r"\d[\d/.:]*", "SECRET": r"""((?:\d\s+)?[^\s"']\S*)"""}
_SHORTENED = re.compile(r"([\w-]+)\[([\w-]+)\]")


class Table:
    """Phrases in this file's notation, each with an example.

    Ansible loads a table anew for each task, so an entry is compiled only once a line could match it.
    """

    def __init__(self, examples: dict[str, str]) -> None:
        self.examples = examples
        self._patterns: dict[str | None, re.Pattern[str]] = {}

    def has(self, line: str) -> bool:
        """Whether an entry matches the whole line."""
        return bool(self._pattern(line.lstrip()[:1]).fullmatch(line))

    def start_of(self, line: str) -> int:
        """The length of the line's start that an entry matches, or 0."""
        return found.end() if (found := self._pattern(line.lstrip()[:1]).match(line)) else 0

    def secrets_of(self, line: str) -> list[tuple[int, int]]:
        """Where each SECRET starts and ends, if an entry matches the whole line."""
        found = self._pattern(line.lstrip()[:1]).fullmatch(line)
        return [found.span(number) for number, text in enumerate(found.groups(), 1) if text] if found else []

    def within(self, line: str) -> Iterator[int]:
        """Where each match ends, anywhere in the line."""
        return (found.end() for found in self._pattern(None).finditer(line))

    def _pattern(self, initial: str | None) -> re.Pattern[str]:
        if initial not in self._patterns:
            entries = [entry for entry in self.examples if initial is None or _may_start_with(entry, initial)]
            self._patterns[initial] = re.compile("|".join(map(_phrase, entries)) or _NOTHING, re.IGNORECASE)
        return self._patterns[initial]


def _may_start_with(entry: str, initial: str) -> bool:
    """Whether a line that starts with this letter could match an entry."""
    first, _space, rest = entry.partition(" ")
    if first.startswith("(") and first.endswith(")"):
        return _may_start_with(first[1:-1], initial) or not rest or _may_start_with(rest, initial)
    choices = first.split("|")
    is_open = first == "..." or any(each in _PLACEHOLDERS or each[0] == "*" for each in choices)
    return is_open or initial.lower() in (each[0].lower() for each in choices)


def _phrase(entry: str) -> str:
    return "".join(map(_word, entry.split()))


def _word(word: str) -> str:
    if word == "...":
        return rf"(?:{_GAP}\S+(?!\S))*?"
    if word.startswith("(") and word.endswith(")"):
        return f"(?:{_word(word[1:-1])})?"
    if word.startswith("(") and word.endswith(")..."):
        return f"(?:{_word(word[1:-4])})*"
    return rf"{_GAP}(?:{'|'.join(map(_choice, word.split('|')))})(?!\S)"


def _choice(word: str) -> str:
    if "+" in word:
        return r"\s+".join(map(_choice, word.split("+")))
    if shortened := _SHORTENED.fullmatch(word):
        needed, rest = shortened.groups()
        return needed + "".join(f"(?:{letter}" for letter in rest) + ")?" * len(rest)
    return _PLACEHOLDERS.get(word) or r"\S*".join(map(re.escape, word.split("*")))
