"""The simulated router's configuration, and the resources that show and change it."""

from __future__ import annotations

import time
from urllib.parse import unquote

from .messages import BASE, Answer, Seen, error, html_page, json_answer
from .tables import Object, new_tables, spell_interface

VERSION = "16.6.1"


class Device:
    def __init__(self, user: str, password: str) -> None:
        self.settings: dict[str, Object] = {
            "global/host-name": {"host-name": "r1"},
            "global/domain-name": {"domain-name": ""},
            "global/banner": {"exec": "", "login": "", "motd": ""},
        }
        self.tables = new_tables()
        self.interfaces = self.tables["interfaces"].rows
        self.users = self.tables["global/local-users"].rows
        self.routes = self.tables["routing-svc/static-routes"].rows
        self.shut_down: set[str] = set()
        self.extra_config = b""
        self.saves = 0
        self.changed_at = time.time()
        self.tables["global/local-users"].store({"username": user, "password": password, "privilege": 15})
        address = {"ip-address": "192.0.2.10", "subnet-mask": "255.255.255.0", "mac-address": "0000.5e00.5301"}
        self.tables["interfaces"].store({"if-name": "GigabitEthernet1", "type": "ethernet", **address})

    def serve(self, seen: Seen) -> Answer:
        if seen.path == "global/running-config":
            return self._running_config(seen)
        if seen.body and "json" not in seen.headers.get("content-type", ""):
            return html_page(415)
        try:
            return self._route(seen, seen.json if seen.body else {})
        except (ValueError, TypeError, AttributeError):
            return error(400, "malformed request")

    def running_config(self) -> bytes:
        stamp = time.asctime(time.gmtime(self.changed_at))
        lines = ["!", f"! Last configuration change at {stamp}", "!", f"version {VERSION[:4]}"]
        lines.append(f"hostname {self.settings['global/host-name']['host-name']}")
        for name, user in self.users.items():
            lines.append(f"username {name} privilege {user['privilege']} password 0 {user.get('password', '')}")
        for name, row in self.interfaces.items():
            lines += [f"interface {name}", f" ip address {row['ip-address']} {row['subnet-mask']}"]
            lines += [f" description {row['description']}"] if row["description"] else []
        lines += [f"ip route {row['destination-network']} {row['next-hop-router']}" for row in self.routes.values()]
        lines += [f"banner {kind} ^C{text}^C" for kind, text in self.settings["global/banner"].items() if text]
        return "\n".join(lines).encode() + b"\n" + self.extra_config + b"end\n"

    def _route(self, seen: Seen, body: Object) -> Answer:
        method, path = seen.method, seen.path
        parent, name = path.rpartition("/")[::2]
        if path in self.settings:
            return self._setting(method, path, body)
        if path in self.tables:
            return self.tables[path].whole(method, body, f"https://127.255.255.254:1{BASE}{path}")
        if parent in self.tables:
            return self.tables[parent].one(method, unquote(name), body)
        if parent.startswith("interfaces/") and name == "state":
            return self._interface_state(method, spell_interface(unquote(parent.partition("/")[2])), body)
        if path in ("global/cli", "global/save-config"):
            return self._command(path, body) if method == "PUT" else html_page(405)
        if report := self._reports().get(path):
            return json_answer(report) if method == "GET" else html_page(405)
        return html_page(404)

    def _setting(self, method: str, path: str, body: Object) -> Answer:
        if method == "GET":
            return json_answer({"kind": f"object#{path.partition('/')[2]}", **self.settings[path]})
        if method != "PUT":
            return html_page(405)
        if unknown := body.keys() - self.settings[path].keys() - {"kind"}:
            return error(400, f"unknown property {min(unknown)}")
        self.settings[path] = {key: body.get(key, "") for key in self.settings[path]}
        return Answer(204)

    def _interface_state(self, method: str, name: str, body: Object) -> Answer:
        if name not in self.interfaces:
            return error(404, f"interface {name} not found")
        if method == "GET":
            return json_answer({"if-name": name, "enabled": name not in self.shut_down})
        if method != "PUT":
            return html_page(405)
        (self.shut_down.discard if body.get("enabled") else self.shut_down.add)(name)
        return Answer(204)

    def _command(self, path: str, body: Object) -> Answer:
        if path == "global/save-config":
            self.saves += 1
        elif "config" in body:
            self.extra_config += body["config"].encode() + b"\n"
        elif body.get("show") == "version":
            return json_answer({"results": f"Cisco IOS XE Software, Version {VERSION}\n"})
        elif "exec" not in body:
            return error(400, "command failed", "% Invalid input detected")
        return Answer(204)

    def _running_config(self, seen: Seen) -> Answer:
        if seen.method == "GET":
            return Answer(200, self.running_config(), {"Content-Type": "text/plain"})
        if seen.method != "PUT":
            return html_page(405)
        self.extra_config += seen.body.rstrip() + b"\n"
        return Answer(204)

    def _reports(self) -> dict[str, Object]:
        table = [
            {
                "destination-network": row["destination-network"],
                "routing-protocol": "static",
                "next-hop-router": row["next-hop-router"],
                "distance": row["admin-distance"],
            }
            for row in self.routes.values()
        ]
        return {
            "global/version": {"version": VERSION},
            "global/uptime": {"uptime": "1 day, 2 hours, 3 minutes"},
            "global/memory/processes": {"total-used": 300 * 2**20, "total-free": 1748 * 2**20, "processes": []},
            "routing-svc/routing-table": {"items": table},
        }
