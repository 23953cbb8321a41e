# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Turns the lines that a router needs into the steps to type, adding the lines that lead into their sections."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from ..tables.modes import BARE_EXITS, NAMED_EXITS, NOT_TWICE, PLAIN, TOP_SECTIONS
from ..text.configuration import Configuration, Line, Path
from ..text.lookup import Index, is_a_rule_number
from ..text.negation import undone_by
from .modes import Step, leaves
from .needed_lines import with_parents


def with_the_removed(needed: list[Line], wanted: Configuration, before: list[str]) -> list[Line]:
    """The needed lines, and those that the router has now but that a "no" of the task removes before their turn.

    no ip access-list extended WEB
    ip access-list extended WEB
     deny ip any any                 the router has this, and will have lost it
    """
    index, order = Index(wanted), {line: number for number, line in enumerate(wanted.lines)}
    removals: list[tuple[int, Path, str]] = [(-1, (), text) for text in before]
    removals += [(order[line], line.path[:-1], line.text) for line in needed]
    removed = {
        each
        for number, section, text in removals
        if (start := undone_by(text))
        for line, _rest in index.starting(section, start)
        if order[line] > number
        for each in line.block()
    }
    # Most releases do not show a rule's number, so "no 10" may remove any rule. IOS ignores one that it has already.
    by_number = [line for line in needed if line.parent and is_a_rule_number(undone_by(line.text))]
    for header, line in {line.parent: line for line in reversed(by_number) if line.parent}.items():
        later = (rule for rule in header.children if order[rule] > order[line])
        removed.update(rule for rule in later if rule.text.startswith(("permit ", "deny ")))
    return needed if removed <= set(needed) else with_parents(sorted({*needed, *removed}, key=order.__getitem__))


def steps_for(
    lines: list[Line], wanted: Configuration, parents: Path, running: Index, before: list[str], after: list[str]
) -> list[Step]:
    """The steps that send ``lines``, each in the mode that it has in the task.

    ``lines`` are lines of ``wanted``, which starts with the task's ``parents``. ``after`` goes on from the last line.
    In a text that is laid out as a router prints it, a "!" ends a section:

    l2tp-class L
    !
    hostname edge    starts afresh at the top level, although an l2tp-class has such a command
    """
    chosen = {each for line in lines for each in (*line.ancestors(), line)}
    is_indented = any(len(line.path) > len(parents) + 1 for line in wanted.lines)
    separated = {line for place, line in enumerate(wanted.lines) if place in wanted.separated}
    has_a_routers_layout = is_indented and bool(wanted.separated)

    def steps_of(siblings: list[Line]) -> Iterator[Step]:
        by_layout = has_a_routers_layout and not _has_a_flat_section(siblings, chosen, separated, running)
        typed = chosen if by_layout else _Context(chosen, running).typed_of(siblings)
        afresh = may_be_inside = False
        for line in siblings:
            is_left_out = line not in typed
            is_a_gap = is_left_out and (by_layout or _shows_its_level(line) or _is_a_section(line, running))
            if may_be_inside and (is_a_gap or (by_layout and line in separated)):
                afresh, may_be_inside = True, False
            if not is_left_out:
                opens = bool(line.children) and not leaves(line.text)
                other_text = line.typed if line.typed != line.text else ""
                yield Step(
                    line.text, line.path[:-1], opens, afresh, other_text, is_matched=len(line.path) >= len(parents)
                )
                yield from steps_of(line.children) if line.children else ()
                afresh, may_be_inside = afresh and leaves(line.text), may_be_inside or _may_open(line)

    steps = list(steps_of([line for line in wanted.lines if not line.parent]))
    last = next((step for step in reversed(steps) if not leaves(step.text)), Step(""))
    section = (*last.parents, last.text) if last.opens else last.parents
    return [*map(Step, before), *steps, *(Step(text, section, is_appended=True) for text in after)]


