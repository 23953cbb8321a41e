"""How the simulated router shows a line that it took: respelt, or not at all."""

from __future__ import annotations

import re
from collections.abc import Iterator

# By how the section's first line starts: each default, by the start of the lines that replace it.
_DEFAULTS = {
    "": {"ip routing": "ip routing", "ip domain lookup": "ip domain lookup", "logging on": "logging on"},
    "interface": {"mtu": "mtu 1500", "ip ospf cost": "ip ospf cost 1", "standby version": "standby version 1"},
    "line": {"exec-timeout": "exec-timeout 10 0"},
}
_USUAL_PRIORITY = re.compile(r"standby \d+ priority 100")
SHOWN_WHEN_OFF = ("ip routing", "ip domain lookup", "ip cef", "logging on")
# IOS shows the first five lines apart from the rest.
_ALL_VTY = ["line", "vty", "0", "15"]


def respelt(mode: str, words: list[str]) -> list[str]:
    text = " ".join(words)
    if words == _ALL_VTY:
        return [*words[:3], "4"]
    if text.startswith("snmp-server community"):
        return words[:3] + [word.upper() if word in ("ro", "rw") else word for word in words[3:]]
    if text.startswith("match as-path"):
        return words[:2] + sorted(words[2:], reverse=True)
    if mode == "standard" or re.match(r"access-list \d\d? ", text):
        return [word for word in words if word != "host"]
    if mode == "ipv6-acl" and words[-2:-1] == ["sequence"]:
        words = words[-2:] + words[:-2]
    if mode == "ipv6-acl" or text.startswith(("ipv6 address", "ipv6 route")):
        return [word.upper() if "::" in word else word for word in words]
    return [word for word in words if word != "unicast"] if text.startswith("address-family") else words


def is_a_default(text: str) -> bool:
    return any(text in each.values() for each in _DEFAULTS.values()) or bool(_USUAL_PRIORITY.fullmatch(text))


def with_defaults(rows: list[str]) -> Iterator[str]:
    """The rows of "show running-config all"."""
    yield from _missing("", rows)
    for block in re.split(r"\n(?! )", "\n".join(rows)):
        header, *inner = block.split("\n")
        yield block
        if header.startswith(("interface ", "line ")):
            yield from (f" {line}" for line in _missing(header.split()[0], [row.strip() for row in inner]))


def _missing(kind: str, lines: list[str]) -> list[str]:
    groups = sorted({found[0] for line in lines if (found := re.match(r"standby \d+ ", line))})
    defaults = {**_DEFAULTS[kind], **{f"{group}priority": f"{group}priority 100" for group in groups}}
    settings = [line.removeprefix("no ") for line in lines]
    return [text for start, text in defaults.items() if not any(line.startswith(start) for line in settings)]
