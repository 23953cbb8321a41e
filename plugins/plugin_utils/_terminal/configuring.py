# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Applies what was typed in configuration mode."""

from __future__ import annotations

from contextlib import suppress

from ...module_utils._calls.keeper_calls import KeeperCalls
from ...module_utils._cli.configuration import Configuration, of_a_router
from ...module_utils._cli.modes import Step
from ...module_utils._cli.spelling import Index
from ...module_utils._cli.statements import statements_of
from ...module_utils._cli.tables.commands import SAVE
from ...module_utils._lines.reading import read_running, save
from ...module_utils._lines.sending import Job, Sending
from ...module_utils.errors import RestError


def configure(calls: KeeperCalls, rows: list[str], running: str, is_generated: bool) -> str:
    """``running`` is the running configuration if the task has just read it. Gives that of afterwards."""

    def read() -> Configuration:
        return read_running(calls, shown_with=[])[0]

    text = "\n".join(rows)
    typed = Configuration(text, statements=statements_of(text, is_typed=True))
    if typed.unclosed:
        raise RestError(f"The delimiter after '{typed.unclosed[:30]}' never closes. Nothing was sent.")
    # At a terminal, indentation means nothing.
    given = [Step(line.text, typed=line.typed) for line in typed.lines]
    saves = [step for step in given if step.is_a_command and SAVE.has(step.text[3:])]
    steps = [step for step in given if step not in saves]
    if steps or typed.banners:
        sent = Sending(
            calls,
            read,
            Index(_if_whole(running) or read()),
            Job(steps, typed.banners_as_typed, is_generated=is_generated),
        ).send()
        if sent.error:
            raise sent.error
        running = sent.after.text if sent.after else ""
    if saves:
        save(calls)
    return running


def _if_whole(text: str) -> Configuration | None:
    with suppress(RestError):
        return of_a_router(text, "running configuration")
    return None
