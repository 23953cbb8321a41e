# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lines whose effect on the mode is certain. One that is missing here costs a read, and lands all the same.

So add an entry only if it holds in every mode. notation.py explains the notation.
"""

from __future__ import annotations

from .notation import Table

INTERFACE = Table({
    "int[erface] WORD (NUMBER) (point-to-point|multipoint)": "int gi 0/0/1",
})  # fmt: skip

# These open a top-level section wherever they are typed. So an entry must be no command of any section: "flow monitor"
# is none, since a policy's class has it too.
TOP_SECTIONS = Table({
    **INTERFACE.examples,
    "int[erface] WORD type WORD": "interface Virtual-Template1 type tunnel",
    "int[erface] range WORD ...": "interface range gi1-2",
    "router WORD ...": "router ospf 1 vrf blue",
    "line con[sole]|vty|aux|tty|NUMBER ...": "line vty 0 4",
    "ip access-l[ist] s[tandard]|e[xtended] WORD": "ip access-list ext WEB",
    "ipv6 access-l[ist] WORD": "ipv6 access-list WEB",
    "route-map WORD (p[ermit]|d[eny]) (NUMBER)": "route-map M permit 10",
    "class-map|policy-map WORD ...": "class-map match-any VOICE",
    "vrf def[inition] WORD": "vrf definition blue",
    "ip vrf WORD": "ip vrf blue",
    "key chain WORD": "key chain OSPF",
    "ip dhcp pool WORD": "ip dhcp pool LAN",
    "ip sla NUMBER": "ip sla 1",
    "track NUMBER int[erface]|ip|ipv6|list ...": "track 1 ip sla 1 reachability",
    "object-group network|service WORD": "object-group network SERVERS",
    "controller WORD NUMBER": "controller E1 0/1/0",
    "control-plane": "control-plane",
    "archive": "archive",
    "aaa group server WORD WORD": "aaa group server radius AUTH",
    "tacacs|radius server WORD": "tacacs server ONE",
    "event manager applet WORD ...": "event manager applet SAVE",
    "flow record|exporter WORD": "flow record FLOWS",
    "crypto map WORD NUMBER ...": "crypto map VPN 10 ipsec-isakmp",
    "crypto isakmp policy|profile WORD": "crypto isakmp policy 10",
    "crypto ipsec profile WORD": "crypto ipsec profile VPN",
    "crypto ikev2 proposal|policy|keyring|profile WORD": "crypto ikev2 keyring KEYS",
})  # fmt: skip

# Once such a section has an inner one, naming it leads straight there, and naming the inner one is refused.
LEAD_INSIDE = Table({
    "ip sla NUMBER": "ip sla 1",
})  # fmt: skip

# A mode within such a section might take its name for a shortened command, as "key" for "key-string".
MISREAD_INSIDE = Table({
    "key chain WORD": "key chain OSPF",
})  # fmt: skip

# Routers refuse it for a VRF without an RD. Its lines would then land in the global table.
MUST_SHOW = Table({
    "address-f[amily] ... vrf WORD ...": "address-family ipv4 unicast vrf blue",
})  # fmt: skip

# Only the top level has these.
ROUTES = Table({
    "(no) ip|ipv6 route WORD WORD ...": "ip route 0.0.0.0 0.0.0.0 192.0.2.1",
})  # fmt: skip

# Within an access list, these leave the mode as it is.
RULES = Table({
    "(NUMBER) permit|deny|remark ...": "10 permit ip any any",
})  # fmt: skip

# These are entries of a list, or are locked once they are in use. The router would double them, or complain.
NOT_TWICE = Table({
    **RULES.examples,
    "access-list NUMBER ...": "access-list 1 remark NOC",
    "ip|ipv6 prefix-list ...": "ip prefix-list P seq 5 permit 192.0.2.0/24",
    "ip nat pool ...": "ip nat pool P 192.0.2.1 192.0.2.9 prefix-length 24",
    "ip sla schedule ...": "ip sla schedule 1 start-time now",
    "service-policy input|output WORD": "service-policy output WAN",
    "license udi ...": "license udi pid CSR1000V sn 9SIMULATED1",
    "boot-start-marker|boot-end-marker": "boot-start-marker",
})  # fmt: skip

# These open no section, so they are never repeated to find out.
PLAIN = Table({
    **NOT_TWICE.examples,
    "no|default|do WORD ...": "no shutdown",
    "desc[ription]|shut[down] ...": "description Uplink",
    "ip|ipv6 add[ress]|route ...": "ip route 0.0.0.0 0.0.0.0 192.0.2.1",
    "ip cef|routing": "ip cef",
    "vrf forwarding WORD": "vrf forwarding blue",
    "encapsulation dot1q ...": "encapsulation dot1Q 10",
    "router-id|network NUMBER ...": "network 192.0.2.0 0.0.0.255 area 0",
    "neighbor WORD WORD ...": "neighbor 192.0.2.9 remote-as 65000",
    "hostname|version WORD": "hostname r1",
    "ntp|snmp-server|enable WORD ...": "ntp server 192.0.2.123",
    "username WORD WORD ...": "username eve privilege 7",
    "logging host|buffered|trap ...": "logging host 192.0.2.9",
})  # fmt: skip

# One step out. At the top level, that ends configuration mode.
BARE_EXITS = Table({
    "exi[t]": "exit",
    "end": "end",
})  # fmt: skip

# Only the section of that name knows it.
NAMED_EXITS = Table({
    "exit-*": "exit-address-family",
})  # fmt: skip
