# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Facts from the output of show version and dir, under the names that cisco.ios gives them."""

from __future__ import annotations

import re
from typing import Any

_VERSION = {
    # Of two version lines, the first is that of IOS XE.
    "version": r"^Cisco IOS.*?Version ([^\s,]+)",
    "model": r"^[Cc]isco (\S+) (?:\(.*?\) processor|.*bytes of .*memory)",
    "serialnum": r"^Processor board ID (\S+)",
    "image": r'^System image file is "(.+)"',
}


def version_facts(output: str) -> dict[str, Any]:
    """The facts in the output of "show version". Raises ValueError for any other text."""
    facts = {
        name: found[1] for name, pattern in _VERSION.items() if (found := re.search(pattern, output, re.MULTILINE))
    }
    if not facts:
        raise ValueError
    return {**facts, "system": "ios", "iostype": "IOS-XE" if re.search(r"\bIOS[- ]XE\b", output) else "IOS"}


def filesystem_facts(output: str) -> dict[str, Any]:
    """The facts in the output of "dir". Raises ValueError for any other text."""
    found = re.findall(r"(?ms)^Directory of (\S+)/\s*$.*?^(\d+) bytes total \((\d+) bytes free\)", output)
    if not found:
        raise ValueError
    sizes = {
        name: {"spacetotal_kb": int(total) / 1024, "spacefree_kb": int(free) / 1024} for name, total, free in found
    }
    return {"filesystems": list(sizes), "filesystems_info": sizes}
