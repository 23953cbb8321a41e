# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Works out which token a task means by its link and token_id, and never takes another in its place.

On a device, a link leads to one token. In Cisco's guide it names a user, and all tokens of that user have the same.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from .._https.deadline import Deadline
from .._wire.reply import RawReply, StatusError
from .._wire.request import ORDINARY_READ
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
_UNTOLD_LINK = "The router does not tell the link of the token in {}. Give it as link."
_LEADS_TO_ANOTHER = (
    "The router shows another token at the link of the one in {}, so this one cannot be read or invalidated. "
    "It lives until it has been idle for 15 minutes."
)
# The statuses by which a router declines to list its tokens, or says that it has no such listing.
_LISTING_DECLINED = (401, 403, 404, 405)


class Found(NamedTuple):
    token: Token
    # The token with which the router let us read it.
    asker: Token


class TokenFinder:
    """The look-ups of one call. They only read."""

    def __init__(self, session: Session, deadline: Deadline, warn: Callable[[str], None]) -> None:
        self._session = session
        self._memory = session.memory
        self._deadline = deadline
        self._warn = warn
        self._refusal = partial(refusal, session.transport.address, session.memory.masker)

    def own(self) -> Token:
        """The token of the connection's login."""
        own, raw = self._session.call(lambda token: token.request("GET"), self._deadline)
        self._memory.described_secrets.setdefault(own.opaque_id, set()).add(own.secret)
        return replace(self._details(own, raw), secret=own.secret)

    def meant_by(self, link: object, token_id: object) -> Found | None:
        """The token that a task names, or None if it is gone. With neither name, the one in ansible_iosxe_token."""
        if link is None:
            return self._supplied() if token_id is None else self._by_token_id(self._given(token_id))
        full_link = tidy(link) if "/" in tidy(link) else ""
        wanted = Token(opaque_id=parse_link(link), link=full_link)
        given = None if token_id is None else self._given(token_id)
        found = self._at_link(wanted, given)
        is_pinned_down = given and (not found or found.token.secret in ("", given.secret))
        if not is_pinned_down and self._has_shown_several(wanted.opaque_id, found):
            raise RestError(_AMBIGUOUS_LINK)
        if found and found.token.secret:
            self._memory.known_links[found.token.secret] = found.token
        return found

    def listing(self, token_id: object) -> list[Token]:
        """All tokens. The result shows their links, so a later task may mean any of them."""
        tokens = self._list(None if token_id is None else self._given(token_id))
        self._memory.listed_tokens = tokens
        return tokens

    def is_refused(self, token: Token) -> bool:
        """Whether the token is dead. Its own link cannot tell: that may be missing while it opens everything else."""
        return self._session.send_as(token, ORDINARY_READ, self._deadline).status == 401

    def _supplied(self) -> Found | None:
        token = Token(self._session.credentials.token)
        if linked := self._with_its_link(token, declined=(403,)):
            return self._as_itself(linked, "ansible_iosxe_token")
        raise RestError(_UNTOLD_LINK.format("ansible_iosxe_token"))

    def _by_token_id(self, token: Token) -> Found | None:
        if linked := self._with_its_link(token, declined=_LISTING_DECLINED):
            return self._as_itself(linked, "token_id")
        if self.is_refused(token):
            return None
        raise RestError(_UNTOLD_LINK.format("token_id"))

    def _with_its_link(self, token: Token, declined: tuple[int, ...]) -> Token | None:
        """A token that was given without its link, as this run or else the router's listing knows it."""
        known = [self._session.held, *self._memory.made_tokens, self._memory.known_links.get(token.secret)]
        for each in known:
            if each and each.secret == token.secret and each.opaque_id:
                return each
        try:
            listed = self._list(token)
        except StatusError as error:
            if error.status not in declined:
                raise
            return None
        return next((each for each in listed if each.secret == token.secret and each.opaque_id), None)

    def _as_itself(self, token: Token, option: str) -> Found | None:
        raw = self._session.send_as(token, token.request("GET"), self._deadline)
        if raw.status in (401, 404) and self.is_refused(token):
            return None
        shown = self._details(token, raw)
        if shown.secret not in ("", token.secret):
            raise RestError(_LEADS_TO_ANOTHER.format(option))
        return Found(replace(shown, secret=token.secret), token)

    def _at_link(self, wanted: Token, given: Token | None) -> Found | None:
        """Ask as token_id, then as each token that this run made at the link, and last as the connection."""
        ours = [token for token in reversed(self._memory.made_tokens) if token.opaque_id == wanted.opaque_id]
        wanted = replace(wanted, link=ours[0].link) if ours else wanted
        made = {token.secret: token for token in ours}
        # Such a token_id is no typing error, so no other token may stand in for it.
        is_known = bool(given and (given.secret in made or self._was_at(given, wanted.opaque_id)))
        # In the guide's dialect all tokens of a user have one link, so each is best asked about itself.
        for askers in ([given] if given else [], [] if is_known else list(made.values())):
            answers = [(each, self._session.send_as(each, wanted.request("GET"), self._deadline)) for each in askers]
            alive = [(asker, raw) for asker, raw in answers if raw.status != 401]
            if len(alive) > 1:
                raise RestError(_AMBIGUOUS_LINK)
            if alive:
                asker, raw = alive[0]
                return None if raw.status == 404 else Found(self._details(wanted, raw), asker)
        if (given or ours) and not self._has_credentials():
            return None
        return self._as_the_connection(wanted, refused=given, was_known=is_known or bool(ours))

    def _as_the_connection(self, wanted: Token, refused: Token | None, was_known: bool) -> Found | None:
        own, raw = self._session.call(lambda token: wanted.request("GET"), self._deadline)
        if raw.status == 404:
            return None
        found = self._details(wanted, raw)
        credentials = self._session.credentials
        names_our_user = wanted.opaque_id.lower() == credentials.user.lower()
        leads_to_the_asker = names_our_user and found.secret in ("", own.secret)
        names_a_user = names_our_user or not wanted.opaque_id.isdigit()
        if refused and names_a_user and found.secret != refused.secret:
            # What the link shows now is another token of that user.
            if not was_known:
                self._warn(_LINK_NAMES_A_USER)
            return None
        if not leads_to_the_asker:
            return Found(found, own)
        if was_known:
            return None
        described = self._memory.described_secrets.get(wanted.opaque_id, set())
        if own.secret in described or credentials.token:
            return Found(found, own)
        if described:
            return None
        raise RestError(_AMBIGUOUS_LINK)

    def _was_at(self, token: Token, opaque_id: str) -> bool:
        known = self._memory.known_links.get(token.secret)
        return bool(known and known.opaque_id == opaque_id)

    def _has_shown_several(self, opaque_id: str, found: Found | None) -> bool:
        """Whether this run's results gave the link for more than one token, counting the one that it leads to now."""
        listed = [token.secret for token in self._memory.listed_tokens if token.opaque_id == opaque_id]
        secrets = {*listed, found.token.secret if found else ""}
        held = self._session.held
        if held and held.secret in self._memory.described_secrets.get(opaque_id, ()):
            secrets.add(held.secret)
        return len(listed) > 1 or len(secrets - {""}) > 1

    def _list(self, given: Token | None) -> list[Token]:
        raw = None
        if given and given.secret != self._session.credentials.token:
            raw = self._session.send_as(given, LISTING, self._deadline)
        if raw is None or (raw.status == 401 and self._has_credentials()):
            raw = self._session.request(LISTING, self._deadline)
        if not raw.ok:
            advice = _NO_LISTING if raw.status == 403 else raw.advice
            raise self._refusal(LISTING, replace(raw, advice=advice))
        items = raw.decoded.json.get("items") if isinstance(raw.decoded.json, dict) else None
        if not isinstance(items, list):
            raise RestError(f"The reply to {LISTING} holds no list of tokens.", raw.status)
        tokens = [self._parse(item) for item in items]
        self._memory.known_links.update({token.secret: token for token in tokens if token.secret})
        return tokens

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

    def _given(self, token_id: object) -> Token:
        secret = parse_secret(token_id, "token_id")
        if secret not in self._memory.shown_secrets:
            self._memory.note_users_token(secret)
        return Token(secret)

    def _has_credentials(self) -> bool:
        credentials = self._session.credentials
        return bool(credentials.token or (credentials.user and credentials.password))
