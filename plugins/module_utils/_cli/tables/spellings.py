# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Spellings that IOS is known to take for the same line."""

from __future__ import annotations

from .notation import Table

# A regular expression for a line's start, in any letter case, and what takes the place of its match. It is applied to
# typed and to shown lines alike. What IOS adds is dropped, so that the start of a line which a "no" names still fits.
REWRITTEN = {
    r"(int\w* [a-z-]+) (?=\d)": r"\1",
    r"((?:ntp source|tunnel source|.*(?:-source|source-interface|passive-interface)) [a-z-]+) (?=\d)": r"\1",
    r"line cons\w*": "line con",
    r"(ip domain|mac)-(?=name|look|list|address-table)": r"\1 ",
    r"logging (?=\d+\.\d+\.)": "logging host ",
    r"(logging buffered \d+) (?:debugging|7)$": r"\1",
    r"(exec-timeout \d+|clock timezone \S+ -?\d+) 0$": r"\1",
    r"(notify syslog) contenttype plaintext$": r"\1",
    r"(user\w* \S+) priv\w* 1(?= )": r"\1",
    r"((?:enable|user\w* .+)) algorithm-type \S+(?= secret)": r"\1",
    r"(address-family \w+) unicast\b": r"\1",
    r"(enc\w*) dot1q\b": r"\1 dot1Q",
    r"(snmp.* com\w* \S+(?: view \S+)?) ro$": r"\1",
    r"(snmp.* com\w* \S+(?: view \S+)?) ro\b": r"\1 RO",
    r"(snmp.* com\w* \S+(?: view \S+)?) rw\b": r"\1 RW",
    r"(snmp-server host \S+(?: vrf \S+)?)(?: traps?)?(?: version 1)?(?= )": r"\1",
    r"(snmp-server host \S+(?: vrf \S+)? inform)(?= )": r"\1s",
    r"(crypto isakmp key .* address 0\.0\.0\.0) 0\.0\.0\.0\b": r"\1",
    r"(snmp-server enable traps cpu) threshold$": r"\1",
    r"((?:access-list )?(?:\d+ )?(?:permit|deny)) host (?=\S+(?: log)?$)": r"\1 ",
    r"((?:permit|deny) .*) (sequence \d+)$": r"\2 \1",
    r"ip access-l\w* [se]\w* (?=\d+$)": "access-list ",
}

# IOS puts the words that follow in an order of its own.
IN_ANY_ORDER = Table({
    "match as-path|tag|local-preference": "match as-path",
    "tra[nsport] i[nput]|o[utput]": "transport input",
    "service time[stamps] WORD date[time]": "service timestamps log datetime",
    "snmp-server host WORD (informs) version 2c WORD": "snmp-server host 192.0.2.9 version 2c public",
    "snmp-server host WORD (informs) version 3 WORD WORD": "snmp-server host 192.0.2.9 version 3 priv eve",
})  # fmt: skip

# IOS gathers the values of all lines that start so in one line.
WITH_MERGED_VALUES = Table({
    "ip name-s[erver] vrf WORD": "ip name-server vrf blue",
    "ip name-s[erver]": "ip name-server",
    "snmp-server enable traps snmp": "snmp-server enable traps snmp",
})  # fmt: skip

# After "logging" and one of BEFORE_A_SEVERITY. Each may be typed as its place here.
SEVERITIES = ("emergencies", "alerts", "critical", "errors", "warnings", "notifications", "informational", "debugging")
BEFORE_A_SEVERITY = ("trap", "console", "monitor", "buffered", "history")

# In a rule of an access list, after one of BEFORE_A_PORT.
PORTS = {
    "echo": "7", "discard": "9", "daytime": "13", "chargen": "19", "ftp-data": "20", "ftp": "21", "telnet": "23",
    "smtp": "25", "time": "37", "nameserver": "42", "whois": "43", "tacacs": "49", "domain": "53", "bootps": "67",
    "bootpc": "68", "tftp": "69", "gopher": "70", "finger": "79", "www": "80", "pop2": "109", "pop3": "110",
    "sunrpc": "111", "ident": "113", "nntp": "119", "ntp": "123", "msrpc": "135", "netbios-ns": "137",
    "netbios-dgm": "138", "netbios-ss": "139", "snmp": "161", "snmptrap": "162", "xdmcp": "177", "bgp": "179",
    "irc": "194", "pim-auto-rp": "496", "isakmp": "500", "exec": "512", "biff": "512", "login": "513", "who": "513",
    "cmd": "514", "syslog": "514", "lpd": "515", "talk": "517", "rip": "520", "non500-isakmp": "4500",
}  # fmt: skip
BEFORE_A_PORT = ("eq", "neq", "lt", "gt", "range")
