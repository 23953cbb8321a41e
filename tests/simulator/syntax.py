"""The commands that the simulated router's configuration mode knows, and how it spells them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from .reading import Reading, Refused
from .spelling import as_the_grammar_has_it, respelt

# A word in capitals takes a value; a|b are keywords, which may be shortened; "[" starts what may be left out.
# What stands before "=" names the setting, so a new value replaces the old. After ">" stands the mode that it enters.
_GRAMMAR = {
    "global": """
        hostname = WORD; version = WORD; ip domain name|lookup = [ WORD; ip name-server [ IP [ TEXT
        ip cef|routing; mpls ip; ntp server vrf WORD WORD = [ TEXT
        ntp server WORD = [ TEXT; ntp clock-period|master = [ WORD; ntp authentication-key N = md5 TEXT
        ntp peer WORD = [ TEXT; ntp trusted-key TEXT; ntp authenticate|logging; logging host IP = [ TEXT
        logging buffered|trap|console|monitor|facility|origin-id = [ TEXT; service password-encryption
        cdp|lldp run; enable secret|password = TEXT; password encryption aes; security passwords min-length = N
        username WORD = [ TEXT; ip route TEXT; ipv6 route TEXT; ip prefix-list WORD TEXT
        access-list N permit|deny|remark TEXT; access-list N TEXT
        snmp-server community WORD = [ TEXT; snmp-server location|contact = TEXT; snmp-server host|user|enable TEXT
        tacacs-server key = TEXT; crypto isakmp key TEXT; banner exec|login|motd; license boot level = WORD
        aaa authentication banner|fail-message = TEXT; rmon event N = TEXT; event manager environment WORD = TEXT
        interface PORT > interface; router ospf N > ospf; router bgp N > bgp; line con|aux|vty N [ N > line
        ip access-list extended WORD > acl; ip access-list standard WORD > standard
        route-map WORD permit|deny N > route-map; key chain WORD > chain; policy-map WORD > policy
        vrf definition WORD > vrf; l2tp-class WORD > l2tp; archive > archive; crypto ikev2 keyring WORD > keyring
        ip sla N > sla; ip sla schedule N = TEXT; track N interface PORT line-protocol > track
        redundancy > redundancy; logging on; ipv6 access-list WORD > ipv6-acl; ip ssh pubkey-chain > public-keys
        interface range TEXT > interface; flow monitor WORD > monitor; policy-map type WORD WORD > policy; bridge irb
        aaa new-model; aaa session-id = WORD; aaa authentication login|enable WORD = TEXT; aaa authorization console
        aaa authorization exec|network WORD = TEXT; aaa authorization|accounting commands N WORD = TEXT
        aaa authorization config-commands; aaa accounting exec|connection|network|system WORD = TEXT
        aaa group server tacacs+|radius WORD > servers; tacacs|radius server WORD > server
        ip ssh|tacacs|radius|ftp|tftp source-interface = PORT; logging source-interface = PORT [ TEXT; ntp source = PORT
        ip ssh version|time-out|authentication-retries|maxstartups = N; ip ssh logging events; ip ssh dh min size = N
        ip ssh server algorithm WORD = TEXT; ip scp server enable; ip http server|secure-server; ip bootp server
        ip http authentication|access-class|max-connections|timeout-policy = TEXT; ip source-route|finger
        service timestamps debug|log = [ TEXT; service tcp-keepalives-in|tcp-keepalives-out|sequence-numbers|pad|config
        login block-for|delay|on-failure|on-success = TEXT; logging userinfo; clock timezone|summer-time = TEXT
        snmp-server group|view TEXT; snmp-server trap-source = PORT; ntp access-group WORD = WORD; file prompt = WORD
        boot system [ TEXT; ip forward-protocol nd; alias exec WORD = TEXT; crypto key generate rsa [ TEXT
        ip options = drop|ignore; file privilege = N; ip tcp synwait-time = N; ip icmp rate-limit unreachable = TEXT
        ip gratuitous-arps|identd; ip dhcp bootp ignore; ip arp proxy disable; ip ssh rsa keypair-name = WORD
        service tcp-small-servers|udp-small-servers|finger|dhcp|nagle|call-home; secure boot-image|boot-config
        security authentication failure rate = TEXT; aaa local authentication attempts max-fail = N
        logging rate-limit|count = [ TEXT; memory free low-watermark WORD = N; memory reserve WORD = N
        snmp-server ifindex persist; snmp ifmib ifindex persist; exception crashinfo maximum files = N
        ipv6 unicast-routing|source-route; ip dhcp excluded-address TEXT; ntp update-calendar
        crypto isakmp policy N > isakmp; crypto isakmp|ipsec|ikev2 profile WORD > section; crypto keyring WORD > section
        crypto ikev2 proposal|policy WORD > section; crypto map|dynamic-map WORD N [ WORD > section
        crypto ipsec transform-set WORD = TEXT > section; crypto pki trustpoint WORD > section; control-plane > section
        class-map TEXT > section; ip dhcp pool WORD > section; ip vrf WORD > section; call-home > section
        router eigrp|isis|ospfv3 TEXT > section; router rip > section; router ospf N vrf WORD > ospf
        ipv6 router ospf|eigrp N > section; object-group network|service WORD > section
        flow record|exporter WORD > section; event manager applet TEXT > section; track N ip|list TEXT > track
        zone|zone-pair security TEXT > section""",
    "isakmp": "encr|encryption|hash|authentication|group|lifetime = TEXT",
    # Of a usual section of which only the header is known.
    "section": "description = TEXT",
    "servers": "server name WORD; server-private IP = [ TEXT; ip tacacs|radius source-interface = PORT",
    "server": "address ipv4 = IP [ TEXT; key = TEXT; timeout = N; single-connection",
    "monitor": "description = TEXT; record = WORD",
    "interface": """
        description = TEXT; ip address IP IP secondary; ip address = IP IP; ip address = dhcp|negotiated
        ip unnumbered = PORT; shutdown; ip proxy-arp|redirects|unreachables; ip nat = inside|outside; ipv6 enable
        ip verify unicast source reachable-via rx; ipv6 address WORD; mtu = N; bandwidth = N; ip helper-address IP
        ip access-group WORD in|out; vrf forwarding = WORD; ip ospf cost|priority = N; ip ospf network = WORD
        ip ospf authentication-key = TEXT; ip ospf message-digest-key N = md5 TEXT; ipv6 ospf|nhrp authentication = TEXT
        ipv6 redirects|unreachables; standby version = N; standby N ip|priority = WORD
        ospfv3 encryption = TEXT; tunnel source|destination = WORD; encapsulation dot1q = N; mpls ip
        ip directed-broadcast|mask-reply; mop enabled|sysid; ntp disable; lldp transmit|receive; cdp enable
        standby N authentication = TEXT; vrrp N address-family ipv4 > vrrp""",
    "vrrp": "address IP [ primary; priority = N; track N = decrement N; shutdown; exit-vrrp",
    "ospf": """
        router-id = IP; network IP IP area N; passive-interface PORT; shutdown; auto-cost reference-bandwidth = N
        default-information originate = [ TEXT; area N stub|nssa = [ TEXT; maximum-paths = N""",
    "bgp": """
        bgp router-id = IP; bgp log-neighbor-changes; neighbor IP remote-as|description|password = TEXT
        neighbor IP next-hop-self; network IP mask IP; address-family ipv4|ipv6 [ unicast > family
        address-family ipv4 vrf WORD > family
        address-family ipv4 unicast vrf WORD > family; template peer-policy WORD > peer-policy""",
    "family": """
        neighbor IP remote-as|description|password = TEXT; neighbor IP activate|next-hop-self; network IP mask IP
        neighbor IP route-map WORD in|out; redistribute connected|static = [ TEXT; default-metric = N
        bgp router-id = IP; exit-address-family""",
    "peer-policy": "route-map WORD in|out; next-hop-self; weight = N; exit-peer-policy",
    "line": """
        exec-timeout = N [ N; password = TEXT; login = [ local; login authentication = WORD; logging synchronous; exec
        transport input|output = TEXT; access-class WORD in|out [ vrf-also; session-limit|stopbits|length = N
        absolute-timeout|session-timeout = N; privilege level = N; transport preferred = WORD""",
    "acl": "permit|deny TEXT; N permit|deny TEXT; remark = TEXT",
    "standard": "permit|deny|remark TEXT; N permit|deny TEXT",
    "ipv6-acl": "permit|deny TEXT; sequence N permit|deny TEXT",
    "public-keys": "username WORD > public-key",
    "public-key": "key-hash TEXT",
    "route-map": """
        description = TEXT; match interface PORT; match TEXT; set metric|community|local-preference|weight = TEXT""",
    "chain": "key N > key",
    "key": "key-string = TEXT",
    "policy": "description = TEXT; class WORD > class",
    "class": "bandwidth = N; set dscp = WORD; flow monitor WORD; police N > police",
    "police": "conform-action|exceed-action = TEXT",
    "vrf": "description = TEXT; rd = WORD; route-target import|export WORD; address-family ipv4|ipv6 > vrf-family",
    "vrf-family": "route-target import|export WORD; exit-address-family",
    "l2tp": "authentication; hostname = WORD; password = TEXT",
    "archive": "path = WORD; maximum = N; log config > log",
    "log": "logging enable; logging size = N; hidekeys; notify syslog = [ TEXT",
    "keyring": "peer WORD > peer",
    "peer": "address = IP; hostname = WORD; pre-shared-key = TEXT",
    "sla": "icmp-echo IP > operation",
    "operation": "frequency = N; timeout = N",
    "track": "delay = TEXT",
    "redundancy": "mode = WORD; application redundancy > application",
    "application": "group N > group",
    "group": "name = WORD; priority = N; shutdown",
    # Of a section that only a loaded configuration has.
    "unknown": "",
}
_REMOVED_BY_NAME = ("route-map", "access-list", "ip prefix-list")
_VALUES = {"WORD": r"\S+", "N": r"\d+", "IP": r"(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?!$)|$)){4}", "TEXT": ".+"}
_RULES = {mode: [rule.split() for rule in re.split("[;\n]", text) if rule.strip()] for mode, text in _GRAMMAR.items()}


@dataclass(frozen=True)
class Command:
    # With keywords and interface names in full.
    words: list[str]
    # What a later command must share to replace it.
    setting: str
    enters: str = ""

    def __str__(self) -> str:
        return " ".join(self.words)


@lru_cache(maxsize=10_000)
def understand(mode: str, line: str, negated: bool) -> Command | None:
    """After "no", the values may be left out."""
    typed = as_the_grammar_has_it(line).split()
    found = [command for rule in _RULES[mode] if (command := _by_rule(mode, rule, typed, negated))]
    whole = [command for command in found if command.words[0] == typed[0].lower()]
    if not whole and len({command.words[0] for command in found}) > 1:
        raise Refused(f'% Ambiguous command: "{line}"')
    return max(whole or found, key=lambda command: len(command.words), default=None)


def _by_rule(mode: str, rule: list[str], typed: list[str], negated: bool) -> Command | None:
    enters = rule[-1] if ">" in rule else ""
    words: list[str] = []
    setting, may_end = None, False
    for token in rule[:-2] if enters else rule:
        rest = typed[len(words) :]
        if token in ("=", "["):
            setting = " ".join(words) if token == "=" else setting
            may_end = may_end or token == "[" or negated
        elif not rest:
            if not (may_end or (negated and " ".join(words[:-1]) in _REMOVED_BY_NAME)):
                return None
            break
        elif token == "TEXT":
            words += rest
        elif word := _spelt(token, rest[0]):
            words.append(word)
        else:
            return None
    if len(words) != len(typed):
        return None
    words = respelt(mode, words)
    return Command(words, setting or " ".join(words), enters)


def _spelt(token: str, word: str) -> str | None:
    if token == "PORT":
        name = Reading(harsh=False).interface_name(re.sub(r"(?<!\d)0+(?=\d)", "", word))
        return name if re.fullmatch(r"(\w*Ethernet|[A-Z][\w-]{2,}?)\d[\d/.:]*", name) else None
    if token in _VALUES:
        return word if re.fullmatch(_VALUES[token], word) else None
    keywords = [keyword for keyword in token.split("|") if keyword.startswith(word.lower())]
    return keywords[0] if len(keywords) == 1 else None
