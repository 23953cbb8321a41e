# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds the secrets in lines of configuration, and keeps them out of what a user is shown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ..._wire.masking import HIDDEN, hide_all
from ..tables.secrets import BEFORE_A_SECRET, COMMANDS_WITH_A_SECRET, HARMLESS_LINES, ONE_WORD

# A mail server takes user:password@host too, without a scheme.
_IN_A_URL = re.compile(r"((?:://|server +(?!\S+://))[^\s:/]*:)(\S+)@")
_IN_A_QUERY = re.compile(
    r"((?:\?|&)[\w.-]*(?:pass|pw|secret|key|token|auth|cred|sig|community)[\w.-]*=)([^\s&\"']+)", re.I
)
_KEY_NUMBER = re.compile(r"(?:no +)?key +\d+")


def heads(text: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a line into what leads up to a secret, and the rest; the shortest head first."""
    ends = {*BEFORE_A_SECRET.within(text), *COMMANDS_WITH_A_SECRET.within(text)}
    if not ends or HARMLESS_LINES.has(text):
        return
    for end in sorted(ends):
        if secret := text[end:].lstrip():
            yield text[: -len(secret)], secret


def hidden(text: str, parent: str = "") -> str:
    """The text without its secrets. One that may have spaces takes the rest of its line with it.

    snmp-server community public RW 10          loses "public"
    username eve password two words             loses "two words"
    snmp-server community public RW ip cef      is no line of IOS, and loses all after "community"
    """
    if "\n" in text:
        return "\n".join(map(hidden, text.split("\n")))
    if parent.startswith("key chain") and _KEY_NUMBER.fullmatch(text):
        return text
    if spans := ONE_WORD.secrets_of(text):
        for start, end in reversed(spans):
            text = text[:start] + HIDDEN + text[end:]
        return without_url_passwords(text)
    head, secret = next(heads(text), (text, ""))
    return without_url_passwords(head) + (HIDDEN if secret else "")


def hidden_in_a_reply(text: str, secrets: Iterable[str]) -> str:
    """The router's words without these secrets, and without those of any line of configuration that it quotes.

    A sentence such as "Password too short" keeps its reason: only a row that starts in lower case is taken for a line.
    """
    rows = hide_all(text, secrets).split("\n")
    return "\n".join(hidden(row) if row.lstrip()[:1].islower() else without_url_passwords(row) for row in rows)


def quotable_secrets(lines: list[str]) -> list[str]:
    """What to hide in a reply to these lines: each word of a secret, and all that ``hidden`` takes from a line.

    key chain A key 1 key-string S    is no line of IOS. Its echo loses all after "key", however short the words are
    """
    rests = (secret for text in lines if not ONE_WORD.has(text) for _head, secret in heads(text))
    return [*secrets_in(lines), *(rest for rest in rests if " " in rest)]


def without_url_passwords(text: str) -> str:
    return _IN_A_QUERY.sub(rf"\1{HIDDEN}", _IN_A_URL.sub(rf"\1{HIDDEN}@", text))


def secrets_in(lines: Iterable[str]) -> list[str]:
    """The secrets in these lines, word by word. A router's complaint might quote one without the word before it."""
    found = []
    for text in lines:
        found += [secret for pattern in (_IN_A_URL, _IN_A_QUERY) for _head, secret in pattern.findall(text)]
        secrets = [text[start:end] for start, end in ONE_WORD.secrets_of(text)] or next(heads(text), ("", ""))[1:]
        found += [word for secret in secrets for word in secret.split() if len(word) > 1]
    return found
