"""The simulated router's configuration mode."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from .objects_as_lines import ObjectsAsLines, salted_hash
from .reading import Refused
from .sections import Section
from .syntax import Command, understand

if TYPE_CHECKING:
    from .device import Device

INVALID = "% Invalid input detected at '^' marker."
# IOS takes these, and does not show them.
_DEFAULTS = ("ip routing", "ip domain lookup", "mtu 1500", "exec-timeout 10 0", "ip ospf cost 1")
_SHOWN_WHEN_OFF = ("ip routing", "ip domain lookup", "ip cef")


class CommandLine:
    def __init__(self, device: Device) -> None:
        self._device = device
        self.objects = ObjectsAsLines(device)
        self.rest = Section()
        # The sub-modes that are open, each with its section.
        self._modes: list[tuple[str, Section]] = []
        # Lines that came after configuration mode had been left. A router might run them as exec commands.
        self.strays: list[str] = []

    def configure(self, text: str) -> None:
        """Raises at a bad line, unless the reading is that of a paste."""
        harsh, has_left = self._device.reading.harsh, False
        if harsh:
            self._modes = []
        for line in filter(None, map(str.strip, text.split("\n"))):
            if has_left:
                self.strays.append(line)
            elif line in ("end", "exit"):
                has_left = line == "end" or not self._modes
                self._modes = [] if has_left else self._modes[:-1]
            elif not line.startswith(("!", "do ")):
                try:
                    self._take(line)
                except Refused as refusal:
                    if harsh:
                        raise Refused(f"{line}\n{refusal}") from None

    def _take(self, line: str) -> None:
        """A line that a sub-mode does not know is tried in the modes around it."""
        negated = line.lower().startswith("no ")
        for depth in range(len(self._modes), -1, -1):
            mode, section = self._modes[depth - 1] if depth else ("global", self.rest)
            if command := understand(mode, line[3:] if negated else line, negated):
                entered = self._apply(mode, section, command, negated)
                self._modes = self._modes[: depth - (str(command) == "exit-address-family")]
                self._modes += [(command.enters, entered)] if entered else []
                return
        raise Refused(INVALID)

    def _apply(self, mode: str, section: Section, command: Command, negated: bool) -> Section | None:
        text = str(command)
        if self.objects.take(mode, section.text, command, negated) or text == "exit-address-family":
            return self.objects.section(text) if command.enters and not negated else None
        vrf = re.fullmatch(r"(?:address-family ipv4 vrf|vrf forwarding) (\S+)", text)
        if vrf and f"vrf definition {vrf[1]}" not in self.rest.lines:
            raise Refused(f"% VRF {vrf[1]} does not exist")
        processes = [name for name in self.rest.lines if name.startswith("router bgp")]
        if text.startswith("router bgp") and processes not in ([], [text]):
            raise Refused("BGP is already running")
        # IOS shows the first five lines apart from the rest.
        rewritten = {"line vty 0 15": "line vty 0 4", "address-family ipv4 unicast": "address-family ipv4"}
        setting = rewritten.get(text, command.setting)
        if negated and text in _SHOWN_WHEN_OFF:
            section.put(setting, f"no {text}")
        elif negated or text in _DEFAULTS:
            section.lines.pop(setting, None)
        else:
            line = section.put(setting, rewritten.get(text, self._hashed(text)))
            return line if command.enters else None
        return None

    def _hashed(self, text: str) -> str:
        if re.fullmatch(r"enable secret (?![589] ).*", text):
            return f"enable secret 5 {salted_hash()}"
        secret = re.fullmatch(r"(.*\b(?:password|key-string)) (?!7 )(.*)", text)
        encrypts = "service password-encryption" in self.rest.lines
        return f"{secret[1]} 7 08{secret[2].encode().hex().upper()}" if secret and encrypts else text
