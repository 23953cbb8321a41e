# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where a line of configuration has a secret. All that follows an entry is hidden. notation.py explains the notation.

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
})  # fmt: skip
