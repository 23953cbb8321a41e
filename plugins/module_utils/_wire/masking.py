# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Takes passwords and tokens out of whatever a router sends back."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any
from urllib.parse import quote_plus

from ..errors import RestError
from .reply import Reply

HIDDEN = "VALUE_HIDDEN_BY_IOSXE_REST"
# A shorter password, such as "cisco", also occurs by chance in a router's data.
_DISTINCTIVE_LENGTH = 8
_WHOLE_WORD_BELOW = 6
_FIELD_NAME = re.compile("[a-z-]+")
_PLAIN = re.compile("[A-Za-z0-9]+")
_PASSWORD_LABEL = re.compile(r"(password|secret|key)( \d)?[\"':= ]+$", re.IGNORECASE)


class Masker:
    """The secrets seen for one router."""

    def __init__(self) -> None:
        self._tokens: set[str] = set()
        self._passwords: set[str] = set()

    def add_token(self, token: str) -> None:
        self._tokens.add(token)

    def add_password(self, password: str) -> None:
        self._passwords.add(password)

    def found_in(self, value: Any) -> dict[str, list[str]]:
        """The secrets in JSON data, for the masker of a task that has this data anyway."""
        text = "\n".join(_texts(value))
        return {
            kind: [secret for secret in list(secrets) if occurs(secret, text)]
            for kind, secrets in (("tokens", self._tokens), ("passwords", self._passwords))
        }

    def learn(self, found: dict[str, list[str]]) -> None:
        self._tokens.update(found["tokens"])
        self._passwords.update(found["passwords"])

    def hide_tokens(self, text: str) -> str:
        return str(hide_all(text, self._tokens))

    def hide_in_data(self, value: Any, label: str = "") -> Any:
        """JSON data with the secrets hidden. A short password counts only after a word such as "password"."""
        if isinstance(value, dict):
            return {self._hide_in_key(key): self.hide_in_data(item, f"{key}:") for key, item in value.items()}
        if isinstance(value, list):
            return [self.hide_in_data(item, label) for item in value]
        if isinstance(value, int) and not isinstance(value, bool):
            digits = self.hide_in_data(str(value), label)
            return digits if HIDDEN in digits else value
        if not isinstance(value, str):
            return value

        def hide_if_labelled(match: re.Match[str]) -> str:
            before = label + match.string[max(0, match.start() - 20) : match.start()]
            return HIDDEN if len(match[0]) >= _DISTINCTIVE_LENGTH or _PASSWORD_LABEL.search(before) else match[0]

        text = self.hide_tokens(value)
        pattern = _pattern(text, self._passwords)
        return pattern.sub(hide_if_labelled, text) if pattern else text

    def hide_in_reply(self, reply: Reply) -> Reply:
        for token in _token_ids(reply.json):
            self.add_token(token)
        # An error reply holds no data that hiding could spoil, so there a short password always counts.
        hide = self.hide_in_data if reply.status < 300 else self.hide_everywhere
        value = hide(reply.json)
        # JSON can spell one string in many ways, so the text is written anew once its value held a secret.
        text = hide(reply.text) if value == reply.json else json.dumps(value, ensure_ascii=False)
        return Reply(reply.status, hide(reply.headers), value, text)

    def _hide_in_key(self, key: str) -> str:
        """A JSON key with the secrets hidden.

        A password such as "password" must not take the API's field names with it.
        """
        return self.hide_tokens(key) if _FIELD_NAME.fullmatch(key) else str(self.hide_in_data(key))

    def hide_everywhere(self, value: Any) -> Any:
        return self.hide_in_data(hide_all(value, self._tokens | self._passwords))


def warn_if_altered(warn: Callable[[str], None], text: str) -> None:
    """Warn if a secret was hidden in a text, since people save such a text as a backup."""
    if HIDDEN in text:
        warn(
            f"The router's text had the login's password or a token in it, and {HIDDEN} stands in its place. "
            "So it is no backup: for one, use iosxe.rest.config with backup: true."
        )


def refuse_hidden(body: str) -> None:
    if HIDDEN in body:
        raise RestError(
            f"The body contains {HIDDEN}, which stands for a secret that was taken out of a reply. "
            "Sending it would overwrite that secret; put the real value in its place."
        )


def hide_all(value: Any, secrets: Iterable[str]) -> Any:
    """Hide each of ``secrets`` in the strings of JSON data; a short one only where it is a whole word."""
    if isinstance(value, dict):
        return {key: hide_all(item, secrets) for key, item in value.items()}
    if isinstance(value, list):
        return [hide_all(item, secrets) for item in value]
    pattern = _pattern(value, secrets) if isinstance(value, str) else None
    return pattern.sub(HIDDEN, value) if pattern else value


def as_rewritten(secrets: Iterable[str]) -> set[str]:
    """The secrets, also as a path or a message may have them: trimmed, on one line, or cut at a query's "?"."""
    forms = (
        form
        for secret in secrets
        for form in (secret, secret.strip().strip("/"), " ".join(secret.split()), secret.partition("?")[0].strip())
    )
    return set(filter(None, forms))


def occurs(secret: str, text: str) -> bool:
    pattern = _pattern(text, [secret])
    return bool(pattern and pattern.search(text))


def _pattern(text: str, secrets: Iterable[str]) -> re.Pattern[str] | None:
    """A pattern for those of the secrets that may be in ``text``, the longest first. None if none may be."""
    candidates = map(_spelt, sorted(filter(None, list(secrets)), key=len, reverse=True))
    choices = [expression for anchor, expression in candidates if anchor in text]
    return re.compile("|".join(choices)) if choices else None


@lru_cache(maxsize=4096)
def _spelt(secret: str) -> tuple[str, str]:
    """A part of the secret that no escaping changes, and an expression for the whole however it is escaped."""
    expression = "".join(c if _PLAIN.fullmatch(c) else _escapes(c) for c in secret)
    if len(secret) < _WHOLE_WORD_BELOW:
        expression = rf"(?<!\w){expression}(?!\w)"
    return max(_PLAIN.findall(secret), key=len, default=""), expression


def _escapes(character: str) -> str:
    """The ways in which JSON, a URL, a web page or a wrong character set writes one character."""
    import html  # noqa: PLC0415 - few tasks come here, and it is slow to load

    raw, code = character.encode("utf-8", "surrogateescape"), ord(character)
    in_json = (json.dumps(character)[1:-1], f"\\u{code:04x}", f"\\{character}")
    in_html = (html.escape(character), f"&#{code};", f"&#x{code:x};")
    in_url = ("".join(f"%{byte:02x}" for byte in raw), quote_plus(raw))
    ways = sorted({character, raw.decode("latin-1"), *in_json, *in_html, *in_url}, key=len, reverse=True)
    return f"(?i:{'|'.join(map(re.escape, ways))})"


def _token_ids(value: Any) -> Iterator[str]:
    """The tokens in a token resource or a listing, which may be other people's."""
    items = value.get("items", [value]) if isinstance(value, dict) else []
    for item in items if isinstance(items, list) else []:
        if isinstance(item, dict) and isinstance(item.get("token-id"), str):
            yield item["token-id"]


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, (dict, list)):
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from _texts(item)
    else:
        yield str(value)
