# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds the secrets in lines of configuration, and keeps them out of what a user is shown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from .._wire.masking import HIDDEN
from .configuration import Configuration

# Each also as IOS lets it be shortened.
_KEYWORDS = (
    r"sec(?:r|re|ret)?|pas(?:s|sw|swo|swor|sword|swd|sphrase)?|[\w-]+-(?:password|secret|psk)|psk|pmk|md5|\w*token",
    r"(?<!crypto )key(?! chain )|[\w-]+-key|key-(?!chain)[\w-]+|authentication-k\w*|message-d[\w-]*-\w*|pre-s[\w-]*",
    r"(?<!set )(?<!match )community|community-map|hmac-sha-256",
)
# Secrets that stand after no such word, or after a shorter form that means something else elsewhere.
_PLACES = (
    r"snmp\S* +(?:com\w*|h\w* +\S+|u\w* .*? (?:auth|priv))",
    r"(?:standby|vrrp|glbp|ip nhrp)\b.*? auth\w*|authentication +text",
    r"(?:en\w*|user\w* .*?) +(?:se?|pa)",
)
_BEFORE_A_SECRET = re.compile(
    rf"(?:(?<!\S)(?:{'|'.join(_KEYWORDS)})|^\s*(?:no +)?(?:{'|'.join(_PLACES)}))\s+(?=\S)", re.IGNORECASE
)
_IN_A_URL = re.compile(r"(://[^\s:/]*:)(\S+)@")
_KEY_NUMBER = re.compile(r"key +\d+")


def heads(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a line into what leads up to a secret, and the rest."""
    return ((text[: found.end()], text[found.end() :]) for found in _BEFORE_A_SECRET.finditer(text))


def hidden(text: str, parent: str = "") -> str:
    """All that follows the first such word in each line, since a secret may have spaces."""
    if "\n" in text:
        return "\n".join(map(hidden, text.split("\n")))
    if parent.startswith("key chain") and _KEY_NUMBER.fullmatch(text):
        return text
    head, secret = next(heads(text), (text, ""))
    return without_url_passwords(head) + (HIDDEN if secret else "")


def without_url_passwords(text: str) -> str:
    return _IN_A_URL.sub(rf"\1{HIDDEN}@", text)


def secrets_in(lines: Iterable[str]) -> list[str]:
    """A router's complaint might quote one without the word before it."""
    found = []
    for text in lines:
        found += [password for _user, password in _IN_A_URL.findall(text)]
        found += [word for word in next(heads(text), ("", ""))[1].split() if len(word) > 1]
    return found


def as_diff(before: Configuration, after: Configuration) -> dict[str, str]:
    """A line that differs only in its secret says so, or the diff would be empty."""
    old, new = list(_rows(before)), list(_rows(after))
    known, disguises = set(old), {shown for _path, shown in old}
    marked = (
        f"{shown} (changed)" if HIDDEN in shown and shown in disguises and (path, shown) not in known else shown
        for path, shown in new
    )
    return {"before": "".join(f"{shown}\n" for _path, shown in old), "after": "".join(f"{shown}\n" for shown in marked)}


def _rows(configuration: Configuration) -> Iterator[tuple[object, str]]:
    """Each line as it is, and as it is shown."""
    for kind, text in sorted(configuration.banners.items()):
        yield text, f"banner {kind} ^C\n{hidden(text)}\n^C"
    for line in configuration.lines:
        yield line.path, " " * (len(line.path) - 1) + hidden(line.text, line.parent.text if line.parent else "")
