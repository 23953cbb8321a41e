"""The simulated router's collections of named objects."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from .messages import Answer, error, html_page, json_answer

Object = dict[str, Any]


@dataclass
class Table:
    noun: str
    name_of: Callable[[Object], str]
    required: tuple[str, ...]
    defaults: Object
    has_put: bool = False
    list_key: str = "items"
    spell: Callable[[str], str] = str
    rows: dict[str, Object] = field(default_factory=dict)

    def whole(self, method: str, body: Object, url: str) -> Answer:
        if method == "GET":
            return json_answer({"kind": f"collection#{self.noun}", self.list_key: list(map(self._show, self.rows))})
        if method != "POST":
            return html_page(405)
        if refusal := self._check(body):
            return refusal
        name = self.spell(self.name_of(body))
        if name in self.rows:
            return error(404, f"{self.noun} {name} already exists")
        self.store(body)
        return Answer(201, headers={"Location": f"{url}/{name}"})

    def one(self, method: str, name: str, body: Object) -> Answer:
        name = self.spell(name)
        if method not in ("GET", "DELETE") and not (method == "PUT" and self.has_put):
            return html_page(405)
        if name not in self.rows:
            return error(404, f"{self.noun} {name} not found")
        if method == "GET":
            return json_answer(self._show(name))
        if method == "DELETE":
            del self.rows[name]
        elif refusal := self._check(body):
            return refusal
        else:
            # Fields that are left out fall back to their defaults: the harsher of the two possibilities.
            self.store({**{key: value for key, value in self.rows[name].items() if key == "password"}, **body})
        return Answer(204)

    def store(self, body: Object) -> None:
        row = {**self.defaults, **body}
        for key in row.keys() & {"privilege", "pw-type", "admin-distance"}:
            row[key] = int(row[key])
        if "if-name" in row:
            row["if-name"] = self.spell(row["if-name"])
        self.rows[self.spell(self.name_of(row))] = row

    def _show(self, name: str) -> Object:
        return {"kind": f"object#{self.noun}", **{k: v for k, v in self.rows[name].items() if k != "password"}}

    def _check(self, body: Object) -> Answer | None:
        missing = [key for key in self.required if not body.get(key)]
        return error(400, f"missing {', '.join(missing)}") if missing else None


def spell_interface(name: str) -> str:
    return name.lower().replace("loopback", "Loopback").replace("gigabitethernet", "GigabitEthernet")


def _route_id(route: Object) -> str:
    parts = (*route["destination-network"].split("/"), route.get("next-hop-router"), route.get("outgoing-interface"))
    return "_".join(filter(None, parts))


def new_tables() -> dict[str, Table]:
    flags = ("proxy-arp", "icmp-redirects", "icmp-unreachable", "verify-unicast-source", "ipv6-enable")
    unset = dict.fromkeys(("ip-address", "subnet-mask", "description", "nat-direction"), "")
    interface = {**unset, **dict.fromkeys(flags, False)}
    route = {"next-hop-router": None, "outgoing-interface": None, "admin-distance": 1}
    return {
        "interfaces": Table(
            "interface", lambda row: row["if-name"], ("if-name", "type"), interface, has_put=True, spell=spell_interface
        ),
        "global/local-users": Table(
            "user", lambda row: row["username"], ("username",), {"privilege": 1, "pw-type": 0}, True, "users"
        ),
        "routing-svc/static-routes": Table("static-route", _route_id, ("destination-network",), route),
        "global/ntp/servers": Table("ntp-server", lambda row: row["ip-address"], ("ip-address",), {}),
        "global/dns-servers": Table("dns-server", lambda row: row["ip-address"], ("ip-address",), {"primary": False}),
    }
