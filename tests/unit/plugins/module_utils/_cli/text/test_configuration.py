from __future__ import annotations

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import Step
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.configuration import Configuration, of_a_router
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.diff_mode import as_diff
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.hiding import hidden
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.lookup import Index
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.confirming import Confirmation
from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

PIECES = st.sampled_from(
    [
        *"\n\n\n\n  \t\r!#%@\x03\x1a\ufeff",
        "^C",
        "banner ",
        "motd ",
        "interface ",
        "Gi",
        "1",
        "no ",
        "end",
        "exit",
        "key ",
    ]
)
TEXT = st.lists(PIECES | st.text(max_size=3), max_size=30).map("".join)


@settings(max_examples=400)
@given(TEXT)
def test_the_reader_takes_any_text(text):
    found = Configuration(text)
    assert all(line.text == line.text.strip() != "" for line in found.lines)
    assert as_diff(found, found) == {"before": "", "after": ""}
    with suppress(RestError):
        assert of_a_router(text, "configuration").lines[-1].text == "end"


def test_the_module_takes_any_text_and_sends_nothing_outside_configuration_mode(bench):
    @settings(max_examples=300)
    @given(TEXT, st.sampled_from(["content", "lines", "parents", "before", "after", "running_config"]))
    def check(text, option):
        device = bench.router.device = Device(USER, PASSWORD, bench.router.reading)
        value = text.split("\n") if config.SPEC["argument_spec"][option]["type"] == "list" else text
        result = bench.run(config, {option: value, **({} if option in ("content", "lines") else {"lines": "ip cef"})})
        assert (result.get("failed") or "commands" in result, device.cli.strays) == (True, [])

    check()


def test_a_line_lands_in_its_own_section_or_nowhere(bench):
    """Each description names the section that it is meant for."""
    good = ["interface GigabitEthernet1", "interface Loopback1", "route-map A permit 10", "policy-map P"]
    sections = st.lists(st.sampled_from([*good, "interface Bogus1", "route-map A", "policy-map A B"]), min_size=1)
    landed = []

    @given(sections, sections, st.sampled_from(["", " "]), st.sampled_from(["", "exit\n", "ip cef\n"]))
    def check(first, second, indent, ending):
        device = bench.router.device = Device(USER, PASSWORD, bench.router.reading)
        for headers in (first, second):
            bench.run(config, {"content": "".join(f"{each}\n{indent}description {each}\n{ending}" for each in headers)})
        lines = Configuration(device.running_config().decode()).lines
        found = [line.path for line in lines if line.text.startswith("description")]
        assert [path for path in found if path[1] != f"description {path[0]}"] == []
        assert device.cli.strays == []
        landed.extend(found)

    check()
    assert {path[0] for path in landed} == set(good)


def test_only_a_real_delimiter_starts_a_text():
    plain = [
        *("policy-map A", " class B", "  bandwidth percent 20", "  bandwidth remaining ratio 3"),
        *("parameter-map type webauth C", " banner file flash:a.txt", ' banner "Welcome"', " description Press ^C"),
        *("dial-peer voice 1 pots", " incoming called-number .", "."),
    ]
    texts = ["crypto isakmp client configuration group D", " banner ^CHi\nend\n^C", "banner incoming ^C\n!\n^C"]
    found = of_a_router("\n".join([*plain, *texts, "banner exec \x03A\x03", "banner %\n B\n%", "end"]), "configuration")
    assert [line.text for line in found.lines] == [
        *map(str.strip, plain),
        *(texts[0], "banner ^C\nHi\nend\n^C", "banner incoming ^C\n!\n^C", "end"),
    ]
    assert found.banners == {"exec": "A", "motd": " B"}


def test_deep_nesting_is_no_recursion():
    deep = Configuration("".join(f"{' ' * depth}a{depth}\n" for depth in range(3000)))
    assert len(deep.lines[0].block()) == 3000


