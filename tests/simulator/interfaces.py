"""The simulated router's interfaces, and the objects that name one."""

from __future__ import annotations

import ipaddress
import re
import time
from typing import ClassVar

from .messages import Answer, html_page, json_answer
from .reading import Object, Objection, Reading, Refused
from .sections import Section
from .tables import Table

_TEXTS = ("ip-address", "subnet-mask", "description", "nat-direction")
_FLAGS = {
    "proxy-arp": True,
    "icmp-redirects": True,
    "icmp-unreachable": True,
    "verify-unicast-source": False,
    "ipv6-enable": False,
}


class Interfaces(Table):
    noun, key, has_put = "interface", "if-name", True
    types: ClassVar = {
        **dict.fromkeys(("if-name", "type", *_TEXTS), str),
        **dict.fromkeys(_FLAGS, bool),
        "mac-address": type(None),
    }
    defaults: ClassVar = {**dict.fromkeys(_TEXTS, ""), **_FLAGS}
    required, kept = ("if-name", "type"), ("mac-address",)

    def __init__(self, reading: Reading) -> None:
        super().__init__(reading)
        self.shut_down: set[str] = set()
        # The ports whose address is a lease.
        self.leased: set[str] = set()
        # The lines of each interface that the API does not show, such as a secondary address.
        self.more: dict[str, Section] = {}
        self.packets: dict[str, int] = {}
        self._lagging_until: dict[str, float] = {}

    def add_port(self, name: str, address: str = "", dhcp: bool = False) -> None:
        addressed = {"ip-address": address, "subnet-mask": "255.255.255.0"} if address else {}
        mac = f"0000.5e00.53{(len(self.rows) + 1) % 256:02x}"
        self.store({"if-name": name, "type": "ethernet", "mac-address": mac, **addressed})
        if dhcp:
            self.leased.add(name)

    def name_of(self, row: Object) -> str:
        return self.reading.interface_name(row["if-name"])

    def find(self, name: str) -> str:
        return super().find(self.reading.interface_name(name))

    def store(self, row: Object) -> None:
        name = self.name_of(row)
        super().store({**row, "if-name": name})
        if name in self.more and not row.get("ip-address"):
            # As "no ip address" does.
            lines = self.more[name].lines
            self.more[name].lines = {key: line for key, line in lines.items() if not key.endswith(" secondary")}

    def update(self, name: str, body: Object) -> None:
        super().update(name, body)
        if self.reading.harsh or "ip-address" in body:
            self.leased.discard(name)

    def remove(self, name: str) -> None:
        if not self._is_virtual(name):
            raise Refused(f"{name} cannot be deleted")
        super().remove(name)
        self.shut_down.discard(name)
        self.more.pop(name, None)

    def check(self, row: Object, current: Object) -> None:
        name = self.name_of(row)
        if not current and name not in self.rows and not self._is_virtual(name):
            raise Refused(f"invalid interface {name}")
        if row["type"] != ("loopback" if name.startswith("Loopback") else "ethernet"):
            raise Refused("wrong type")
        if self.reading.harsh and row.get("ipv6-enable") is False and not current.get("ipv6-enable"):
            raise Refused("ipv6-enable is not expected")
        if row.get("ip-address") or row.get("subnet-mask"):
            ipaddress.IPv4Interface(f"{row.get('ip-address')}/{row.get('subnet-mask')}")
            ipaddress.IPv4Address(row["subnet-mask"])
            self._refuse_overlap(name, {key: row[key] for key in ("ip-address", "subnet-mask")})
        elif self.reading.needs_address:
            raise Refused("missing ip-address, subnet-mask")
        if not row.get("description", "").isprintable():
            raise Refused("invalid description")

    def state(self, method: str, name: str, body: Object) -> Answer:
        enabled = name not in self.shut_down
        if method == "GET":
            lags = time.monotonic() < self._lagging_until.get(name, 0)
            return json_answer({"kind": "object#interface-state", "if-name": name, "enabled": enabled != lags})
        if method != "PUT":
            return html_page(405)
        row = self.reading.accept(body, {"if-name": str, "enabled": bool}, {})
        if "enabled" not in row or (self.reading.harsh and self.reading.interface_name(row.get("if-name", "")) != name):
            raise Refused("missing or wrong if-name or enabled")
        if row["enabled"] != enabled:
            self.shut_down ^= {name}
            self._lagging_until[name] = time.monotonic() + self.reading.state_lag
        return Answer(204)

    def statistics(self, method: str, name: str, body: Object) -> Answer:
        if method == "GET":
            counts = dict.fromkeys(("in-total-packets", "out-total-packets"), self.packets.get(name, 1000))
            return json_answer({"kind": "object#interface-statistics", "if-name": name, **counts})
        if method != "POST":
            return html_page(405)
        if body.get("action") != "clear":
            raise Refused("unknown action")
        self.packets[name] = 0
        return Answer(204)

    def ensure(self, name: str) -> None:
        """As the command line makes one. The API does not list a tunnel."""
        if name in self.rows:
            return
        if not self._is_virtual(name):
            raise Refused("% Invalid input detected at '^' marker.")
        self.store({"if-name": name, "type": "loopback" if name.startswith("Loopback") else "ethernet"})
        if name.startswith("Tunnel"):
            self.unlisted.add(name)

    def set_address(self, name: str, words: list[str]) -> None:
        """As the command line does: an address and a mask, "dhcp", or nothing."""
        address = {"ip-address": "", "subnet-mask": ""}
        if len(words) == len(address):
            address = dict(zip(address, words, strict=True))
            try:
                ipaddress.IPv4Interface("/".join(words))
            except ValueError:
                raise Objection(f"Bad mask {words[1]} for address {words[0]}") from None
            self._refuse_overlap(name, address)
        (self.leased.add if words == ["dhcp"] else self.leased.discard)(name)
        self.store({**self.rows[name], **address})

    def _refuse_overlap(self, name: str, row: Object) -> None:
        def subnet(row: Object) -> ipaddress.IPv4Network:
            return ipaddress.IPv4Interface(f"{row['ip-address']}/{row['subnet-mask']}").network

        def vrf(name: str) -> Section | None:
            return self.more.get(name, Section()).lines.get("vrf forwarding")

        if row.items() <= self.rows.get(name, {}).items():
            return
        for other, theirs in self.rows.items():
            if (
                other != name
                and theirs["ip-address"]
                and vrf(other) == vrf(name)
                and subnet(theirs).overlaps(subnet(row))
            ):
                raise Refused(f"% {subnet(row).network_address} overlaps with {other}")

    def _is_virtual(self, name: str) -> bool:
        return bool(re.fullmatch(r"(Loopback|Tunnel|BVI)\d+", name)) or (
            "." in name and name.partition(".")[0] in self.rows
        )


