# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Types a task's steps, so that each line arrives in the mode that it would have at a terminal.

No prompt tells the mode. But each call starts at the top level, so:

- Lines go out as they are written, and IOS moves between modes by itself.
- A new call is the way back to the top, and a section is entered again by naming its parents.
- Where the mode is in doubt, the call ends, and the running configuration tells where its last lines landed.
"""

from __future__ import annotations

from functools import reduce

from .._cli.plan.modes import (
    TOP,
    Indentation,
    Mode,
    Step,
    after_exit,
    after_line,
    entering,
    inside,
    is_unmistakable,
    leaves,
    may_remove,
)
from .._cli.plan.runs import Run, is_affected_by, is_worth_naming_ahead, runs_in
from .._cli.tables.modes import (
    INTERFACE,
    LEAD_INSIDE,
    NAMED_EXITS,
    PLAIN,
    ROUTES,
    RULES,
    TOP_SECTIONS,
)
from .._cli.tables.places import ACCESS_LISTS, NO_TRACE
from .._cli.text.configuration import Line, Path
from ..errors import RestError
from .ahead import name_ahead
from .batch import Batch
from .naming import named


class Typist:
    """Turns steps into calls, and follows the router's mode through them.

    With ``trusts_exits``, exits are sent as they are. That is for lines which were tried on routers: a person's exit
    may be one too many.
    """

    def __init__(self, router: Batch, trusts_exits: bool = False) -> None:
        self._router = router
        self._trusts_exits = trusts_exits
        self._indentation = Indentation()
        # The router's last mode that is known, and the lines typed since.
        self._mode = TOP
        self._since: list[str] = []

    def type(self, steps: list[Step]) -> None:
        exits: list[str] = []
        runs = runs_in(steps)
        for number, step in enumerate(steps):
            if leaves(step.text) and not self._trusts_exits and (exits or not NAMED_EXITS.has(step.text)):
                # At the top level it would end configuration mode. So it waits for the line that follows it.
                exits.append(step.text)
                self._router.hold_back(step)
                continue
            if not leaves(step.text):
                self._move_for(step, exits)
                exits = []
            if number in runs and is_worth_naming_ahead(runs[number], self._router.running):
                self._name_ahead(runs[number], steps[:number])
            if NO_TRACE.has(step.text):
                self._type_alone(step)
                continue
            if self._router.is_full:
                self._go_to(self._locate()[0])
            self._type(step)
        self._router.end_call()

    def _name_ahead(self, run: Run, earlier: list[Step]) -> None:
        """Make a run's new sections, and come back to the mode in which its first step is to be typed."""
        mode, parents = self._locate()[0], run[0].path[:-1]
        if self._router.running.resolve(parents) is None or is_affected_by(run, earlier):
            self._router.refreshed()
        section, opened = map(self._router.running.resolve, (parents, mode.section))
        # Its parent may have been refused, or an earlier line may have left it.
        if section is not None and opened is not None and opened[: len(section)] == section:
            name_ahead(self._router, run)
        self._go_to(mode)

    def _type_alone(self, step: Step) -> None:
        """Send a step in a call of its own, so that whatever the router says is about this line."""
        self._end_call()
        self._router.type(step)
        self._end_call()

    def _move_for(self, step: Step, exits: list[str]) -> None:
        """Go where the step's indentation, and the exits before it, lead."""
        indentation_leads_further = len(exits) <= self._indentation.levels_left_by(step)
        section = self._indentation.return_for(step)
        if LEAD_INSIDE.has(step.text) and self._router.running.find((), step.text):
            # An earlier line may have removed the inner section to which it leads.
            self._end_call()
            self._router.refreshed()
        if step.starts_at_the_top and self._opens_from_anywhere(step.text):
            self._know(TOP)
        elif step.starts_at_the_top or section == () or (exits and ROUTES.has(step.text)):
            self._go_to_top()
        elif section and (indentation_leads_further or not exits):
            self._go_to(Mode(section))
        elif exits:
            self._leave(exits, section)

    def _leave(self, exits: list[str], at_most: Path | None) -> None:
        is_one_level_down = len(self._mode.deepest) <= 1 and all(map(PLAIN.has, self._since))
        start = self._mode if is_one_level_down else self._locate()[0]
        goal = reduce(after_exit, exits, start)
        if at_most and len(goal.section) >= len(at_most):
            self._go_to(Mode(at_most))
        elif goal.possible_header:
            # Only the router knows whether its last line opened a section. Either way, these exits stay inside.
            self._go_to(start)
            self._router.add(*exits)
            self._know(goal)
        else:
            self._go_to(goal)

    def _type(self, step: Step) -> None:
        if self._was_led_into(step):
            self._router.hold_back(step)
        else:
            self._router.type(step)
        header = (*self._mode.section, step.text)
        if step.is_a_header:
            header = self._opened(step)
        elif not self._keeps_the_mode(step.text):
            self._since.append(step.text)
        if step.opens:
            self._indentation.open(header)

    def _keeps_the_mode(self, text: str) -> bool:
        """Whether the mode is as well known after this line as before it."""
        is_in_a_list = not self._since and ACCESS_LISTS.has("".join(self._mode.section[:1]))
        return (self._is_at_top and PLAIN.has(text)) or (is_in_a_list and RULES.has(text))

    def _was_led_into(self, step: Step) -> bool:
        path = self._router.running.resolve((*step.parents, step.text))
        return step.opens and path == self._mode.section and entering(self._mode.section) != path

    def _opened(self, step: Step) -> Path:
        """Follow a header that was just typed into its section, and give that section's path.

        A new inner section must show first. Were it refused, its lines would land in the section around it.
        """
        line = after_line(self._mode, step.text, self._router.running)[1]
        if TOP_SECTIONS.has(step.text) and not (step.starts_at_the_top or self._is_at_top or (line and line.parent)):
            # The top level may have it too. Only a read tells which of the two it has opened.
            line = None
        if not (line or step.starts_at_the_top or self._is_at_top):
            self._since.append(step.text)
            mode, line = self._locate()
            if mode.section and not line:
                raise RestError(
                    f"The router does not show the section {named([step._replace(parents=mode.section)])}, so its "
                    "lines were not sent: they could land in the section around it. Spell it as the router does."
                )
            self._go_to(Mode(line.path if line else (step.text,)))
        self._know(Mode(inside(line) if line else (step.text,)))
        return line.path if line else (step.text,)

    def _locate(self) -> tuple[Mode, Line | None]:
        """End the call, and read. Gives the mode in which the call ended, and its last line if that shows."""
        mode, since, line = self._mode, self._since, None
        self._end_call()
        running = self._router.refreshed() if since else self._router.running
        mode = Mode(running.resolve(mode.section) or mode.section, mode.possible_header)
        for text in since:
            mode, line = after_line(mode, text, running)
        return mode, line

    def _go_to(self, mode: Mode) -> None:
        if self._mode == mode and not self._since:
            return
        if not (mode.section and self._opens_from_anywhere(mode.section[0])):
            self._go_to_top()
        self._router.add(*entering(mode.section))
        if mode.possible_header and (line := self._router.running.configuration.by_path.get(mode.deepest)):
            self._router.add(line.typed)
        self._know(mode)

    def _go_to_top(self) -> None:
        """Return to the top level, usually by ending the call.

        An interface is left within the call: its lines may have moved the address that a next call would need.
        """
        header = "".join(self._mode.section[:1])
        is_an_interface = INTERFACE.has(header) and self._opens_from_anywhere(header)
        if is_an_interface and not self._trusts_exits and not any(may_remove(text, header) for text in self._since):
            self._router.add(header, "exit")
            self._know(TOP)
        elif not self._is_at_top:
            self._end_call()

    def _opens_from_anywhere(self, header: str) -> bool:
        """Whether a header can be typed in any mode. The router has the section, so it will not refuse it."""
        return is_unmistakable(header) and self._router.running.find((), header) is not None

    @property
    def _is_at_top(self) -> bool:
        return self._mode == TOP and not self._since

    def _end_call(self) -> None:
        self._router.end_call()
        self._know(TOP)

    def _know(self, mode: Mode) -> None:
        self._mode, self._since = mode, []
