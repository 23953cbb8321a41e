from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.needed_lines import needed_lines
from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.steps import steps_for, with_the_removed
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, read, row, steps

ACL = "ip access-list extended L"


def typed(task, running):
    """What is typed for a task, with a ">" before each line that starts afresh under its parents."""
    wanted = read(task)
    found = steps_for(needed_lines(wanted, read(running), (), "line", "line"), wanted, (), index(running), [], [])
    return row(step._replace(text=">" * step.afresh + step.text) for step in found)


@pytest.mark.parametrize(
    ("task", "running", "expected"),
    [
        ("a; b;!;l2tp-class L;!;hostname e", "a; b", "l2tp-class L;>hostname e"),
        ("a; b;!;l2tp-class L;hostname e;!;ip cef", "a; b", "l2tp-class L;hostname e;>ip cef"),
        ("a; b;!;l2tp-class L;cdp run;hostname e", "a; b;cdp run", "l2tp-class L;>hostname e"),
        ("a; b;!;ip cef;!;hostname e", "a; b", "ip cef;hostname e"),
        ("l2tp-class L;!;hostname e", "", "l2tp-class L;hostname e"),
        ("x;ip cef;a; b;y", "a; b", "x;ip cef;>y"),
        ("x;access-list 1 permit any;y", "access-list 1 permit any", "x;>y"),
        ("x;interface Loopback1;exit;y", "interface Loopback1", "x;>y"),
        ("a; b;!;x;!;exit-peer;y", "a; b", "x;>exit-peer;>y"),
    ],
)
def test_a_line_starts_afresh_where_a_section_may_be_open_that_is_not_its_own(task, running, expected):
    assert typed(task, running) == expected


@pytest.mark.parametrize(
    ("task", "running", "expected"),
    [
        ("l2tp-class L;hostname e", "l2tp-class L", "l2tp-class L;hostname e"),
        ("ip cef;hostname e", "ip cef", "hostname e"),
        ("x;ip cef;hostname e", "ip cef", "x;ip cef;hostname e"),
        ("x;ip routing;ip cef;hostname e", "ip cef", "x;ip routing;ip cef;hostname e"),
        ("x; y;ip cef;hostname e", "ip cef", "x; y;hostname e"),
        ("x;y;z", "x;y", "y;z"),
        ("x;interface Loopback1", "x", "interface Loopback1"),
        ("alias exec a b;alias exec c d", "alias exec a b", "alias exec c d"),
        ("a;b;c", "a; b", "a;b;c"),
        ("interface Loopback1;mtu 9", "interface Loopback1", "interface Loopback1;mtu 9"),
        ("interface Loopback1;mtu 9;mpls ip", "interface Loopback1;mpls ip", "interface Loopback1;mtu 9;mpls ip"),
        ("interface Loopback1;mtu 9;exit;x", "interface Loopback1", "interface Loopback1;mtu 9;exit;x"),
        ("interface Loopback1;exit;x", "interface Loopback1", "x"),
        ("interface Loopback1;a; b;x", "interface Loopback1;a; b", "x"),
        ("exit;x", "", "exit;x"),
        ("ip cef;exit;x", "ip cef", "exit;x"),
        ("y;exit;x", "y", "y;exit;x"),
        ("y;exit;interface Loopback1", "y", "interface Loopback1"),
        ("x;y;exit", "y", "x"),
    ],
)
def test_in_a_flat_list_a_line_that_the_router_has_is_typed_only_to_give_another_its_place(task, running, expected):
    assert typed(task, running) == expected


@pytest.mark.parametrize(
    ("flat", "running", "expected"),
    [
        ("interface Loopback1;mtu 9", "interface Loopback1", "interface Loopback1;mtu 9"),
        ("address-family ipv4;x", "address-family ipv4", "address-family ipv4;x"),
        ("y;x", "y; z", "y;x"),
        ("y;x;exit", "y", "y;x;exit"),
        ("y;x;end", "y", "x;end"),
        ("interface Loopback1;!;x", "interface Loopback1", "x"),
        ("y; z;x", "y; z", "x"),
    ],
)
def test_a_routers_layout_is_trusted_unless_the_text_has_a_flat_section(flat, running, expected):
    assert typed(f"a; b;!;{flat}", f"a; b;{running}") == expected


@pytest.mark.parametrize(
    ("task", "section"),
    [("a; b", ("a",)), ("a; b; exit", ("a",)), ("a; b;exit", ("a",)), ("a; b;c", ()), ("a; exit", ("a",))],
)
def test_after_goes_on_where_the_last_line_stands(task, section):
    assert steps(task, after=["z"])[-1].parents == section


def test_an_exit_opens_nothing_although_lines_are_indented_below_it():
    assert [step.opens for step in steps("a; b;exit; c")] == [True, False, False, False]


@pytest.mark.parametrize(
    ("task", "before", "expected"),
    [
        (f"{ACL}; permit a; deny b", [f"no {ACL}"], f"{ACL}; permit a; deny b"),
        (f"{ACL}; permit a; deny b", ["no ntp"], f"{ACL}; deny b"),
        (f"no {ACL};{ACL}; permit a", [], f"no {ACL};{ACL}; permit a"),
        (f"{ACL}; permit a;no {ACL}", [], f"no {ACL}"),
        (f"{ACL}; no 10; remark r; permit a", [], f"{ACL}; no 10; permit a"),
        (f"{ACL}; permit a; no 10", [], f"{ACL}; no 10"),
        (f"{ACL}; no deny b; permit a", [], f"{ACL}; no deny b"),
    ],
)
def test_a_line_that_the_router_has_is_needed_if_the_task_removes_it_first(task, before, expected):
    wanted = read(task)
    needed = needed_lines(wanted, read(f"{ACL}; remark r; permit a"), (), "line", "line")
    assert row(with_the_removed(needed, wanted, before)) == expected
