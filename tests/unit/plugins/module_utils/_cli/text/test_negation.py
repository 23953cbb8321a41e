from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.negation import lasting_banners, named_by
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, read, row

PORT = "interface GigabitEthernet1"
STAMPS = "service timestamps log datetime"


@pytest.mark.parametrize(
    ("text", "running", "named"),
    [
        ("no ntp server", "ntp server a;ntp peer b;ntp server c", "ntp server a;ntp server c"),
        ("no int gi1", f"{PORT}; mtu 9;{PORT}0", f"{PORT}; mtu 9"),
        ("default int gi1", f"{PORT}; mtu 9; no ip address; shutdown", " mtu 9"),
        ("default int gi2", PORT, ""),
        ("default ntp server", "ntp server a", "ntp server a"),
        ("no deny a", "10 deny a", "10 deny a"),
        (f"no {STAMPS} msec", f"{STAMPS} localtime msec", f"{STAMPS} localtime msec"),
        (f"no {STAMPS} msec", f"{STAMPS} localtime", ""),
        ("no enable password ab", "enable password 7 0822", "enable password 7 0822"),
        ("no enable password ab", "enable password 0 ab", "enable password 0 ab"),
        ("no enable password ab", "enable password 0 cd", ""),
        ("no enable password 7 0833", "enable password 7 0822", ""),
        ("no key 1", "key 7 0822", ""),
        ("no x", "x1 7 0822;7 0822", ""),
        ("no crypto isakmp key K address a", "crypto isakmp key 6 X address a", "crypto isakmp key 6 X address a"),
        ("no crypto isakmp key K address a", "crypto isakmp key 6 X address b", ""),
        ("no enable password two words", "enable password 7 0822", "enable password 7 0822"),
    ],
)
def test_the_lines_that_a_removal_names(text, running, named):
    assert row(named_by(text, (), index(running))) == named


@pytest.mark.parametrize(
    ("task", "after", "lasting"),
    [
        ("no banner motd;banner motd #a#", [], ["motd"]),
        ("banner motd #a#;banner exec #b#;no banner", [], ["exec"]),
        ("banner login #a#", ["no banner log"], []),
    ],
)
def test_a_banner_lasts_unless_a_later_line_removes_it(task, after, lasting):
    assert lasting_banners(read(task), after) == lasting
