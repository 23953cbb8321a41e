"""The simulated router's show and exec commands."""

from __future__ import annotations

import ipaddress
import re
import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from . import outputs
from .objects_as_lines import rule_text
from .reading import INVALID, UNKNOWN, UNKNOWN_SHOW, Question, Reading, Refused
from .recordings import Recordings
from .sections import Section

if TYPE_CHECKING:
    from .device import Device

# The commands whose output follows the configuration, so that no recording may take its place.
_DERIVED = ("show ip interface", "show interfaces", "show access-lists", "show logging", "show route-map", "show snmp")

# The commands that change nothing.
_READS = ("show", "dir", "more", "ping", "traceroute", "verify", "terminal", "write terminal")
_FILTERS = ("include", "exclude", "begin", "section")


class ExecMode:
    def __init__(self, device: Device) -> None:
        self._device = device
        self.recordings = Recordings()
        # Each keyword may be shortened. With a final "*", the action gets the further words.
        self.commands: dict[str, Callable[..., str | None]] = {
            "show version": self._version,
            "show running-config": self._running,
            "show running-config all": partial(self._running, defaults=True),
            "show running-config interface *": self._one_interface,
            "show startup-config": self._startup,
            "show ip interface brief": self._brief,
            "show ip interface": self._addresses,
            "show interfaces": self._interfaces,
            "show access-lists": self._access_lists,
            "show logging": self._logging,
            "show clock": lambda: time.strftime("*%H:%M:%S.000 UTC %a %b %d %Y\n", time.gmtime()),
            **{f"show {name}": partial(str, text) for name, text in outputs.SHOWS.items()},
            "write terminal": self._running,
            "more system:running-config": self._running,
            "write": self._save,
            "write memory": self._save,
            "copy running-config startup-config": self._copy,
            "copy running-config *": device.flash.copy,
            "configure replace *": device.flash.replace,
            "delete /force *": device.flash.delete,
            "more *": device.flash.more,
            "dir": device.flash.dir,
            "dir *": device.flash.dir,
            "ping *": _ping,
            "traceroute *": lambda words: outputs.TRACEROUTE.format(address=_address(words)),
            "clear arp-cache": str,
            "clear counters": self._clear_counters,
            "verify /md5 *": _verify,
            "reload cancel": lambda: "%No reload is scheduled.\n",
            "show route-map *": self._route_map,
            "show crypto key mypubkey rsa": lambda: "".join(
                f"Key name: {name}\n" for name in device.cli.traceless.keys
            ),
            "show snmp user": self._snmp_users,
            "terminal length *": lambda _words: "",
            "terminal width *": lambda _words: "",
        }

    def run(self, line: str) -> str:
        """What the router prints. Raises ``Refused`` or ``Question``."""
        command, pipe, condition = line.partition("|")
        name, action = self._known(command.split())
        is_derived = name.startswith(_DERIVED) or _is_a_configuration(command.split())
        if not is_derived and pipe and (filtered := self.recordings.find(line)) is not None:
            return filtered
        output = None if is_derived else self.recordings.find(command)
        if output is None and action:
            output = action()
        if output is None:
            raise Refused(UNKNOWN_SHOW if _shortens(command.split()[:1], ["show"]) else UNKNOWN)
        return _filtered(output, condition) if pipe else output

    def _known(self, typed: list[str]) -> tuple[str, Callable[[], str | None] | None]:
        for name, action in self.commands.items():
            words = name.removesuffix(" *").split()
            takes_more = name.endswith("*")
            if (len(typed) > len(words) if takes_more else len(typed) == len(words)) and _shortens(typed, words):
                return name, partial(action, typed[len(words) :]) if takes_more else action
        return "", None

    def _version(self) -> str:
        return self._device.show_version.replace("r1 uptime", f"{self._device.name} uptime")

    def _running(self, defaults: bool = False) -> str:
        text = self._device.build(defaults).decode("utf-8", "replace")
        title = "Current configuration with default configurations exposed" if defaults else "Current configuration"
        return f"Building configuration...\n\n{title} : {len(text)} bytes\n{text}"

    def _startup(self) -> str:
        return f"Using 999 out of 33554432 bytes\n{self._device.startup_config.decode('utf-8', 'replace')}"

    def _one_interface(self, words: list[str]) -> str:
        name = Reading(harsh=False).interface_name("".join(words))
        if name not in self._device.interfaces:
            raise Refused(INVALID)
        text = f"!\n{_filtered(self._running(), f'section ^interface {re.escape(name)}$')}end\n"
        return f"Building configuration...\n\nCurrent configuration : {len(text)} bytes\n{text}"

    def _states(self, name: str) -> tuple[str, str]:
        return ("administratively down", "down") if name in self._device.ports.shut_down else ("up", "up")

    def _brief(self) -> str:
        rows = [("Interface", "IP-Address", "OK?", "Method", "Status", "Protocol")]
        for name, row in self._device.interfaces.items():
            method = "DHCP" if name in self._device.ports.leased else "manual" if row["ip-address"] else "unset"
            rows.append((name, row["ip-address"] or "unassigned", "YES", method, *self._states(name)))
        return "".join("{:22} {:15} {} {:6} {:21} {}\n".format(*row) for row in rows)

    def _addresses(self) -> str:
        return "".join(self._head(name) + self._address_line(name) for name in self._device.interfaces)

    def _interfaces(self) -> str:
        text = ""
        for name, row in self._device.interfaces.items():
            text += self._head(name)
            text += f"  Hardware is CSR vNIC, address is {row['mac-address']}\n" if "mac-address" in row else ""
            text += f"  Description: {row['description']}\n" if row["description"] else ""
            text += f"{self._address_line(name)}  MTU 1500 bytes, BW 1000000 Kbit/sec, DLY 10 usec,\n"
        return text

    def _head(self, name: str) -> str:
        return "{} is {}, line protocol is {} \n".format(name, *self._states(name))

    def _address_line(self, name: str) -> str:
        row = self._device.interfaces[name]
        if not row["ip-address"]:
            return ""
        return f"  Internet address is {ipaddress.IPv4Interface((row['ip-address'], row['subnet-mask']))}\n"

    def _access_lists(self) -> str:
        rows = []
        for section in self._device.cli.rest.lines.values():
            if section.text.startswith("ip access-list standard"):
                rows += [f"Standard IP access list {section.text.split()[-1]}", *_numbered(section)]
        for name, acl in self._device.acls.items():
            rows += [f"Extended IP access list {name}"]
            rows += [f"    {rule['sequence']} {rule_text(rule)}" for rule in acl["rules"]]
        return "".join(f"{row}\n" for row in rows)

    def _logging(self) -> str:
        trap = self._device.cli.rest.lines.get("logging trap")
        level = trap.text.split()[-1] if trap else "informational"
        return f"Syslog logging: enabled\n    Trap logging: level {level}, 0 message lines logged\n"

    def _route_map(self, words: list[str]) -> str | None:
        if any(line.startswith(f"route-map {words[0]} ") for line in self._device.cli.rest.lines):
            return self.recordings.find(f"show route-map {' '.join(words)}")
        return f"route-map {words[0]} not found\n"

    def _snmp_users(self) -> str:
        is_on = self._device.cli.traceless.snmp_users or any(
            line.startswith("snmp-server") for line in self._device.cli.rest.lines
        )
        return (self.recordings.find("show snmp user") or "") if is_on else "%SNMP agent not enabled\n"

    def _save(self) -> str:
        self._device.save()
        return outputs.SAVED

    def _copy(self) -> str:
        raise Question("Destination filename [startup-config]? ", self._save)

    def _clear_counters(self) -> str:
        cleared = dict.fromkeys(self._device.interfaces, 0)
        question = 'Clear "show interface" counters on all interfaces [confirm]'
        raise Question(question, lambda: self._device.ports.packets.update(cleared))


