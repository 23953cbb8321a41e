"""The outputs of show commands from a terminal's log, which the simulated router replays."""

from __future__ import annotations

import re

from .saved_text import text_of

_SHOW_AT_A_PROMPT = re.compile(r"(?mi)^([\w.-]+)(?:\([\w-]+\))?[#>] *(?:do +)?sh(?:ow?)? ")
# Colours, and the pager's prompt with what wipes it out.
_DEBRIS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]| ?--More-- ?(?:\x08+ *\x08*| {1,8})?")
_NUMBERED = re.compile(r"([A-Za-z-]*)(.*)")
# The keywords that may be shortened. Any other word might be a name, and must be the same in the log and in the play.
_KEYWORDS = (
    "access-lists", "accounting", "active", "address-table", "advertised-routes", "all", "arp", "associations",
    "authentication", "begin", "bgp", "binding", "brief", "cache", "cef", "class-map", "clients", "community-list",
    "configuration", "connected", "count", "counters", "cpu", "database", "description", "detail", "dhcp", "domain",
    "eigrp", "entry", "errors", "exclude", "extcommunity-list", "external", "forwarding-table", "groups", "history",
    "hosts", "igmp", "ikev2", "include", "input", "interfaces", "ipsec", "ipv4", "ipv6", "isakmp", "labels", "ldp",
    "longer-prefixes", "memory", "mroute", "multicast", "nat", "neighbors", "network", "nhrp", "ospf", "output",
    "peers", "pim", "policy-map", "pool", "prefix-list", "processes", "protocols", "received-routes", "resources",
    "route-map", "router", "routes", "section", "servers", "sessions", "sla", "software", "sorted", "standby", "static",
    "statistics", "stats", "status", "summary", "switchport", "topology", "traffic", "transceiver", "translations",
    "trunk", "tunnels", "unicast", "usage", "users", "verbose", "vlans", "vpnv4", "vpnv6", "vrf",
)  # fmt: skip
_INTERFACES = (
    "bdi", "dialer", "ethernet", "fastethernet", "fortygigabitethernet", "gigabitethernet", "hundredgige", "loopback",
    "multilink", "port-channel", "serial", "tengigabitethernet", "tunnel", "virtual-access", "virtual-template",
    "virtualportgroup", "vlan",
)  # fmt: skip
# After these comes a name, even if it reads like a keyword. Only one of the views may stand in its place.
_BEFORE_A_NAME = (
    "access-list", "access-lists", "class-map", "name", "policy-map", "pool", "prefix-list", "route-map", "vrf",
)  # fmt: skip
_VIEWS = ("brief", "detail", "interface", "interfaces", "summary")


class Recordings:
    def __init__(self, saved: bytes | None = None) -> None:
        """Raises ValueError if this is no such log."""
        self._outputs = {} if saved is None else _outputs_in(_DEBRIS.sub("", text_of(saved)))

    def find(self, line: str) -> str | None:
        """Either the log or this line may have shortened a keyword. A filter must be the same."""
        alike = [command for command in self._outputs if _is_the_same(command, line)]
        exact = [command for command in alike if command.lower().split() == line.lower().split()]
        return self._outputs[(exact or alike)[-1]] if alike else None


def _outputs_in(log: str) -> dict[str, str]:
    # By name, since a row of an output may look like a prompt, as "r>i" does in a BGP table.
    names = "|".join(map(re.escape, set(_SHOW_AT_A_PROMPT.findall(log))))
    if not names:
        raise ValueError("it has no prompt with a show command, such as 'r1#show ip route'")
    _before, *pieces = re.split(rf"(?m)^(?:{names})(?:\([\w-]+\))?[#>] *(?:do +)?(.*)\n?", log)
    pairs = zip(pieces[::2], pieces[1::2], strict=True)
    return {command.strip(): output for command, output in pairs if re.match(r"(?i)sh(ow?)? ", command)}


def _is_the_same(first: str, second: str) -> bool:
    ours, theirs = (_words(line) for line in (first, second))
    # After "| include" comes an expression, and no keyword.
    expressions = [line.partition("|")[2].split()[1:] for line in (first, second)]
    if len(ours) != len(theirs) or expressions[0] != expressions[1]:
        return False
    before = ""
    for place, pair in enumerate(zip(ours, theirs, strict=True)):
        short, long = sorted(pair, key=len)
        if short != long and not _is_shortened(short, long, before, place):
            return False
        before = long
    return True


def _words(line: str) -> list[str]:
    command, pipe, condition = (line.lower() if line.isupper() else line).partition("|")
    return [*command.split(), *pipe, *condition.split()[:1]]


def _is_shortened(short: str, long: str, before: str, place: int) -> bool:
    """Whether two spellings are one keyword or one interface. ``before`` is the word before them.

    show int gi1          is      show interfaces GigabitEthernet1
    show ip bgp vrf blue  is not  show ip bgp vrf bluebird
    show ip               is not  show ipv6
    """
    (start, number), (word, other_number) = (_NUMBERED.findall(each.lower())[0] for each in (short, long))
    if not (start and word.startswith(start) and number == other_number):
        return False
    # No name can follow "show" itself.
    if place <= 1:
        return True
    if before.lower() in _BEFORE_A_NAME:
        return long in _VIEWS
    return _starts_one_of(long.lower(), _KEYWORDS) or (bool(number) and _starts_one_of(word, _INTERFACES))


def _starts_one_of(start: str, words: tuple[str, ...]) -> bool:
    return any(word.startswith(start) for word in words)
