from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.respelling import respelt, with_numbers_named
from ansible_collections.iosxe.rest.tests.unit.shorthand import read

TRAPS = "snmp-server enable traps"


def vouched_for(typed, shown, pairing=respelt):
    return sorted(path[-1] for path in pairing({line.path for line in read(typed).lines}, read(shown).lines))


@pytest.mark.parametrize(
    ("typed", "gained", "expected"),
    [
        ("ip domain-name a", "ip domain name a", True),
        ("x y 5", "x y 5 0", True),
        ("x y z 5", "x y z 6", False),
        ("x y 1 2 3", "x y", False),
        ("x y z 1", "y z 1", False),
        ("10 permit ip any any dscp 46", "permit ip any any dscp ef", True),
        ("permit ip any any dscp 46", "10 permit ip any any dscp ef", True),
        ("10 permit ip any any dscp 46", "20 permit ip any any dscp ef", False),
        ("description a b c", "description a b", False),
        ("x y password ab", "x y password", False),
        ("x y Gi1", "x y GigabitEthernet1 z", True),
        ("x y class Blue", "x y class blue z", False),
    ],
)
def test_a_gained_line_may_add_drop_or_name_a_word_but_not_replace_one(typed, gained, expected):
    assert vouched_for(typed, gained) == [typed] * expected


@pytest.mark.parametrize(
    ("typed", "gained", "expected"),
    [
        (f"{TRAPS} ospf;{TRAPS} ospf 3", f"{TRAPS} ospf errors", [f"{TRAPS} ospf"]),
        ("x trap 3;x trap 4", "x trap errors", []),
        ("x y a;x y a 1", "x y a b;x y a c", ["x y a"]),
    ],
)
def test_a_gained_line_vouches_only_for_the_one_line_that_is_most_like_it(typed, gained, expected):
    assert vouched_for(typed, gained) == expected


@pytest.mark.parametrize(
    ("typed", "old", "expected"),
    [
        ("x y z 46", "x y z ef", True),
        ("x y z", "x y z ef", False),
        ("x y z ef", "x y z 46", False),
        ("x y z 46", "x y z 1.2", False),
        ("x y z a", "x y a z", False),
    ],
)
def test_a_line_that_the_router_had_before_may_only_name_a_number(typed, old, expected):
    assert vouched_for(typed, old, with_numbers_named) == [typed] * expected
