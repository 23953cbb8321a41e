from __future__ import annotations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.module_utils._objects.compare import differing, same, updated

KEYS = st.sampled_from(["a", "b", "if-name", "password"])
SCALARS = st.sampled_from([None, "", 0, 7, "7", True, False, "Loopback0", "loopback0"])
OBJECTS = st.dictionaries(
    KEYS, st.recursive(SCALARS, lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner), max_leaves=6)
)


@pytest.mark.parametrize(
    ("key", "current", "wanted", "equal"),
    [
        ("privilege", 7, "7", True),
        ("description", "", None, True),
        ("outgoing-interface", "Loopback0", "loopback0", True),
        ("name", "GigabitEthernet0/1", "gigabitethernet0/1", True),
        ("rules", [{"sequence": 1, "action": "deny"}], [{"sequence": "1"}], True),
        ("description", "Loopback0", "loopback0", False),
        ("name", "ACL", "acl", False),
        ("username", "Bob", "bob", False),
        ("privilege", 0, None, False),
        ("enabled", False, None, False),
        ("rules", [1, 2], [2, 1], False),
    ],
)
def test_comparison(key, current, wanted, equal):
    assert same(key, current, wanted) is equal


@given(OBJECTS, OBJECTS)
def test_an_update_settles_the_difference_and_keeps_the_rest(current, wanted):
    result = updated(current, wanted, ["password"])
    assert differing(result, wanted, ["password"]) == []
    assert all(result[key] == value for key, value in current.items() if key not in wanted)
