from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import Step
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.confirming import Confirmation
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, steps

PORT, LOOPBACK = "interface GigabitEthernet1", "interface Loopback1"
BGP, FAMILY = "router bgp 1", " address-family ipv4"
ACL = "ip access-list extended L"
AES, KEY = "password encryption aes", "crypto isakmp key"


def verdict(task, before, after, banners=()):
    return Confirmation(steps(task, before), index(before), index(after), banners)


@pytest.mark.parametrize(
    ("task", "before", "after", "unconfirmed"),
    [
        ("x 1;no x", "", "", ""),
        ("no x;x 1", "", "", "x 1"),
        ("x 1;no x", "x 2", "x 2", "x 1;no x"),
        ("do clear x;exit", "", "", ""),
        ("do clear x y", "", "do clear x y z", ""),
        ("no banner motd", "banner motd #a#", "banner motd #a#", "no banner motd"),
        ("no banner motd", "banner motd #a#", "", ""),
        ("no ip http server", "", "", "no ip http server"),
        ("no ip http server", "ip http server", "ip http server", "no ip http server"),
        ("no ip http server;ip http server", "", "ip http server", ""),
        ("no x y z", "x y z", "x y z;no x y z a", "no x y z"),
        ("no x AB", "x ab", "x ab", "no x AB"),
        ("no x AB", "x AB;x ab", "x ab", ""),
        (f"{PORT};no x", f"{PORT}; x;x", f"{PORT};x", ""),
        (f"{PORT};no x", f"{PORT};x", f"{PORT};x", "no x"),
        (f"{PORT}; no x", f"{PORT};x", f"{PORT};x", ""),
        (f"{PORT}; no x", f"{PORT};x; y", f"{PORT};x; y", "no x"),
        (f"{PORT}; no ip cef", f"{PORT};ip cef", f"{PORT};ip cef", "no ip cef"),
        (f"{PORT}; no {LOOPBACK}", f"{PORT};{LOOPBACK}", f"{PORT};{LOOPBACK}", f"no {LOOPBACK}"),
        (f"{PORT};no mpls ip", f"{PORT};mpls ip", f"{PORT};mpls ip", ""),
        (f"{LOOPBACK};no x", "", "", f"{LOOPBACK};no x"),
        (f"{LOOPBACK};no {LOOPBACK}", LOOPBACK, "", ""),
        (f"{BGP}; no network a", f"{BGP};{FAMILY};  network a", f"{BGP};{FAMILY};  network a", "no network a"),
        (f"{BGP}; no network a", f"{BGP};{FAMILY};  network a", f"{BGP};{FAMILY}", ""),
        (f"no {LOOPBACK};{LOOPBACK}", f"{LOOPBACK}; no ip address", f"{LOOPBACK}; no ip address", ""),
        (f"no {LOOPBACK};{LOOPBACK}", LOOPBACK, f"{LOOPBACK}; x", ""),
        (f"no {LOOPBACK};{LOOPBACK}", f"{LOOPBACK}; x", f"{LOOPBACK}; x", f"no {LOOPBACK}"),
        ("x 1;no x;x 2", "", "x 1;x 2", "no x"),
        ("x y;x y 1", "", "x y", "x y 1"),
        ("x y 1", "x y 1 0", "x y 1 0", "x y 1"),
        (f"no {ACL};{ACL}; permit a b 46", f"{ACL}; permit a b ef", f"{ACL}; permit a b ef", ""),
        (
            f"no {ACL};{ACL}; permit a b 46; permit a b ef",
            f"{ACL}; permit a b ef",
            f"{ACL}; permit a b ef",
            "permit a b 46",
        ),
        (f"{KEY} K address a", f"{KEY} J address a", f"{KEY} 6 X address a", f"{KEY} K address a"),
        (f"{KEY} K address a", f"{KEY} J address b", f"{KEY} 6 X address a", ""),
        (f"{KEY} K address a", f"{AES};{KEY} 6 W address a", f"{AES};{KEY} 6 X address a", ""),
        ("enable secret K", "enable secret 5 W", "enable secret 5 X", ""),
    ],
)
def test_which_steps_are_unconfirmed(task, before, after, unconfirmed):
    found = verdict(task, before, after)
    assert ";".join(step.text for step in found.placed(found.unconfirmed)) == unconfirmed


def test_a_banner_that_the_task_removes_may_show_if_the_task_gives_it_again():
    assert verdict("no banner motd", "", "banner motd #a#", ["motd"]).unconfirmed == []


@pytest.mark.parametrize(
    ("task", "before", "has_left_a_mark"),
    [
        ("x", "", True),
        ("no y", "y", True),
        ("no y", "", False),
        ("exit", "y", False),
        ("no banner", "banner #a#", True),
    ],
)
def test_a_step_has_left_a_mark_if_it_shows_or_has_removed_something(task, before, has_left_a_mark):
    assert verdict(task, before, "x").has_left_a_mark(0) is has_left_a_mark


@pytest.mark.parametrize(("task", "left", "reads"), [("no x", [0], 0), ("y", [], 1), ("z", [0], 1), ("no x;y", [0], 1)])
def test_the_defaults_are_read_only_for_a_line_that_could_be_one_and_confirm_no_removal(task, left, reads):
    found, asked = verdict(task, "x", "x"), []
    numbers = found.but_for_defaults(found.unconfirmed, lambda: asked.append(1) or index("no x;y"))
    assert (numbers, len(asked)) == (left, reads)


def test_a_step_is_named_as_it_was_typed():
    found = verdict("ip name-server A B", "", "")
    assert [step.text for step in found.placed(found.unconfirmed)] == ["ip name-server A B"]


@pytest.mark.parametrize(("period", "unconfirmed"), [(1, []), (2, [0])])
def test_a_line_that_drifts_is_confirmed_by_its_own_value(period, unconfirmed):
    after = index(f"ntp clock-period {period}")
    assert Confirmation([Step("ntp clock-period 1")], index(""), after).unconfirmed == unconfirmed
