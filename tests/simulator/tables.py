"""The simulated router's collections of named objects."""

from __future__ import annotations

import ipaddress
from typing import ClassVar

from .messages import Answer, html_page, json_answer
from .reading import Object, Reading, Refused


class Table:
    noun: str
    key: str
    types: ClassVar[dict[str, type]]
    required: tuple[str, ...] = ()
    defaults: ClassVar[Object] = {}
    # What not even the harsh reading resets.
    kept: tuple[str, ...] = ()
    has_put = False
    list_key = "items"

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.rows: dict[str, Object] = {}
        # The rows that only the command line shows.
        self.unlisted: set[str] = set()

    def whole(self, method: str, body: Object, url: str) -> Answer:
        if method == "GET":
            items = [self._show(name) for name in self.rows if name not in self.unlisted]
            return json_answer({"kind": f"collection#{self.noun}", self.list_key: items})
        if method != "POST":
            return html_page(405)
        row = self._checked(body, {})
        name = self.name_of(row)
        if name in self.rows:
            raise Refused(f"{self.noun} {name} already exists", 404)
        self.store(row)
        return Answer(201, headers={"Location": f"{url}/{name}"})

    def one(self, method: str, name: str, body: Object) -> Answer:
        if method not in ("GET", "DELETE") and not (method == "PUT" and self.has_put):
            return html_page(405)
        name = self.find(name)
        if name in self.unlisted:
            raise Refused(f"{self.noun} {name} not found", 404)
        if method == "GET":
            return json_answer(self._show(name))
        if method == "DELETE":
            self.remove(name)
        else:
            self.update(name, body)
        return Answer(204)

    def find(self, name: str) -> str:
        if name not in self.rows:
            raise Refused(f"{self.noun} {name} not found", 404)
        return name

    def store(self, row: Object) -> None:
        """Put an object there, unchecked."""
        self.rows[self.name_of(row)] = {**self.defaults, **row}

    def update(self, name: str, body: Object) -> None:
        current = self.rows[name]
        row = self._checked(body, current)
        if self.name_of(row) != name:
            raise Refused(f"{self.key} cannot be changed")
        kept = {key: value for key, value in current.items() if key in self.kept or not self.reading.harsh}
        self.store({**kept, **row})

    def remove(self, name: str) -> None:
        del self.rows[name]
        self.unlisted.discard(name)

    def name_of(self, row: Object) -> str:
        return str(row[self.key])

    def check(self, row: Object, current: Object) -> None:
        """Raise Refused, or complete ``row``. ``current`` is empty in a POST."""

    def _checked(self, body: Object, current: Object) -> Object:
        row = self.reading.accept(body, self.types, current)
        if missing := [key for key in self.required if row.get(key) in (None, "")]:
            raise Refused(f"missing {', '.join(missing)}")
        self.check(row, current)
        return row

    def _show(self, name: str) -> Object:
        return {"kind": f"object#{self.noun}", **{k: v for k, v in self.rows[name].items() if k != "password"}}


class Users(Table):
    noun, key, list_key, has_put = "user", "username", "users", True
    types: ClassVar = {"username": str, "password": str, "privilege": int, "pw-type": int}
    defaults: ClassVar = {"privilege": 1, "pw-type": 0}
    required, kept = ("username",), ("password",)

    def check(self, row: Object, current: Object) -> None:
        if row.get("privilege", 1) not in range(16) or row.get("pw-type", 0) not in (0, 7):
            raise Refused("privilege or pw-type is out of range")


class NtpServers(Table):
    noun, key, required = "ntp-server", "ip-address", ("ip-address",)
    types: ClassVar[dict[str, type]] = {"ip-address": str}


class DnsServers(NtpServers):
    noun = "dns-server"
    types: ClassVar = {"ip-address": str, "primary": bool}
    defaults: ClassVar = {"primary": False}

    def check(self, row: Object, current: Object) -> None:
        ipaddress.ip_address(row["ip-address"])


class Acls(Table):
    noun, key, has_put = "acl", "acl-id", True
    types: ClassVar = {"acl-id": str, "description": str, "rules": list}
    defaults: ClassVar = {"description": "", "rules": []}
    rule: ClassVar = {"sequence": int, "protocol": str, "source": str, "destination": str, "action": str}

    def check(self, row: Object, current: Object) -> None:
        row.setdefault("acl-id", current.get("acl-id", f"unnamed{len(self.rows)}"))
        if "rules" in row:
            rules = [self.reading.accept(rule, {**self.rule, "l4-options": dict}, {}) for rule in row["rules"]]
            if any(self.rule.keys() - rule.keys() for rule in rules):
                raise Refused("a rule is incomplete")
            row["rules"] = sorted(rules, key=lambda rule: rule["sequence"])
