# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What is known of the router's objects. docs/simulator.md says how well."""

from __future__ import annotations

from . import values
from .kinds import Field, Kind

INTERFACE = Kind(
    "interface",
    "interfaces",
    ("POST", "PUT", "DELETE"),
    {
        "if-name": Field(values.interface),
        "type": Field(values.keyword, required=True, fixed=True),
        "ip-address": Field(values.address, default=""),
        "subnet-mask": Field(values.mask, default=""),
        "description": Field(values.line, default=""),
        "nat-direction": Field(values.one_of("inside", "outside"), default=""),
        "proxy-arp": Field(values.flag, default=True),
        "icmp-redirects": Field(values.flag, default=True),
        "icmp-unreachable": Field(values.flag, default=True),
        "verify-unicast-source": Field(values.flag, default=False),
        "ipv6-enable": Field(values.flag, default=False, rarely_sent=True),
        "mac-address": Field(values.keyword, read_only=True),
    },
    id=("if-name",),
    id_example="Loopback7",
)
INTERFACE_STATE = Kind(
    "state of the interface",
    "interfaces/{}/state",
    ("PUT",),
    {"if-name": Field(values.interface), "enabled": Field(values.flag)},
    parent=INTERFACE,
    # The one public test waited 10 s.
    lag=15,
    instead_of_delete="To shut the interface down, set enabled to false in config.",
)
ROUTE = Kind(
    "static route",
    "routing-svc/static-routes",
    ("POST", "DELETE"),
    {
        "destination-network": Field(values.network),
        "next-hop-router": Field(values.address),
        "outgoing-interface": Field(values.interface),
        "admin-distance": Field(values.number(1, 255), default=1),
    },
    id=("destination-network", "next-hop-router", "outgoing-interface"),
    id_pattern=r"([^_/]+_[0-9]+)(?=_)(?:_([0-9.]+))?(?:_([A-Za-z].*))?",
    id_example="203.0.113.0_24_192.0.2.1 (the network, its length, and a next hop, an interface or both)",
)
USER = Kind(
    "user",
    "global/local-users",
    ("POST", "PUT", "DELETE"),
    {
        "username": Field(values.word),
        "password": Field(values.password),
        "privilege": Field(values.number(0, 15), default=1),
        "pw-type": Field(values.number(0, 7), default=0, encodes="password"),
    },
    id=("username",),
    id_example="alice",
    list_key="users",
)
ACL = Kind(
    "ACL",
    "acl",
    ("POST", "PUT", "DELETE"),
    {
        "acl-id": Field(values.word),
        "description": Field(values.line, default=""),
        "rules": Field(
            values.entries,
            default=[],
            items={
                "sequence": Field(values.number(1, 2**31 - 1), required=True),
                "protocol": Field(values.keyword, required=True),
                "source": Field(values.line, required=True),
                "destination": Field(values.line, required=True),
                "action": Field(values.one_of("permit", "deny"), required=True),
                "l4-options": Field(values.options, default=""),
            },
        ),
    },
    id=("acl-id",),
    id_example="WEB",
)
_SERVER = {"ip-address": Field(values.any_address)}

KINDS = (
    INTERFACE,
    INTERFACE_STATE,
    ROUTE,
    USER,
    ACL,
    Kind(
        "ACL binding",
        "acl/{}/interfaces",
        ("POST", "DELETE"),
        {"if-id": Field(values.interface), "direction": Field(values.one_of("inside", "outside"))},
        id=("if-id", "direction"),
        id_pattern="(.+)_([^_]+)",
        id_example="GigabitEthernet1_inside",
        parent=ACL,
    ),
    Kind("NTP server", "global/ntp/servers", ("POST", "DELETE"), _SERVER, id=("ip-address",), id_example="192.0.2.123"),
    Kind(
        "DNS server",
        "global/dns-servers",
        ("POST", "DELETE"),
        {**_SERVER, "primary": Field(values.flag, default=False)},
        id=("ip-address",),
        id_example="192.0.2.53",
    ),
    Kind(
        "host name",
        "global/host-name",
        ("PUT",),
        {"host-name": Field(values.word)},
        instead_of_delete="Set another name in config.",
    ),
    Kind(
        "domain name",
        "global/domain-name",
        ("PUT",),
        {"domain-name": Field(values.word, default="")},
        instead_of_delete='To remove it, set domain-name to "" in config.',
    ),
    Kind(
        "banner",
        "global/banner",
        ("PUT",),
        dict.fromkeys(("exec", "login", "motd"), Field(values.lines, default="")),
        instead_of_delete='To remove one, set exec, login or motd to "" in config.',
    ),
)
# These can be written too, but a write is a command: there is no object that could match a configuration.
COMMANDS = ("global/cli", "global/running-config", "global/save-config", "interfaces/{}/statistics")
