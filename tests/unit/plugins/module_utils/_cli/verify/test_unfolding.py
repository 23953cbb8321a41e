from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.unfolding import (
    unfolded_configuration,
    unfolded_steps,
)
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, row, steps

ONE, TWO = "interface Loopback1", "interface Loopback2"
RANGE = "int range lo1-2"


@pytest.mark.parametrize(
    ("task", "running", "expected"),
    [
        ("line vty 0 1; x;y", "", "line vty 0; x;line vty 1; x;y"),
        ("line vty 0 1;x;exit;y", "", "line vty 0;x;exit;line vty 1;x;exit;y"),
        (f"{RANGE};x;exit;y", "", f"{ONE};x;exit;y;{TWO};x;exit;y"),
        (f"{RANGE};x;ip cef", "", f"{ONE};x;{TWO};x;ip cef"),
        (f"{RANGE};x;router rip", "", f"{ONE};x;{TWO};x;router rip"),
        (f"{RANGE};x", "x", f"{ONE};{TWO};x"),
        (f"{RANGE};x", f"x;{ONE}; x", f"{ONE};x;{TWO};x"),
        (f"{RANGE};mpls ip", "mpls ip", f"{ONE};mpls ip;{TWO};mpls ip"),
        (f"no {RANGE}", "", f"no {ONE};no {TWO}"),
        ("access-list 10 permit any", "", "ip access-list standard 10;permit any;exit"),
        ("no access-list 2000 deny ip any any", "", "no ip access-list extended 2000"),
        ("access-list 700 permit any", "", "access-list 700 permit any"),
        ("ip name-server A B", "", "ip name-server A;ip name-server B"),
        ("no ip name-server A B", "", "no ip name-server A;no ip name-server B"),
    ],
)
def test_steps_are_unfolded_up_to_where_their_range_ends(task, running, expected):
    assert row(step for _place, step in unfolded_steps(steps(task), index(running))) == expected


@pytest.mark.parametrize(
    ("running", "expected"),
    [
        ("line vty 0 1; x;y", "line vty 0; x;line vty 1; x;y"),
        ("access-list 1 deny a;x;access-list 1 permit b", "ip access-list standard 1; deny a; permit b;x"),
        ("ip name-server A B", "ip name-server A;ip name-server B"),
    ],
)
def test_a_configuration_is_unfolded_in_the_same_way(running, expected):
    assert row(unfolded_configuration(index(running)).configuration.lines) == expected