def only_reads(line: str) -> bool:
    """Whether a command changes nothing on a router. With "| redirect", even a show command writes a file."""
    command, *conditions = (part.split() for part in line.split("|"))
    is_a_read = any(len(command) >= len(words) and _shortens(command, words) for words in map(str.split, _READS))
    verbs = [words[0] for words in conditions if words]
    is_filtered = not verbs or any(_shortens(verbs[:1], [verb]) for verb in _FILTERS)
    return is_a_read and is_filtered and not {"redirect", "tee", "append"} & set(verbs)


def _numbered(acl: Section) -> list[str]:
    return [f"    {rule.number} {rule.text}" for rule in acl.lines.values() if not rule.text.startswith("remark")]


def _is_a_configuration(typed: list[str]) -> bool:
    return len(typed) > 1 and any(_shortens(typed, ["show", name]) for name in ("running-config", "startup-config"))


def _shortens(typed: list[str], words: list[str]) -> bool:
    return all(word.startswith(short.lower()) for short, word in zip(typed, words, strict=False))


def _address(words: list[str]) -> str:
    if not (found := [word for word in words if re.fullmatch(r"\d+(\.\d+){3}", word)]):
        raise Refused("% Unrecognized host or address, or protocol not running. The simulator resolves no names.")
    return found[0]


def _verify(words: list[str]) -> str:
    """Every file is empty."""
    name, *expected = words
    if expected in ([], [outputs.EMPTY_MD5]):
        return f".Done!\n{'Verified' if expected else 'verify /md5'} ({name}) = {outputs.EMPTY_MD5}\n"
    return outputs.WRONG_SUM.format(name=name, computed=outputs.EMPTY_MD5, submitted=expected[0])


def _ping(words: list[str]) -> str:
    if words[0] == "vrf" and not words[2:]:
        raise Question("Protocol [ip]: ", str)
    repeat = re.search(r"repeat (\d{1,4})\b", " ".join(words))
    count = int(repeat[1]) if repeat else 5
    return outputs.PING.format(address=_address(words), count=count, marks="!" * count)


def _filtered(output: str, condition: str) -> str:
    verb, _space, expression = condition.strip().partition(" ")
    kinds = [kind for kind in _FILTERS if verb and kind.startswith(verb.lower())]
    if not kinds or not expression or re.match("(include|exclude) ", expression):
        raise Refused(UNKNOWN)
    try:
        # In IOS's expressions, "_" stands for what lies between words.
        pattern = re.compile(expression.strip().replace("_", r"(?:^|$|[ ,{}()_])"))
    except re.error:
        raise Refused("% Failed to compile regular expression.") from None
    kept, matched_at = [], None
    for row in output.splitlines():
        indent, matches = len(row) - len(row.lstrip()), bool(pattern.search(row))
        if kinds[0] == "section" and matched_at is not None and indent <= matched_at:
            matched_at = None
        if kinds[0] in ("section", "begin") and matches and matched_at is None:
            matched_at = indent
        if matched_at is not None or matches != (kinds[0] == "exclude"):
            kept.append(row)
    return "".join(f"{row}\n" for row in kept)
