# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where a line of configuration has a secret. notation.py explains the notation.

All that follows an entry of KEYWORDS or STARTS is hidden, unless one of the later tables knows better.
It covers what RANCID, Oxidized and netconan hide in IOS's configurations. No such list is complete.
"""

from __future__ import annotations

from .notation import Table

# Anywhere in a line.
KEYWORDS = Table({
    "sec[ret]": "enable secret 9 SECRET",
    "pas[sword]|passwd|passphrase": "neighbor 192.0.2.1 password 7 SECRET",
    "*-password|*_password": "area-password SECRET",
    "*-secret|*-psk|psk|pmk": "cable shared-secret SECRET",
    "*token": "idtoken SECRET",
    "key": "crypto isakmp key SECRET address 192.0.2.1",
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

# At a line's start, or after its "no".
STARTS = Table({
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
    "cry[pto] key exp[ort]|imp[ort] WORD WORD": "crypto key export rsa K pem terminal 3des SECRET",
    "cry[pto] pki|ca exp[ort]|imp[ort] WORD pem|pkcs12": "crypto ca import A pkcs12 bootflash:a.p12 SECRET",
    "kerberos srvtab entry WORD": "kerberos srvtab entry host/r1@EXAMPLE.COM 0 1 1 1 8 SECRET",
    "syscon address WORD": "syscon address 192.0.2.1 SECRET",
    "event manager env[ironment] *pass*|*pw*|*secret*|*key*|*token*|*community*": "event manager env _pw SECRET",
})  # fmt: skip

# Each ends in one of KEYWORDS, and no secret follows it.
HARMLESS = Table({
    "crypto key": "crypto key generate rsa",
    "key-chain": "ip ospf authentication key-chain A",
    "set|match community": "set community 65000:1",
})  # fmt: skip

# Whole lines without a secret.
HARMLESS_LINES = Table({
    "(no) key chain ...": "key chain A",
    "(no) password encryption aes": "password encryption aes",
    "(no) ntp trusted-key NUMBER ...": "ntp trusted-key 7",
    "(no) ntp server|peer ... key NUMBER ...": "ntp server 192.0.2.123 key 7 prefer",
    "no ntp authentication-key NUMBER": "no ntp authentication-key 7",
    "no ip ospf message-digest-key NUMBER": "no ip ospf message-digest-key 7",
})  # fmt: skip

_HOST = "(no) snmp* h[ost] WORD"
_USER = "(no) snmp* u[ser] WORD WORD v3 auth md5|sha SECRET"

# Whole lines in which IOS's grammar makes the secret one word, so that the rest can be shown. The words around it must
# fit, since what is typed may be no valid line: "snmp-server community two words" fits no entry, and loses both.
ONE_WORD = Table({
    "(no) snmp* com[munity] SECRET ro|rw ...": "snmp-server community SECRET RO 10",
    "(no) snmp* com[munity] SECRET view WORD ro|rw ...": "snmp-server community SECRET view ALL RW",
    f"{_HOST} (traps|informs) version 1|2c SECRET ...": "snmp-server host 192.0.2.1 version 2c SECRET bgp",
    f"{_HOST} vrf WORD (traps|informs) version 1|2c SECRET ...": "snmp-server host 192.0.2.1 vrf A version 1 SECRET",
    f"{_HOST} (traps|informs) version 3 auth|noauth|priv SECRET ...": "snmp host 192.0.2.1 version 3 priv SECRET",
    f"{_USER} access WORD": "snmp-server user a b v3 auth sha SECRET access 10",
    f"{_USER} priv aes NUMBER SECRET": "snmp-server user a b v3 auth sha SECRET priv aes 128 SECRET",
    f"{_USER} priv aes NUMBER SECRET access WORD": "snmp user a b v3 auth sha SECRET priv aes 128 SECRET access 10",
    "(no) cry[pto] isakmp key SECRET address|hostname ...": "crypto isakmp key 6 SECRET address 192.0.2.1",
    "(no) ntp authentication-key NUMBER md5|sha*|hmac-*|cmac-* SECRET (0|7)": "ntp authentication-key 1 md5 SECRET 7",
    "(no) ip ospf message-digest-key NUMBER md5 SECRET": "ip ospf message-digest-key 1 md5 7 SECRET",
})  # fmt: skip
