"""The simulated router's configuration mode."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from . import outputs
from .objects_as_lines import ObjectsAsLines, salted_hash
from .reading import INVALID, UNKNOWN, Objection, Question, Refused
from .sections import Section
from .spelling import SHOWN_WHEN_OFF, is_a_default
from .syntax import Command, understand

if TYPE_CHECKING:
    from .device import Device

# The sub-modes that are open, each with its section.
Modes = list[tuple[str, Section]]


class CommandLine:
    def __init__(self, device: Device) -> None:
        self._device = device
        self.objects = ObjectsAsLines(device)
        self.rest = Section()
        # Lines that came after configuration mode had been left. A router might run them as exec commands.
        self.strays: list[str] = []
        # How often a call has left configuration mode, which the API's container may not expect.
        self.endings = 0

    def configure(self, text: str) -> str:
        """One call of the API; what the router prints. Raises at a bad line, unless the reading is that of a paste."""
        harsh, has_left, said = self._device.reading.harsh, False, []
        modes: Modes = []
        for line in filter(None, map(str.strip, text.split("\n"))):
            if has_left:
                self.strays.append(line)
                continue
            has_left = ends_configuration(modes, line)
            self.endings += has_left
            try:
                said.append(self.take(modes, line))
            except Question as question:
                said.append(str(question))
                break
            except Refused as refusal:
                if harsh:
                    raise Refused(f"{line}\n{refusal}") from None
                said.append(str(refusal) if isinstance(refusal, Objection) else "")
        return "\n".join(filter(None, said))

    def take(self, modes: Modes, line: str) -> str:
        """What the router prints. A line that a sub-mode does not know is tried in the modes around it."""
        if line in ("end", "exit"):
            del modes[-1 if line == "exit" and modes and modes[-1][0] != "operation" else 0 :]
            return ""
        if line.startswith(("!", "do ")):
            return "" if line[0] == "!" else self._device.exec_mode.run(line[3:])
        prefix, _space, rest = line.partition(" ")
        negated = prefix.lower() in ("no", "default") and bool(rest)
        for depth in range(len(modes), -1, -1):
            mode, section = modes[depth - 1] if depth else ("global", self.rest)
            if (mode == "sla" and section.lines) or (mode == "key" and re.fullmatch(r"(no )?key \d+", line)):
                continue
            if mode == "acl" and negated and rest.isdigit():
                self.objects.remove_rule(section.text, int(rest))
                return ""
            if command := understand(mode, rest if negated else line, negated):
                return self._carry_out(modes, depth, command, prefix.lower() if negated else "")
            if known := next((each for each in section.lines.values() if each.text == line), None):
                modes[depth:] = [("unknown", known)] if known.lines else []
                return ""
        return self._keep_unknown(modes, rest if negated else line, negated)

    def _carry_out(self, modes: Modes, depth: int, command: Command, negation: str) -> str:
        mode, section = modes[depth - 1] if depth else ("global", self.rest)
        text = str(command)
        if text.startswith("exit-"):
            del modes[depth - 1 :]
            return ""
        if negation == "default" and command.enters == "interface":
            self.objects.reset_interface(command.words[-1])
        elif negation and command.words[0] == "username" and mode == "global":
            del modes[:]
            raise Question(outputs.REMOVE_USER, lambda: self.objects.take(mode, "", command, True))
        elif not negation:
            self._check(text)
        notice = "" if negation else self._notice(section, command)
        entered = None if negation == "default" and command.enters else self._apply(mode, section, command, negation)
        modes[depth:] = [(command.enters, entered)] if entered else []
        if entered and command.enters == "sla":
            modes += [("operation", operation) for operation in entered.lines.values()]
        return notice

    def _keep_unknown(self, modes: Modes, text: str, negated: bool) -> str:
        section = modes[-1][1] if modes else self.rest
        if not self._device.reading.accepts_unknown:
            raise Refused(UNKNOWN)
        if modes and modes[-1][0] == "acl":
            self.objects.keep_rule(section.text, text)
        elif negated:
            section.remove(text, text)
        elif not text.startswith("exit-"):
            section.put(text, text)
        return ""

    def _check(self, text: str) -> None:
        vrf = re.fullmatch(r"(?:address-family ipv4 vrf|vrf forwarding) (\S+)", text)
        if vrf and f"vrf definition {vrf[1]}" not in self.rest.lines:
            raise Refused(f"% VRF {vrf[1]} does not exist")
        if vrf and text.startswith("address-family") and "rd" not in self.rest.lines[f"vrf definition {vrf[1]}"].lines:
            raise Refused(f"% VRF {vrf[1]} does not have an RD configured.")
        processes = [name for name in self.rest.lines if name.startswith("router bgp")]
        if text.startswith("router bgp") and processes not in ([], [text]):
            raise Objection(f"BGP is already running; AS is {processes[0].split()[-1]}")
        least = self.rest.lines.get("security passwords min-length")
        password = re.search(r"\b(?:password|secret) (?:0 )?(\S+)$", text)
        if least and password and len(password[1]) < int(length := least.text.split()[-1]):
            raise Objection(f"% Password too short - must be at least {length} characters. Password not configured.")
        if text in self._device.refused:
            raise Refused(INVALID)

    def _notice(self, section: Section, command: Command) -> str:
        """Before the line is applied. A new VRF also takes the interface's addresses."""
        old, text = section.lines.get(command.setting), str(command)
        if old and old.text == text:
            return ""
        if command.setting == "vrf forwarding":
            name = section.text.split()[1]
            had_address = self._device.interfaces[name]["ip-address"]
            self._device.ports.set_address(name, [])
            return outputs.ADDRESSES_REMOVED.format(name, command.words[-1]) if had_address else ""
        if (command.setting == "router-id" and not old) or (text == "login" and "password" in section.lines):
            return ""
        return next((notice for start, notice in outputs.NOTICES.items() if re.match(start, text)), "")

    def _apply(self, mode: str, section: Section, command: Command, negation: str) -> Section | None:
        text, negated = str(command), bool(negation)
        if self.objects.take(mode, section.text, command, negated):
            return self.objects.section(text) if command.enters and not negated else None
        if negated and command.words[0] == "access-list":
            section.lines.pop(f"ip access-list standard {command.words[1]}", None)
        if negation == "no" and text in SHOWN_WHEN_OFF:
            section.put(command.setting, f"no {text}")
        elif negated or is_a_default(text):
            section.remove(command.setting, text)
        else:
            line = section.put(command.setting, self._hashed(text))
            return line if command.enters else None
        return None

    def _hashed(self, text: str) -> str:
        if re.fullmatch(r"enable secret (?![589] ).*", text):
            return f"enable secret 5 {salted_hash()}"
        secret = re.fullmatch(r"(.*\b(?:password|key-string)) (?!7 |encryption )(.*)", text)
        encrypts = "service password-encryption" in self.rest.lines
        return f"{secret[1]} 7 08{secret[2].encode().hex().upper()}" if secret and encrypts else text


def ends_configuration(modes: Modes, line: str) -> bool:
    return line == "end" or (line == "exit" and not modes)
