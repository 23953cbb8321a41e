# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which words of a line may have been typed shorter."""

from __future__ import annotations

# Besides a line's first word, only these count as shortened. Any other word could be a name that is simply wrong.
MAY_BE_SHORTENED = frozenset((
    "access-class", "access-group", "access-list", "activate", "address", "area", "authentication",
    "authentication-key", "authorization", "accounting", "bandwidth", "buffered", "chain", "classless", "community",
    "connected", "console", "contact", "cost", "datetime", "default", "default-gateway", "default-information",
    "definition", "deny", "description", "dhcp", "domain", "domain-lookup", "domain-name", "enable", "excluded-address",
    "extended", "forwarding", "helper-address", "host", "http", "input", "inside", "interface", "level", "local",
    "location", "login", "lookup", "mask", "message-digest-key", "metric", "name", "name-server", "network",
    "next-hop-self", "ospf", "output", "outside", "overload", "passive", "password", "password-encryption", "permit",
    "point-to-point", "pool", "prefix-list", "priority", "privilege", "proxy-arp", "redirects", "remark", "remote-as",
    "route", "route-map", "router-id", "routing", "secondary", "secret", "server", "source", "source-interface",
    "standard", "static", "subnets", "synchronous", "timestamps", "trap", "unicast", "unicast-routing", "unnumbered",
    "unreachables", "update-source", "version",
))  # fmt: skip

# A command of its own, although another starts with it: "server A" is not short for "server-private A".
NEVER_SHORT = ("server",)

# The word after one of these is a name, even if it looks like a keyword or an interface.
BEFORE_A_NAME = (
    "access-class", "access-group", "chain", "class", "community", "definition", "extended", "forwarding", "key",
    "key-string", "list", "md5", "password", "policy-map", "pool", "prefix-list", "route-map", "secret", "standard",
    "username", "vrf",
)  # fmt: skip
