# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Takes passwords and tokens out of whatever a router sends back."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import quote, quote_plus

from ._reply import Reply

HIDDEN = "VALUE_HIDDEN_BY_IOSXE_REST"
# A shorter secret, such as the password "cisco", also occurs by chance in a router's data.
_DISTINCTIVE_LENGTH = 8
_PASSWORD_LABEL = re.compile(r"(password|secret|key)( \d)?[\"':= ]+$", re.IGNORECASE)


class Secrets:
    """The secrets seen for one router."""

    def __init__(self) -> None:
        self._tokens: set[str] = set()
        self._passwords: set[str] = set()

    def add_token(self, token: str) -> None:
        self._tokens.update(spellings(token))

    def add_password(self, password: str) -> None:
        self._passwords.update(spellings(password))

    def hide_tokens(self, text: str) -> str:
        return str(hide_all(text, self._tokens))

    def hide_in_data(self, value: Any, label: str = "") -> Any:
        """Hide in JSON data, where a short password counts only after a word such as "password"."""
        if isinstance(value, dict):
            return {self.hide_tokens(key): self.hide_in_data(item, f"{key}:") for key, item in value.items()}
        if isinstance(value, list):
            return [self.hide_in_data(item, label) for item in value]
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
        hide = self.hide_in_data if reply.status < 300 else self._hide_everywhere
        value = hide(reply.json)
        # JSON can spell one string in many ways, so the text is written anew once its value held a secret.
        text = hide(reply.text) if value == reply.json else json.dumps(value, ensure_ascii=False)
        return Reply(reply.status, hide(reply.headers), value, text)

    def _hide_everywhere(self, value: Any) -> Any:
        return hide_all(value, self._tokens | self._passwords)


def hide_all(value: Any, secrets: Iterable[str]) -> Any:
    """Hide each of ``secrets`` in the strings of JSON data; a short one only where it is a whole word."""
    if isinstance(value, dict):
        return {key: hide_all(item, secrets) for key, item in value.items()}
    if isinstance(value, list):
        return [hide_all(item, secrets) for item in value]
    pattern = _pattern(value, secrets) if isinstance(value, str) else None
    return pattern.sub(HIDDEN, value) if pattern else value


def _pattern(text: str, secrets: Iterable[str]) -> re.Pattern[str] | None:
    # The copy lets another thread add a secret meanwhile.
    present = sorted((secret for secret in list(secrets) if secret and secret in text), key=len, reverse=True)
    choices = [re.escape(s) if len(s) >= _DISTINCTIVE_LENGTH else rf"(?<!\w){re.escape(s)}(?!\w)" for s in present]
    return re.compile("|".join(choices)) if choices else None


def spellings(secret: str) -> set[str]:
    """The ways in which a secret is written inside JSON, a URL or a web page."""
    raw = secret.encode("utf-8", "surrogateescape")
    in_json = json.dumps(secret)[1:-1]
    in_url = {quote(raw), quote(raw, safe=""), quote_plus(raw)}
    in_html = {html.escape(secret), html.escape(secret, quote=False)}
    return {secret, raw.decode("latin-1"), in_json, in_json.replace("/", "\\/"), *in_url, *in_html}


def _token_ids(value: Any) -> Iterator[str]:
    """The tokens in a token resource or a listing, which may be other people's."""
    items = value.get("items", [value]) if isinstance(value, dict) else []
    for item in items if isinstance(items, list) else []:
        if isinstance(item, dict) and isinstance(item.get("token-id"), str):
            yield item["token-id"]
