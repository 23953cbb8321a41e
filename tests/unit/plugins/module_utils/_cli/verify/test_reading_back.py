"""What the read-back makes of a task, given the configurations before and after it. A ";" ends a line."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.steps import steps_for
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.lookup import Index
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.confirming import Confirmation
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.ordering import Match, disorder_of
from ansible_collections.iosxe.rest.tests.unit.shorthand import read

ACL = "ip access-list extended L"
HOSTS = "ip access-list standard L"
BGP = "router bgp 1"
PREFIXES = "ip prefix-list P"
NEIGHBOUR = "neighbor 192.0.2.9 remote-as 9"


def faults(task, before, after, match="line"):
    wanted, earlier = read(task), Index(read(before))
    verdict = Confirmation(steps_for(wanted.lines, wanted, (), earlier, [], []), earlier, Index(read(after)))
    misplaced, surplus = disorder_of(verdict, Match(match))
    return [step.text for step in verdict.placed(verdict.unconfirmed + misplaced)] + [line.text for line in surplus]


@pytest.mark.parametrize(
    ("task", "shown"),
    [
        ("line console 0; exec-timeout 5", "line con 0; exec-timeout 5 0"),
        ("line vty 0 4; transport input ssh telnet", "line vty 0 15; transport input telnet ssh"),
        ("line vty 0 2; length 0", "line vty 0; length 0;line vty 1 4; length 0"),
        (
            "int range gi0/0/1-2, lo 7; mtu 9",
            "interface GigabitEthernet0/0/1; mtu 9;interface GigabitEthernet0/0/2; mtu 9;interface Loopback7; mtu 9",
        ),
        ("access-list 101 permit ip any any", "ip access-list extended 101; 10 permit ip any any"),
        ("ip access-list standard 10; permit 192.0.2.1 0.0.0.0", "access-list 10 permit 192.0.2.1"),
        (f"{ACL}; deny ip 10.1.1.5 0.0.0.255 0.0.0.0 255.255.255.255", f"{ACL}; deny   ip 10.1.1.0 0.0.0.255 any"),
        ("ip name-server 192.0.2.2 192.0.2.1", "ip name-server 192.0.2.1 192.0.2.3 192.0.2.2"),
        ("ip name-server vrf a 192.0.2.2", "ip name-server vrf a 192.0.2.1 192.0.2.2"),
        ("snmp-server enable traps snmp linkup", "snmp-server enable traps snmp linkdown linkup"),
        ("snmp-server enable traps cpu", "snmp-server enable traps cpu threshold"),
        ("snmp-server community c", "snmp-server community c RO"),
        ("snmp-server host 192.0.2.9 traps version 2c c bgp tty", "snmp-server host 192.0.2.9 version 2c c  tty bgp"),
        ("snmp-server host 192.0.2.9 version 1 c", "snmp-server host 192.0.2.9 c"),
        ("no ip domain-lookup", "no ip domain lookup"),
        ("logging buffered 64000 debugging", "logging buffered 64000"),
        ("logging buffered 64000 6", "logging buffered 64000 informational"),
        ("ip ssh source-interface loopback 0", "ip ssh source-interface Loopback0"),
        ("service timestamp log datetime localtime msec", "service timestamps log datetime msec localtime"),
        ("username a privilege 1 password cisco", "username a password 7 0822455D0A16"),
        ("ntp authentication-key 1 md5 cisco", "ntp authentication-key 1 md5 0822455D0A16 7"),
        ("router ospf 1; network 192.0.2.9 0.0.0.255 area 0", "router ospf 1; network 192.0.2.0 0.0.0.255 area 0"),
    ],
)
def test_a_known_spelling_is_confirmed_on_every_run_and_an_idle_router_is_caught(task, shown):
    assert (faults(task, shown, shown), bool(faults(task, "", ""))) == ([], True)


@pytest.mark.parametrize(
    ("task", "shown"),
    [
        ("line con 0; exec-timeout 5", "line con 0; exec-timeout 5 30"),
        ("line vty 0 4; transport input ssh", "line vty 0 4; transport input telnet ssh"),
        ("line vty 0 15; length 0", "line vty 0 4; length 0;line vty 5 15"),
        ("line vty 0 15; no length", "line vty 0 4;line vty 5 15; length 0"),
        ("no line vty 5 9", "line vty 0 15"),
        ("interface range Gi2 - 3; mtu 9", "interface GigabitEthernet2;interface GigabitEthernet3; mtu 9"),
        ("ip name-server 192.0.2.1", "ip name-server 192.0.2.10 192.0.2.2"),
        ("ip name-server 192.0.2.1", "ip name-server vrf a 192.0.2.1 192.0.2.2"),
        ("no ip name-server 192.0.2.2", "ip name-server 192.0.2.1 192.0.2.2"),
        ("no access-list 10 permit any", "ip access-list standard 10; 10 permit any"),
        ("snmp-server community c", "snmp-server community c RW"),
        ("no snmp-server community c", "snmp-server community c RW"),
        ("snmp-server host 192.0.2.9 version 2c c", "snmp-server host 192.0.2.9 informs version 2c c"),
        ("clock timezone PST -8", "clock timezone PST -8 30"),
        ("username a privilege 1 password cisco", "username a privilege 15 password 7 0822455D0A16"),
        ("ntp authentication-key 1 md5 other", "ntp authentication-key 1 md5 0822455D0A16 7"),
        ("no ip http server", ""),
    ],
)
def test_a_line_that_is_nearly_the_same_hides_no_refusal(task, shown):
    assert faults(task, shown, shown) == [task.split(";")[-1].strip()]


def test_a_hash_counts_however_its_algorithm_is_named():
    assert faults("enable algorithm-type scrypt secret cisco", "", "enable secret 9 $9$a$b") == []


def test_a_no_that_would_show_may_be_undone_later():
    assert faults("no ip http server;ip http server", "ip http server", "ip http server") == []


@pytest.mark.parametrize(
    ("task", "shown", "found"),
    [
        ("interface Gi1; mpls ip", "mpls ip;interface GigabitEthernet1", ["mpls ip"]),
        ("interface Gi1;mpls ip", "mpls ip;interface GigabitEthernet1", ["mpls ip"]),
        ("interface Gi1; unheard of", "unheard of;interface GigabitEthernet1", ["unheard of"]),
        ("interface Gi1; exit; unheard of", "unheard of;interface GigabitEthernet1", []),
        (
            "interface Gi1; ip route 0.0.0.0 0.0.0.0 Null0",
            "ip route 0.0.0.0 0.0.0.0 Null0;interface GigabitEthernet1",
            [],
        ),
        ("l2tp-class L; hostname r1", "hostname r1;l2tp-class L", ["hostname r1"]),
        (f"{BGP}; address-family ipv4;  {NEIGHBOUR}", f"{BGP}; {NEIGHBOUR}; address-family ipv4", []),
        (
            f"{BGP}; address-family ipv4 vrf a;  {NEIGHBOUR}",
            f"{BGP}; {NEIGHBOUR}; address-family ipv4 vrf a",
            [NEIGHBOUR],
        ),
        ("sdwan; interface Gi1;  mtu 9", "interface GigabitEthernet1;sdwan; interface GigabitEthernet1;  mtu 9", []),
        ("sdwan; interface Gi1;  mtu 9", "interface GigabitEthernet1; mtu 9;sdwan", ["mtu 9"]),
    ],
)
def test_a_line_that_the_router_had_counts_only_where_the_task_put_it(task, shown, found):
    assert faults(task, shown, shown) == found


def test_a_removal_is_judged_by_the_lines_that_the_task_itself_gave_before_it():
    task = "interface Lo1; mtu 9;no interface Lo1;interface Lo1; shutdown"
    assert faults(task, "", "interface Loopback1; shutdown") == []
    assert faults(task, "", "interface Loopback1; mtu 9; shutdown") == ["no interface Lo1"]


def test_a_line_that_this_write_added_further_out_counts():
    assert faults("interface Gi1; unheard of", "interface Gi1", "unheard of;interface Gi1") == []


@pytest.mark.parametrize(
    ("task", "shown", "found"),
    [
        (f"no {ACL};{ACL}; permit ip any any dscp 46", f"{ACL}; 10 permit ip any any dscp ef", []),
        (
            f"no {ACL};{ACL}; permit tcp any any eq 22",
            f"{ACL}; permit tcp any any",
            [f"no {ACL}", "permit tcp any any eq 22"],
        ),
        ("no route-map M;route-map M permit 10", "route-map M permit 10;route-map M permit 20", ["no route-map M"]),
        (
            "no access-list 1;access-list 1 deny any",
            "access-list 1 permit any;access-list 1 deny any",
            ["no access-list 1"],
        ),
        (f"no {BGP};{BGP}; {NEIGHBOUR}", f"{BGP}; bgp log-neighbor-changes; {NEIGHBOUR}", []),
        ("default interface Gi1;interface Gi1; mtu 9", "interface GigabitEthernet1; mtu 9; no ip address", []),
        (
            "default interface Gi1;interface Gi1; mtu 9",
            "interface GigabitEthernet1; mtu 9; bandwidth 9",
            ["default interface Gi1"],
        ),
    ],
)
def test_a_removal_that_is_undone_is_judged_by_the_old_lines_that_are_left(task, shown, found):
    assert faults(task, shown, shown) == found


@pytest.mark.parametrize(
    ("task", "before", "after", "match", "found"),
    [
        (
            f"{ACL}; 20 deny ip any any; 10 permit ip any any",
            "",
            f"{ACL}; permit ip any any; deny ip any any",
            "line",
            [],
        ),
        (
            f"{ACL}; 20 deny ip any any; 10 permit ip any any",
            "",
            f"{ACL}; deny ip any any; permit ip any any",
            "line",
            ["10 permit ip any any"],
        ),
        (f"{HOSTS}; permit 10.0.0.1; permit 10.0.0.2", "", f"{HOSTS}; permit 10.0.0.2; permit 10.0.0.1", "exact", []),
        (f"{HOSTS}; permit 10.0.0.1; deny any", "", f"{HOSTS}; deny any; permit 10.0.0.1", "line", ["permit 10.0.0.1"]),
        (f"{ACL}; remark -; deny ip any any; remark -", "", f"{ACL}; remark -; deny ip any any; remark -", "exact", []),
        (
            f"no {ACL};{ACL}; remark -; permit tcp any any; remark -; deny ip any any",
            f"{ACL}; 10 remark -; 10 permit tcp any any; 20 remark -; 20 deny ip any any",
            f"{ACL}; 10 remark -; 10 permit tcp any any; 20 remark -; 20 deny ip any any",
            "exact",
            [],
        ),
        (
            f"{PREFIXES} permit 10.0.0.0/8;{PREFIXES} deny 0.0.0.0/0 le 32",
            f"{PREFIXES} seq 5 deny 0.0.0.0/0 le 32",
            f"{PREFIXES} seq 5 deny 0.0.0.0/0 le 32;{PREFIXES} seq 10 permit 10.0.0.0/8",
            "line",
            [f"{PREFIXES} permit 10.0.0.0/8"],
        ),
        (
            f"{PREFIXES}2 deny 10.0.0.0/8;{PREFIXES} permit 10.0.0.0/8;{PREFIXES} description d",
            "",
            f"{PREFIXES} description d;{PREFIXES} seq 5 permit 10.0.0.0/8;{PREFIXES}2 seq 5 deny 10.0.0.0/8",
            "line",
            [],
        ),
        (
            f"{PREFIXES} seq 9 deny 0.0.0.0/0 le 32;{PREFIXES} seq 5 permit 10.0.0.0/8",
            "",
            f"{PREFIXES} seq 5 permit 10.0.0.0/8;{PREFIXES} seq 9 deny 0.0.0.0/0 le 32",
            "line",
            [],
        ),
        (
            "ip as-path access-list 1 deny _9_;ip as-path access-list 1 permit .*",
            "ip as-path access-list 1 permit .*",
            "ip as-path access-list 1 permit .*;ip as-path access-list 1 deny _9_",
            "line",
            ["ip as-path access-list 1 deny _9_"],
        ),
        (
            "access-list 1 permit any",
            "",
            "access-list 1 permit any;access-list 1 deny any;ip cef",
            "exact",
            ["deny any"],
        ),
        (
            "policy-map P; class A; class B",
            "policy-map P; class B",
            "policy-map P; class B; class A",
            "line",
            ["class A"],
        ),
        (
            "policy-map P; class A; class B",
            "policy-map P; class B; class A",
            "policy-map P; class B; class A",
            "line",
            [],
        ),
        ("policy-map P; class class-default; class A", "", "policy-map P; class A; class class-default", "line", []),
        ("interface Lo1; mtu 9; no shutdown", "", "interface Loopback1; no ip address; mtu 9", "exact", []),
        ("interface Lo1; mtu 9", "", "interface Loopback1; mtu 9; shutdown", "exact", ["shutdown"]),
        ("interface Lo1; mtu 9", "", "interface Loopback1; shutdown; mtu 9", "strict", ["mtu 9"]),
        ("line con 0; password cisco", "", "line con 0; password 7 0822455D0A16", "exact", []),
    ],
)
def test_the_order_and_the_lines_too_many(task, before, after, match, found):
    assert faults(task, before, after, match) == found


def test_one_password_under_two_salts_is_no_difference():
    first, second, other = (
        read(f"enable password 7 {code}") for code in ("0822455D0A16", "02050D480809", "0822455D0A17")
    )
    assert (first.is_like(second), first.is_like(other)) == (True, False)


@pytest.mark.parametrize("header", ["l2tp-class L", "control-plane"])
@pytest.mark.parametrize("separator", ["!", ""])
def test_a_bare_exclamation_mark_ends_a_section_that_has_no_lines(header, separator):
    """Without one, the host name is a line of that section: an l2tp-class has such a command."""
    wanted = read(f"interface Loopback1; mtu 9;{separator};{header};{separator};hostname edge")
    to_a_new_router = steps_for(wanted.lines, wanted, (), Index(read("")), [], [])
    assert to_a_new_router[-1].afresh is bool(separator)
    to_one_with_the_section = steps_for(wanted.lines[-1:], wanted, (), Index(read(header)), [], [])
    assert [step.text for step in to_one_with_the_section] == [header] * (not separator) + ["hostname edge"]


def test_an_exit_within_a_range_of_ports_may_leave_only_an_inner_section():
    vrrp = "vrrp 1 address-family ipv4"
    task = f"interface range Gi2 - 3;{vrrp};priority 9;exit;mtu 9"
    ports = [f"interface GigabitEthernet{number}; {vrrp};  priority 9" for number in (2, 3)]
    assert faults(task, "", "; mtu 9;".join([*ports, ""])) == []
    assert faults(task, "", f"{ports[0]};{ports[1]}; mtu 9") == ["mtu 9"]


@pytest.mark.parametrize("ports", ["Gi2 - 3, macro M", "Gi2, T2"])
def test_a_range_that_cannot_be_read_is_not_confirmed_by_a_part_of_it(ports):
    assert "mtu 9" in faults(f"interface range {ports}; mtu 9", "", "interface GigabitEthernet2; mtu 9")
