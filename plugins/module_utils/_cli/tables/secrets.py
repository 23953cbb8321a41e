# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where a line of configuration has a secret. notation.py explains the notation.

All that follows an entry of BEFORE_A_SECRET or COMMANDS_WITH_A_SECRET is hidden, unless a later table knows better.
It covers what RANCID, Oxidized and netconan hide in IOS's configurations. No such list is complete.
"""

from __future__ import annotations

from .notation import Table

BEFORE_A_SECRET = Table({
    "sec[ret]": "enable secret 9 SECRET",
    "pas[sword]|passwd|passphrase": "neighbor 192.0.2.1 password 7 SECRET",
    "*-password|*_password": "area-password SECRET",
    "*-secret|*-psk|psk|pmk": "cable shared-secret SECRET",
    "*token": "idtoken SECRET",
    "key": "crypto key export rsa K pem terminal 3des SECRET",
    "*-key": "set session-key inbound ah 256 SECRET",
    "key-*": "key-string SECRET",
    "authentication-k[ey]": "ip ospf authentication-k SECRET",
    "message-d*-*": "ip ospf message-digest-k 1 md SECRET",
    "pre-s[hared-key]": "pre-s local SECRET",
    "md5|sha1|hmac-sha*|cmac-aes*": "authentication mode hmac-sha-256 SECRET",
    "ipsec spi NUMBER": "ospfv3 encryption ipsec spi 256 esp aes-cbc 128 SECRET sha1 SECRET",
    "sim authenticate": "lte sim authenticate 7 SECRET slot 0",
    "community|community-map": "snmp-server community SECRET RO",
})  # fmt: skip

# These too count anywhere in a line, since a template or YAML may have joined two.
COMMANDS_WITH_A_SECRET = Table({
    "snmp* com[munity]": "snmp com SECRET RW",
    "snmp* h[ost] WORD": "snmp-server host 192.0.2.1 traps SECRET",
    "snmp* u[ser] ... auth|priv": "snmp-server user a b v3 auth sha SECRET priv aes 128 SECRET",
    "rmon event NUMBER ... trap": "rmon event 1 log trap SECRET",
    "standby|vrrp|glbp ... auth[entication]": "standby 1 authentication SECRET",
    "ip|ipv6 nhrp auth[entication]": "ipv6 nhrp authentication SECRET",
    "authentication text": "authentication text SECRET",
    "en[able] s[ecret]|pa[ssword]": "en s SECRET",
    "user[name] WORD ... s[ecret]|pa[ssword]": "user a priv 15 pa SECRET",
    "ppp WORD hostname": "ppp chap hostname SECRET",
    "cry[pto] pki|ca exp[ort]|imp[ort] WORD pem|pkcs12": "crypto ca import A pkcs12 bootflash:a.p12 SECRET",
    "kerberos srvtab entry WORD": "kerberos srvtab entry host/r1@EXAMPLE.COM 0 1 1 1 8 SECRET",
    "syscon address WORD": "syscon address 192.0.2.1 SECRET",
    "event manager env[ironment] *pass*|*pw*|*secret*|*key*|*token*|*community*": "event manager env _pw SECRET",
})  # fmt: skip

# The next two tables have whole lines, and no entry of theirs may have a "...". What is typed may be no valid line, or
# two that were joined. Such a line must fit no entry, and so lose all that follows its first keyword.

_KEY_OPTION = "general-keys|usage-keys|signature|encryption|exportable|label+WORD|mod[ulus]+NUMBER|keysize+NUMBER"
_ROUTING = "(no) (ip|ipv6) (ospf|ospfv3|rip|isis|area+NUMBER)"
_COMMUNITY = "NUMBER|additive|none|internet|local-as|no-advertise|no-export|gshut"
_NTP_OPTION = "prefer|burst|iburst|periodic|source+WORD|version+NUMBER|minpoll+NUMBER|maxpoll+NUMBER"

# Lines without a secret.
HARMLESS_LINES = Table({
    "(no) key chain WORD (macsec|tcp)": "key chain A",
    f"(do) cry[pto] key gen[erate] rsa|ec ({_KEY_OPTION})...": "crypto key generate rsa modulus 2048",
    "(do) cry[pto] key zer[oize] (rsa|ec|rsa+WORD|ec+WORD)": "crypto key zeroize rsa",
    "(no) cry[pto] key pubkey-chain rsa": "crypto key pubkey-chain rsa",
    f"{_ROUTING} auth[entication] key-chain WORD|eigrp+NUMBER+WORD (level-1|level-2)":
        "ip ospf authentication key-chain A",
    f"(no) set community ({_COMMUNITY})...": "set community 65000:1 additive",
    "(no) match community WORD (NUMBER)... (exact-match)": "match community C",
    "(no) password encryption aes": "password encryption aes",
    "(no) ntp trusted-key NUMBER (-+NUMBER)": "ntp trusted-key 7",
    f"(no) ntp server|peer (vrf+WORD) (ip|ipv6) WORD ({_NTP_OPTION})... key NUMBER ({_NTP_OPTION})...":
        "ntp server 192.0.2.123 key 7 prefer",
    "no ntp authentication-key NUMBER": "no ntp authentication-key 7",
    "no ip ospf message-digest-key NUMBER": "no ip ospf message-digest-key 7",
})  # fmt: skip

_HOST = "(no) snmp* h[ost] WORD (vrf+WORD) (traps|informs) version"
_TRAP = "udp-port+NUMBER|bfd|bgp|config|cpu|eigrp|entity|envmon|hsrp|ipsec|ipsla|isakmp|ospf|snmp|syslog|tty|vrrp"
_USER = "(no) snmp* u[ser] WORD WORD v3 auth md5|sha SECRET"

# Lines in which IOS's grammar makes the secret one word, so that the rest can be shown.
ONE_WORD = Table({
    "(no) snmp* com[munity] SECRET (view+WORD) ro|rw (ipv6+WORD) (WORD)": "snmp-server community SECRET RO 10",
    f"{_HOST} 1|2c|3+auth|3+noauth|3+priv SECRET ({_TRAP})...": "snmp-server host 192.0.2.1 version 2c SECRET bgp",
    f"{_USER} access WORD": "snmp-server user a b v3 auth sha SECRET access 10",
    f"{_USER} priv aes NUMBER SECRET (access+WORD)": "snmp-server user a b v3 auth sha SECRET priv aes 128 SECRET",
    "(no) cry[pto] isakmp key SECRET address+NUMBER|address+ipv6+WORD|hostname+WORD (NUMBER) (no-xauth)":
        "crypto isakmp key 6 SECRET address 192.0.2.1",
    "(no) ntp authentication-key NUMBER md5|sha*|hmac-*|cmac-* SECRET (0|7)": "ntp authentication-key 1 md5 SECRET 7",
    "(no) ip ospf message-digest-key NUMBER md5 SECRET": "ip ospf message-digest-key 1 md5 7 SECRET",
})  # fmt: skip
