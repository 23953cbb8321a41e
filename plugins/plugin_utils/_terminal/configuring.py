# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Configuration mode: it gathers what is typed, and applies it when a command or the mode's end needs that."""

from __future__ import annotations

from ...module_utils._calls.keeper_calls import KeeperCalls
from ...module_utils._cli.plan.checking import missing_port
from ...module_utils._cli.plan.modes import TOP, Step, after_line, entering, leaves
from ...module_utils._cli.tables.modes import BARE_EXITS, MUST_SHOW, TOP_SECTIONS
from ...module_utils._cli.text.configuration import Configuration
from ...module_utils._cli.text.lookup import Index
from ...module_utils._cli.text.negation import lasting_banners
from ...module_utils._cli.text.statements import statements_of
from ...module_utils._lines.reading import show_running
from ...module_utils._lines.sending import Job, Sending
from ...module_utils._wire.reads import Reuse
from ...module_utils.errors import RestError
from .judging import Judge, Patterns


class Configuring:
    def __init__(self, calls: KeeperCalls, judge: Judge, is_generated: bool) -> None:
        self._calls = calls
        self._judge = judge
        self._is_generated = is_generated
        self._rows: list[str] = []
        # What was applied last, and the configuration that showed it. The next rows go on in the mode that it left.
        self._applied: list[Step] = []
        self._after = Configuration("")
        self.is_unused = True
        self.follows_an_exit = False

    @property
    def is_in_a_text(self) -> bool:
        """Whether the rows so far end within a delimited text, such as a banner, where no row is a command."""
        return bool(Configuration("\n".join(self._rows)).unclosed)

    def add(self, row: str, prompts: Patterns) -> None:
        self._rows.append(row)
        self._judge = Judge(self._judge.errors, self._judge.prompts + prompts)
        self.is_unused, self.follows_an_exit = False, BARE_EXITS.has(row.strip())

    def apply(self) -> None:
        text, self._rows, self.is_unused = "\n".join(self._rows), [], False
        typed = Configuration(text, statements=statements_of(text, is_typed=True))
        if typed.unclosed:
            raise RestError(f"The delimiter after '{typed.unclosed[:30]}' never closes. Nothing was sent.")
        # At a terminal, indentation means nothing.
        steps = [Step(line.text, typed=line.typed) for line in typed.lines]
        first = next((step.text for step in steps if not leaves(step.text)), "")
        if not (first or typed.banners):
            self._applied += steps
            return
        if first and not TOP_SECTIONS.has(first):
            steps[:0] = map(Step, _way_back(self._applied, Index(self._after)))
        banners = {kind: typed.banners_as_typed[kind] for kind in lasting_banners(typed, [])}
        job = Job(steps, banners, is_generated=self._is_generated, listener=self._judge)
        sent = Sending(self._calls, self._read, self._look_before(steps), job).send()
        if sent.error or not sent.after:
            raise sent.error or RestError("The configuration could not be read back.")
        self._applied, self._after = steps, sent.after

    def _look_before(self, steps: list[Step]) -> Index:
        """The running configuration before these steps.

        cisco.ios has decided what to send, so the login's last read will do, unless a line's safety rests on it.
        """
        if not any(MUST_SHOW.has(step.text) for step in steps):
            last = Index(self._read(Reuse.ALWAYS))
            if not any(missing_port(step.text, last) for step in steps):
                return last
            self._calls.forget_reads()
        return Index(self._read())

    def _read(self, reuse: Reuse = Reuse.IF_SINGLE_USER) -> Configuration:
        """Read the running configuration by the command that cisco.ios uses, so that one reply serves both."""
        return show_running(self._calls, "running-config", [], reuse)


def _way_back(steps: list[Step], running: Index) -> list[str]:
    """The lines that lead back to the mode which these steps left: to the last whose place is known, then its exits."""
    mode = known = TOP
    exits: list[str] = []
    for step in steps:
        mode, line = after_line(mode, step.text, running)
        if leaves(step.text):
            exits.append(step.text)
        elif line or TOP_SECTIONS.has(step.text):
            known, exits = mode, []
    last = [running.configuration.by_path[known.deepest].typed] if known.possible_header else []
    return [] if mode == TOP else [*entering(known.section), *last, *exits]
