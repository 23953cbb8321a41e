# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What is known of the router's objects. docs/simulator.md says how well."""

from __future__ import annotations

from . import field_types
from .kinds import Field, Kind

INTERFACE = Kind(
    "interface",
    "interfaces",
    ("POST", "PUT", "DELETE"),
    {
        "if-name": Field(field_types.interface),
        "type": Field(field_types.keyword, required=True, fixed=True),
        "ip-address": Field(field_types.address, default=""),
        "subnet-mask": Field(field_types.mask, default=""),
        "description": Field(field_types.line, default=""),
        "nat-direction": Field(field_types.one_of("inside", "outside"), default=""),
        "proxy-arp": Field(field_types.flag, default=True),
        "icmp-redirects": Field(field_types.flag, default=True),
        "icmp-unreachable": Field(field_types.flag, default=True),
        "verify-unicast-source": Field(field_types.flag, default=False),
        "ipv6-enable": Field(field_types.flag, default=False, rarely_sent=True),
        "mac-address": Field(field_types.keyword, read_only=True),
    },
    id=("if-name",),
    id_example="Loopback7",
)
INTERFACE_STATE = Kind(
    "state of the interface",
    "interfaces/{}/state",
    ("PUT",),
    {"if-name": Field(field_types.interface), "enabled": Field(field_types.flag)},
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
        "destination-network": Field(field_types.network),
        "next-hop-router": Field(field_types.address),
        "outgoing-interface": Field(field_types.interface),
        "admin-distance": Field(field_types.number(1, 255), default=1),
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
        "username": Field(field_types.word),
        "password": Field(field_types.password),
        "privilege": Field(field_types.number(0, 15), default=1),
        "pw-type": Field(field_types.number(0, 7), default=0, encodes="password"),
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
        "acl-id": Field(field_types.word),
        "description": Field(field_types.line, default=""),
        "rules": Field(
            field_types.entries,
            default=[],
            items={
                "sequence": Field(field_types.number(1, 2**31 - 1), required=True),
                "protocol": Field(field_types.keyword, required=True),
                "source": Field(field_types.line, required=True),
                "destination": Field(field_types.line, required=True),
                "action": Field(field_types.one_of("permit", "deny"), required=True),
                "l4-options": Field(field_types.options, default=""),
            },
        ),
    },
    id=("acl-id",),
    id_example="WEB",
)
ACL_BINDING = Kind(
    "ACL binding",
    "acl/{}/interfaces",
    ("POST", "DELETE"),
    {"if-id": Field(field_types.interface), "direction": Field(field_types.one_of("inside", "outside"))},
    id=("if-id", "direction"),
    id_pattern="(.+)_([^_]+)",
    id_example="GigabitEthernet1_inside",
    parent=ACL,
)
_SERVER = {"ip-address": Field(field_types.any_address)}

KINDS = (
    INTERFACE,
    INTERFACE_STATE,
    ROUTE,
    USER,
    ACL,
    ACL_BINDING,
    Kind("NTP server", "global/ntp/servers", ("POST", "DELETE"), _SERVER, id=("ip-address",), id_example="192.0.2.123"),
    Kind(
        "DNS server",
        "global/dns-servers",
        ("POST", "DELETE"),
        {**_SERVER, "primary": Field(field_types.flag, default=False)},
        id=("ip-address",),
        id_example="192.0.2.53",
    ),
    Kind(
        "host name",
        "global/host-name",
        ("PUT",),
        {"host-name": Field(field_types.word)},
        instead_of_delete="Set another name in config.",
    ),
    Kind(
        "domain name",
        "global/domain-name",
        ("PUT",),
        {"domain-name": Field(field_types.word, default="")},
        instead_of_delete='To remove it, set domain-name to "" in config.',
    ),
    Kind(
        "banner",
        "global/banner",
        ("PUT",),
        dict.fromkeys(("exec", "login", "motd"), Field(field_types.lines, default="")),
        instead_of_delete='To remove one, set exec, login or motd to "" in config.',
    ),
)
# These can be written too, but a write is a command: there is no object that could match a configuration.
COMMANDS = ("global/cli", "global/running-config", "global/save-config", "interfaces/{}/statistics")
