# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Sends lines of configuration and banners, reads back, and tells which of them the router shows."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import NamedTuple

from .._calls.keeper_calls import KeeperCalls
from .._cli.exec.command_errors import Listener
from .._cli.plan.checking import check
from .._cli.plan.modes import Step, leaves
from .._cli.tables.layout import DRIFTING
from .._cli.tables.places import NO_TRACE_WHEN_UNDONE
from .._cli.text.configuration import Configuration
from .._cli.text.hiding import hidden
from .._cli.text.lookup import Index
from .._cli.verify.confirming import Confirmation
from .._cli.verify.ordering import Match, disorder_of
from .._cli.verify.proving import changes_nothing
from .._cli.verify.repairing import repairs
from .._cli.verify.undoing import has_undone_itself
from .._wire.masking import refuse_hidden
from ..errors import RestError
from . import naming
from .batch import Batch
from .naming import named, shown
from .typist import Typist


class Job(NamedTuple):
    steps: list[Step]
    # The text of each kind.
    banners: dict[str, str]
    # All of the task's lines, if ``steps`` are only those that the router needs. What the write removes is put back.
    whole: list[Step] | None = None
    match: Match = Match()
    # Whether a program wrote the lines, whose exits were tried on routers.
    is_generated: bool = False
    listener: Listener = Listener()

    def is_needless_in(self, running: Index, removals: int = 0) -> bool:
        """Whether sending would change nothing in this configuration, and the read-back would then be quiet.

        The first ``removals`` steps are those of the task's option before.
        """
        if self.banners or not changes_nothing(self.steps, running, removals):
            return False
        verdict = Confirmation(self.whole or self.steps, running, running)
        return not (verdict.unconfirmed or any(disorder_of(verdict, self.match)))


@dataclass
class Sent:
    # None if it could not be read.
    after: Configuration | None
    unconfirmed: list[str]
    changed: bool = True
    error: RestError | None = None
    # The lines that had to be sent again.
    repeated: list[str] = field(default_factory=list)


class Sending:
    """One job on its way to the router. Creating it checks every line, and sends nothing.

    ``read`` gets the running configuration anew.
    """

    def __init__(self, calls: KeeperCalls, read: Callable[[], Configuration], before: Index, job: Job) -> None:
        self._keeper = calls
        self._before = before
        self._job = job
        # Once for each configuration that is read.
        self._judge = cache(partial(Confirmation, job.whole or job.steps, before, banners=job.banners))
        self._router = Batch(calls, read, before, job.listener)
        # The places of the steps that a repair has sent.
        self._repeated: set[int] = set()
        for step in job.steps:
            check(step, before)
        refuse_hidden(json.dumps(job.banners))

    def would_change(self) -> bool:
        """Whether check mode is to report a change. A line in another spelling would be sent, but is none."""
        return not self._job.is_needless_in(self._before)

    def preview(self) -> str:
        """What would be sent, for a diff in check mode."""
        rows = [" " * len(step.parents) + shown(step) for step in self._job.steps]
        rows += [f"banner {kind} ^C\n{hidden(text)}\n^C" for kind, text in self._job.banners.items()]
        return "".join(f"+{row}\n" for row in "\n".join(rows).split("\n"))

    def send(self) -> Sent:
        """Send the job up to the first refusal, and read back."""
        error, again = None, []
        try:
            Typist(self._router, self._job.is_generated).type(self._job.steps)
            self._router.put_banners(self._job.banners)
            if again := self._repairs():
                Typist(self._router).type(again)
        except RestError as refusal:
            error = refusal
        try:
            verdict = self._judge(self._router.refreshed())
        except RestError as unread:
            # Even a call that was refused may have been applied up to its bad line.
            cause = f"{error} Nothing more was sent." if error else "The lines were sent."
            everything = [step for step in self._job.steps if not leaves(step.text)] + _as_steps(self._job.banners)
            failure = RestError(f"{cause} What the router now has is unknown: {unread}", (error or unread).status)
            return Sent(None, list(map(shown, everything)), error=failure)
        sent = self._after_a_failure(verdict, error) if error else self._after_a_success(verdict)
        sent.repeated = list(map(shown, again))
        return sent

    def _repairs(self) -> list[Step]:
        if not self._job.whole:
            return []
        verdict = self._judge(self._router.refreshed())
        if not verdict.unconfirmed:
            return []
        again, self._repeated = repairs(verdict)
        for step in again:
            check(step, self._router.running)
        return again

    def _after_a_failure(self, verdict: Confirmation, error: RestError) -> Sent:
        after = self._router.running.configuration
        missing = verdict.placed(verdict.unconfirmed) + self._missing_banners()
        incomplete = {verdict.origins[number] for number in verdict.unconfirmed}
        complete = (number for number, origin in enumerate(verdict.origins) if origin not in incomplete)
        whole = verdict.placed(filter(verdict.has_left_a_mark, complete))
        unseen = set(missing)
        showing = [step for step in whole + _as_steps(self._job.banners) if step not in unseen]
        message = (
            f"{error} Nothing more was sent, and nothing was saved. "
            f"Of the task's lines, these now show: {named(showing) or 'none'}."
        )
        changed = error.may_have_been_applied or not after.is_like(self._before.configuration)
        return Sent(after, list(map(shown, missing)), changed, RestError(message, error.status))

    def _after_a_success(self, verdict: Confirmation) -> Sent:
        after = self._router.running.configuration
        numbers = verdict.but_for_defaults(verdict.unconfirmed, lambda: self._router.with_defaults)
        missing = verdict.placed(numbers) + self._missing_banners()
        disorder = disorder_of(verdict, self._job.match, self._repeated)
        misplaced, surplus = verdict.placed(disorder.misplaced), naming.as_steps(disorder.surplus)
        for steps, warning in (
            (missing, naming.not_shown),
            (misplaced, naming.out_of_place),
            (surplus, naming.too_many),
        ):
            if steps:
                self._router.warn(warning(steps))
        if missing:
            # The router may only be slow to show them.
            self._keeper.forget_reads()
        unconfirmed = [*map(shown, missing + misplaced), *map(naming.as_a_removal, surplus)]
        differs = not after.is_like(self._before.configuration) or any(map(self._may_change_unseen, self._job.steps))
        changed = bool(unconfirmed or differs or self._repeated) or has_undone_itself(verdict, self._before)
        return Sent(after, unconfirmed, changed)

    def _may_change_unseen(self, step: Step) -> bool:
        """Whether a step may have changed the router, although the two configurations compare as equal."""
        if DRIFTING.has(step.text):
            return step.text not in self._before.configuration.text.splitlines()
        return step.leaves_no_trace or NO_TRACE_WHEN_UNDONE.has(step.text)

    def _missing_banners(self) -> list[Step]:
        after = self._router.running.configuration
        return _as_steps([kind for kind, text in self._job.banners.items() if not after.has_banner(kind, text)])


def _as_steps(banners: dict[str, str] | list[str]) -> list[Step]:
    return [Step(f"banner {kind}") for kind in banners]
