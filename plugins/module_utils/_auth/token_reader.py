# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Asks a router about its tokens. Nothing here decides which one a task means, or whether it has ended."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from .._https.deadline import Deadline
from .._wire.reply import RawReply, StatusError
from .._wire.request import ORDINARY_READ
from .._wire.token import LISTING, Token
from ..errors import RestError
from .session import Session
from .wording import STILL_ALIVE, refusal

_NO_LISTING = "Routers may refuse to list their tokens. Ask for one token by its link."
_LEADS_TO_ANOTHER = (
    "The router shows another token at the link of the one that is meant, so that one cannot be read or invalidated, "
    f"and no token was ended. If you gave link, check it. {STILL_ALIVE}"
)
# The statuses by which a router declines to list its tokens, or says that it has no such listing.
LISTING_DECLINED = (401, 403, 404, 405)


class Found(NamedTuple):
    token: Token
    # The token with which the router let us read it.
    asker: Token


class TokenReader:
    """The requests of one call. Each starts the idle period of the tokens that it touches again.

    ``is_to_end`` says that the call is to end the token that it finds, and not only to show it.
    """

    def __init__(self, session: Session, deadline: Deadline, is_to_end: bool = False) -> None:
        self.is_to_end = is_to_end
        self._session = session
        self._deadline = deadline
        self.refusal = partial(refusal, session.transport.address, session.memory.masker)

    @property
    def connection_can_ask(self) -> bool:
        """Whether the connection has a token to ask with: a supplied one, or that of a login."""
        credentials = self._session.credentials
        return bool(credentials.token or (credentials.user and credentials.password))

    def names_a_user(self, shown: Token) -> bool:
        """Whether all of a user's tokens have this one's link. A name may be a number, so the router must say."""
        by_a_login = self._session.memory.links_name_users
        return (shown.is_as_in_the_guide if by_a_login is None else by_a_login) or not shown.opaque_id.isdigit()

    def use(self, token: Token) -> RawReply:
        """Make an ordinary call with a token. Its link is no test, since that may be missing while it works."""
        return self._session.send_as(token, ORDINARY_READ, self._deadline)

    def is_refused(self, token: Token) -> bool:
        return self.use(token).status == 401

    def delete(self, asker: Token, wanted: Token) -> RawReply:
        return self._session.send_as(asker, wanted.request("DELETE"), self._deadline)

    def live_login(self) -> Token:
        """The connection's token, after a login if it has none that works."""
        return self._session.call(lambda token: ORDINARY_READ, self._deadline)[0]

    def own(self) -> Token:
        """The token of the connection's login."""
        own, raw = self._session.call(lambda token: token.request("GET"), self._deadline)
        return replace(self.details(own, raw), secret=own.secret)

    def ask(self, asker: Token, wanted: Token) -> RawReply:
        """GET the link of ``wanted``, with ``asker`` for authentication."""
        return self._session.send_as(asker, wanted.request("GET"), self._deadline)

    def ask_as(self, asker: Token, wanted: Token) -> Found | None:
        """What a link shows to a token, or None if it shows nothing or the router refuses that token."""
        raw = self.ask(asker, wanted)
        return None if raw.status in (401, 404) else Found(self.details(wanted, raw), asker)

    def ask_as_the_connection(self, wanted: Token) -> Found | None:
        """What a link shows to the connection's token, or None if it shows nothing."""
        own, raw = self._session.call(lambda token: wanted.request("GET"), self._deadline)
        return None if raw.status == 404 else Found(self.details(wanted, raw), own)

    def ask_about_itself(self, token: Token) -> Found | None:
        """Read a token's link with that same token. None if the router refuses it; raises if the link shows another."""
        raw = self.ask(token, token)
        if raw.status in (401, 404) and self.is_refused(token):
            return None
        return self.require_shown(token, self.details(token, replace(raw, advice=STILL_ALIVE)))

    def require_shown(self, token: Token, shown: Token) -> Found:
        """Raise unless what a link has shown is this token, as far as the router tells."""
        if shown.secret and not shown.is_the_same_as(token):
            raise RestError(_LEADS_TO_ANOTHER)
        return Found(replace(shown, secret=token.secret), token)

    def listing(self, asker: Token | None = None, if_refused: str = _NO_LISTING) -> list[Token]:
        """All tokens. The connection asks if no other token is given, or if the router refuses that one."""
        raw = None
        if asker and asker.secret != self._session.credentials.token:
            raw = self._session.send_as(asker, LISTING, self._deadline)
        if raw is None or (raw.status == 401 and self.connection_can_ask):
            raw = self._session.request(LISTING, self._deadline)
        if not raw.ok:
            raise self.refusal(
                LISTING, replace(raw, advice=if_refused if raw.status in (403, 404, 405) else raw.advice)
            )
        items = raw.decoded.json.get("items") if isinstance(raw.decoded.json, dict) else None
        if not isinstance(items, list):
            raise RestError(f"The reply to {LISTING} holds no list of tokens.", raw.status)
        return [self._parse(item) for item in items]

    def listing_if_allowed(
        self, asker: Token | None = None, declined: tuple[int, ...] = LISTING_DECLINED
    ) -> list[Token]:
        try:
            return self.listing(asker)
        except StatusError as error:
            if error.status not in declined:
                raise
            return []

    def details(self, known: Token, raw: RawReply) -> Token:
        """The token in the reply to a GET of a link. The guide's dialect leaves the link out of it."""
        request = known.request("GET")
        if raw.status == 403 and self.is_to_end and not self.names_a_user(known):
            # This link can mean no other token, so its DELETE is worth a try.
            return known
        if not raw.ok:
            raise self.refusal(request, raw)
        if not isinstance(raw.decoded.json, dict):
            raise RestError(f"The reply to {request} is not a token.", raw.status)
        token = self._parse(raw.decoded.json)
        return replace(token, opaque_id=known.opaque_id, link=token.link or known.link)

    def _parse(self, data: object) -> Token:
        token = Token.from_json(data)
        self._session.memory.masker.add_token(token.secret)
        return token
