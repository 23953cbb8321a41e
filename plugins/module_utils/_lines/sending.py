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
from .._cli.checking import check
from .._cli.command_errors import Listener
from .._cli.configuration import Configuration
from .._cli.confirming import Confirmation
from .._cli.hiding import hidden
from .._cli.lookup import Index
from .._cli.modes import Step, leaves
from .._cli.repairing import repairs
from .._wire.masking import refuse_hidden
from ..errors import RestError
from .batch import Batch
from .naming import named, shown
from .typist import Typist


class Job(NamedTuple):
    steps: list[Step]
    # The text of each kind.
    banners: dict[str, str]
    # All of the task's lines, if ``steps`` are only those that the router needs. What the write removes is put back.
    whole: list[Step] | None = None
    # Whether a program wrote the lines, whose exits were tried on routers.
    is_generated: bool = False
    listener: Listener = Listener()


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
    """Making one checks all that is to be sent, and sends nothing. ``read`` gets the running configuration anew."""

    def __init__(self, calls: KeeperCalls, read: Callable[[], Configuration], before: Index, job: Job) -> None:
        self._keeper = calls
        self._before = before
        self._job = job
        self._judged = job.whole or job.steps
        # Once for each configuration that is read.
        self._judge = cache(partial(Confirmation, self._judged, before))
        self._router = Batch(calls, read, before, job.listener)
        for step in job.steps:
            check(step, before)
        refuse_hidden(json.dumps(job.banners))

    def preview(self) -> str:
        """For a diff in check mode."""
        rows = [" " * len(step.parents) + shown(step) for step in self._job.steps]
        rows += [f"banner {kind} ^C\n{hidden(text)}\n^C" for kind, text in self._job.banners.items()]
        return "".join(f"+{row}\n" for row in "\n".join(rows).split("\n"))

    def send(self) -> Sent:
        """Stops at the first refusal."""
        error, again = None, []
        try:
            Typist(self._router, self._job.is_generated).type(self._job.steps)
            self._router.put_banners(self._job.banners)
            if again := self._repairs():
                Typist(self._router).type(again)
        except RestError as refusal:
            error = refusal
        try:
            self._router.refreshed()
        except RestError as unread:
            # Even a call that was refused may have been applied up to its bad line.
            cause = f"{error} Nothing more was sent." if error else "The lines were sent."
            everything = [step for step in self._job.steps if not leaves(step.text)] + _as_steps(self._job.banners)
            failure = RestError(f"{cause} What the router now has is unknown: {unread}", (error or unread).status)
            return Sent(None, list(map(shown, everything)), error=failure)
        sent = self._account(error)
        sent.repeated = list(map(shown, again))
        return sent

    def _repairs(self) -> list[Step]:
        if not self._job.whole:
            return []
        after = self._judge(self._router.refreshed())
        if not after.unconfirmed:
            return []
        again = repairs(self._judged, self._judge(self._before), after)
        for step in again:
            check(step, self._router.running)
        return again

    def _account(self, error: RestError | None) -> Sent:
        after = self._router.running.configuration
        verdict = self._judge(self._router.running)
        placed = [step._replace(parents=verdict.section_of(number)) for number, step in enumerate(self._judged)]
        unseen = verdict.unconfirmed
        numbers = unseen if error else verdict.but_for_defaults(unseen, lambda: self._router.with_defaults)
        missing = list(dict.fromkeys(placed[number] for number in numbers))
        missing += _as_steps([kind for kind, text in self._job.banners.items() if not after.has_banner(kind, text)])
        sent = Sent(after, list(map(shown, missing)))
        is_as_before = after.is_like(self._before.configuration)
        if error:
            known = set(missing)
            showing = [step for step in dict.fromkeys(placed + _as_steps(self._job.banners)) if step not in known]
            lines = named([step for step in showing if not leaves(step.text)]) or "none"
            message = (
                f"{error} Nothing more was sent, and nothing was saved. Of the task's lines, these now show: {lines}."
            )
            sent.error = RestError(message, error.status)
            sent.changed = error.may_have_been_applied or not is_as_before
        elif missing:
            # The router may only be slow to show them.
            self._keeper.forget_reads()
            self._router.warn(
                f"The running configuration does not show these lines as they were sent: {named(missing)}. "
                "The router may have refused them without saying so, or may show them in other words."
            )
        elif is_as_before:
            shown_before = self._router.with_defaults if unseen else self._before
            earlier = Confirmation(self._job.steps, shown_before, shown_before)
            sent.changed = not all(map(earlier.is_there, range(len(self._job.steps))))
        return sent


def _as_steps(banners: dict[str, str] | list[str]) -> list[Step]:
    return [Step(f"banner {kind}") for kind in banners]
