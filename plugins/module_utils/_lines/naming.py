# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Quotes a task's lines in results and warnings, with their sections and without their secrets."""

from __future__ import annotations

from .._cli.plan.modes import Step
from .._cli.text.configuration import Line
from .._cli.text.hiding import hidden
from .._cli.verify.ordering import list_of

_MOST_NAMED = 20


def shown(step: Step) -> str:
    return hidden(step.typed or step.text, step.parents[-1] if step.parents else "")


def named(steps: list[Step]) -> str:
    names = map(_with_its_section, steps[:_MOST_NAMED])
    return ", ".join(names) + (f" and {len(steps) - _MOST_NAMED} more" if len(steps) > _MOST_NAMED else "")


def _with_its_section(step: Step) -> str:
    if not step.parents:
        return f"'{shown(step)}'"
    return f"'{shown(step)}' under '{shown(Step(step.parents[-1], step.parents[:-1]))}'"


def as_steps(lines: list[Line]) -> list[Step]:
    """Lines of the router, each text once: a range has the same in each of its sections."""
    return list({line.text: Step(line.text, line.path[:-1]) for line in lines}.values())


def as_a_removal(step: Step) -> str:
    """A line too many, as ``unconfirmed`` lists it."""
    text = shown(step)
    return text.removeprefix("no ") if text.startswith("no ") else f"no {text}"


def not_shown(steps: list[Step]) -> str:
    return (
        f"The running configuration does not show these lines as they were sent: {named(steps)}. "
        "The router may have refused them without saying so, or may show them in other words."
    )


def out_of_place(steps: list[Step]) -> str:
    return f"The running configuration has these lines at another place than the task: {named(steps)}. {_cure(steps)}"


def too_many(steps: list[Step]) -> str:
    return f"match is exact, and the running configuration also has these lines: {named(steps)}. {_cure(steps)}"


def _cure(steps: list[Step]) -> str:
    if header := list_of(steps[0]):
        return f"IOS keeps a list's entries, and adds new ones at its end. To build it anew, give before: no {header}."
    return "Give all lines of that section in the router's order, or use match: line."
