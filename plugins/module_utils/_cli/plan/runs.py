# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds the new sections of one kind in a row (a run), whose headers can be sent ahead of their lines.

A new nested section must show before its lines follow, which costs a read of the configuration. Headers that are sent
alone harm no other section if one is refused, so one read will do for a whole level:

    vrf definition a / vrf definition b / ...                          read
    vrf definition a / address-family ipv4 / vrf definition b / ...    read
    the task's lines, in order
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import groupby, takewhile

from ..tables.modes import INTERFACE, MUST_SHOW, NAMED_EXITS, PLAIN
from ..tables.places import GLOBAL, NEVER_AHEAD
from ..text.configuration import Path
from ..text.interface_names import family, is_port
from ..text.lookup import Index, words_of
from .modes import Step, leaves, may_remove

# Fewer new interfaces are quicker with a call each, since naming them ahead costs a call and a read.
_FEWEST_INTERFACES = 4


@dataclass
class Entry:
    """A line of the task, with those that stand in its section."""

    place: int
    step: Step
    # With the task's own spelling.
    path: Path
    # What sections must share to be of one run. Empty for a line that may not be sent ahead.
    kind: Path
    children: list[Entry] = field(default_factory=list)


Run = list[Entry]


def runs_in(steps: list[Step]) -> dict[int, Run]:
    """Each unbroken run of two or more sections of one kind, by the place of its first step.

    Any other line at the run's level ends it, since a later section may need that line, as a BVI needs "bridge irb".
    """
    levels = [_as_a_tree(steps)]
    for level in levels:
        _add_empty_sections(level)
        levels += [entry.children for entry in level if entry.children]
    return {run[0].place: run for level in levels for run in _runs_of(level) if len(run) > 1}


def inner_level(sections: list[Entry]) -> list[Entry]:
    """The first run within each of these sections. A later run may need what the lines of the first one do.

    A run is left out if a line before it may remove a section of its kind, since that changes which ones are new.
    """
    level: list[Entry] = []
    for section in sections:
        run = next(iter(_runs_of(section.children)), [])
        earlier = [entry.step for entry in section.children if run and entry.place < run[0].place]
        if run and not _may_remove_any(earlier, {run[0].step.text}):
            level += run
    return level


def is_affected_by(run: Run, earlier: list[Step]) -> bool:
    """Whether one of these steps may remove a section of a run, or one around or within it.

    no policy-map P / policy-map P / class A / class B    A is new now, although the last read showed it
    """
    keywords, level = set(run[0].path), run
    while level := inner_level(level):
        keywords.update(entry.kind[0] for entry in level)
    return _may_remove_any(earlier, keywords)


def _may_remove_any(steps: list[Step], headers: set[str]) -> bool:
    return any(may_remove(step.text, header) for step in steps for header in headers)


def is_worth_naming_ahead(run: Run, running: Index) -> bool:
    """Whether naming a run ahead saves more reads than it takes, or makes many interfaces."""
    new = [entry for entry in run if can_be_made_ahead(entry, running)]
    if len(new) >= _FEWEST_INTERFACES and INTERFACE.has(run[0].step.text):
        return True
    # Within a section, it first takes a read to find out where the lines before the run have led.
    reads_spent, reads_saved, level = int(len(run[0].path) > 1), 0, run
    while level:
        new = [entry for entry in level if can_be_made_ahead(entry, running)]
        reads_spent += bool(new)
        reads_saved += sum(len(entry.path) > 1 and entry.step.is_a_header for entry in new)
        level = inner_level(level)
    return reads_saved > reads_spent


def can_be_made_ahead(entry: Entry, running: Index) -> bool:
    """Whether a section is new, and needs no earlier line as a channel or a new interface's subinterface does."""
    if running.resolve(entry.path) is not None:
        return False
    if not INTERFACE.has(entry.step.text):
        return True
    parent, dot, _number = words_of(entry.step.text)[1].partition(".")
    return bool(running.find((), f"interface {parent}")) if dot else not is_port(parent)


def _add_empty_sections(level: list[Entry]) -> None:
    """Give a line its kind if it reads like a header beside it, so that it keeps its place when those go ahead.

    policy-map P
     class ROUTING    has no lines, and must still come first
     class A
      bandwidth 1
    """
    shapes = {_shape_of(entry.step) for entry in level if entry.kind and entry.step.opens}
    for entry in level if shapes else ():
        if not (entry.step.is_a_header or PLAIN.has(entry.step.text)) and _shape_of(entry.step) in shapes:
            entry.kind = _kind_of(entry.step.text)


def _shape_of(step: Step) -> tuple[Path, Path, int]:
    return step.parents, _kind_of(step.text), len(step.text.split())


def _runs_of(level: list[Entry]) -> list[Run]:
    return [list(run) for kind, run in groupby(level, lambda entry: entry.kind) if kind]


def _as_a_tree(steps: list[Step]) -> list[Entry]:
    """The top-level entries. Without indentation, a line is taken to stand in the last known section."""
    top_level: list[Entry] = []
    above: list[Entry] = []
    for place, step in enumerate(steps):
        above = _still_open(above, step)
        if leaves(step.text):
            continue
        # An exit or a global line may have left a section that the indentation still holds open.
        is_at_its_place = step.parents == tuple(entry.step.text for entry in above if entry.step.opens)
        kind = _kind_of(step.text) if step.is_a_header and (is_at_its_place or step.starts_at_the_top) else ()
        entry = Entry(place, step, (*(above[-1].path if above else ()), step.text), kind)
        (above[-1].children if above else top_level).append(entry)
        if step.is_a_header:
            above = [*above, entry]
    return top_level


def _still_open(above: list[Entry], step: Step) -> list[Entry]:
    """Of the sections that were open, those in which a step stands; or those that stay open after an exit."""
    if step.starts_at_the_top or GLOBAL.has(step.text):
        return []
    depth = len(step.parents)
    above = [entry for entry in above if len(entry.step.parents) <= depth]
    if leaves(step.text):
        has_no_such_section = NAMED_EXITS.has(step.text) and len(above) < 2
        return above if has_no_such_section else above[:-1]

    def has_ended(entry: Entry) -> bool:
        is_followed_by_its_like = MUST_SHOW.has(entry.step.text) and step.text.startswith("address-f")
        return len(entry.step.parents) == depth and (entry.step.opens or step.afresh or is_followed_by_its_like)

    return list(takewhile(lambda entry: not has_ended(entry), above))


def _kind_of(header: str) -> Path:
    """The keywords before a section's name. An interface's kind is its family, and whether it is a subinterface."""
    if NEVER_AHEAD.has(header):
        return ()
    words = words_of(header)
    if INTERFACE.has(header):
        return ("interface", family(words[1]) + "." * ("." in words[1]))
    # The first word may be shortened.
    return (words[0][:3].lower(), *takewhile(lambda word: word.replace("-", "").isalpha(), words[1:-1]))
