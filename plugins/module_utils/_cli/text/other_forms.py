# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds a typed line where IOS has stored it in another form.

username eve privilege 7       merged:   username eve privilege 7 secret 5 $1$a$b
password cisco                 encoded:  password 7 0822455D0A16
crypto isakmp key K address A  hashed:   crypto isakmp key 6 GUiQ address A
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from ..tables.layout import MERGED
from . import type_7
from .configuration import Line, Path
from .hiding import heads
from .lookup import Index

_MAY_BE_ENCODED = re.compile(r" [04-9] | 7$")
# A type that cannot be decoded, and its code. The look-ahead lets two overlap, as in "level 5 5 $1$a$b".
_HASH = re.compile(r"(?<!\S)(?=([45689] (\S+)))")
_ANY_HASH = "<hash>"


class OtherForms:
    """The look-ups in one configuration. Each finds only lines whose other words are the typed ones."""

    def __init__(self, running: Index) -> None:
        self._running = running
        # For each stand-in of the two indexes below: the router's own line, and the code of its hash.
        self._originals: dict[Line, Line] = {}
        self._codes: dict[Line, str] = {}

    def merged(self, text: str) -> Line | None:
        """The top-level line that has these words among others, with any secret in a form that can be read."""
        if not MERGED.start_of(text):
            return None
        plain = in_plain_text(text)
        found = [*_having(plain, self._running), *_having(plain, self._decoded)]
        return self._originals.get(found[0], found[0]) if found else None

    def encoded(self, text: str, section: Path) -> Line | None:
        """The line of a section that is this one, but for the secret's being of type 0 or 7 in either."""
        if not any(heads(text)):
            return None
        plain = in_plain_text(text)
        found = self._running.find(section, plain) or self._decoded.find(section, plain)
        return found and self._originals.get(found, found)

    def hashed(self, text: str, section: Path) -> dict[Line, str]:
        """The lines that may be this one with its secret hashed, each with the code of that hash.

        Nothing tells whether a hash is this secret's. Only its being new is a sign of that.
        """
        for blanked in _with_the_secret_blanked(text):
            whole = [line for line, rest in self._blanked.starting(section, blanked) if not rest]
            if found := whole or list(_having(blanked, self._blanked)):
                return {self._originals[line]: self._codes[line] for line in found}
        return {}

    @cached_property
    def _decoded(self) -> Index:
        return self._index_of([self._stand_in(line, in_plain_text(line.text)) for line in self._with_secrets])

    @cached_property
    def _blanked(self) -> Index:
        for line in self._with_secrets:
            head, _secret = next(heads(line.text))
            for found in _HASH.finditer(line.text, len(head)):
                blanked = line.text[: found.start(1)] + _ANY_HASH + line.text[found.end(1) :]
                self._codes[self._stand_in(line, blanked)] = found[2]
        return self._index_of(list(self._codes))

    @cached_property
    def _with_secrets(self) -> list[Line]:
        lines = self._running.configuration.lines
        return [line for line in lines if _MAY_BE_ENCODED.search(line.text) and any(heads(line.text))]

    def _stand_in(self, line: Line, text: str) -> Line:
        other = Line(text, line.parent, text)
        self._originals[other] = line
        return other

    def _index_of(self, stand_ins: list[Line]) -> Index:
        return Index(self._running.configuration.with_sections(stand_ins))


def in_plain_text(text: str) -> str:
    """A line with its secret as it would be typed without a type. It is for comparing only."""
    cuts = list(heads(text))
    for head, secret in reversed(cuts):
        if secret.startswith("0 "):
            return head + secret[2:]
    return cuts[0][0] + type_7.decoded(cuts[0][1]) if cuts else text


def _with_the_secret_blanked(text: str) -> Iterator[str]:
    """Each way to put a mark for a plain secret, which is one word or the line's rest. The latest place comes first.

    enable secret level 5 S    "enable secret level 5 <hash>", ... and last "enable secret <hash>"
    """
    head, secret = next(heads(in_plain_text(text)), ("", ""))
    words = secret.split()
    for place in reversed(range(len(words))):
        if not _HASH.match(" ".join(words[place:])):
            for rest in (words[place + 1 :], []):
                yield " ".join((head.rstrip(), *words[:place], _ANY_HASH, *rest))


def _having(text: str, running: Index) -> Iterator[Line]:
    """The merged lines that have these words. A secret goes up to the line's end, so it must be there in both."""
    end = MERGED.start_of(text)
    words = tuple(text[end:].split())
    for line, rest in running.starting((), text[:end]) if end and words else ():
        places = [len(rest) - len(words)] if any(heads(text)) else range(len(rest))
        if any(rest[place : place + len(words)] == words for place in places):
            yield line
