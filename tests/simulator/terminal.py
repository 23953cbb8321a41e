"""One person's session at the simulated router's prompt."""

from __future__ import annotations

import re
import time

from .command_line import Modes, ends_configuration
from .device import Device
from .reading import Question, Refused


class Terminal:
    def __init__(self, device: Device) -> None:
        self._device = device
        # None in exec mode.
        self.modes: Modes | None = None
        self._question: Question | None = None
        # The kind, the delimiter and the text so far of a banner that is being typed.
        self._banner: tuple[str, str, str] | None = None

    @property
    def prompt(self) -> str:
        if self._question or self._banner:
            return str(self._question or "")
        mode = "" if self.modes is None else f"(config-{self.modes[-1][0]})" if self.modes else "(config)"
        return f"{self._device.name}{mode}#"

    @property
    def takes_one_key(self) -> bool:
        return self.prompt.endswith("[confirm]")

    def type(self, line: str) -> str:
        """What the router prints before its next prompt."""
        try:
            return self._take(line)
        except Question as question:
            self._question = question
            return ""
        except Refused as refusal:
            return str(refusal)

    def _take(self, line: str) -> str:
        if question := self._question:
            self._question = None
            return str(question.go_on() or "") if line.strip().lower() in ("", "y", "yes") else ""
        if self._banner:
            return self._add_to_banner(*self._banner[:2], f"{self._banner[2]}\n{line}")
        if not (line := line.strip()):
            return ""
        if self.modes is None:
            if not re.fullmatch(r"conf\w* t\w*", line):
                return self._device.exec_mode.run(line)
            self.modes = []
            return "Enter configuration commands, one per line.  End with CNTL/Z."
        self._device.changed_at = time.time()
        if opening := re.fullmatch(r"banner (exec|login|motd) (\S)(.*)", line):
            self.modes.clear()
            return self._add_to_banner(*opening.groups())
        if ends_configuration(self.modes, line):
            self.modes = None
            return ""
        return self._device.cli.take(self.modes, line)

    def _add_to_banner(self, kind: str, mark: str, text: str) -> str:
        self._banner = None if mark in text else (kind, mark, text)
        if not self._banner:
            self._device.set_banners({kind: text.partition(mark)[0]})
        return ""
