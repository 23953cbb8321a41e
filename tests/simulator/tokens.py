"""The simulated router's token service."""

from __future__ import annotations

import base64
import secrets
import time
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import quote, unquote

from .messages import Answer, Seen, error, html_page, json_answer

IDLE_SECONDS = 900
# Deliberately not where the simulator listens: a router's link can name an address that is out of reach.
DEVICE_LINK = "https://127.255.255.254:1/api/v1/auth/token-services/"
GUIDE_LINK = "http://host/api/auth/token-services/"


@dataclass
class Issued:
    secret: str
    user: str
    opaque_id: str
    last_used: float


class TokenStore:
    def __init__(self, dialect: str, share: bool, allow_listing: bool) -> None:
        self.dialect = dialect
        self.share = share
        self.allow_listing = allow_listing
        # Has a link that several tokens share lead to the newest of them, whichever asks.
        self.prefers_the_newest = False
        # Answers a DELETE with 204, and ends nothing.
        self.ignores_deletes = False
        # Answers 403 to a token that deletes another.
        self.deletes_only_itself = False
        # Lists only so many tokens, the oldest first.
        self.page_size: int | None = None
        # What the listing has in the place of each secret, and what the GET of a link has.
        self.listed_as: Callable[[str], str | None] = str
        self.shown_as: Callable[[str], str | None] = str
        self.clock_offset = 0.0
        self.ever_issued: list[str] = []
        self._alive: list[Issued] = []

    def now(self) -> float:
        return time.time() + self.clock_offset

    def alive(self) -> list[Issued]:
        self._alive = [token for token in self._alive if self.now() - token.last_used < IDLE_SECONDS]
        return self._alive

    def log_in(self, seen: Seen, passwords: dict[str, str]) -> Answer:
        offered = seen.headers.get("authorization")
        user = next((name for name, password in passwords.items() if offered == _basic(name, password)), None)
        if user is None:
            return html_page(401)
        return json_answer(self._describe(self.issue(user)))

    def issue(self, user: str) -> Issued:
        token = next((token for token in self.alive() if self.share and token.user == user), None) or self._new(user)
        token.last_used = self.now()
        self.ever_issued.append(token.secret)
        return token

    def authenticate(self, seen: Seen) -> Issued | None:
        token = next((token for token in self.alive() if token.secret == seen.token), None)
        if token:
            token.last_used = self.now()
        return token

    def collection(self, method: str) -> Answer:
        if method != "GET":
            return html_page(405)
        if not self.allow_listing:
            return Answer(403, b"Access Denied", {"Content-Type": "text/plain"})
        page = self.alive()[: self.page_size]
        items = [{**self._describe(token), "token-id": self.listed_as(token.secret)} for token in page]
        return json_answer({"kind": "collection#auth-token", "items": items})

    def one(self, method: str, segment: str, asker: Issued) -> Answer:
        # Where several tokens have one link, it means the one that asks, or else the newest.
        choices = [asker] * (not self.prefers_the_newest) + self.alive()[::-1]
        token = next((each for each in choices if each.opaque_id == unquote(segment)), None)
        if token is None:
            return error(404, "token not found")
        if method == "DELETE" and self.deletes_only_itself and token is not asker:
            return html_page(403)
        if method == "DELETE":
            self._alive = [each for each in self._alive if each is not token or self.ignores_deletes]
            return Answer(204)
        if method != "GET":
            return html_page(405)
        token.last_used = self.now()
        details = {**self._describe(token), "token-id": self.shown_as(token.secret)}
        if self.dialect == "guide":
            del details["link"]
            details["kind"] = "object#session-token"
        return json_answer(details)

    def _new(self, user: str) -> Issued:
        if self.dialect == "guide":
            # Secrets as short as these would now and then come twice.
            drawn = iter(lambda: "1Z" + secrets.token_hex(3)[:5].upper(), "")
            token = Issued(next(secret for secret in drawn if secret not in self.ever_issued), user, user, 0)
        else:
            # The first bytes put a "+" and a "/" into every token.
            secret = base64.b64encode(b"\x03\xef\xc0" + secrets.token_bytes(29)).decode()
            token = Issued(secret, user, str(10**9 + secrets.randbelow(10**9)), 0)
        self._alive.append(token)
        return token

    def _describe(self, token: Issued) -> dict[str, str]:
        guide = self.dialect == "guide"
        return {
            "kind": "object#auth-token",
            "token-id": token.secret,
            "link": (GUIDE_LINK if guide else DEVICE_LINK) + quote(token.opaque_id),
            "expiry-time": "00:15:00" if guide else time.asctime(time.gmtime(token.last_used + IDLE_SECONDS)),
        }


def _basic(user: str, password: str) -> str:
    return "Basic " + base64.b64encode(f"{user}:{password}".encode()).decode()
