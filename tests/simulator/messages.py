"""What goes into and comes out of the simulated router."""

from __future__ import annotations

import json
import re
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any
from urllib.parse import unquote

BASE = "/api/v1/"


@dataclass
class Seen:
    """A request as it arrived. Header names are in lower case; ``status`` is what it was answered."""

    method: str
    target: str
    headers: dict[str, str]
    body: bytes
    status: int | None = None
    at: float = field(default_factory=time.monotonic)

    @property
    def path(self) -> str:
        return self.target.partition("?")[0].removeprefix(BASE)

    @property
    def token(self) -> str | None:
        return self.headers.get("x-auth-token")

    @property
    def json(self) -> Any:
        return json.loads(self.body.decode())


@dataclass
class Answer:
    """A ``body`` that is not bytes is sent piece by piece, and ends when the connection closes."""

    status: int
    body: bytes | Iterable[bytes] = b""
    headers: dict[str, str] = field(default_factory=dict)
    # Sent before the reply as it is. With the status 0, ``body`` is too, and is all of the reply.
    prelude: bytes = b""


@dataclass
class Fault:
    """Befalls the next ``times`` requests (None: all) that have this method and whose target matches ``path``."""

    method: str | None = None
    path: str = ""
    times: int | None = 1
    # Called first, for instance to move the clock at a chosen point of a play.
    run: Callable[[], object] | None = None
    # Replaces the router's answer.
    answer: Answer | Callable[[Seen], Answer] | None = None
    # Closes the connection without an answer.
    drop: bool = False
    # Whether the router carries the request out although it drops it or answers otherwise.
    applied: bool = False
    # Seconds by which the answer is held back.
    delay: float = 0
    # Narrows it to the requests that have this text in their target or body.
    containing: str = ""

    def matches(self, seen: Seen) -> bool:
        has_the_path = any(re.search(self.path, each) for each in (seen.target, unquote(seen.target)))
        is_meant = has_the_path and self.containing.encode() in seen.target.encode() + seen.body
        return self.times != 0 and self.method in (None, seen.method) and is_meant


def json_answer(value: object, status: int = 200) -> Answer:
    return Answer(status, json.dumps(value).encode(), {"Content-Type": "application/json"})


def error(status: int, message: str, detail: str = " ") -> Answer:
    return json_answer({"error-code": -1, "error-message": message, "detail": detail}, status)


def html_page(status: int) -> Answer:
    title = f"{status} {HTTPStatus(status).phrase}"
    page = f"<html>\r\n<head><title>{title}</title></head>\r\n<body><h1>{title}</h1></body>\r\n</html>\r\n"
    return Answer(status, page.encode(), {"Content-Type": "text/html"})
