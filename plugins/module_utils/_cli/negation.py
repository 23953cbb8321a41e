# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lines that remove something, and whether a configuration still has it."""

from __future__ import annotations

import re

from .configuration import BANNERS, Configuration, Line, Path
from .hiding import heads
from .lookup import Index
from .tables.modes import TOP_SECTIONS
from .tables.places import DEFAULTS_OF_A_PORT, SHOWN_WHEN_OFF

_UNDOES = re.compile(r"(no|default) +(.+)", re.IGNORECASE)
ENCODED = re.compile(r"[4-9] \S+")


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
        starting = [line for line, _rest in running.starting(section, start, any_case)]
        found = starting or ([header] if header else _with_the_secret_encoded(start, section, running))
    return [each for line in found for each in line.block()]


def banner_removed_by(text: str) -> str:
    """The kind of banner that a line such as "no banner login" removes. Empty for any other line."""
    words = undone_by(text).lower().split()
    if not (words and words[0].startswith("bann")):
        return ""
    return next((kind for kind in BANNERS if kind.startswith(words[1] if words[1:] else "motd")), "")


def lasting_banners(task: Configuration, after: list[str]) -> list[str]:
    """The kinds of a task's banners that none of its later lines removes. ``after`` follows all of its lines."""
    return [
        kind
        for kind, place in task.banner_places.items()
        if kind not in map(banner_removed_by, [*(line.text for line in task.lines[place:]), *after])
    ]


def _with_the_secret_encoded(start: str, section: Path, running: Index) -> list[Line]:
    """The lines that may be this one with its secret in another form. What follows the secret tells siblings apart."""
    head, secret = [("", ""), *heads(start)][-1]
    # A number alone names a key, and is none.
    if not secret or secret.isdigit() or ENCODED.match(secret):
        return []
    plain, *tail = secret.removeprefix("0 ").split()
    return [
        line
        for line, rest in running.starting(section, head)
        if (ENCODED.match(" ".join(rest)) or rest[:2] == ("0", plain))
        and (rest[2 : 2 + len(tail)] == tuple(tail) or not rest[2:])
    ]
