from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import (
    Mode,
    Step,
    after_exit,
    after_line,
    landings,
)
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, steps

BGP = ("router bgp 1", "address-family ipv4")


@pytest.mark.parametrize(
    ("parents", "text", "starts_at_the_top"),
    [
        ((), "interface Gi2", True),
        (("interface Gi1",), "interface Gi2", True),
        (("sdwan",), "interface Gi2", False),
        (BGP, "interface Gi2", False),
        ((), "mtu 1400", False),
    ],
)
def test_indentation_outranks_the_table_except_directly_below_a_known_header(parents, text, starts_at_the_top):
    assert Step(text, parents).starts_at_the_top is starts_at_the_top


@pytest.mark.parametrize(
    ("section", "text", "after"),
    [
        (BGP, "exit", BGP[:1]),
        (BGP, "end", ()),
        ((*BGP, "topology base"), "exit-address-family", BGP[:1]),
        (("router eigrp E", BGP[1], "af-interface Gi2"), "exit-af-interface", ("router eigrp E", BGP[1])),
        (("ip sla 1", "icmp-echo 192.0.2.1"), "exit", ()),
    ],
)
def test_where_an_exit_leads(section, text, after):
    assert after_exit(Mode(section), text).section == after


def as_text(mode):
    return "/".join(mode.section) + f"[{mode.possible_header}]" * bool(mode.possible_header)


@pytest.mark.parametrize(
    ("mode", "text", "running", "after"),
    [
        (Mode(("a",)), "b", "a; b", "a[b]"),
        (Mode(("a",)), "shutdown", "a; shutdown", "a"),
        (Mode(("a",)), "b", "a; b;  c", "a/b"),
        (Mode(("a",), "b"), "c", "a; b;  c", "a/b[c]"),
        (Mode(("a",)), "x", "a;x", "[x]"),
        (Mode(("a",)), "x", "a", "a"),
        (Mode(("a",)), "x", "", "a"),
        (Mode(("abc",)), "no abc", "", ""),
        (Mode(("abc",)), "no abc", "abc", "abc"),
        (Mode(("a",)), "int lo1", "a;interface Loopback1", "interface Loopback1"),
        (Mode(("a",)), "int lo1", "a", "int lo1"),
        (Mode(("a",)), "int lo1", "a; interface Loopback1;  b;interface Loopback1", "a/interface Loopback1"),
        (Mode(), "ip sla 1", "ip sla 1; e", "ip sla 1/e"),
        (Mode(), "ip sla 1", "ip sla 1", "ip sla 1"),
        (Mode(("a", "b")), "exit", "", "a"),
        (Mode(("a", "b"), "c"), "exit", "", "a[b]"),
        (Mode((), "c"), "exit", "", ""),
    ],
)
def test_the_mode_after_a_line_is_that_of_the_section_which_shows_it(mode, text, running, after):
    assert as_text(after_line(mode, text, index(running))[0]) == after


@pytest.mark.parametrize(
    ("task", "running", "before", "expected"),
    [
        ("a; b;  c; d", "a; b;  c; d;d", "", "a: a/d"),
        ("a;b;x;c", "a; b; c;x", "", "[x]: a/c"),
        ("a;b;x;c", "a; b; c;x;c", "", "[x]: c"),
        ("a;b;x;c", "a; b; c;x; c", "", "x: x/c"),
        ("a;b;x;exit;c", "a; b; c;x", "", ": "),
        ("a;b;x;y;z;c", "a; b; c;x; y;  z", "", "x/y[z]: "),
        ("a;b;c;exit;d", "a; d", "a; b;  c", "a: a/d"),
        ("a;b;c", "a; b; c", "a; b;  x", "a[b]: a/c"),
        ("a;b;exit;d", "a; d", "a; b", ": "),
        ("a; b;  c", "a; x", "", "a/b: "),
        ("interface Loopback1;b;router rip", "interface Loopback1; b; router rip", "", ": "),
        ("ip sla 1; e;  f", "ip sla 1; e;  f", "", "ip sla 1/e: ip sla 1/e/f"),
        ("a; x; b", "a; b;x; y", "", "x: a/b"),
    ],
)
def test_where_the_last_step_arrives_and_where_it_shows(task, running, before, expected):
    mode, line = list(landings(steps(task), index(running), index(before)))[-1]
    assert f"{as_text(mode)}: {'/'.join(line.path if line else ())}" == expected
