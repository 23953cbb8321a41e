# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where a line shows in the configuration, if at all, and where its order counts. notation.py explains the notation."""

from __future__ import annotations

from .modes import LEAD_INSIDE, ROUTES
from .notation import Table

# Commands of the top level. Typed among a section's lines, they show further out, and that is no refusal.
GLOBAL = Table({
    **ROUTES.examples,
    "(no) access-list NUMBER ...": "access-list 1 permit any",
    "(no) ip|ipv6 prefix-list|community-list|as-path ...": "ip prefix-list P seq 5 permit 192.0.2.0/24",
    "(no) ip nat pool ...": "ip nat pool P 192.0.2.1 192.0.2.9 prefix-length 24",
    "(no) ip nat inside|outside source ...": "ip nat inside source list 1 pool P",
    "(no) ip sla schedule ...": "ip sla schedule 1 start-time now",
    "(no) ip|ipv6 cef|routing|unicast-routing|multicast-routing|source-route ...": "ipv6 unicast-routing",
    "(no) ip domain|domain-*|name-server|host|ssh|scp|http|ftp|tftp|bootp ...": "ip domain-name example.com",
    "(no) ip dhcp excluded-address ...": "ip dhcp excluded-address 192.0.2.1",
    "(no) hostname|username|snmp-server|tacacs-server|radius-server WORD ...": "hostname r1",
    "(no) ntp server|peer|source|master|authenticate|authentication-key|trusted-key ...": "ntp server 192.0.2.123",
    "(no) logging host|trap|buffered|console|monitor|source-interface|facility|NUMBER ...": "logging trap errors",
    "(no) service password-encryption|timestamps|tcp-keepalives-*|sequence-numbers|pad ...": "no service pad",
    "(no) aaa new-model|authentication|authorization|accounting ...": "aaa new-model",
    "(no) enable secret|password ...": "enable secret 5 $1$a$b",
    "(no) login block-for|on-failure|on-success ...": "login on-failure log",
    "(no) clock timezone|summer-time ...": "clock timezone PST -8",
    "(no) cdp|lldp run": "cdp run",
    "(no) password encryption aes": "password encryption aes",
    "(no) bridge irb|crb": "bridge irb",
    "(no) bridge NUMBER protocol|route ...": "bridge 1 route ip",
    "(no) crypto isakmp key ...": "crypto isakmp key K address 192.0.2.1",
    "(no) crypto ipsec transform-set ...": "crypto ipsec transform-set T esp-aes",
    "(no) l2tp-class|pseudowire-class WORD": "l2tp-class L",
    "redundancy": "redundancy",
})  # fmt: skip

# In the next three, a slash separates a section from its line.

# The section has a command of its own with these words, so the same line at the top level says nothing of it.
AT_BOTH_LEVELS = Table({
    "int[erface] ... / mpls ip|traffic-eng|label ...": "interface Gi1 / mpls ip",
    "policy-map ... / flow monitor WORD": "policy-map type performance-monitor P / class C / flow monitor M",
    "ip ssh pubkey-chain / user[name] WORD": "ip ssh pubkey-chain / username eve",
    "l2tp-class ... / hostname WORD": "l2tp-class L / hostname r1",
    "crypto ikev2 keyring ... / peer ... / hostname WORD": "crypto ikev2 keyring K / peer A / hostname r1",
})  # fmt: skip

# The section takes these, and IOS shows them in the one around it. A VRF's address family keeps its own.
MOVED_OUTWARDS = Table({
    "... address-f[amily] WORD (unicast) / neighbor WORD remote-as|description|password|update-source|shutdown ...":
        "router bgp 1 / address-family ipv4 / neighbor 192.0.2.9 remote-as 9",
    "... address-f[amily] WORD (unicast) / neighbor WORD peer-group|ebgp-multihop|timers|fall-over ...":
        "router bgp 1 / address-family ipv4 / neighbor CORE peer-group",
    "... address-f[amily] WORD (unicast) / bgp router-id|log-neighbor-changes ...":
        "router bgp 1 / address-family ipv4 / bgp log-neighbor-changes",
})  # fmt: skip

