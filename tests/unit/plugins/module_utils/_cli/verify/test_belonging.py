from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import Mode
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.belonging import inner_home, own_landings
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, steps

PORT = "interface GigabitEthernet1"
BGP = "router bgp 1"


@pytest.mark.parametrize(
    ("task", "running", "counts"),
    [
        (f"{PORT}; x", f"{PORT}; x", True),
        (f"{PORT}; x", f"{PORT};x", False),
        (f"{PORT};x", f"{PORT};x", True),
        (f"{PORT};mpls ip", f"{PORT};mpls ip", False),
        (f"{PORT}; ip cef", f"{PORT};ip cef", True),
        (f"{PORT}; hostn a", f"{PORT};hostname a", True),
        (f"{PORT}; router rip", f"{PORT};router rip", True),
        (f"{PORT}; exit; x", f"{PORT};x", True),
        (f"{PORT}; router rip; x", f"{PORT};router rip;x", True),
        (f"{PORT}; ip cef; x", f"{PORT};ip cef;x", False),
        (f"{PORT}; redundancy; x", f"{PORT};redundancy; y;x", True),
        (f"{PORT}; y; x", f"{PORT}; y;  z;x", False),
        (f"{BGP}; address-family ipv4;  bgp router-id 1", f"{BGP}; bgp router-id 1; address-family ipv4", True),
    ],
)
def test_an_old_line_outside_the_tasks_section_counts_only_if_it_is_known_to_belong_there(task, running, counts):
    router = index(running)
    assert bool(list(own_landings(steps(task, running), router, router))[-1][1]) is counts


@pytest.mark.parametrize(
    ("mode", "text", "is_moved"),
    [
        (Mode((BGP,)), "network 192.0.2.0", True),
        (Mode((BGP,)), "bgp router-id 192.0.2.1", False),
        (Mode((BGP,), "address-family ipv6"), "network 192.0.2.0", False),
        (Mode(("router rip",)), "network 192.0.2.0", False),
    ],
)
def test_only_a_line_typed_directly_under_bgp_moves_to_the_default_family(mode, text, is_moved):
    assert inner_home(mode, text) == ((BGP, "address-family ipv4") if is_moved else None)
