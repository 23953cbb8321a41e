# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lines that remove something, and whether a configuration still has it."""

from __future__ import annotations

import re

from .configuration import Path
from .hiding import heads
from .lookup import Index
from .tables.modes import DEFAULTS_OF_A_PORT, TOP_SECTIONS

_UNDOES = re.compile(r"(no|default) +(.+)", re.IGNORECASE)
ENCODED = re.compile(r"[4-9] \S+")


def undone_by(text: str) -> str:
    """What follows "no" or "default". Empty for any other line."""
    return found[2] if (found := _UNDOES.fullmatch(text)) else ""


def remains(text: str, section: Path, running: Index, any_case: bool = False) -> bool:
    """Whether the section has what this line is to remove."""
    start = undone_by(text)
    if text.lower().startswith("default") and TOP_SECTIONS.has(start):
        header = running.find(section, start)
        return header is not None and not all(DEFAULTS_OF_A_PORT.has(line.text) for line in header.children)
    if not section and start.startswith("banner ") and running.configuration.banners.get(start.split()[1]):
        return True
    found = running.find(section, start) or running.starting(section, start, any_case)
    return bool(found) or _encoded(start, section, running)


def _encoded(start: str, section: Path, running: Index) -> bool:
    """Whether the line is there with its secret in another form. What follows the secret tells it from its siblings."""
    head, secret = [("", ""), *heads(start)][-1]
    # A number alone names a key, and is none.
    if not secret or secret.isdigit() or ENCODED.match(secret):
        return False
    plain, *tail = secret.removeprefix("0 ").split()
    return any(
        (ENCODED.match(" ".join(rest)) or rest[:2] == ("0", plain))
        and (rest[2 : 2 + len(tail)] == tuple(tail) or not rest[2:])
        for _line, rest in running.starting(section, head)
    )
