from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.needed_lines import needed_lines
from ansible_collections.iosxe.rest.tests.unit.shorthand import read, row


@pytest.mark.parametrize(
    ("task", "running", "options", "needed"),
    [
        ("a; b", "a; b", "none line", "a; b"),
        ("a; b; c", "a; b", "line line", "a; c"),
        ("a; b; exit", "a; b", "line line", ""),
        ("a; b; c;d", "a; b;d", "line block", "a; b; c"),
        ("a;b", "b", "line block", "a"),
        ("a; b; c", "x;a; b; c", "exact line", ""),
        ("a; b; c", "a; c; b", "exact line", "a; b; c"),
        ("a; b", "a; b; c", "exact line", "a; b"),
        ("a; b", "x", "exact line", "a; b"),
        ("a; b", "x;a; b; c", "strict line", ""),
        ("a; b; c; d", "a; b; x", "strict line", "a; c; d"),
        ("a; b;  c;  d", "a; b", "line line", "a; b;  c;  d"),
        ("a; b;c; d;a; e", "a;c", "line line", "a; b;c; d;a; e"),
        ("a; b;  c;  d", "a; x; y;  c", "strict line", "a; b;  c;  d"),
    ],
)
def test_the_lines_that_are_needed_come_with_their_parents(task, running, options, needed):
    parents = ("a",) if task.startswith("a; ") else ()
    assert row(needed_lines(read(task), read(running), parents, *options.split())) == needed
