"""The simulated router's configuration, and the resources that show and change it."""

from __future__ import annotations

import re
import time
from collections import defaultdict
from urllib.parse import unquote

from . import outputs
from .command_line import CommandLine
from .exec_mode import ExecMode
from .flash import Flash
from .interfaces import Bindings, Interfaces, Routes
from .layout import Layout
from .messages import BASE, Answer, Seen, error, html_page, json_answer
from .outputs import VERSION
from .own_objects import OwnObjects
from .reading import Object, Question, Reading, Refused
from .spelling import with_defaults
from .tables import Acls, DnsServers, NtpServers, Table, Users


class Device:
    def __init__(self, user: str, password: str, reading: Reading) -> None:
        self.reading = reading
        self.settings: dict[str, Object] = {
            "global/host-name": {"host-name": "r1"},
            "global/domain-name": {"domain-name": ""},
            "global/banner": {"exec": "", "login": "", "motd": ""},
        }
        self.ports = Interfaces(reading)
        self.tables: dict[str, Table] = {
            "interfaces": self.ports,
            "global/local-users": Users(reading),
            "routing-svc/static-routes": Routes(self.ports),
            "global/ntp/servers": NtpServers(reading),
            "global/dns-servers": DnsServers(reading),
            "acl": Acls(reading),
        }
        self.bindings: dict[str, Bindings] = defaultdict(lambda: Bindings(self.ports))
        self.interfaces = self.ports.rows
        self.users = self.tables["global/local-users"].rows
        self.routes = self.tables["routing-svc/static-routes"].rows
        self.acls = self.tables["acl"].rows
        self.cli = CommandLine(self)
        self.flash = Flash(self)
        self.exec_mode = ExecMode(self)
        # Valid lines that this router refuses all the same: everywhere, and by the section that alone refuses them.
        # Within a range, such a section keeps silent.
        self.refused: set[str] = set()
        self.refused_in: set[tuple[str, str]] = set()
        self.version = VERSION[:4]
        # The backup from which it started, if any, and that file's layout.
        self.backup = b""
        self.layout: Layout | None = None
        # Shown at the end of the configuration as it is, and never read.
        self.extra_config = b""
        self.show_version = outputs.CSR1000V
        self.own_objects = OwnObjects()
        self.objects = self.own_objects.objects
        # A password for each user whom a backup lacks or has only a hash for, after what the backup has in its place.
        self.logins_of_a_backup: dict[str, tuple[str | None, str]] = {}
        # Logins that work whatever the configuration says of their users.
        self.standing_logins: dict[str, str] = {}
        self.saves = 0
        # How often a client has had the running configuration built, and how long that takes.
        self.builds = 0
        self.build_seconds = 0.0
        self.changed_at = time.time()
        self.tables["global/local-users"].store({"username": user, "password": password, "privilege": 15})
        self.ports.add_port("GigabitEthernet1", "192.0.2.10")
        self.cli.configure("line vty 0 4")
        self.startup_config = self.running_config()

    @property
    def name(self) -> str:
        return str(self.settings["global/host-name"]["host-name"])

    def passwords(self) -> dict[str, str]:
        """Those with which the users can log in."""
        stored = {name: row["password"] for name, row in self.users.items() if "password" in row}
        unchanged = {name: given for name, (was, given) in self.logins_of_a_backup.items() if stored.get(name) == was}
        return {**stored, **unchanged, **self.standing_logins}

    def add_usual_ports(self) -> None:
        """One on DHCP, in a subnet that no example uses, and one with slashes in its name."""
        self.ports.add_port("GigabitEthernet2", "198.18.0.20", dhcp=True)
        self.ports.add_port("GigabitEthernet0/0/1")
        self.startup_config = self.running_config()

    def save(self) -> None:
        """A certificate goes into a file, which the startup configuration only names."""
        self.saves += 1
        self.startup_config = re.sub(
            rb"(?ms)^( certificate [^\n]+)\n.*?quit$", rb"\1 nvram:r1#1.cer", self.running_config()
        )

    def set_banners(self, texts: Object) -> None:
        harsh = self.reading.harsh
        self.settings["global/banner"].update({kind: text.rstrip("\r\n" * harsh) for kind, text in texts.items()})

    def serve(self, seen: Seen) -> Answer:
        if seen.path == "global/running-config":
            return self._running_config(seen)
        if seen.body and "json" not in seen.headers.get("content-type", ""):
            return html_page(415)
        try:
            return self._route(seen, seen.json if seen.body else {})
        except Refused as refusal:
            return error(refusal.status, str(refusal))
        except (ValueError, TypeError, AttributeError):
            return error(400, "malformed request")

    def build(self, defaults: bool = False) -> bytes:
        self.builds += 1
        time.sleep(self.build_seconds)
        return self.running_config(defaults)

    def running_config(self, defaults: bool = False) -> bytes:
        stamp = time.asctime(time.gmtime(self.changed_at))
        lines = ["!", f"! Last configuration change at {stamp}", "!", f"version {self.version}"]
        objects, others = self.cli.objects.shown(), self.cli.shown()
        settings = self.layout.as_saved(objects, others) if self.layout else [*objects, "!", *others]
        lines += with_defaults(settings) if defaults else settings
        return "\n".join(lines).encode() + b"\n" + self.extra_config + b"end\n"

    def _route(self, seen: Seen, body: Object) -> Answer:
        method, path = seen.method, seen.path
        if answer := self.own_objects.serve(method, unquote(path), body):
            return answer
        if path in self.settings:
            return self._setting(method, path, body)
        if part := re.fullmatch("interfaces/(.+)/(state|statistics)", path):
            serve = self.ports.state if part[2] == "state" else self.ports.statistics
            return serve(method, self.ports.find(unquote(part[1])), body)
        tables = self.tables
        if bound := re.match("acl/([^/]+)/interfaces", path):
            tables = {bound[0]: self.bindings[self.tables["acl"].find(unquote(bound[1]))]}
        for collection, table in tables.items():
            if path == collection:
                return table.whole(method, body, f"https://127.255.255.254:1{BASE}{path}")
            # A slash before a digit is part of a port's name.
            if member := re.fullmatch(rf"{re.escape(collection)}/([^/]+(?:/\d[^/]*)*)", path):
                return table.one(method, unquote(member[1]), body)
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
        current = self.settings[path]
        accepted = self.reading.accept(body, dict.fromkeys(current, str), current)
        if path == "global/banner" and self.reading.resets_banners:
            current.update(dict.fromkeys(current, ""))
        current.update(accepted)
        if path == "global/banner":
            self.set_banners(current)
        return Answer(204)

    def _command(self, path: str, body: Object) -> Answer:
        if path == "global/save-config":
            self.save()
            return Answer(204)
        if "config" in body:
            return self._configure(body["config"])
        try:
            output = self.exec_mode.run(body["exec"] if "exec" in body else f"show {body.get('show', '')}")
        except (Question, Refused) as stop:
            if isinstance(stop, Refused) and self.reading.harsh:
                return error(400, "command failed", str(stop))
            output = str(stop)
        return json_answer({"results": output})

    def _configure(self, text: str) -> Answer:
        try:
            said = self.cli.configure(text)
        except Refused as refusal:
            return error(400, "command failed", str(refusal))
        return json_answer({"results": said}) if said else Answer(204)

    def _running_config(self, seen: Seen) -> Answer:
        if seen.method == "GET":
            return Answer(200, self.build(), {"Content-Type": "text/plain"})
        return self._configure(seen.body.decode()) if seen.method == "PUT" else html_page(405)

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
