from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import Mode, Step, after_exit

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
