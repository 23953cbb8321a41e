from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.confirming import Confirmation
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.repairing import repairs
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, row, steps

PORT = "interface GigabitEthernet1"


@pytest.mark.parametrize(
    ("task", "before", "after", "again"),
    [
        (f"{PORT}; a; b; exit;x", f"{PORT}; a", f"{PORT}; b;x", f"{PORT}; a; b"),
        (f"{PORT}; a; b", PORT, f"{PORT}; b", ""),
        (f"{PORT}; a; do clear x", f"{PORT}; a", PORT, f"{PORT}; a"),
        (f"{PORT}; a; no route-map M;route-map M", f"{PORT}; a", f"{PORT};route-map M", f"{PORT}; a"),
        (f"{PORT}; a; no b", f"{PORT}; a; b", PORT, f"{PORT}; a; no b"),
        (f"{PORT}; a 1 2; no a", f"{PORT}; a 1 2; a 3", f"{PORT}; a 3", ""),
        ("ip cef;hostname a", "ip cef", "hostname a", "ip cef"),
        ("p; a; q;  b", "p; a", "p; q;  b", "p; a; q;  b"),
    ],
)
def test_a_section_that_lost_a_line_of_the_task_is_sent_again_without_what_is_unsafe(task, before, after, again):
    assert row(repairs(Confirmation(steps(task, before), index(before), index(after)))[0]) == again