@pytest.mark.parametrize(
    "line",
    [
        "enable secret 9 SECRET",
        "en s SECRET",
        "no username a privilege 15 pass 0 SECRET and more",
        "snmp com SECRET RW",
        "snmp-server host 192.0.2.1 traps SECRET",
        "snmp-server user a b v3 auth sha SECRET priv aes 128 SECRET",
        "neighbor 192.0.2.1 password 7 SECRET",
        "ip ospf message-digest-key 1 md5 SECRET",
        "ip ospf authentication-key SECRET",
        "standby 1 authentication SECRET",
        "ip nhrp authentication SECRET",
        "crypto isakmp key SECRET address 192.0.2.1",
        "pre-shared-key local SECRET",
        "server-private 192.0.2.1 key 7 SECRET",
        "key SECRET",
        "key-string SECRET",
        "area-password SECRET",
        "authentication mode hmac-sha-256 SECRET",
        "path scp://user:SECRET@192.0.2.1/configs",
        "event manager environment _email_server user:SECRET@192.0.2.1",
        'action 1 mail server "user:SECRET@192.0.2.1" to "noc@example.com"',
        "mail-server user:SECRET@192.0.2.1 priority 1",
        "PPP CHAP PASSWORD\tSECRET",
        "ipv6 ospf authentication ipsec spi 256 sha1 SECRET",
        "area 0 authentication ipsec spi 256 md5 7 SECRET",
        "event manager environment _email_password SECRET",
        "set session-key outbound esp 256 cipher SECRET authenticator SECRET",
        "wpa-psk ascii 7 SECRET",
        "client 192.0.2.1 server-key SECRET",
        "wlccp ap username a password 0 SECRET",
        "snmp mib community-map SECRET context A",
        "ip wccp 61 password SECRET",
        "l2tp tunnel password 7 SECRET",
    ],
)
def test_a_secret_is_hidden(line):
    assert ("SECRET" in hidden(line), HIDDEN in hidden(line)) == (False, True)


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("snmp-server community SECRET RW", "snmp-server community * RW"),
        ("no snmp-server community 7 SECRET view V ro 10", "no snmp-server community * view V ro 10"),
        ("snmp-server host 192.0.2.1 version 2c SECRET bgp", "snmp-server host 192.0.2.1 version 2c * bgp"),
        ("crypto isakmp key SECRET address 192.0.2.1", "crypto isakmp key * address 192.0.2.1"),
        ("ntp authentication-key 7 md5 SECRET 7", "ntp authentication-key 7 md5 * 7"),
        # In doubt, the rest goes too.
        ("snmp-server community two SECRET RO", "snmp-server community *"),
        ('snmp-server community "a ro SECRET" RO', "snmp-server community *"),
        ("snmp-server host 192.0.2.1 ver 2c SECRET", "snmp-server host 192.0.2.1 *"),
        ("snmp-server user a b v3 auth sha SECRET priv des SECRET", "snmp-server user a b v3 auth *"),
        ("ntp authentication-key 7 md5 two SECRET", "ntp authentication-key *"),
    ],
)
def test_a_secret_of_one_word_leaves_the_rest_of_its_line(line, shown):
    assert hidden(line) == shown.replace("*", HIDDEN)


def test_what_is_no_secret_stays():
    lines = [
        "service password-encryption",
        "key chain A",
        "ntp trusted-key 7",
        "ntp server 192.0.2.123 key 7 prefer",
        "ip ospf authentication key-chain A",
        "set community 65000:1",
        "passive-interface Loopback0",
        "aaa authentication login default local",
        "ip address 192.0.2.1 255.255.255.0 secondary",
        "snmp-server contact NOC",
        "ntp server 2001:db8::1",
        "sip-server dns:sip.example.com",
        "crypto key generate rsa modulus 2048",
    ]
    assert list(map(hidden, lines)) == lines


def test_a_warning_names_a_key_by_its_number(bench):
    bench.router.device.refused.add("key-string One-Pa55")
    result = bench.run(config, {"content": "key chain A\n key 1\n  key-string One-Pa55"})
    said = result.get("msg", "") + " ".join(bench.warnings)
    assert ("'key 1'" in said, f"'key {HIDDEN}'" in said, "One-Pa55" in said) == (True, False, False)


@pytest.mark.parametrize(
    ("typed", "shown", "same"),
    [
        ("int lo 0", "interface Loopback0", True),
        ("IP ADD 192.0.2.1 255.0.0.0 sec", "ip address 192.0.2.1 255.0.0.0 secondary", True),
        ("passive gi1", "passive-interface GigabitEthernet1", True),
        ("address-family ipv4 unicast", "address-family ipv4", True),
        ("ip route vrf a 10.0.0.0 255.0.0.0 gi02", "ip route vrf a 10.0.0.0 255.0.0.0 GigabitEthernet2", True),
        ("neighbor 192.0.2.9 update-s lo0", "neighbor 192.0.2.9 update-source Loopback0", True),
        ("ip route vrf e1 10.0.0.0 255.0.0.0 Null0", "ip route vrf Ethernet1 10.0.0.0 255.0.0.0 Null0", False),
        ("match ip address ACL010", "match ip address ACL10", False),
        ("key Cisco007", "key Cisco7", False),
        ("desc Up", "description Uplink", False),
        ("desc to gi1", "description to GigabitEthernet1", False),
        ("desc ser", "description server", False),
        ("ip address 192.0.2.1 255.0.0.0", "ip address 192.0.2.10 255.0.0.0", False),
        ("route-map out permit 10", "route-map outside permit 10", False),
        ("policy-map WAN", "policy-map WANTED", False),
        ("router ospf 1", "router ospf 1 vrf a", False),
    ],
)
def test_only_a_keyword_or_an_interface_may_be_shortened(typed, shown, same):
    assert (Index(Configuration(shown)).resolve((typed,)) == (shown,)) is same