# The section takes these, and once it has DEFAULT_FAMILY, IOS shows them there.
DEFAULT_FAMILY = "address-family ipv4"
MOVED_INWARDS = Table({
    "router bgp WORD / net[work]|aggregate-address|redist[ribute]|default-information|maximum-paths|distance ...":
        "router bgp 1 / network 192.0.2.0",
    "router bgp WORD / nei[ghbor] WORD act[ivate]|next-hop-s[elf]|route-map|*-list|send-*|soft-* ...":
        "router bgp 1 / neighbor 192.0.2.9 next-hop-self",
    "router bgp WORD / nei[ghbor] WORD route-reflector-client|default-originate|maximum-prefix|weight ...":
        "router bgp 1 / neighbor 192.0.2.9 weight 5",
    "router bgp WORD / nei[ghbor] WORD allowas-in|as-override|remove-private-as|advertise-map|unsuppress-map ...":
        "router bgp 1 / neighbor 192.0.2.9 allowas-in",
})  # fmt: skip

# The order of these sections' entries decides what they do.
ACCESS_LISTS = Table({
    "ip|ipv6|mac access-l[ist] WORD ...": "ip access-list extended WEB",
})  # fmt: skip
POLICIES = Table({
    "policy-map WORD ...": "policy-map WAN",
})  # fmt: skip
# The order counts in these lists too. They have no section: each entry starts with these words.
FLAT_LISTS = Table({
    "ip|ipv6 prefix-l[ist] WORD": "ip prefix-list P",
    "ip as-path access-l[ist] NUMBER": "ip as-path access-list 1",
    "ip community-l[ist] (standard|expanded) WORD": "ip community-list standard C",
})  # fmt: skip

# Never sent ahead of their lines. An empty one acts on traffic, or takes other lines once it has an inner section.
NEVER_AHEAD = Table({
    "route-map WORD ...": "route-map M permit 10",
    "crypto map|dynamic-map WORD ...": "crypto map VPN 10 ipsec-isakmp",
    **ACCESS_LISTS.examples,
    "int[erface] range WORD ...": "interface range gi1-2",
    **LEAD_INSIDE.examples,
})  # fmt: skip

# Commands of the top level that no configuration shows, so nothing can confirm them.
NO_TRACE = Table({
    "cry[pto] key gen[erate] ...": "crypto key generate rsa modulus 2048",
    "snmp-server user WORD WORD ... v3 ...": "snmp-server user eve NOC v3 auth sha A priv aes 128 B",
    "key config-key password-encrypt WORD ...": "key config-key password-encrypt K",
    "ip access-l[ist] res[equence] ...": "ip access-list resequence WEB 10 10",
    "config-register WORD": "config-register 0x2102",
})  # fmt: skip

# These undo one of those, so a configuration that reads as before does not tell that they changed nothing.
NO_TRACE_WHEN_UNDONE = Table({
    "no|default snmp* u[ser] ...": "no snmp-server user eve NOC v3",
    "no|default key config-key ...": "no key config-key password-encrypt",
    "no|default config-register ...": "no config-register",
})  # fmt: skip

# These "no" lines show as they are. It is not enough that the line without "no" is missing, as a default is too.
SHOWN_WHEN_OFF = Table({
    "no ip domain-look[up]": "no ip domain-lookup",
    "no ip domain look[up]": "no ip domain lookup",
    "no ip redir[ects]|unreach[ables]|proxy-arp": "no ip redirects",
    "no ip http server|secure-server": "no ip http server",
    "no ip bootp server": "no ip bootp server",
    "no logging console|monitor": "no logging console",
    "no exec": "no exec",
})  # fmt: skip

# IOS puts these into a new section by itself, so they are neither left over from an old one nor a line too many.
ADDED_BY_IOS = Table({
    "no ip address": "no ip address",
    "negotiation auto": "negotiation auto",
    "no mop enabled|sysid": "no mop enabled",
    "bgp log-neighbor-changes": "bgp log-neighbor-changes",
    "mode tunnel": "mode tunnel",
    "topology base": "topology base",
    "exit-*": "exit-address-family",
})  # fmt: skip

# These stay in an interface, or come back, after "default interface".
DEFAULTS_OF_A_PORT = Table({
    "no WORD ...": "no ip address",
    "shutdown": "shutdown",
    "negotiation auto": "negotiation auto",
})  # fmt: skip
