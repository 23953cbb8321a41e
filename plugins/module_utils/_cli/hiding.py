# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds the secrets in lines of configuration, and keeps them out of what a user is shown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from .._wire.masking import HIDDEN, hide_all
from .tables.secrets import HARMLESS, HARMLESS_LINES, KEYWORDS, STARTS

# A mail server takes user:password@host too, without a scheme.
_IN_A_URL = re.compile(r"((?:://|server +(?!\S+://))[^\s:/]*:)(\S+)@")
_IN_A_QUERY = re.compile(
    r"((?:\?|&)[\w.-]*(?:pass|pw|secret|key|token|auth|cred|sig|community)[\w.-]*=)([^\s&\"']+)", re.I
)
_KEY_NUMBER = re.compile(r"(?:no +)?key +\d+")
_LEAD = re.compile(r"\s*(?:no\s+)?", re.IGNORECASE)


def heads(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a line into what leads up to a secret, and the rest; the shortest head first."""
    if HARMLESS_LINES.has(text):
        return
    ends = set(KEYWORDS.within(text)) - set(HARMLESS.within(text))
    command = _LEAD.sub("", text, count=1)
    if start := STARTS.start_of(command):
        ends.add(len(text) - len(command) + start)
    for end in sorted(ends):
        if secret := text[end:].lstrip():
            yield text[: -len(secret)], secret


def hidden(text: str, parent: str = "") -> str:
    """All that follows the first such word in each line, since a secret may have spaces."""
    if "\n" in text:
        return "\n".join(map(hidden, text.split("\n")))
    if parent.startswith("key chain") and _KEY_NUMBER.fullmatch(text):
        return text
    head, secret = next(heads(text), (text, ""))
    return without_url_passwords(head) + (HIDDEN if secret else "")


def hidden_in_a_reply(text: str, secrets: Iterable[str]) -> str:
    """In a sentence, the reason follows "Password". So only what reads like a line loses all after such a word."""
    rows = hide_all(text, secrets).split("\n")
    return "\n".join(hidden(row) if row.lstrip()[:1].islower() else without_url_passwords(row) for row in rows)


def without_url_passwords(text: str) -> str:
    return _IN_A_QUERY.sub(rf"\1{HIDDEN}", _IN_A_URL.sub(rf"\1{HIDDEN}@", text))


def secrets_in(lines: Iterable[str]) -> list[str]:
    """A router's complaint might quote one without the word before it."""
    found = []
    for text in lines:
        found += [secret for pattern in (_IN_A_URL, _IN_A_QUERY) for _head, secret in pattern.findall(text)]
        found += [word for word in next(heads(text), ("", ""))[1].split() if len(word) > 1]
    return found
