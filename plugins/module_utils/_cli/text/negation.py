# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lines that remove something, and whether a configuration still has it."""

from __future__ import annotations

import re

from ..tables.modes import TOP_SECTIONS
from ..tables.places import DEFAULTS_OF_A_PORT, SHOWN_WHEN_OFF
from ..tables.spellings import IN_ANY_ORDER
from .configuration import Configuration, Line, Path, banner_kind
from .hiding import heads
from .lookup import Index, words_of

_UNDOES = re.compile(r"(no|default) +(.+)", re.IGNORECASE)
_ENCODED = re.compile(r"[4-9] \S+")


def undone_by(text: str) -> str:
    """What follows "no" or "default". Empty for any other line."""
    return found[2] if (found := _UNDOES.fullmatch(text)) else ""


def only_removes(text: str) -> bool:
    """Whether a line removes something, and is not known to show itself, as "no ip redirects" does."""
    return bool(undone_by(text)) and not SHOWN_WHEN_OFF.has(text)


def named_by(text: str, section: Path, running: Index, any_case: bool = False) -> list[Line]:
    """The lines of a section that a "no" or "default" is to remove, with all that is below them."""
    start = undone_by(text)
    header = running.find(section, start)
    if text.lower().startswith("default") and TOP_SECTIONS.has(start):
        found = [line for line in header.children if not DEFAULTS_OF_A_PORT.has(line.text)] if header else []
    else:
        starting = _starting_with(start, section, running, any_case)
        found = starting or ([header] if header else _with_the_secret_encoded(start, section, running))
    return [each for line in found for each in line.block()]


def banner_removed_by(text: str) -> str:
    """The kind of banner that a line such as "no banner login" removes. Empty for any other line."""
    return banner_kind(undone_by(text))


def lasting_banners(task: Configuration, after: list[str]) -> list[str]:
    """The kinds of a task's banners that none of its later lines removes. ``after`` follows all of its lines."""
    return [
        kind
        for kind, place in task.banner_places.items()
        if kind not in map(banner_removed_by, [*(line.text for line in task.lines[place:]), *after])
    ]


def _starting_with(start: str, section: Path, running: Index, any_case: bool) -> list[Line]:
    """The lines that start with these words. Where IOS orders a line's last words itself, any one of them will do.

    no service timestamps log datetime msec    names "service timestamps log datetime localtime msec"
    """
    usual = " ".join(words_of(start))
    end = IN_ANY_ORDER.start_of(usual)
    if values := set(usual[end:].split() if end else ()):
        return [line for line, rest in running.starting(section, usual[:end], any_case) if values.intersection(rest)]
    return [line for line, _rest in running.starting(section, start, any_case)]


def _with_the_secret_encoded(start: str, section: Path, running: Index) -> list[Line]:
    """The lines that may be this one with its secret in another form. What follows the secret tells siblings apart."""
    head, secret = [("", ""), *heads(start)][-1]
    # A number alone names a key, and is none.
    if not secret or secret.isdigit() or _ENCODED.match(secret):
        return []
    plain, *tail = secret.removeprefix("0 ").split()
    return [
        line
        for line, rest in running.starting(section, head)
        if (_ENCODED.match(" ".join(rest)) or rest[:2] == ("0", plain))
        and (rest[2 : 2 + len(tail)] == tuple(tail) or not rest[2:])
    ]
