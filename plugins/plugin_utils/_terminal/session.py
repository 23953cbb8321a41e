# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What cisco.ios's cliconf plugin takes for a terminal: it sends commands one by one, and gets their output."""

from __future__ import annotations

from ansible.errors import AnsibleConnectionFailure

from ...module_utils._calls.keeper_calls import KeeperCalls
from ...module_utils._cli.commands import Command
from ...module_utils._cli.configuration import Configuration
from ...module_utils._cli.tables.commands import SAVE, WHOLE_RUNNING_CONFIGURATION
from ...module_utils._cli.tables.modes import BARE_EXITS
from ...module_utils._lines.reading import run_command, save
from ...module_utils._wire.text import rows_of
from ...module_utils.errors import RestError

# What IOS prints. The API answers a save with no body, and plays look for the "[OK]".
_SAVED = "Building configuration...\n[OK]"
_NOTHING_TO_CONFIGURE = (
    "Configuration mode does not last from one task, or item of a loop, to the next. Nothing was sent. "
    "Give the lines in the same task, or use cisco.ios.ios_config."
)


class Session:
    """For one task."""

    connected = True

    def __init__(self, calls: KeeperCalls, is_generated: bool) -> None:
        self._calls = calls
        self._is_generated = is_generated
        # What has come since "configure terminal". None outside configuration mode.
        self._rows: list[str] | None = None
        # The running configuration as this task last saw it, until it may have changed.
        self._running = ""
        # The rows that were applied last, if nothing has been sent since.
        self._applied: list[str] | None = None

    def send(self, command: bytes, **_prompts_and_answers: object) -> str:
        """A prompt cannot be answered, so the command fails if one comes."""
        rows = rows_of(command.decode("utf-8", "surrogateescape").rstrip("\r"))
        return "\n".join(filter(None, map(self._take, rows)))

    def get_prompt(self) -> bytes:
        return b"router#"

    def queue_message(self, level: str, message: str) -> None:
        """They are about the terminal's state."""

    def finish(self) -> None:
        """A call that leaves configuration mode open must not end green with its lines unsent."""
        if self._rows == []:
            raise RestError(_NOTHING_TO_CONFIGURE)
        if self._rows:
            self._apply()

    def forget_unsent(self) -> None:
        self._rows = None

    def _take(self, row: str) -> str:
        command = Command(row.strip())
        if self._rows is not None:
            if not self._ends_configuration(self._rows, command):
                self._rows.append(row)
                return ""
            self._apply()
        if command.configures:
            self._rows = []
        elif command.text and not (command.text.startswith("!") or BARE_EXITS.has(command.text)):
            return self._run(command)
        return ""

    def _ends_configuration(self, rows: list[str], command: Command) -> bool:
        """By "end"; or by an exit, where what follows shows that it was the last."""
        is_of_exec_mode = SAVE.has(command.text) or bool(command.shows)
        ends = command.text.lower() == "end" or (is_of_exec_mode and bool(rows) and BARE_EXITS.has(rows[-1].strip()))
        return ends and not Configuration("\n".join(rows)).unclosed

    def _run(self, command: Command) -> str:
        self._applied = None
        if SAVE.has(command.text):
            save(self._calls)
            return _SAVED
        if not command.reads:
            self._running = ""
        try:
            output = run_command(self._calls, command, masked=False).strip()
        except RestError as error:
            error.args = (f"{command} failed: {error}",)
            if error.status in (200, 400):
                # For facts, cisco.ios takes this one for an output. It must not do so with a router that is down.
                raise AnsibleConnectionFailure(str(error)) from None
            raise
        if WHOLE_RUNNING_CONFIGURATION.has(command.text):
            self._running = output
        return output

    def _apply(self) -> None:
        rows, self._rows = self._rows or [], None
        # ios_config sends all of its commands once for each of its lines.
        if rows == self._applied:
            return
        from .configuring import configure  # noqa: PLC0415 - a task that only reads is spared the time it takes to load

        running, self._running = self._running, ""
        self._running = configure(self._calls, rows, running, self._is_generated)
        self._applied = rows