class _NamesAnInterface(Table):
    def __init__(self, interfaces: Interfaces) -> None:
        super().__init__(interfaces.reading)
        self._interfaces = interfaces

    def _existing(self, given: str) -> str:
        name = self.reading.interface_name(given)
        if name != "Null0" and name not in self._interfaces.rows:
            raise Refused(f"invalid interface {given}")
        return name

    def _id(self, *parts: str | None) -> str:
        return "_".join(filter(None, parts)).replace("/", self.reading.slash_in_ids)


class Routes(_NamesAnInterface):
    noun, required = "static-route", ("destination-network",)
    types: ClassVar = {
        "destination-network": str,
        "next-hop-router": str,
        "outgoing-interface": str,
        "admin-distance": int,
    }
    defaults: ClassVar = {"next-hop-router": None, "outgoing-interface": None, "admin-distance": 1}

    def name_of(self, row: Object) -> str:
        return self._id(
            *row["destination-network"].split("/"), row.get("next-hop-router"), row.get("outgoing-interface")
        )

    def check(self, row: Object, current: Object) -> None:
        ipaddress.IPv4Network(row["destination-network"])
        if row.get("outgoing-interface"):
            row["outgoing-interface"] = self._existing(row["outgoing-interface"])
        elif not row.get("next-hop-router"):
            raise Refused("missing next-hop-router or outgoing-interface")
        if row.get("admin-distance", 1) not in range(1, 256):
            raise Refused("admin-distance is out of range")


class Bindings(_NamesAnInterface):
    """Those of one ACL."""

    noun, required = "acl-interface", ("if-id", "direction")
    types: ClassVar = {"if-id": str, "direction": str}

    def name_of(self, row: Object) -> str:
        return self._id(row["if-id"], row["direction"])

    def check(self, row: Object, current: Object) -> None:
        row["if-id"] = self._existing(row["if-id"])
        if row["direction"] not in ("inside", "outside"):
            raise Refused("invalid direction")
