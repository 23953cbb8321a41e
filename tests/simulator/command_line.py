"""The simulated router's configuration mode."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from . import access_lists, outputs
from .objects_as_lines import ObjectsAsLines, salted_hash
from .reading import INVALID, UNKNOWN, Objection, Question, Refused
from .sections import Section
from .spelling import SHOWN_WHEN_OFF, is_a_default, shown_as, type_7
from .syntax import Command, understand
from .traceless import Traceless
from .vty import VtyLines

if TYPE_CHECKING:
    from .device import Device

# The sub-modes that are open, each with its section.
Modes = list[tuple[str, Section]]
# Holds the place of all vty lines among the others.
_VTY = "line vty"
_IPV4 = "address-family ipv4"
# Typed under "router bgp", these show in _IPV4 once that is there.
_OF_A_FAMILY = re.compile(r"network \S+ mask|neighbor \S+ next-hop-self")
_PLAIN_KEY = re.compile(r"(crypto isakmp key) \S+ (address .*)")
_LISTS = ("acl", "standard", "ipv6-acl")


class CommandLine:
    def __init__(self, device: Device) -> None:
        self._device = device
        self.objects = ObjectsAsLines(device)
        self.vty = VtyLines()
        self.traceless = Traceless()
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

    def shown(self) -> Iterator[str]:
        """All that no object stands for."""
        for setting, line in self.rest.lines.items():
            if line.text.startswith((access_lists.STANDARD, "ipv6 access-list ")):
                yield from access_lists.shown(line, self._device.reading.shows_rule_numbers)
            elif setting == _VTY:
                yield from self.vty.shown()
            else:
                yield from Section(lines={setting: line}).shown()

    def enter_vty(self, header: str) -> Section | None:
        if entered := self.vty.enter(header):
            self.rest.put(_VTY, _VTY)
        return entered

    def standard_list(self, name: str) -> Section:
        return self.rest.put(access_lists.STANDARD + name, access_lists.STANDARD + name)

    @property
    def encrypts(self) -> bool:
        return "service password-encryption" in self.rest.lines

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
            if mode in _LISTS and negated and re.fullmatch(r"(sequence )?\d+", rest):
                return self._remove_rule(mode, section, rest)
            if command := understand(mode, rest if negated else line, negated):
                return self._carry_out(modes, depth, command, prefix.lower() if negated else "")
            if known := next((each for each in section.lines.values() if each.text == line), None):
                modes[depth:] = [("unknown", known)] if known.lines else []
                return ""
        return self._keep_unknown(modes, rest if negated else line, negated)

    def _remove_rule(self, mode: str, acl: Section, number: str) -> str:
        self._refuse_if_told(acl, f"no {number}")
        if mode == "acl":
            self.objects.remove_rule(acl.text, int(number.rsplit(maxsplit=1)[-1]))
        else:
            access_lists.remove(acl, number)
        return ""

    def _carry_out(self, modes: Modes, depth: int, command: Command, negation: str) -> str:
        mode, section = modes[depth - 1] if depth else ("global", self.rest)
        text = str(command)
        if text.startswith("exit-"):
            del modes[depth - 1 :]
            return ""
        if not negation:
            self._check(text)
        line = f"{negation} {text}".lstrip()
        self._refuse_if_told(section, line)
        if negation and command.words[0] == "username" and mode == "global":
            del modes[:]
            raise Question(outputs.REMOVE_USER, lambda: self.objects.take(mode, "", command, True))
        domain = self._device.settings["global/domain-name"]["domain-name"]
        if not negation and (said := self.traceless.take(command.words, self._device.name, domain)) is not None:
            del modes[:]
            return said
        notice, entered, stored = "", None, self._hashed(mode, text)
        for member in section.members or [section]:
            if (member.text, line) not in self._device.refused_in:
                notice = "" if negation else self._notice(member, command)
                entered = self._apply(mode, member, command, negation, stored)
        if line == "service password-encryption":
            for each in (self.rest, *self.vty.lines.values()):
                self._encrypt_all(each)
        modes[depth:] = [(command.enters, entered)] if entered else []
        if entered and command.enters == "sla":
            modes += [("operation", operation) for operation in entered.lines.values()]
        return notice

    def _encrypt_all(self, section: Section) -> None:
        """The passwords that were there before the service was."""
        for line in section.lines.values():
            if re.match(r"(enable |neighbor \S+ )?password |key-string ", line.text):
                line.text = self._hashed("", line.text)
            self._encrypt_all(line)

    def _refuse_if_told(self, section: Section, line: str) -> None:
        if line in self._device.refused or (not section.members and (section.text, line) in self._device.refused_in):
            raise Refused(INVALID)

    def _keep_unknown(self, modes: Modes, text: str, negated: bool) -> str:
        section = modes[-1][1] if modes else self.rest
        if not self._device.reading.accepts_unknown:
            raise Refused(UNKNOWN)
        if modes and modes[-1][0] == "acl":
            self.objects.keep_rule(section.text, text)
            return ""
        for member in section.members or [section]:
            if negated:
                member.remove(text, text)
            elif not text.startswith("exit-"):
                member.put(text, text)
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
        if text.startswith("interface BVI") and "bridge irb" not in self.rest.lines:
            raise Refused("% Integrated Routing and Bridging is not configured!")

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

    def _apply(self, mode: str, section: Section, command: Command, negation: str, stored: str) -> Section | None:
        """The section that the line enters, if any. ``stored`` is its text with the secret encoded."""
        text, negated = str(command), bool(negation)
        if command.enters == "interface":
            return self.objects.open_interfaces(command.words[1:], negation)
        if negation == "default" and command.enters:
            return None
        if self.objects.take(mode, section.text, command, negated):
            return self.objects.section(text) if command.enters and not negated else None
        if text.startswith(_VTY) and not negated:
            return self.enter_vty(text)
        if text.startswith(_VTY):
            self.vty.remove(text)
        elif mode in _LISTS or access_lists.NUMBERED.fullmatch(text):
            self._in_a_list(section, text, negated)
        else:
            return self._set(section, command, negation, stored)
        return None

    def _in_a_list(self, acl: Section, text: str, negated: bool) -> None:
        numbered = access_lists.NUMBERED.fullmatch(text)
        if numbered and negated:
            # Whatever rule it names, the whole list goes.
            self.rest.lines.pop(access_lists.STANDARD + numbered[1], None)
        elif numbered:
            access_lists.add(self.standard_list(numbered[1]), numbered[2])
        else:
            (access_lists.remove if negated else access_lists.add)(acl, text)

    def _set(self, section: Section, command: Command, negation: str, stored: str) -> Section | None:
        text = str(command)
        if _OF_A_FAMILY.match(text):
            section = section.lines.get(_IPV4, section)
        if text == _IPV4 and section.text.startswith("router bgp") and not negation:
            moved = {key: section.lines.pop(key) for key in list(section.lines) if _OF_A_FAMILY.match(key)}
            section.put(_IPV4, _IPV4).lines.update(moved)
        if negation == "no" and text in SHOWN_WHEN_OFF:
            section.put(command.setting, f"no {text}")
        elif negation or is_a_default(text):
            section.remove(command.setting, text)
        elif command.enters:
            return section.put(command.setting, stored)
        else:
            for line in shown_as(stored):
                section.put(command.setting if line == stored else line, line)
        return None

    def _hashed(self, mode: str, text: str) -> str:
        if re.fullmatch(r"enable secret (?![589] ).*", text):
            return f"enable secret 5 {salted_hash()}"
        if key := re.fullmatch(r"(ntp authentication-key \d+ md5) (\S+)", text):
            return f"{key[1]} {type_7(key[2])} 7"
        if "password encryption aes" in self.rest.lines and (key := _PLAIN_KEY.fullmatch(text)):
            return f"{key[1]} 6 {salted_hash()[3:]} {key[2]}"
        keyword = "key" if mode == "server" else "password|key-string"
        secret = re.fullmatch(rf"(.*?\b(?:{keyword})) (?!7 |encryption )(?:0 )?(.*)", text)
        return f"{secret[1]} 7 {type_7(secret[2])}" if secret and self.encrypts else text


def ends_configuration(modes: Modes, line: str) -> bool:
    return line == "end" or (line == "exit" and not modes)
