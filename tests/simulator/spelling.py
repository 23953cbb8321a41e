"""How the simulated router shows a line that it took: respelt, or not at all."""

from __future__ import annotations

import random
import re
from collections.abc import Iterator
from ipaddress import IPv4Address

# By how the section's first line starts: each default, by the start of the lines that replace it.
_DEFAULTS = {
    "": {
        line: line
        for line in (
            "ip routing",
            "ip domain lookup",
            "logging on",
            "ip bootp server",
            "ip source-route",
            "service pad",
        )
    },
    "interface": {"mtu": "mtu 1500", "ip ospf cost": "ip ospf cost 1", "standby version": "standby version 1"},
    "line": {"exec-timeout": "exec-timeout 10 0"},
}
_USUAL_PRIORITY = re.compile(r"standby \d+ priority 100")
SHOWN_WHEN_OFF = (
    *("ip routing", "ip domain lookup", "ip cef", "logging on", "logging console", "logging monitor", "exec"),
    *("ip http server", "ip http secure-server", "ip bootp server", "ip source-route", "service pad", "cdp enable"),
)
# Older and longer forms that IOS still takes.
_SYNONYMS = {
    r"^(int\w* +(?!range)[a-z-]+|.*source(?:-interface)? +[a-z-]+) +(?=\d)": r"\1",
    r"^ip domain-": "ip domain ",
    r"^line cons\w*": "line con",
    r"^logging (?=\d+\.)": "logging host ",
}
# What IOS adds to a line or drops from it.
_COMPLETED = {
    r"^((?:exec-timeout|clock timezone \S+) -?\d+)$": r"\1 0",
    r"^(snmp-server community \S+)$": r"\1 RO",
    r"^(snmp-server host \S+) traps\b": r"\1",
    r"^(snmp-server enable traps cpu)$": r"\1 threshold",
    r"^(notify syslog)$": r"\1 contenttype plaintext",
}
_SEVERITIES = ("emergencies", "alerts", "critical", "errors", "warnings", "notifications", "informational", "debugging")
# By a line's start: the order in which IOS shows the words that follow.
_ORDERS = {
    "transport": ["pad", "telnet", "rlogin", "ssh"],
    "service timestamps": ["msec", "localtime", "show-timezone", "year"],
}
_OSPF_TRAPS = ("state-change", "errors", "retransmit", "lsa")
_PAD = "dsfd;kfoA,.iyewrkldJKDHSUBsgvca69834ncxv9873254k;fg87"


def as_the_grammar_has_it(line: str) -> str:
    for pattern, replacement in _SYNONYMS.items():
        line = re.sub(pattern, replacement, line, flags=re.IGNORECASE)
    return line


def respelt(mode: str, words: list[str]) -> list[str]:
    text = " ".join(words)
    for pattern, replacement in _COMPLETED.items():
        text = re.sub(pattern, replacement, text)
    words = text.split()
    if order := next((order for start, order in _ORDERS.items() if text.startswith(start)), None):
        return sorted(words, key=lambda word: order.index(word) if word in order else -1)
    if re.fullmatch(r"logging (trap|console|monitor|buffered( \d+)?) [0-7]", text):
        return [*words[:-1], _SEVERITIES[int(words[-1])]]
    if mode == "ospf" and words[0] == "network":
        address, wildcard = (int(IPv4Address(word)) for word in words[1:3])
        return ["network", str(IPv4Address(address & ~wildcard)), *words[2:]]
    if text.startswith("snmp-server community"):
        return words[:3] + [word.upper() if word in ("ro", "rw") else word for word in words[3:]]
    if text.startswith("match as-path"):
        return words[:2] + sorted(words[2:], reverse=True)
    return _with_addresses_respelt(mode, text, words)


def _with_addresses_respelt(mode: str, text: str, words: list[str]) -> list[str]:
    if (mode == "standard" or re.match(r"access-list \d\d? ", text)) and "remark" not in words:
        return [word for word in words if word != "host"]
    if mode == "ipv6-acl" and words[-2:-1] == ["sequence"]:
        words = words[-2:] + words[:-2]
    if mode == "ipv6-acl" or text.startswith(("ipv6 address", "ipv6 route")):
        return [word.upper() if "::" in word else word for word in words]
    return [word for word in words if word != "unicast"] if text.startswith("address-family") else words


def shown_as(text: str) -> list[str]:
    """A line may stand for several."""
    return [f"{text} {kind}" for kind in _OSPF_TRAPS] if text == "snmp-server enable traps ospf" else [text]


def type_7(plain: str) -> str:
    """With a new salt each time."""
    salt = random.randrange(16)
    return f"{salt:02}" + "".join(
        f"{byte ^ ord(_PAD[(salt + place) % len(_PAD)]):02X}" for place, byte in enumerate(plain.encode())
    )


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
