# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A stand-in for an SSH terminal. It takes the commands of cisco.ios's cliconf plugin, and runs them by the API."""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ansible.errors import AnsibleConnectionFailure

from ...module_utils._calls.keeper_calls import KeeperCalls
from ...module_utils._cli.exec.command_errors import lines_of
from ...module_utils._cli.exec.commands import Command
from ...module_utils._cli.tables.modes import BARE_EXITS
from ...module_utils._lines.executing import output_in, save
from ...module_utils._wire.reads import CLI
from ...module_utils._wire.reply import StatusError
from ...module_utils._wire.text import rows_of
from ...module_utils.errors import RestError
from .judging import Judge, prompts_of

if TYPE_CHECKING:
    from .configuring import Configuring

# What IOS prints. The API answers a save with no body, and plays look for the "[OK]".
_SAVED = "Building configuration...\n[OK]"
_NOTHING_TO_CONFIGURE = (
    "Configuration mode does not last from one task, or item of a loop, to the next. Nothing was sent. "
    "Give the lines in the same task, or use cisco.ios.ios_config."
)


class Terminal:
    """The terminal of one task. It starts in exec mode."""

    connected = True

    def __init__(self, calls: KeeperCalls, judge: Judge, is_generated: bool) -> None:
        self._calls = calls
        self._judge = judge
        self._is_generated = is_generated
        # None outside configuration mode.
        self._configuring: Configuring | None = None

    def send(self, command: bytes, prompt: Any = None, **_answers: object) -> str:
        """Run a command, or several rows, and give the output.

        A prompt cannot be answered, so one fails the command.
        """
        judge = Judge(self._judge.errors, prompts_of(prompt))
        rows = rows_of(command.decode("utf-8", "surrogateescape").rstrip("\r"))
        return "\n".join(filter(None, (self._take(row, judge) for row in rows)))

    def get_prompt(self) -> bytes:
        return b"router#"

    def queue_message(self, level: str, message: str) -> None:
        """Drop a message of the cliconf plugin.

        Its messages are about the state of an SSH terminal, which this is not.
        """

    def finish(self) -> None:
        """Send the lines that are left, or a call that leaves configuration mode open would end green without them."""
        if self._configuring and self._configuring.is_unused:
            raise RestError(_NOTHING_TO_CONFIGURE)
        if self._configuring:
            self._configuring.apply()

    def forget_unsent(self) -> None:
        self._configuring = None

    def _take(self, row: str, judge: Judge) -> str:
        command, configuring = Command(row.strip()), self._configuring
        if configuring is None:
            return self._in_exec_mode(command, judge)
        is_a_do = command.text.lower().startswith("do ")
        # An exit has ended configuration mode if only exec mode knows what follows it.
        is_of_exec_mode = configuring.follows_an_exit and command.is_only_in_exec_mode
        if not (is_a_do or is_of_exec_mode or command.text.lower() == "end") or configuring.is_in_a_text:
            configuring.add(row, judge.prompts)
            return ""
        configuring.apply()
        if is_a_do:
            return self._run(Command(command.text[3:].strip()), judge)
        self._configuring = None
        return self._in_exec_mode(command, judge)

    def _in_exec_mode(self, command: Command, judge: Judge) -> str:
        if command.configures:
            from .configuring import Configuring  # noqa: PLC0415 - a task that only reads is spared the time to load it

            self._configuring = Configuring(self._calls, self._judge, self._is_generated)
        elif command.text and not (command.text.startswith("!") or BARE_EXITS.has(command.text)):
            return self._run(command, judge)
        return ""

    def _run(self, command: Command, judge: Judge) -> str:
        if command.saves:
            save(self._calls)
            return _SAVED
        try:
            return self._output_of(command, judge)
        except RestError as error:
            error.args = (f"{command} failed: {error}",)
            if error.status in (200, 400):
                # For facts, cisco.ios takes this one for an output. It must not do so with a router that is down.
                raise AnsibleConnectionFailure(str(error)) from None
            raise

    def _output_of(self, command: Command, judge: Judge) -> str:
        calls = self._calls
        try:
            reply = calls.read_unmasked(CLI, [], command.body, command.reads, command.reuse).decoded
        except StatusError as error:
            # What comes with a 400 is never taken for a read's output, unless the user's own patterns say so.
            if not (printed := _printed_by_ios(error)) or (command.reads and not judge.errors):
                raise
            reply = replace(error.reply, json={"results": printed})
        with calls.forgetting_on_error() if command.reuse else nullcontext():
            output = output_in(reply, command)
            if fault := judge.fault_in(command, output, lambda text: calls.warn(calls.masker.hide_in_data(text))):
                raise RestError(calls.masker.hide_in_data(fault), reply.status)
        return output.strip()


def _printed_by_ios(error: StatusError) -> str:
    """What IOS printed, if a 400 carries words with a percent sign. Over SSH, those words alone would decide."""
    detail = error.reply.json.get("detail") if error.status == 400 and isinstance(error.reply.json, dict) else None
    return detail if isinstance(detail, str) and any(line[0] == "%" for line in lines_of(detail)) else ""