def _has_a_flat_section(siblings: list[Line], chosen: set[Line], separated: set[Line], running: Index) -> bool:
    """Whether a text that looks like a router's has exits, or lines that are not indented below their section.

    interface Loopback1
    description one        belongs to Loopback1, so indentation alone cannot be trusted
    """
    for header, line in pairwise(siblings):
        if header.children or line in separated or NAMED_EXITS.has(line.text) or TOP_SECTIONS.has(line.text):
            continue
        is_known = TOP_SECTIONS.has(header.text) or header.text.startswith("address-family")
        if _has_lines(header, running) or (is_known and line in chosen):
            return True
    return any(BARE_EXITS.has(line.text) and line.text != "end" for line in siblings)


class _Context:
    """Picks the lines that the router has, but that must be typed to give a needed line its mode.

    Without indentation, any line may be what opens or ends the next one's section:

    l2tp-class L     the router has this, but it is typed
    hostname edge    or this would rename the router
    """

    def __init__(self, chosen: set[Line], running: Index) -> None:
        self._chosen = chosen
        self._running = running
        self._typed: set[Line] = set()
        # The last line that is known to open a section, unless indentation or an exit has ended that.
        self._opener: Line | None = None
        # Whether a line that is typed may have left a section open.
        self._may_be_inside = False

    def typed_of(self, siblings: list[Line]) -> set[Line]:
        for number, line in enumerate(siblings):
            previous = siblings[number - 1] if number else None
            is_a_section = _is_a_section(line, self._running)
            if leaves(line.text):
                is_typed = self._is_a_needed_exit(line, previous)
            elif line in self._chosen or is_a_section:
                # A section that the router has is typed once a line needs it.
                is_typed = line in self._chosen
                self._opener = line if is_a_section else self._opener
            else:
                is_typed = self._gives_a_place(line, previous, siblings[number + 1 : number + 3])
            if is_typed:
                self._typed.update(filter(None, (self._opener, line)))
                self._may_be_inside = not line.children and (self._may_be_inside or _may_open(self._opener or line))
            if line.children or (not is_typed and (leaves(line.text) or _shows_its_level(line))):
                self._opener = None
        return self._typed

    def _is_a_needed_exit(self, line: Line, previous: Line | None) -> bool:
        """Whether an exit is to be typed. It is not if the section that it would leave is not typed either."""
        section = self._opener or previous
        return bool(line.children) or not section or section in self._typed or not _may_open(section)

    def _gives_a_place(self, line: Line, previous: Line | None, following: list[Line]) -> bool:
        """Whether a line that the router has is to be typed, because it decides where a needed line lands."""
        if _shows_its_level(line):
            return False
        if self._opener and previous in self._chosen:
            # The router has it further out, and the task may mean it for this section.
            return True
        return bool(self._opener or self._may_be_inside or _may_open(line)) and _mode_matters(
            line, following, self._chosen
        )


def _shows_its_level(line: Line) -> bool:
    """Whether a line that the router has can belong nowhere else, so that it need not be typed to find out."""
    return bool(line.children) or NOT_TWICE.has(line.text)


def _may_open(line: Line) -> bool:
    return bool(line.children) or not (PLAIN.has(line.text) or leaves(line.text))


def _mode_matters(line: Line, following: list[Line], chosen: set[Line]) -> bool:
    """Whether the next of these lines is typed, and depends on the mode that this one leaves."""
    if not following or following[0] not in chosen or TOP_SECTIONS.has(following[0].text):
        return False
    if leaves(following[0].text):
        return len(following) > 1 and not TOP_SECTIONS.has(following[1].text)
    # Of two entries of one list, neither is the other's section.
    return line.text.split()[:2] != following[0].text.split()[:2]


def _is_a_section(line: Line, running: Index) -> bool:
    return TOP_SECTIONS.has(line.text) or _has_lines(line, running)


def _has_lines(line: Line, running: Index) -> bool:
    shown = running.configuration.by_path.get(line.path)
    return bool(shown and shown.children)
