"""The simulated router's REST objects as its command line shows and changes them. The objects hold the state."""

from __future__ import annotations

import ipaddress
import re
import secrets
from collections.abc import Iterator
from typing import TYPE_CHECKING

from .access_lists import DUPLICATE, rule_row
from .reading import INVALID, UNKNOWN, Object, Objection, Reading, Refused
from .sections import Section
from .spelling import type_7
from .syntax import Command

if TYPE_CHECKING:
    from .device import Device

_FLAGS = {
    "ip redirects": "icmp-redirects",
    "ip unreachables": "icmp-unreachable",
    "ip proxy-arp": "proxy-arp",
    "ip verify unicast source reachable-via rx": "verify-unicast-source",
    "ipv6 enable": "ipv6-enable",
}
_SETTINGS = {"hostname": "host-name", "ip domain name": "domain-name"}
_SERVERS = {"ip name-server": "global/dns-servers", "ntp server": "global/ntp/servers"}
_DIRECTIONS = {"in": "inside", "out": "outside"}
_PORT_NAMES = {"80": "www", "23": "telnet", "53": "domain"}
_HOSTS = r"(any|host \S+|[\d.]+ [\d.]+)"
_RULE = re.compile(rf"(?:(\d+) )?(permit|deny) (\w+) {_HOSTS} {_HOSTS}(?: eq (\w+))?( log| established)?")
_USER = re.compile(r"username (\S+)(?: priv\w* (\d+))?(?: (pas\w*|sec\w*)(?: ([0-9]))? (.+))?")
_ROUTE = re.compile(r"ip route ([\d.]+) ([\d.]+)(?: ([A-Z]\S+))?(?: (\d+\.[\d.]+))?(?: (\d+))?( (?:name|tag) \S+)?")


def salted_hash() -> str:
    return f"$1${secrets.token_hex(2)}${secrets.token_hex(11)}"


