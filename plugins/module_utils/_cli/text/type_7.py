# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""IOS's reversible encoding of passwords. It has sixteen salts, so one password may read differently each time."""

from __future__ import annotations

import itertools
import operator
import re

_CODE = r"[0-9]{2}(?:[0-9A-F]{2})+"
# An NTP key has the 7 after it.
_ENCODED = re.compile(rf"\b7 ({_CODE})\b|\b({_CODE}) 7$")
_HAS_A_PASSWORD = re.compile("password|key")
_PAD = b"dsfd;kfoA,.iyewrkldJKDHSUBsgvca69834ncxv9873254k;fg87"


def decoded(text: str) -> str:
    """The text with the plain password in place of each "7 0822455D0A16". It is for comparing only."""
    return _ENCODED.sub(_plain, text)


def without_salt(line: str) -> str:
    """The line in one form for all salts. It is for comparing only: it holds the plain password."""
    return _ENCODED.sub(lambda found: f"7 {_plain(found)}", line) if _HAS_A_PASSWORD.search(line) else line


def _plain(found: re.Match[str]) -> str:
    code = found[1] or found[2]
    pad = itertools.islice(itertools.cycle(_PAD), int(code[:2]), None)
    return bytes(map(operator.xor, bytes.fromhex(code[2:]), pad)).decode("utf-8", "surrogateescape")
