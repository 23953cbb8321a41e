# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which of a task's lines the router needs: the ones that cisco.ios would send, found in linear time."""

from __future__ import annotations

from ..text.configuration import Configuration, Line, Path
from .modes import leaves


def needed_lines(wanted: Configuration, running: Configuration, parents: Path, match: str, replace: str) -> list[Line]:
    """The lines of ``wanted`` that are to be sent, with their parents.

    ``wanted`` starts with the task's ``parents``.
    """
    if match == "none":
        return wanted.lines
    differing = _differing(wanted.lines, running, parents, match)
    if all(leaves(line.text) for line in differing):
        return []
    if replace == "block":
        heads = dict.fromkeys(head for line in differing for head in line.ancestors() or [line])
        differing = [line for head in heads for line in head.block()]
    return with_parents(differing)


def _differing(wanted: list[Line], running: Configuration, parents: Path, match: str) -> list[Line]:
    if match == "line":
        return [line for line in wanted if line.path not in running.by_path]
    have = running.lines
    if parents:
        section = running.by_path.get(parents)
        have = [*section.ancestors(), *section.block()] if section else []
    if match == "exact":
        return [] if [line.path for line in wanted] == [line.path for line in have] else wanted
    return [line for place, line in enumerate(wanted) if place >= len(have) or have[place].text != line.text]


def with_parents(lines: list[Line]) -> list[Line]:
    """The lines with their parents, which come before their first line and again wherever cisco.ios repeats them."""
    result: list[Line] = []
    named: set[Path] = set()
    for line in lines:
        again = bool(result) and _loses_its_place(result[-1], line)
        for each in (*(parent for parent in line.ancestors() if again or parent.path not in named), line):
            result.append(each)
            named.add(each.path)
    return result


def _loses_its_place(previous: Line, line: Line) -> bool:
    if previous.children and previous.children[0].text != line.text:
        return True
    return previous.parent is not None and previous.path[0] != line.path[0]
