from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.reports import filesystem_facts, version_facts


def test_the_version_is_that_of_ios_xe_and_a_missing_fact_is_left_out():
    output = "Cisco IOS XE Software, Version 03.16.01\nCisco IOS Software, Version 15.5(3)S1\nProcessor board ID 9AB"
    assert version_facts(output) == {"version": "03.16.01", "serialnum": "9AB", "system": "ios", "iostype": "IOS-XE"}


def test_sizes_are_in_kilobytes():
    assert filesystem_facts("Directory of bootflash:/\n\n 11 drwx 0 a\n\n4096 bytes total (1024 bytes free)") == {
        "filesystems": ["bootflash:"],
        "filesystems_info": {"bootflash:": {"spacetotal_kb": 4, "spacefree_kb": 1}},
    }


@pytest.mark.parametrize("read", [version_facts, filesystem_facts])
def test_any_other_text_gives_no_facts(read):
    with pytest.raises(ValueError, match=r"^$"):
        read("% Authorization failed.")
