"""Starts the simulated router from a real one's backup."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher

from . import access_lists, vty
from .device import Device
from .layout import Layout
from .reading import Refused
from .saved_text import text_of
from .sections import Section
from .syntax import understand

_BANNER = re.compile(r"(?ms)^banner (exec|login|motd) (\^C|\x03)(.*?)\2")
_OTHER_TEXT = re.compile(r"(?ms)^[^\n]*(\^C|\x03).*?\1")
_NUMBERED_RULE = re.compile(r"(?m)^ \d+ (permit|deny) ")
_DECORATION = re.compile(r"\s*(!|$|Building configuration|Current configuration|Using \d+ out of|[\w.-]+#)")


def load(device: Device, saved: bytes) -> None:
    """The device keeps only the passwords with which it takes logins. Raises ValueError if this is no configuration."""
    text = text_of(saved)
    device.settings["global/banner"].update({kind: body for kind, _mark, body in _BANNER.findall(text)})
    rows = list(_rows(_BANNER.sub("", text)))
    if "end" not in rows or not any(row.startswith("interface ") for row in rows):
        raise ValueError("it lacks an interface or the final 'end' of a running configuration")
    passwords = device.passwords()
    for emptied in (device.users, device.interfaces, device.cli.rest.lines, device.cli.vty.lines):
        emptied.clear()
    device.reading.shows_rule_numbers = bool(_NUMBERED_RULE.search(text))
    device.cli.vty.starts = {numbers[0] for row in rows if (numbers := vty.numbers_in(row))} or {5}
    rows = rows[: rows.index("end")]
    # First, since any other line may name one.
    for row in rows:
        if row.startswith("interface "):
            _add_interface(device, row.split()[1])
    above: list[tuple[int, str, Section]] = []
    for row in rows:
        indent = len(row) - len(row.lstrip())
        while above and above[-1][0] >= indent:
            above.pop()
        mode, section = above[-1][1:] if above else ("global", device.cli.rest)
        above.append((indent, *_put(device, mode, section, row.strip())))
    stored = device.passwords()
    device.logins_of_a_backup = {name: (stored.get(name), password) for name, password in passwords.items()}
    device.backup = saved
    device.layout = Layout(_whole_rows(text))
    device.save()
    device.saves = 0


def like_its_backup(device: Device) -> bytes:
    """The running configuration with its backup's comments and line ends, so that a diff shows only settings."""
    if not device.backup:
        return device.running_config()
    old_rows = _padded_rows(text_of(device.backup))
    places = [place for place, row in enumerate(old_rows) if not _DECORATION.match(row)]
    new = [row for row in _whole_rows(device.running_config().decode()) if not _DECORATION.match(row)]
    # The rows that take the place of each old one.
    rows = [[row] for row in old_rows]
    matcher = SequenceMatcher(None, [old_rows[place].rstrip() for place in places], new)
    for kind, start, end, new_start, new_end in matcher.get_opcodes():
        if kind == "equal":
            continue
        for place in places[start:end]:
            rows[place] = []
        if start < end or not start:
            rows[places[start]][:0] = new[new_start:new_end]
        else:
            rows[places[start - 1]] += new[new_start:new_end]
    text = "\n".join(row for each in rows for row in each)
    return text.replace("\n", "\r\n" if b"\r\n" in device.backup else "\n").encode()


def _rows(text: str) -> Iterator[str]:
    return (row for row in _whole_rows(text) if not (_DECORATION.match(row) or row.lstrip().startswith("exit-")))


def _whole_rows(text: str) -> list[str]:
    return [row.rstrip() for row in _padded_rows(text)]


def _padded_rows(text: str) -> list[str]:
    """The rows with any spaces at their ends. A text between delimiters counts as one."""
    joined = _OTHER_TEXT.sub(lambda found: found[0].replace("\n", "\0"), text)
    return [row.replace("\0", "\n") for row in joined.split("\n")]


def _add_interface(device: Device, name: str) -> None:
    if "Ethernet" in name and "." not in name:
        device.ports.add_port(name)
    else:
        device.ports.store({"if-name": name, "type": "loopback" if name.startswith("Loopback") else "ethernet"})
    if not ("Ethernet" in name or name.startswith("Loopback")):
        device.ports.unlisted.add(name)


def _put(device: Device, mode: str, section: Section, line: str) -> tuple[str, Section]:
    """The mode and the section of the lines below it. What no object stands for is kept as it is."""
    negated, setting, enters = line.startswith("no "), line, "unknown"
    if mode == "global" and line.startswith("version "):
        device.version = line.split()[1]
        return enters, Section()
    if mode == "global" and line.startswith("interface "):
        return "interface", device.cli.objects.section(" ".join(line.split()[:2]))
    if mode == "global" and (lines := device.cli.enter_vty(line)):
        return "line", lines
    if section.members:
        return [_put(device, mode, member, line) for member in section.members][-1]
    with suppress(Refused, ValueError):
        if mode == "global" and (numbered := access_lists.NUMBERED.fullmatch(line)) and numbered[2]:
            access_lists.add(device.cli.standard_list(numbered[1]), numbered[2])
            return enters, Section()
        if mode in ("standard", "ipv6-acl"):
            access_lists.add(section, line)
            return enters, Section()
        if command := understand(mode, line.removeprefix("no "), negated):
            if device.cli.objects.take(mode, section.text, command, negated):
                return command.enters or enters, Section(line)
            setting, enters = line if command.setting in section.lines else command.setting, command.enters or enters
    if mode == "acl":
        device.cli.objects.keep_rule(section.text, line)
        return enters, Section()
    return enters, section.put(setting if setting not in section.lines else f"{line} {len(section.lines)}", line)
