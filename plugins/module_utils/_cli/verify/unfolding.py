# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Brings a task's steps and a configuration into one form, where IOS groups lines otherwise than people type them.

    line vty 0 4, interface range Gi2 - 3    a section for each line or port, and each with all of the lines
    access-list 10 permit any                "permit any" in the section "ip access-list standard 10"
    ip name-server A B                       a line for each value

This form is only for judging. What is sent stays as the task has it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from ..plan.modes import Step
from ..tables.modes import BARE_EXITS, TOP_SECTIONS
from ..tables.places import GLOBAL
from ..tables.spellings import WITH_MERGED_VALUES
from ..text.configuration import Line
from ..text.interface_names import full_name
from ..text.lookup import Index
from ..text.negation import undone_by
from .belonging import is_also_of

_LINES = re.compile(r"(line (?:vty |tty )?) *(\d{1,4}) +(\d{1,4})", re.IGNORECASE)
_INTERFACES = re.compile(r"int\w* +range +(.+)", re.IGNORECASE)
# As in "Gi0/0/1 - 3" and "Gi1.10 - Gi1.20".
_PORTS = re.compile(r"([A-Za-z][A-Za-z-]* ?(?:\d+[/.:])*)(\d{1,4})(?: *- *\1?(\d{1,4}))?")
_NUMBERED_RULE = re.compile(r"access-l\w* +(\d{1,4}) +((?:permit|deny|remark) .*)", re.IGNORECASE)
_KINDS_OF_LISTS = {
    "standard": (range(1, 100), range(1300, 2000)),
    "extended": (range(100, 200), range(2000, 2700)),
}


def unfolded_steps(steps: list[Step], running: Index) -> Iterator[tuple[int, Step]]:
    """The steps in the unfolded form, each after the place of the given one that it stands for.

    A step's ``typed`` keeps the task's own words. ``running`` is unfolded, and helps to tell where a range ends.
    """
    place = 0
    while place < len(steps):
        header, end = steps[place], place + 1
        if members := _members_of(header.text):
            end = _end_of_range(steps, place, members[0], running)
            for member in members:
                yield place, _in_place_of(header, member)
                for inner in range(place + 1, end):
                    yield from ((inner, each) for each in _pieces(_moved(steps[inner], header, member)))
        else:
            yield from ((place, each) for each in _pieces(header))
        place = end


@lru_cache(maxsize=4)
def unfolded_configuration(running: Index) -> Index:
    top_level = [line for line in running.configuration.lines if not line.parent]
    sections: list[Line] = []
    lists: dict[str, Line] = {}
    for line in top_level:
        header, rule = _list_and_rule(line.text)
        if header and header not in lists:
            sections.append(lists.setdefault(header, Line(header, None, header)))
        if header:
            _copy(line, rule, lists[header])
        else:
            sections += [_copy(line, text, None) for text in _members_of(line.text) or _values_of(line.text)] or [line]
    return running if sections == top_level else Index(running.configuration.with_sections(sections))


def is_a_numbered_rule(text: str) -> bool:
    return bool(_list_and_rule(text)[0])


def _pieces(step: Step) -> list[Step]:
    """The unfolded steps for a step that opens no range."""
    removed = undone_by(step.text)
    text, prefix = (removed, step.text.removesuffix(removed)) if removed else (step.text, "")
    header, rule = _list_and_rule(text)
    if header and removed:
        # Whatever rule it names, IOS removes the whole list.
        return [_in_place_of(step, prefix + header)]
    if header:
        opening = _in_place_of(step, header)._replace(opens=False)
        return [opening, *(opening._replace(text=each, afresh=False) for each in (rule, "exit"))]
    return [_in_place_of(step, prefix + each) for each in _members_of(text) or _values_of(text)] or [step]


def _in_place_of(step: Step, text: str) -> Step:
    return step._replace(text=text, typed=step.typed or step.text)


def _moved(step: Step, header: Step, member: str) -> Step:
    return step._replace(parents=tuple(member if each == header.text else each for each in step.parents))


def _end_of_range(steps: list[Step], place: int, member: str, running: Index) -> int:
    """The place of the first step that is surely no line of the range at this place, of which ``member`` is a part."""
    header, section = steps[place], running.resolve((member,)) or (member,)

    def is_outside(step: Step) -> bool:
        if header.opens:
            return len(step.parents) <= len(header.parents)
        shows_at_the_top = running.find((), step.text) and not is_also_of(section, step.text)
        return GLOBAL.has(step.text) or bool(shows_at_the_top and not running.find(section, step.text))

    for later in range(place + 1, len(steps)):
        if TOP_SECTIONS.has(steps[later].text) or is_outside(steps[later]):
            return later
        # A terminal line has no inner section that an exit could leave.
        if BARE_EXITS.has(steps[later].text) and member.startswith("line"):
            return later + 1
    return len(steps)


def _members_of(header: str) -> list[str]:
    """The headers of all that a range covers. Empty for any other line, and for a range that cannot be read."""
    if lines := _LINES.fullmatch(header):
        return [f"{lines[1].lower()}{number}" for number in range(int(lines[2]), int(lines[3]) + 1)]
    interfaces = _INTERFACES.fullmatch(header)
    members = []
    for part in interfaces[1].split(",") if interfaces else ():
        if not (ports := _PORTS.fullmatch(part.strip())):
            return []
        numbers = range(int(ports[2]), int(ports[3] or ports[2]) + 1)
        try:
            members += [f"interface {full_name(f'{ports[1]}{number}')}" for number in numbers]
        except ValueError:
            return []
    return members


def _values_of(text: str) -> list[str]:
    """A line for each value, if IOS merges such lines and this one has several."""
    end = WITH_MERGED_VALUES.start_of(text)
    values = text[end:].split() if end else []
    return [f"{text[:end]} {value}" for value in values] if len(values) > 1 else []


def _list_and_rule(text: str) -> tuple[str, str]:
    """The header and the rule for a line such as "access-list 10 permit any". Both are empty for any other line."""
    if found := _NUMBERED_RULE.fullmatch(text):
        for kind, ranges in _KINDS_OF_LISTS.items():
            if any(int(found[1]) in each for each in ranges):
                return f"ip access-list {kind} {found[1]}", found[2]
    return "", ""


def _copy(line: Line, text: str, parent: Line | None) -> Line:
    """The line under another text and parent, with all that is below it."""
    other = Line(text, parent, line.typed)
    if parent:
        parent.children.append(other)
    for child in line.children:
        _copy(child, child.text, other)
    return other
