# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Turns a caller's method, path, query, headers and body into a request that is safe to send."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote, unquote, urlencode

from ..errors import RestError
from .masking import refuse_hidden
from .reads import READS, RUNNING_CONFIG, is_read
from .text import parse_json, parse_structure, saved_text, tidy

BASE = "/api/v1"
_METHODS = (*READS, "POST", "PUT", "PATCH", "DELETE")
_ORIGIN = re.compile(r"^https?://[^/?]*", re.IGNORECASE)
# The guide's links leave out the "v1".
_BASE_PREFIX = re.compile(r"^api(/v1)?(/|$)")
_BARE_PERCENT = re.compile("%(?![0-9A-Fa-f]{2})")
# Also after a comment or other debris, which must then be reported and not sent as plain text.
_MEANT_AS_JSON = re.compile(r'\A\s*[\[{]|\{\s*"')
_ENCODED_TWICE = re.compile(r'\s*"(?:\\+"|\\n|\s)*[\[{]')
_HEADER_NAME = re.compile(r"[A-Za-z0-9!#$%&'*+.^_`|~-]+")
_CREDENTIAL_HEADERS = ("authorization", "cookie", "proxy-authorization", "x-auth-token")
_FRAMING_HEADERS = ("content-length", "host", "transfer-encoding")


@dataclass(frozen=True)
class Request:
    method: str
    target: str
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)
    body: bytes = field(default=b"", repr=False)
    # A PUT that only reads, as a show command does.
    harmless: bool = False

    @property
    def is_read(self) -> bool:
        return self.harmless or is_read(self.method)

    def __str__(self) -> str:
        return f"{self.method} {self.target.partition('?')[0]}"


# Harmless, needs a token, and was seen on routers.
ORDINARY_READ = Request("GET", f"{BASE}/global/host-name")


def prepare(method: object, path: object, body: object = None, query: object = None, headers: object = None) -> Request:
    verb = tidy(method).upper()
    if verb not in _METHODS:
        raise RestError(f"method must be one of {', '.join(_METHODS)}, not {verb!r}.")
    target = api_target(path)
    is_config = target == f"{BASE}/{RUNNING_CONFIG}"
    all_headers = {"accept": "text/plain"} if is_config else {}
    all_headers.update(_headers(headers))
    text, content_type = _body(body, all_headers.get("content-type"), is_config)
    refuse_hidden(text)
    if text:
        all_headers["content-type"] = content_type
    if encoded := _query(query):
        target += ("&" if "?" in target else "?") + encoded
    return Request(verb, target, all_headers, text.encode())


def api_target(path: object) -> str:
    """The path and query to ask for. It always lies under ``BASE``; a URL's host is dropped."""
    text = tidy(path)
    if not text.isprintable():
        raise RestError("path contains a line break or another unprintable character.")
    location, mark, query = _ORIGIN.sub("", text).partition("?")
    location = _BASE_PREFIX.sub("", location.strip("/")).strip("/")
    if not location:
        raise RestError("path names no resource. Give one such as global/host-name.")
    if location.split("/")[0] == "restconf":
        raise RestError("path is a RESTCONF path. This collection speaks the other IOS XE API, under /api/v1.")
    if {".", ".."} & set(unquote(location).split("/")):
        raise RestError("path contains a '.' or '..' segment. Give the resource's own path.")
    return f"{BASE}/{_escape(location, '/:@,+=')}{mark}{_escape(query, '/:@,+=&?')}"


def _escape(text: str, safe: str) -> str:
    """Percent-encode, leaving alone what is encoded already."""
    return quote(_BARE_PERCENT.sub("%25", text), safe=safe + "%")


def _mapping(value: object, name: str) -> Mapping[Any, Any]:
    if value is not None and not isinstance(value, Mapping):
        raise RestError(f"{name} must be a dictionary.")
    return value or {}


def _query(query: object) -> str:
    pairs = [
        (name, str(item).lower() if isinstance(item, bool) else item)
        for name, value in _mapping(query, "query").items()
        for item in (value if isinstance(value, list) else [value])
        if item is not None
    ]
    return urlencode(pairs, errors="surrogateescape")


def _headers(headers: object) -> dict[str, str]:
    return dict(_header(name, value) for name, value in _mapping(headers, "headers").items() if value is not None)


def _header(given_name: object, value: object) -> tuple[str, str]:
    name = str(given_name).strip().lower()
    if not _HEADER_NAME.fullmatch(name):
        raise RestError("headers has a name with a space, a line break or another character that HTTP forbids.")
    if name in _CREDENTIAL_HEADERS:
        raise RestError(
            f"headers may not set {given_name}: the connection does the authentication. "
            "To use a token of your own, set ansible_iosxe_token."
        )
    if name in _FRAMING_HEADERS:
        raise RestError(f"headers may not set {given_name}: the connection sets it.")
    return name, header_value(value, f"The header {given_name}")


def header_value(value: object, name: str) -> str:
    text = str(value).strip()
    if not (text.isascii() and text.isprintable()):
        raise RestError(f"{name} contains a line break or another character that is not printable ASCII.")
    return text


def as_json(value: object, name: str) -> str:
    try:
        return json.dumps(value, ensure_ascii=False, allow_nan=False, default=str)
    except (TypeError, ValueError) as error:
        raise RestError(f"{name} cannot be written as JSON: {error}.") from None


def _body(body: object, content_type: str | None, is_config: bool) -> tuple[str, str]:
    """The body's text and its content type."""
    if body is None:
        return "", ""
    if not isinstance(body, str):
        return saved_text(as_json(body, "body"), "body"), content_type or "application/json"
    text = saved_text(body, "body")
    if not is_config and "json" in (content_type or "json").lower() and _ENCODED_TWICE.match(text):
        text = json.dumps(parse_structure(text, "body"), ensure_ascii=False)
    if content_type is None:
        content_type = "application/json" if not is_config and _MEANT_AS_JSON.search(text) else "text/plain"
    if text and "json" in content_type.lower():
        parse_json(text, "body")
    return text, content_type
