# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a router answered: as bytes (``RawReply``) and as a module sees it (``Reply``)."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NoReturn

from ..errors import RestError
from .text import BOM, decode_saved

MAX_DEPTH = 200
_CHARSET = re.compile(r"charset=\"?([\w-]+)", re.IGNORECASE)
_ESCAPED_SURROGATE = re.compile(r"\\ud[89a-f]", re.IGNORECASE)
_JSON_START = re.compile(r"\s*[\[{]")


@dataclass(frozen=True)
class Reply:
    """A router's reply, decoded.

    ``headers`` has lower-case names. ``text`` is the body; ``json`` is its value, or None if it is not JSON.
    """

    status: int
    headers: dict[str, str]
    json: Any
    text: str


class StatusError(RestError):
    """The router answered a request, with a status that the caller does not accept."""

    def __init__(self, message: str, reply: Reply, *, may_have_been_applied: bool = False) -> None:
        super().__init__(message, reply.status, may_have_been_applied=may_have_been_applied)
        self.reply = reply


@dataclass(frozen=True)
class RawReply:
    """A reply as it arrived: bytes, with no secret hidden."""

    status: int
    headers: dict[str, str] = field(repr=False)
    body: bytes = field(repr=False)
    tls_version: str | None = None
    # What to tell the user if this status turns out to be a failure.
    advice: str = ""

    @property
    def ok(self) -> bool:
        return 200 <= self.status < 300

    @cached_property
    def decoded(self) -> Reply:
        content_type = self.headers.get("content-type", "")
        text = _decode(self.body, content_type)
        is_json = "json" in content_type.lower() or _JSON_START.match(text)
        return Reply(self.status, self.headers, self._parse(text) if is_json else None, text)

    def _parse(self, text: str) -> Any:
        try:
            value = json.loads(text, parse_constant=_refuse_constant, strict=False)
            if _depth(value) > MAX_DEPTH:
                raise RecursionError
            if _ESCAPED_SURROGATE.search(text):
                # Ansible cannot print half of a surrogate pair; such a reply stays text.
                json.dumps(value, ensure_ascii=False).encode()
        except RecursionError:
            message = f"The router's reply is JSON nested more than {MAX_DEPTH} deep, and was refused."
            raise RestError(message, self.status) from None
        except ValueError:
            return None
        return value


def is_a_web_page(reply: Reply) -> bool:
    """Whether a body is markup. Its content type does not tell, since a server may call any text HTML."""
    return reply.text.lstrip().startswith("<")


def complaint(reply: Reply) -> str:
    """The router's own words in an error reply, on one line."""
    words = reply.text
    if isinstance(reply.json, dict) and {"error-message", "detail"} & set(reply.json):
        parts = (str(reply.json.get(key) or "").strip() for key in ("error-message", "detail"))
        words = ": ".join(filter(None, parts))
    elif is_a_web_page(reply):
        import html  # noqa: PLC0415 - few tasks come here, and it is slow to load

        words = html.unescape(re.sub(r"(?is)<head>.*?</head>|<[^<>]*>", " ", words[:4096]))
    return " ".join("".join(c if c.isprintable() else " " for c in words[:300]).split())


def _decode(body: bytes, content_type: str) -> str:
    if declared := _CHARSET.search(content_type):
        with suppress(LookupError, UnicodeError):
            return body.decode(declared[1]).removeprefix(BOM)
    try:
        return decode_saved(body)
    except UnicodeError:
        # Latin-1 gives each byte a character of its own, so nothing is lost.
        return body.decode("latin-1")


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(name)


def _depth(value: Any) -> int:
    depth, level = 0, [value]
    while level := [item for item in level if isinstance(item, (dict, list))]:
        depth += 1
        level = [child for item in level for child in (item.values() if isinstance(item, dict) else item)]
    return depth
