from __future__ import annotations

from difflib import SequenceMatcher

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.text import diff_mode
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.diff_mode import as_diff
from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN
from ansible_collections.iosxe.rest.tests.unit.shorthand import read


@pytest.mark.parametrize(
    ("before", "after", "gone", "come"),
    [
        ("a; b;end", "a; b", "", ""),
        ("x;a; b; c", "x;a; b; d", "a; c;", "a; d;"),
        ("a", "a; b", "a;", "a; b;"),
        ("a; b", "a", "a; b;", "a;"),
        ("x", "x;a; b", "", "a; b;"),
        ("a;b;c", "c;a;b", "c;", "c (moved);"),
        ("enable secret ab", "enable secret cd", "enable secret *;", "enable secret * (changed);"),
        ("", "enable secret cd", "", "enable secret *;"),
        ("banner motd #a#", "banner motd # a #", "", ""),
        ("", "banner motd #a#", "", "banner motd ^C;a;^C;"),
        (
            "banner motd #password ab#",
            "banner motd #password cd#",
            "banner motd ^C;password *;^C;",
            "banner motd ^C;password *;^C;(changed);",
        ),
    ],
)
def test_a_diff_has_what_differs_and_marks_what_would_look_alike(before, after, gone, come):
    diff = as_diff(read(before), read(after))
    assert [text.replace("\n", ";").replace(HIDDEN, "*") for text in diff.values()] == [gone, come]


def test_only_a_section_whose_lines_differ_is_searched_for_its_differences(monkeypatch):
    searched = []

    def matcher(junk, old, new, **options):
        searched.append(old)
        return SequenceMatcher(junk, old, new, **options)

    monkeypatch.setattr(diff_mode, "SequenceMatcher", matcher)
    as_diff(read("a; b;c; d"), read("a; b;c; e"))
    assert searched == [["d"]]
