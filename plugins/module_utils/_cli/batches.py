# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Packs lines into calls, so that none lands in another section if a router refuses its parent and runs the rest.

No exit is added within a call. After a line that IOS took in an outer mode it would leave configuration mode, and
what follows could run as exec commands. A section is changed by naming all of its parents instead.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from .._wire.request import refuse_hidden
from ..errors import RestError
from .configuration import Path
from .difference import leaves
from .hiding import hidden
from .interface_names import is_port
from .spelling import INTERFACE_WORD, Index, words_of
from .steps import Step

MAX_LINES = 1000
MAX_BYTES = 64 * 1024
# Leaves room for a line's parents in the same call.
_LONGEST_LINE = 4096
_CONTROL = re.compile("[\x00-\x08\x0a-\x1f\x7f\x85\u2028\u2029]")
# What follows these is no command, and IOS reads it up to a mark of its own.
_READS_ON = re.compile(r"certificate |key-string$|macro name ")


@dataclass
class Batch:
    # The section that it is for alone. Empty for the call that all known sections share.
    alone_for: Path
    lines: list[str] = field(default_factory=list)
    size: int = 0
    # The section that is open after its lines.
    section: Path = ()
    # A nested section that it makes. No later call may go out unless the router then shows it.
    makes: Path = ()

    @property
    def is_closed(self) -> bool:
        """Had its section been refused, the task's own exit would have left configuration mode."""
        return bool(self.makes or (self.alone_for and not self.section))

    @property
    def text(self) -> str:
        """It ends at the top level, in case a mode lasts to the next call."""
        return "\n".join([*self.lines, *["exit"] * len(self.section)])


def batches_for(steps: list[Step], running: Index) -> list[Batch]:
    """Raises if a line cannot be sent."""
    packer = _Packer(running)
    for step in steps:
        _check(step, running)
        packer.take(step)
    return packer.batches


class _Packer:
    def __init__(self, running: Index) -> None:
        self.batches: list[Batch] = []
        self._running = running
        self._made: set[Path] = set()

    def take(self, step: Step) -> None:
        if leaves(step.text):
            self._leave(step.text)
            return
        home = step.section
        new = [home[:depth] for depth in range(2, len(home) + 1) if not self._is_known(home[:depth])]
        for section in new:
            # Were it refused, its lines would land in the section around it, even in a call of their own.
            self._add(Step(section[-1], section[:-1], opens=True), section[:-1]).makes = section
            self._made.update((section, section[:-1]))
        if not (step.opens and new):
            self._add(step, home)

    def _is_known(self, section: Path) -> bool:
        return section in self._made or self._running.resolve(section) is not None

    def _add(self, step: Step, home: Path) -> Batch:
        alone_for = () if self._is_known(home) else home
        size = sum(len(text.encode()) + len("\nexit\n") for text in (*step.parents, step.text))
        batch = self.batches[-1] if self.batches else None
        is_full = batch and (len(batch.lines) + 2 * len(step.parents) + 2 > MAX_LINES or batch.size + size > MAX_BYTES)
        if not batch or batch.alone_for != alone_for or batch.is_closed or is_full:
            batch = Batch(alone_for)
            self.batches.append(batch)
        lines = [step.text] if batch.section == step.parents else [*step.parents, step.text]
        batch.lines += lines
        batch.size += sum(len(text.encode()) + 1 for text in lines)
        batch.section = step.section
        return batch

    def _leave(self, text: str) -> None:
        """Only a section that is open, and a nested one for such words as exit-address-family."""
        batch = self.batches[-1] if self.batches else Batch(())
        if text.lower() != "end" and len(batch.section) > ("-" in text):
            batch.lines.append(text)
            batch.size += len(text) + 1
            batch.section = batch.section[:-1]


def _check(step: Step, running: Index) -> None:
    text = step.text
    refuse_hidden(text)
    if "\n" in text or _READS_ON.match(text):
        raise _unfit(
            text, "starts a text of several lines. Of those, only the banners exec, login and motd can be sent"
        )
    if any(map(leaves, step.parents)):
        raise _unfit(text, "has exit or end for a parent")
    if _CONTROL.search(text):
        raise _unfit(text, "has a control character, as UTF-16 without a byte-order mark does")
    if len(text.encode()) > _LONGEST_LINE:
        raise _unfit(text, f"is longer than {_LONGEST_LINE} bytes")
    if step.section and re.match(f"(?i){INTERFACE_WORD} ", step.section[0]):
        port = words_of(step.section[0])[1].partition(".")[0]
        # A channel, as in Serial0/0/0:1, may come of an earlier line.
        if is_port(port) and ":" not in port and running.resolve((f"interface {port}",)) is None:
            raise RestError(f"The port {port} does not exist, and cannot be created; check the name. Nothing was sent.")


def _unfit(text: str, fault: str) -> RestError:
    return RestError(f"The line {hidden(text.splitlines()[0])[:60]!r} {fault}. Nothing was sent.")