class ObjectsAsLines:
    def __init__(self, device: Device) -> None:
        self._device = device
        self._ports = device.ports
        # What only the command line shows: users' hashes, and the last words of a route or a server.
        self.hashes: dict[tuple[str, str], str] = {}
        self._extras: dict[str, str] = {}

    def section(self, header: str) -> Section:
        name = header.removeprefix("interface ")
        return self._ports.more.setdefault(name, Section(header)) if name != header else Section(header)

    def open_interfaces(self, words: list[str], negation: str) -> Section | None:
        """``words`` follow "interface", and name one or a range."""
        names = self._range(" ".join(words[1:])) if words[0] == "range" else words
        for name in names:
            if negation == "default":
                self._reset_interface(name)
            elif negation:
                self._ports.remove(self._ports.find(name))
            else:
                self._ports.ensure(name)
        if negation:
            return None
        members = [self.section(f"interface {name}") for name in names]
        return Section(f"interface {' '.join(words)}", members=members) if words[0] == "range" else members[0]

    def _range(self, text: str) -> list[str]:
        names: list[str] = []
        for part in text.replace(" ", "").split(","):
            if not (found := re.fullmatch(r"(.*?[a-z/.])(\d+)(?:-(\d{1,4}))?", part, re.IGNORECASE)):
                raise Refused(INVALID)
            numbers = range(int(found[2]), int(found[3] or found[2]) + 1)
            names += [Reading(harsh=False).interface_name(f"{found[1]}{number}") for number in numbers]
        if not names or any("Ethernet" in name and name not in self._ports.rows for name in names):
            raise Refused(INVALID)
        return names

    def take(self, mode: str, header: str, command: Command, negated: bool) -> bool:
        """False for a line that is about no object."""
        if mode == "interface":
            return self._in_interface(header.split()[1], command, negated)
        if mode == "acl":
            self._in_acl(self._device.acls[header.rsplit(maxsplit=1)[-1]], str(command), negated)
            return True
        return mode == "global" and (self._simple(command, negated) or self._listed(command, negated))

    def remove_rule(self, header: str, sequence: int) -> None:
        acl = self._device.acls[header.rsplit(maxsplit=1)[-1]]
        acl["rules"] = [rule for rule in acl["rules"] if rule["sequence"] != sequence]

    def keep_rule(self, header: str, text: str) -> None:
        """One that the simulator cannot take apart. The API shows it as it stands, under "text"."""
        rules = self._device.acls[header.rsplit(maxsplit=1)[-1]]["rules"]
        number, text = re.findall(r"(?:(\d+) )?(.*)", " ".join(text.split()))[0]
        if text not in map(rule_text, rules):
            rules.append({"sequence": int(number or _next_number(rules)), "text": text})
            rules.sort(key=lambda each: each["sequence"])

    def _reset_interface(self, name: str) -> None:
        if name not in self._ports.rows:
            raise Refused(INVALID)
        self._ports.rows[name].update(self._ports.defaults)
        self._ports.more.pop(name, None)
        self._ports.leased.discard(name)

    def shown(self) -> Iterator[str]:
        device = self._device
        for command, key in _SETTINGS.items():
            yield from [f"{command} {value}"] if (value := device.settings[f"global/{key}"][key]) else []
        for name, user in device.users.items():
            encoded = self.hashes.get((name, user.get("password", "")))
            secret = f" {encoded}" if encoded else f" password 0 {user['password']}" if "password" in user else ""
            privilege = f" privilege {user['privilege']}" if user.get("privilege", 1) != 1 else ""
            yield f"username {name}{privilege}{secret}"
        for name in self._ports.rows:
            yield from ("!", f"interface {name}", *(f" {line}" for line in self._interface(name)))
        for name, row in device.routes.items():
            network = ipaddress.IPv4Network(row["destination-network"])
            way = [
                row["outgoing-interface"],
                row["next-hop-router"],
                row["admin-distance"] > 1 and row["admin-distance"],
            ]
            words = ["ip route", network.network_address, network.netmask, *filter(None, way)]
            yield " ".join(map(str, words)) + self._extras.get(name, "")
        for name, acl in device.acls.items():
            yield f"ip access-list extended {name}"
            yield from [f" remark {acl['description']}"] if acl["description"] else []
            numbers = device.reading.shows_rule_numbers
            yield from (f" {rule_row(rule_text(rule), rule['sequence'] * numbers)}" for rule in acl["rules"])
        if name_servers := device.tables[_SERVERS["ip name-server"]].rows:
            yield f"ip name-server {' '.join(name_servers)}"
        time_servers = (f"ntp server {address}" for address in device.tables[_SERVERS["ntp server"]].rows)
        yield from (line + self._extras.get(line, "") for line in time_servers)
        yield from (f"banner {kind} ^C{text}^C" for kind, text in device.settings["global/banner"].items() if text)

    def _interface(self, name: str) -> Iterator[str]:
        ports, row = self._ports, self._ports.rows[name]
        more = list(ports.more.get(name, Section()).shown())
        yield from [f"description {row['description']}"] if row["description"] else []
        # These must come before the address, for the configuration to load.
        first = [line for line in more if line.startswith(("encapsulation", "vrf forwarding", "ip vrf forwarding"))]
        yield from first
        if address := "dhcp" if name in ports.leased else f"{row['ip-address']} {row['subnet-mask']}".strip():
            yield f"ip address {address}"
        elif not any(line.startswith(("ip unnumbered", "ip address")) for line in more):
            yield "no ip address"
        yield from (
            "no " * (not row[key]) + command for command, key in _FLAGS.items() if row[key] != ports.defaults[key]
        )
        yield from [f"ip nat {row['nat-direction']}"] if row["nat-direction"] else []
        for acl, bindings in self._device.bindings.items():
            mine = (each["direction"] for each in bindings.rows.values() if each["if-id"] == name)
            yield from (f"ip access-group {acl} {direction.removesuffix('side')}" for direction in mine)
        yield from (line for line in more if line not in first)
        yield from ["shutdown"] if name in ports.shut_down else []

    def _simple(self, command: Command, negated: bool) -> bool:
        device, start, last = self._device, " ".join(command.words[:2]), command.words[-1]
        if key := _SETTINGS.get(command.setting):
            device.settings[f"global/{key}"][key] = "" if negated else last
        elif command.words[0] == "banner" and negated:
            device.settings["global/banner"][last] = ""
        elif start == "ip name-server":
            for address in command.words[2:] or list(device.tables[_SERVERS[start]].rows):
                self._server(start, [address], negated)
        elif start in _SERVERS and command.words[2:3] != ["vrf"]:
            self._server(start, command.words[2:], negated)
        else:
            return False
        return True

    def _server(self, start: str, words: list[str], negated: bool) -> None:
        if not words:
            raise Refused(UNKNOWN)
        table, (address, *extras) = self._device.tables[_SERVERS[start]], words
        self._extras[f"{start} {address}"] = "" if negated else "".join(f" {word}" for word in extras)
        if negated:
            table.rows.pop(address, None)
        else:
            table.store({"ip-address": address})

    def _listed(self, command: Command, negated: bool) -> bool:
        device, last = self._device, command.words[-1]
        if command.enters == "acl" and negated:
            device.acls.pop(last, None)
        elif command.enters == "acl":
            device.acls.setdefault(last, {"acl-id": last, "description": "", "rules": []})
        elif user := _USER.fullmatch(str(command)):
            self._user(user, negated)
        elif command.words[0] == "username" and not device.reading.accepts_unknown:
            raise Refused(UNKNOWN)
        elif route := _ROUTE.fullmatch(str(command)):
            self._route(route, negated)
        else:
            return False
        return True

    def _user(self, given: re.Match[str], negated: bool) -> None:
        name, privilege, keyword, encoding, password = given.groups()
        if negated:
            self._device.users.pop(name, None)
            return
        row = {**self._device.users.get(name, {}), "username": name}
        row.update({"privilege": int(privilege)} if privilege else {}, **{"password": password} if password else {})
        if keyword and keyword.startswith("s"):
            hashed = f"5 {salted_hash()}" if encoding in (None, "0") else f"{encoding} {password}"
            self.hashes[name, password] = f"secret {hashed}"
        elif encoding == "7":
            self.hashes[name, password] = f"password 7 {password}"
        elif keyword and self._device.cli.encrypts:
            self.hashes[name, password] = f"password 7 {type_7(password)}"
        self._device.tables["global/local-users"].store(row)

    def _route(self, given: re.Match[str], negated: bool) -> None:
        table = self._device.tables["routing-svc/static-routes"]
        try:
            row: Object = {"destination-network": str(ipaddress.IPv4Network(f"{given[1]}/{given[2]}"))}
        except ValueError:
            raise Refused("%Inconsistent address and mask") from None
        row.update({"outgoing-interface": given[3], "next-hop-router": given[4], "admin-distance": int(given[5] or 1)})
        table.check(row, {})
        self._extras[table.name_of(row)] = "" if negated else given[6] or ""
        if negated:
            table.rows.pop(table.name_of(row), None)
        else:
            table.store(row)

    def _in_interface(self, name: str, command: Command, negated: bool) -> bool:
        ports, row, words = self._ports, self._ports.rows[name], command.words
        if command.setting in _FLAGS:
            row[_FLAGS[command.setting]] = not negated
        elif command.setting == "description":
            row["description"] = "" if negated else " ".join(words[1:])
        elif command.setting == "ip nat":
            row["nat-direction"] = "" if negated else words[-1]
        elif command.setting == "shutdown":
            (ports.shut_down.discard if negated else ports.shut_down.add)(name)
        elif command.setting == "ip address" and words[-1] != "negotiated":
            if not negated or words[2:3] in ([], ["dhcp"], [row["ip-address"]]):
                ports.set_address(name, [] if negated else words[2:])
        elif words[:2] == ["ip", "access-group"]:
            bindings, bound = self._device.bindings[words[2]], {"if-id": name, "direction": _DIRECTIONS[words[3]]}
            bindings.store(bound)
            if negated:
                bindings.remove(bindings.name_of(bound))
        else:
            return False
        return True

    def _in_acl(self, acl: Object, text: str, negated: bool) -> None:
        given = _RULE.fullmatch(text)
        if text == f"remark {acl['description']}" and not (negated or acl["rules"]):
            return
        if text.startswith("remark") and (negated or not (acl["description"] or acl["rules"])):
            acl["description"] = "" if negated else text.partition(" ")[2]
            return
        if not given:
            if not (text.startswith("remark") or self._device.reading.accepts_unknown):
                raise Refused(UNKNOWN)
            self.keep_rule(acl["acl-id"], text)
            acl["rules"] = [each for each in acl["rules"] if not (negated and rule_text(each) == text)]
            return
        rule: Object = dict(zip(("action", "protocol", "source", "destination"), given.groups()[1:], strict=False))
        rule["sequence"] = int(given[1] or _next_number(acl["rules"]))
        rule.update({"l4-options": {"dest-port-start": given[6]}} if given[6] else {})
        rule.update({"flag": given[7].strip()} if given[7] else {})
        others = [each for each in acl["rules"] if rule_text(each) != rule_text(rule)]
        if not negated and others == acl["rules"] and rule["sequence"] in _numbers(others):
            raise Objection(DUPLICATE)
        if negated or others == acl["rules"]:
            acl["rules"] = sorted(others + [rule] * (not negated), key=lambda each: each["sequence"])


def _numbers(rules: list[Object]) -> list[int]:
    """A remark takes no number of its own."""
    return [rule["sequence"] for rule in rules if not rule_text(rule).startswith("remark")]


def _next_number(rules: list[Object]) -> int:
    return max(_numbers(rules), default=0) + 10


def rule_text(rule: Object) -> str:
    if "text" in rule:
        return str(rule["text"])
    port = str((rule.get("l4-options") or {}).get("dest-port-start", ""))
    text = " ".join(str(rule[key]) for key in ("action", "protocol", "source", "destination"))
    return " ".join(filter(None, (text, port and f"eq {_PORT_NAMES.get(port, port)}", rule.get("flag"))))
