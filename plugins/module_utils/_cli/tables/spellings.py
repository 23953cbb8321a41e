# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Spellings that IOS is known to take for the same line."""

from __future__ import annotations

from .notation import Table

# A regular expression, in any letter case, and what takes the place of its match.
REWRITTEN = {
    r"^(int\w* [a-z-]+) (?=\d)": r"\1",
    r"^(address-family \w+) unicast\b": r"\1",
    r"^(enc\w*) dot1q\b": r"\1 dot1Q",
    r"^(snmp.* com\w* \S+(?: view \S+)?) ro\b": r"\1 RO",
    r"^(snmp.* com\w* \S+(?: view \S+)?) rw\b": r"\1 RW",
    r"^((?:access-list )?(?:\d+ )?(?:permit|deny)) host (?=\S+(?: log)?$)": r"\1 ",
    r"^((?:permit|deny) .*) (sequence \d+)$": r"\2 \1",
    r"^ip access-l\w* [se]\w* (?=\d+$)": "access-list ",
}

# IOS puts the words that follow in an order of its own.
IN_ANY_ORDER = Table({
    "match as-path|tag|local-preference": "match as-path",
})  # fmt: skip

# In a rule of an access list, after one of BEFORE_A_PORT.
PORTS = {
    "ftp-data": "20", "ftp": "21", "telnet": "23", "smtp": "25", "tacacs": "49", "domain": "53", "bootps": "67",
    "bootpc": "68", "tftp": "69", "www": "80", "pop3": "110", "ntp": "123", "snmp": "161", "snmptrap": "162",
    "bgp": "179", "isakmp": "500", "syslog": "514", "non500-isakmp": "4500",
}  # fmt: skip
BEFORE_A_PORT = ("eq", "neq", "lt", "gt", "range")