@pytest.mark.parametrize(
    ("sent", "before", "after", "confirmed"),
    [
        ("enable secret cisco", "enable secret 5 $1$a$b", "enable secret 5 $1$c$d", True),
        ("enable secret cisco", "enable secret 5 $1$a$b", "enable secret 5 $1$a$b", False),
        ("enable secret 5 $1$e$f", "", "enable secret 5 $1$a$b", False),
        ("enable password cisco", "enable password 7 0822455D0A16", "enable password 7 0822455D0A16", True),
        ("enable password other", "enable password 7 0822455D0A16", "enable password 7 0822455D0A16", False),
        ("enable secret level 5 cisco", "", "enable secret level 5 5 $1$c$d", True),
        ("pre-shared-key local cisco", "", "pre-shared-key local 6 AB", True),
        ("pre-shared-key local cisco", "", "pre-shared-key remote 6 AB", False),
        ("pre-shared-key new", "pre-shared-key old", "pre-shared-key 6 AB", False),
        ("key-string cisco timeout 5", "", "key-string 7 0822455D0A16 timeout 5", True),
        ("key-string cisco timeout 5", "", "key-string 7 0822455D0A16 timeout 6", False),
        ("ip pim unheard-of lo0", "", "ip pim unheard-of Loopback0", True),
        ("username a password cisco", "", "username a password 0 cisco", True),
        ("username a secret cisco", "", "username a password 0 other", False),
        ("no username a secret cisco", "", "username a secret 5 $1$a$b", False),
        ("no snmp-server community a", "", "snmp-server community b RO", True),
        ("no snmp-server community a", "", "snmp-server community a RO", False),
        ("no crypto isakmp key a address 192.0.2.1", "", "crypto isakmp key 6 AB address 192.0.2.2", True),
        ("no crypto isakmp key a address 192.0.2.1", "", "crypto isakmp key 6 AB address 192.0.2.1", False),
        ("no ntp authentication-key 1 md5 a", "", "ntp authentication-key 2 md5 0822 7", True),
        ("no password a", "", "password 7 0822", False),
        ("username a privilege 7", "", "username a privilege 7 secret 5 $1$a$b", True),
        ("username a privilege 7", "", "username a privilege 15 secret 5 $1$a$b", False),
        ("username a secret cisco", "", "username a privilege 7 secret 5 $1$a$b", True),
        ("username a secret 5 $1$a$c", "", "username a privilege 7 secret 5 $1$a$b", False),
        ("no banner motd", "", "banner motd ^CHi^C", False),
        ("no key 1", "", "key 7", True),
        ("no key 1", "", "key 1", False),
        ("permit ip any any", "", "10 permit ip any any", True),
        ("20 permit ip any any", "", "10 permit ip any any", False),
        ("no permit ip any any", "", "10 permit ip any any", False),
        ("ip prefix-list P permit 10.0.0.0/8", "", "ip prefix-list P seq 5 permit 10.0.0.0/8", True),
        ("ip domain-name example.com", "", "ip domain name example.com", True),
        ("ip domain-name example.com", "", "ip domain name example.org", False),
        ("logging trap 3", "logging trap errors", "logging trap errors", True),
        ("logging trap 4", "", "logging trap errors", False),
        ("set dscp 46", "", "set dscp ef", True),
        ("set dscp 46", "set dscp ef", "set dscp ef", False),
        ("ntp server 192.0.2.1", "", "ntp server 192.0.2.2", False),
        ("neighbor 192.0.2.1 shutdown", "", "neighbor 192.0.2.1 activate", False),
        ("snmp-server community a ro", "", "snmp-server community A RO", False),
        ("route-map a permit 10", "", "route-map A permit 10", False),
        ("snmp-server location hall", "", "snmp-server location hall 2", False),
        ("no ipv6 route 2001:db8:0::/48 Null0", "", "ipv6 route 2001:DB8::/48 Null0", False),
        ("no mac address-table static AB.CD", "", "mac address-table static ab.cd", False),
        ("no access-list 10", "", "ip access-list standard 10", False),
        ("no route-map a", "", "route-map A permit 10", True),
        ("default interface Gi1", "", "interface GigabitEthernet1\n no ip address\n shutdown", True),
        ("default interface Gi1", "", "interface GigabitEthernet1\n mtu 1400", False),
    ],
)
def test_a_line_is_confirmed_only_by_its_own_value_or_a_new_hash(sent, before, after, confirmed):
    verdict = Confirmation([Step(sent)], Index(Configuration(before)), Index(Configuration(after)))
    assert (verdict.unconfirmed == []) is confirmed


@pytest.mark.parametrize(
    ("sent", "after", "unconfirmed"),
    [
        (["a b c 1", "a b c 2"], "a b c one\na b c two", []),
        (["a b c 1", "a b c 2"], "a b c one", [0, 1]),
        (["a b c 1", "a b c one"], "a b c one", [0]),
        (["router rip 1", "version 2"], "router rip 1 one\n version 2", []),
    ],
)
def test_a_gained_line_vouches_for_one_typed_line(sent, after, unconfirmed):
    verdict = Confirmation(list(map(Step, sent)), Index(Configuration("")), Index(Configuration(after)))
    assert verdict.unconfirmed == unconfirmed
