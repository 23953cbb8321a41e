# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The router's token resources: make, read, list and invalidate tokens."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from .._https.deadline import Deadline
from .._wire.reply import RawReply, StatusError
from .._wire.text import tidy
from .._wire.token import LISTING, Token, parse_link, parse_secret
from ..errors import RestError
from .session import Session
from .wording import refusal

_NO_LISTING = "Routers may refuse to list their tokens. Ask for one token by its link."
_LINK_NAMES_A_USER = (
    "The router refused token_id, so the token counts as gone. "
    "Its link names a user and not one token, so a mistyped token_id could not be ruled out."
)
_AMBIGUOUS_LINK = (
    "link names a user and not one token, so it could lead to another token than the one meant. "
    "Give that token as token_id, or leave link out to mean the connection's own."
)
_NO_LINK = "The router sent no link for the new token, so it cannot be invalidated. It lives until it expires."


class TokenService:
    """The token operations of one call. ``warnings`` collects what the user should hear."""

    def __init__(self, session: Session, deadline: Deadline) -> None:
        self.warnings: list[str] = []
        self._session = session
        self._memory = session.memory
        self._deadline = deadline
        self._refusal = partial(refusal, session.transport.address, session.memory.masker)

    def issue(self) -> Token:
        """Make a token that outlives the play."""
        token = self._session.second_token(self._deadline)
        if not self._deadline.wanted():
            raise RestError("The task ended before its token was made.")
        self._memory.note_users_token(token.secret)
        self._memory.made_tokens.append(token)
        if not token.opaque_id:
            self.warnings.append(_NO_LINK)
        return token

    def find(self, link: object, token_id: object) -> Token | None:
        """The token at ``link``, or None if it is gone. Without a link, the connection's own."""
        if link is None and not self._session.credentials.token:
            own, raw = self._session.call(lambda token: token.request("GET"), self._deadline)
            self._memory.described_secrets.setdefault(own.opaque_id, set()).add(own.secret)
            return replace(self._details(own, raw), secret=own.secret)
        found = self._locate(self._supplied_tokens_link() if link is None else link, token_id)
        return found[0] if found else None

    def list_all(self, token_id: object) -> list[Token]:
        given = self._given(token_id)
        raw = self._session.send_as(given, LISTING, self._deadline) if given else None
        if raw is None or (raw.status == 401 and self._has_credentials()):
            raw = self._session.request(LISTING, self._deadline)
        if not raw.ok:
            advice = _NO_LISTING if raw.status == 403 else raw.advice
            raise self._refusal(LISTING, replace(raw, advice=advice))
        items = raw.decoded.json.get("items") if isinstance(raw.decoded.json, dict) else None
        if not isinstance(items, list):
            raise RestError(f"The reply to {LISTING} holds no list of tokens.", raw.status)
        return [self._parse(item) for item in items]

    def invalidate(self, link: object, token_id: object, check_mode: bool) -> bool:
        """Invalidate the token at ``link``, or the connection's own. False if it was gone already."""
        if link is None and not self._session.credentials.token:
            own = self._session.held
            found = (own, own) if own else None
        else:
            found = self._locate(self._supplied_tokens_link() if link is None else link, token_id)
        if not found:
            return False
        target, asker = found
        request = target.request("GET" if check_mode else "DELETE")
        raw = self._session.send_as(asker, request, self._deadline)
        gone = raw.status == 404 or (raw.status == 401 and asker.secret == target.secret)
        if not (raw.ok or gone):
            raise self._refusal(request, raw)
        if not check_mode:
            self._session.forget(target)
        return raw.ok

    def _locate(self, link: object, token_id: object) -> tuple[Token, Token] | None:
        """The token at ``link``, and the token with which the router let us read it."""
        opaque_id = parse_link(link)
        ours = [token for token in reversed(self._memory.made_tokens) if token.opaque_id == opaque_id]
        full_link = tidy(link) if "/" in tidy(link) else ""
        wanted = Token(opaque_id=opaque_id, link=ours[0].link if ours else full_link)
        request = wanted.request("GET")
        given = self._given(token_id)
        made = {token.secret: token for token in ours}
        # In the guide's dialect all tokens of a user have one link, so each is best asked about itself.
        for askers in ([given] if given else [], [] if given and given.secret in made else list(made.values())):
            answers = [(asker, self._session.send_as(asker, request, self._deadline)) for asker in askers]
            alive = [(asker, raw) for asker, raw in answers if raw.status != 401]
            if len(alive) > 1:
                raise RestError(_AMBIGUOUS_LINK)
            if alive:
                asker, raw = alive[0]
                return None if raw.status == 404 else (self._details(wanted, raw), asker)
        if (given or ours) and not self._has_credentials():
            return None
        return self._locate_as_the_connection(wanted, refused=given, was_made=bool(ours))

    def _locate_as_the_connection(
        self, wanted: Token, refused: Token | None, was_made: bool
    ) -> tuple[Token, Token] | None:
        own, raw = self._session.call(lambda token: wanted.request("GET"), self._deadline)
        if raw.status == 404:
            return None
        found = self._details(wanted, raw)
        credentials = self._session.credentials
        if found.secret not in ("", own.secret) or wanted.opaque_id.lower() != credentials.user.lower():
            return found, own
        # The link names our user, and has led to the very token that asked.
        described = self._memory.described_secrets.get(wanted.opaque_id, set())
        if refused and not was_made:
            self.warnings.append(_LINK_NAMES_A_USER)
        if refused or was_made:
            return None
        if own.secret in described or credentials.token:
            return found, own
        if described:
            return None
        raise RestError(_AMBIGUOUS_LINK)

    def _supplied_tokens_link(self) -> str:
        """A supplied token comes without its link; this run or the router's listing may know it."""
        secret = self._session.credentials.token
        known = [token for token in self._memory.made_tokens if token.secret == secret]
        try:
            known = known or [token for token in self.list_all(None) if token.secret == secret]
        except StatusError as error:
            if error.status != 403:
                raise
        if not known:
            raise RestError("The router does not tell the link of the token in ansible_iosxe_token. Give it as link.")
        return known[0].link

    def _details(self, known: Token, raw: RawReply) -> Token:
        """What the router says of a token. The guide's dialect leaves the link out of this reply."""
        request = known.request("GET")
        if not raw.ok:
            raise self._refusal(request, raw)
        if not isinstance(raw.decoded.json, dict):
            raise RestError(f"The reply to {request} is not a token.", raw.status)
        token = self._parse(raw.decoded.json)
        return replace(token, opaque_id=known.opaque_id, link=token.link or known.link)

    def _parse(self, data: object) -> Token:
        token = Token.from_json(data)
        self._memory.masker.add_token(token.secret)
        return token

    def _given(self, token_id: object) -> Token | None:
        if token_id is None:
            return None
        secret = parse_secret(token_id, "token_id")
        if secret not in self._memory.shown_secrets:
            self._memory.note_users_token(secret)
        return Token(secret)

    def _has_credentials(self) -> bool:
        credentials = self._session.credentials
        return bool(credentials.token or (credentials.user and credentials.password))
