from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import Step
from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.runs import (
    can_be_made_ahead,
    inner_level,
    is_affected_by,
    is_worth_naming_ahead,
    runs_in,
)
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, steps

VRFS = "vrf definition a; address-family ipv4;  x;vrf definition b; address-family ipv4;  x"
FAMILIES = "router bgp 1;address-family ipv4 vrf a;x;address-family ipv4 vrf b;x"


def runs(task):
    return list(runs_in(steps(task)).values())


def paths(run):
    return ["/".join(entry.path) for entry in run]


@pytest.mark.parametrize(
    ("task", "expected"),
    [
        ("int Lo1;mtu 9;int Lo2", [["int Lo1", "int Lo2"]]),
        ("int Lo1;exit;int Lo2", [["int Lo1", "int Lo2"]]),
        ("int Lo1;bridge irb;int Lo2", []),
        ("int Lo1;exit;x;int Lo2", []),
        ("int Lo1;exit-peer;x;int Lo2", [["int Lo1", "int Lo2"]]),
        ("int Lo1; mtu 9;x;int Lo2", []),
        ("int Lo1;int Tu2", []),
        ("int Gi1;int Gi1.2", []),
        ("int Lo1; int Lo2; int Lo3", [["int Lo1", "int Lo2", "int Lo3"]]),
        ("route-map A;route-map B", []),
        ("int Lo1; exit; track 1 ip a;  x; track 2 b c;  x", []),
        ("x;y", []),
        ("p; class A;  x; class B;  x", [["p/class A", "p/class B"]]),
        ("p; class A; class B;  x", [["p/class A", "p/class B"]]),
        ("p; class A 1; class B;  x", []),
        ("p; description A;  x; description B;  x", []),
        ("p; ip cef; class A;  x; class B;  x", []),
        ("p; class A;  x;  exit; class B;  x", [["p/class A", "p/class B"]]),
        ("p; class A;  x; exit-class; class B;  x", [["p/class A", "p/class B"]]),
        (FAMILIES, [["router bgp 1/address-family ipv4 vrf a", "router bgp 1/address-family ipv4 vrf b"]]),
    ],
)
def test_a_run_is_two_or_more_sections_of_one_kind_with_nothing_between_them(task, expected):
    assert list(map(paths, runs(task))) == expected


def test_the_next_level_has_each_sections_first_run_unless_a_line_before_it_may_remove_one():
    task = "p A; class x;  a; b; class y;  a;p B; no class x; class x;  a;p C; class z;  a; no class z;p D; a"
    assert paths(inner_level(runs(task)[0])) == ["p A/class x", "p C/class z"]


@pytest.mark.parametrize(
    ("earlier", "is_affected"),
    [("no vrf definition b", True), ("no address-family ipv4", True), ("no ntp", False), ("vrf definition c", False)],
)
def test_a_run_is_affected_by_a_line_that_may_remove_one_of_its_sections(earlier, is_affected):
    assert is_affected_by(runs(VRFS)[0], [Step(earlier)]) is is_affected


def test_only_a_new_section_that_needs_no_earlier_line_can_be_made_ahead():
    running = index("interface GigabitEthernet1;interface Loopback1;vrf definition a")
    names = ["int Lo1", "int Lo2", "int Gi1.5", "int Gi2.5", "int Se0/0:1", "int Se0/0:2", "vrf def a", "vrf def b"]
    entries = [entry for run in runs(";".join(names)) for entry in run]
    assert [entry.step.text for entry in entries if can_be_made_ahead(entry, running)] == [
        "int Lo2",
        "int Gi1.5",
        "vrf def b",
    ]


@pytest.mark.parametrize(
    ("task", "is_worth_it"),
    [
        ("int Lo1;int Lo2;int Lo3", False),
        ("int Lo1;int Lo2;int Lo3;int Lo4", True),
        ("vrf def a;vrf def b;vrf def c;vrf def d", False),
        (VRFS, False),
        (f"{VRFS};vrf definition c; address-family ipv4;  x", True),
        ("p; class A;  x; class B;  x", False),
        ("p; class A;  x; class B;  x; class C;  x", True),
        ("p; class A; class B; class C;  x", False),
    ],
)
def test_a_run_goes_ahead_only_if_that_saves_reads_or_makes_many_interfaces(task, is_worth_it):
    assert is_worth_naming_ahead(runs(task)[0], index("")) is is_worth_it
