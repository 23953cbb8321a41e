# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A token as a value, read from either dialect: Cisco's guide or a real device."""

from __future__ import annotations

import hashlib
import re
import time
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from typing import Any
from urllib.parse import quote, unquote

from ..errors import RestError
from .masking import HIDDEN
from .request import BASE, Request
from .text import tidy

TOKENS = f"{BASE}/auth/token-services"
LISTING = Request("GET", TOKENS)
DEVICE_TOKEN = re.compile(r"[A-Za-z0-9+/]{43}=")
_IDLE_PERIOD = re.compile(r"(\d{1,4}):([0-5]\d):([0-5]\d)")
# Not strptime, whose names of days and months follow the controller's locale.
_DATE = re.compile(r"\w{3} +(\w{3}) +(\d\d?) +(\d\d):(\d\d):(\d\d) +(\d{4})")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_LINK = re.compile(r"(?:[^?#]*/)?token-services/([^/?#]+)/?(?:[?#].*)?")
_SECRET = re.compile(r"[!-~]+")


@dataclass(frozen=True)
class Token:
    """A token's secret and details. A field that the router did not send, or not readably, is empty."""

    secret: str = field(default="", repr=False)
    opaque_id: str = ""
    link: str = ""
    kind: str = ""
    expiry_time: str = ""
    expires_at: str = ""
    first_seen: float = field(default_factory=time.monotonic, compare=False, repr=False)

    @classmethod
    def from_json(cls, data: object) -> Token:
        fields = data if isinstance(data, dict) else {}
        secret, link, kind, expiry_time = (
            str(fields[key]) if type(fields.get(key)) in (str, int) else ""
            for key in ("token-id", "link", "kind", "expiry-time")
        )
        return cls(
            # A router may show asterisks in the place of a secret.
            secret=tidy(secret) if _SECRET.fullmatch(tidy(secret)) and tidy(secret).strip("*") else "",
            opaque_id=_opaque_id(link) or _opaque_id(link.rstrip("/").rpartition("/")[2]),
            link=link,
            kind=kind,
            expiry_time=expiry_time,
            expires_at=expires_at(expiry_time, datetime.now(timezone.utc)),
        )

    @property
    def header(self) -> dict[str, str]:
        return {"X-auth-token": self.secret}

    @property
    def is_as_in_the_guide(self) -> bool:
        """Whether the router describes this token as Cisco's guide does, in which a link names a user."""
        return self.kind == "object#session-token" or idle_period(self.expiry_time) is not None

    def is_the_same_as(self, other: Token) -> bool:
        """Whether both have one secret. In Cisco's guide, a link shows it in another letter case than the login."""
        return bool(self.secret) and self.secret.lower() == other.secret.lower()

    def request(self, method: str) -> Request:
        """A request for this token's resource. Nothing of the link but the opaque id goes into it."""
        if not self.opaque_id:
            raise RestError("The router sent no usable link for this token, so it cannot be read or invalidated.")
        return Request(method, f"{TOKENS}/{quote(self.opaque_id, safe='@')}")

    def describe(self) -> dict[str, Any]:
        """The token as results show it, without its secret."""
        shown = {
            "kind": self.kind,
            "opaque_id": self.opaque_id,
            "link": self._usable_link(),
            "expiry_time": self.expiry_time,
            "expires_at": self.expires_at,
            "fingerprint": self.secret and hashlib.sha256(self.secret.encode()).hexdigest()[:12],
        }
        return {key: value or None for key, value in shown.items()}

    def _usable_link(self) -> str:
        """The router's link if ``parse_link`` leads from it to this token, or else the path that does."""
        if not self.opaque_id:
            return ""
        with suppress(RestError):
            if parse_link(self.link) == self.opaque_id:
                return self.link
        return self.request("GET").target


def parse_secret(value: object, name: str) -> str:
    """The token that a user gave as the option ``name``. Raises if it cannot be one."""
    secret = tidy(value)
    if not _SECRET.fullmatch(secret):
        raise RestError(f"{name} is not a token: it is empty, or holds a space, a line break or a non-ASCII character.")
    return secret


def parse_link(value: object) -> str:
    """The opaque id in a link that a user gave: a full link, its path, or the bare id."""
    if DEVICE_TOKEN.fullmatch(tidy(value)):
        raise RestError("link holds a token-id. Give the token's link as link, and its secret as token_id.")
    if HIDDEN in tidy(value):
        raise RestError(f"link contains {HIDDEN}, which stands for a secret. Give the link that the router sent.")
    if opaque_id := _opaque_id(tidy(value)):
        return opaque_id
    raise RestError(f"link is not a token's link. Give the link that the router sent, {TOKENS}/ID, or the bare ID.")


def idle_period(expiry_time: str) -> timedelta | None:
    """The period in an expiry such as "00:15:00", as the guide's dialect gives it. None for any other."""
    if not (period := _IDLE_PERIOD.fullmatch(expiry_time.strip())):
        return None
    hours, minutes, seconds = map(int, period.groups())
    return timedelta(hours=hours, minutes=minutes, seconds=seconds)


def expires_at(expiry_time: str, now: datetime) -> str:
    """The moment of expiry in UTC ISO 8601, from an idle period or a date; empty if it is neither."""
    if (period := idle_period(expiry_time)) is not None:
        moment = now + period
    elif date := _DATE.fullmatch(expiry_time.strip()):
        day, hour, minute, second, year = map(int, date.groups()[1:])
        try:
            moment = datetime(year, _MONTHS.index(date[1]) + 1, day, hour, minute, second, tzinfo=timezone.utc)
        except ValueError:
            return ""
    else:
        return ""
    return moment.isoformat(timespec="seconds").replace("+00:00", "Z")


def _opaque_id(link: str) -> str:
    match = _LINK.fullmatch(link.strip())
    opaque_id = unquote(match[1] if match else link.strip())
    # A server may decode %2F and resolve dots before it routes, so escaping these would not be enough.
    reshapes = "/" in opaque_id or opaque_id in (".", "..", "token-services")
    return opaque_id if opaque_id.isprintable() and not reshapes else ""
