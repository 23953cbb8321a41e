# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The steps that put back what a task's own write has removed, as "vrf forwarding" removes a port's address."""

from __future__ import annotations

from ..plan.modes import Step, leaves
from ..text.configuration import Path
from .confirming import Confirmation
from .unfolding import is_a_numbered_rule


def repairs(verdict: Confirmation) -> tuple[list[Step], set[int]]:
    """The steps to send again, and the places of the task's steps that are among them.

    Each section that has lost a line of the task is sent whole and in order. At the top level, only that line is.
    A line that a later step removes does not count as lost.
    """
    had = {number: line for number in verdict.unconfirmed if (line := verdict.at_start[number][1])}
    removals = verdict.removals_at_start()
    lost = {number: line for number, line in had.items() if removals.get(line, -1) < number}
    sections = {line.path[:-1] or line.path for line in lost.values()}
    again: list[Step] = []
    places: set[int] = set()
    opened: Path = ()
    for number, step in enumerate(verdict.steps if lost else ()):
        section = lost[number].path[:-1] if number in lost else verdict.section_of(number)
        is_within = any(section[:depth] in sections for depth in range(1, len(section) + 1))
        if (
            leaves(step.text)
            or step.opens
            or not (is_within or number in lost)
            or not verdict.is_safe_to_repeat(number)
        ):
            continue
        places.add(verdict.origins[number])
        if is_a_numbered_rule(step.typed):
            # The task typed it at the top level. It is judged as two steps, the list and the rule, and is sent once.
            again += [Step(step.typed)] if section else []
            opened = ()
            continue
        shared = max(depth for depth in range(len(section) + 1) if section[:depth] == opened[:depth])
        again += [Step(section[depth], section[:depth], opens=True) for depth in range(shared, len(section))]
        again.append(Step(step.text, section, typed=step.typed))
        opened = section
    return again, places
