from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.proving import changes_nothing
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, steps

ACL = "ip access-list extended L"
RULES = f"{ACL}; permit tcp any any; deny ip any any"
PORT = "interface GigabitEthernet1"
FAMILY = "router bgp 1; address-family ipv4;  network 192.0.2.0"
CISCO = "7 0822455D0A16"
SERVERS = "ntp server 192.0.2.1;ntp server 192.0.2.2"


def is_needless(task, running, *before):
    return changes_nothing(steps(task, running, before), index(running), len(before))


@pytest.mark.parametrize(
    ("task", "running", "expected"),
    [
        ("int gi 1; desc a b; exit", f"{PORT}; description a b", True),
        (f"{PORT}; description a  b", f"{PORT}; description a b", False),
        (f"{PORT}; mtu   9", f"{PORT}; mtu 9", True),
        (f"{PORT}; mtu 9", PORT, False),
        (f"{PORT}; no shut", PORT, True),
        (f"{PORT}; no shut", f"{PORT}; shutdown", False),
        ("no shutdown", PORT, False),
        ("route-map M; match ip address in", "route-map M; match ip address inside", False),
        ("router bgp 1; network 192.0.2.0", FAMILY, True),
        ("router bgp 1; network 192.0.3.0", FAMILY, False),
        ("line con 0; password cisco", f"service password-encryption;line con 0; password {CISCO}", True),
        ("line con 0; password cisco", f"line con 0; password {CISCO}", False),
        ("line con 0; password cisco", "line con 0; password 0 cisco", True),
        ("ntp authentication-key 1 md5 cisco", "ntp authentication-key 1 md5 0822455D0A16 7", True),
        (f"{PORT};ip cef", f"{PORT}; mtu 9;ip cef", True),
        (f"{PORT};x", f"{PORT}; mtu 9;x", False),
        (f"{PORT};x;y", f"{PORT}; mtu 9;x; y", True),
        (f"{ACL}; remark r", f"{ACL}; remark r", False),
        (f"{ACL}; deny ip any any", RULES, True),
    ],
)
def test_lines_change_nothing_only_if_the_router_has_each_whole_and_in_its_place(task, running, expected):
    assert is_needless(task, running) is expected


@pytest.mark.parametrize(
    ("before", "task", "running", "expected"),
    [
        (f"no {ACL}", RULES, RULES, True),
        (f"no {ACL}", f"{ACL}; deny ip any any; permit tcp any any", RULES, False),
        (f"no {ACL}", f"{ACL}; permit tcp any any", RULES, False),
        (f"no {ACL}", f"{ACL}; permit tcp any any;{ACL}; deny ip any any", RULES, True),
        (f"no {ACL}", f"{ACL}; 5 permit tcp any any; deny ip any any", RULES, True),
        (f"no {ACL}", f"{ACL}; permit tcp any any; 10 deny ip any any", RULES, False),
        (f"no {ACL}", f"{ACL}; remark r; 10 deny ip any any", f"{ACL}; remark r; deny ip any any", True),
        (f"no {ACL}", "ip cef", "ip cef", False),
        (f"default {PORT}", f"{PORT}; mtu 9", f"{PORT}; mtu 9", False),
        ("no ntp server", SERVERS, f"{SERVERS};ip cef", True),
        ("no ntp server 192.0.2.1", "ntp server 192.0.2.1", SERVERS, False),
        ("no ntp server 192.0.2.1", "ntp server 192.0.2.1", "ntp server 192.0.2.1;ntp source Loopback0", True),
        (
            "no ip prefix-list A",
            "ip prefix-list A deny ::/0",
            "ip prefix-list A deny ::/0;ip prefix-list B x",
            True,
        ),
        (f"no {ACL}", RULES, f"{RULES};ip access-list persistent", True),
    ],
)
def test_a_rebuild_changes_nothing_only_if_each_line_comes_back_to_its_old_place(before, task, running, expected):
    assert is_needless(task, running, before) is expected
