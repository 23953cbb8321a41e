# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Gives each line that is to be sent the section in which it is meant to land."""

from __future__ import annotations

import re
from typing import NamedTuple

from .configuration import Configuration, Line, Path
from .difference import leaves
from .spelling import INTERFACE_WORD

# These open a top-level section wherever they stand.
_OPENS = re.compile(rf"{INTERFACE_WORD} |router |line +(?:con|vty|aux|tty|\d)", re.IGNORECASE)
# These do unless the task itself puts them under a parent.
_MAY_OPEN = re.compile(
    r"ip access-l\w* +[se]|ipv6 access-l|route-map |class-map |policy-map |vrf def|ip vrf (?!forw|sitemap|receive)"
    r"|key chain |ip dhcp pool |ip sla \d+$|track \d|object-group |controller |control-plane|archive$|vlan \d"
    r"|aaa group server |(?:tacacs|radius) server |event manager applet |flow (?:record|exporter|monitor) "
    r"|crypto (?:map \S+ \d|isakmp (?:policy|profile)|ipsec profile|ikev2 (?:proposal|policy|keyring|profile))",
    re.IGNORECASE,
)
# Matched against a top-level line, a line break, and a line within it.
_OPENS_WITHIN = re.compile(r".*\naddress-f|policy-map .*\nclass |key chain .*\nkey \d", re.IGNORECASE)


class Step(NamedTuple):
    text: str
    parents: Path
    # Whether it opens a section.
    opens: bool = False
    # Whether only its place in a list gave it these parents. It may then belong further out.
    guessed: bool = False

    @property
    def section(self) -> Path:
        """The one that is open after it."""
        if leaves(self.text):
            return () if self.text.lower() == "end" else self.parents[:-1]
        return (*self.parents, self.text) if self.opens else self.parents


def steps_for(
    needed: list[Line], wanted: Configuration, parents: Path, before: list[str], after: list[str]
) -> list[Step]:
    """One for each of ``before``, ``needed`` and ``after``. ``needed`` are lines of ``wanted``."""
    steps = _in_a_row(before, ())
    placed = {line: _as_indented(line) for line in needed}
    given = wanted.lines[len(parents) :]
    if not any(line.children for line in given):
        row = _in_a_row([line.text for line in given], parents or _open_after(steps), bool(parents))
        placed.update(zip(given, row, strict=True))
    steps += [placed[line] for line in needed]
    return steps + _in_a_row(after, _open_after(steps))


def _as_indented(line: Line) -> Step:
    return Step(line.text, line.path[:-1], bool(line.children) or (not line.parent and _opens(line.text)))


def _in_a_row(texts: list[str], section: Path, is_given: bool = False) -> list[Step]:
    """Without indentation, a line belongs to the section that the lines before it have left open."""
    steps, given = [], section if is_given else None
    for text in texts:
        if _OPENS.match(text) if section == given else _opens(text):
            step = Step(text, (), opens=True)
        elif section and _OPENS_WITHIN.match(f"{section[0]}\n{text}"):
            step = Step(text, section[:1], opens=True)
        else:
            step = Step(text, section, guessed=section != given)
        steps.append(step)
        section = step.section
    return steps


def _opens(text: str) -> bool:
    return bool(_OPENS.match(text) or _MAY_OPEN.match(text))


def _open_after(steps: list[Step]) -> Path:
    return steps[-1].section if steps else ()
