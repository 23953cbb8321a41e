from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.interface_names import (
    api_type,
    full_name,
    is_port,
    known_name,
)


@pytest.mark.parametrize(
    ("typed", "name", "port", "kind"),
    [
        ("gi 01", "GigabitEthernet1", True, "ethernet"),
        ("ge0/0/1.5", "GigabitEthernet0/0/1.5", False, "ethernet"),
        ("se0/0", "Serial0/0", True, None),
        ("lo0", "Loopback0", False, "loopback"),
        ("tu1", "Tunnel1", False, None),
        ("nve1", "nve1", False, None),
    ],
)
def test_a_name_is_spelt_out_and_tells_the_type(typed, name, port, kind):
    assert (full_name(typed), is_port(name), api_type(name)) == (name, port, kind)


@pytest.mark.parametrize(("typed", "words"), [("t1", "longer"), ("uplink", "an interface's name")])
def test_a_name_that_cannot_be_read_is_refused(typed, words):
    with pytest.raises(ValueError, match=words):
        full_name(typed)


def test_only_a_word_of_a_known_family_is_taken_for_an_interface():
    assert list(map(known_name, ["lo01", "ACL010", "t1"])) == ["Loopback1", "ACL010", "t1"]
