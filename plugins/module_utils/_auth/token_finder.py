# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Works out which token a task means by its link and token_id, and never takes another in its place.

On a device, a link names one token. In Cisco's guide it names a user, and all tokens of that user have the same.

    The task gives   Where a link names one token        Where it names a user
    token_id         that token                          that token
    link             the token at the link               the only one that the run or the listing knows there
    both             the token at the link               token_id, if the link shows that very one
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from .._wire.token import Token
from ..errors import RestError
from .memory import Known, Source
from .session import Session
from .token_reader import LISTING_DECLINED, Found, TokenReader
from .wording import STILL_ALIVE

_LINK_NAMES_A_USER = (
    "The router refused token_id, so the token counts as gone. "
    "Its link names a user and not one token, so a mistyped token_id could not be ruled out."
)
_NOBODY_TO_ASK = (
    "The router refused token_id, so the token counts as gone. "
    "Without ansible_user and ansible_password, a mistyped token_id could not be ruled out."
)
_AMBIGUOUS_LINK = (
    "link names a user and not one token, so it could lead to another token than the one meant. "
    "Give that token as token_id, or leave link out to mean the connection's own."
)
_UNTOLD_LINK = "The router does not tell the link of the token in {}. Give it as link."


class TokenFinder:
    """The look-ups of one call. Each gives None for a token that is gone."""

    def __init__(self, session: Session, reader: TokenReader, warn: Callable[[str], None]) -> None:
        self._session = session
        self._memory = session.memory
        self._reader = reader
        self._warn = warn

    def by_secret(self, token: Token, is_supplied: bool) -> Found | None:
        """A token that was given without its link. The run, the listing, the user's link or a login may have it."""
        known = self._memory.known_tokens.get(token.secret)
        if linked := _among([self._session.held, known and known.token], token):
            return self._reader.ask_about_itself(linked)
        # A supplied token that is refused is a fault of the inventory, and not a token that is gone.
        if linked := _among(self._reader.listing_if_allowed(token, (403,) if is_supplied else LISTING_DECLINED), token):
            return self._reader.ask_about_itself(linked)
        if self._reader.is_refused(token):
            return None
        if found := self._at_the_users_link(token) or self._shared_with_a_login(token):
            return found
        raise RestError(f"{_UNTOLD_LINK.format('ansible_iosxe_token' if is_supplied else 'token_id')} {STILL_ALIVE}")

    def by_link(self, wanted: Token) -> Found | None:
        """The token at a link. Before one is ended, the listing must not show another that the link could mean."""
        if wanted.opaque_id in self._memory.crowded_links:
            raise RestError(_AMBIGUOUS_LINK)
        told = self._memory.told_at(wanted.opaque_id)
        # The link of the connection's user always shows some token, so there only the run can say which is meant.
        is_of_our_user = self._session.credentials.is_of(wanted.opaque_id)
        if told and (is_of_our_user or not self._reader.connection_can_ask):
            return self._the_only_one_alive(told)
        if told and not self._reader.names_a_user(told[0].token):
            known = self._the_only_one_alive(told)
            # A secret that was only read may be refused because the router has shown it in a disguise.
            if known or told[0].source is Source.MADE:
                return known
        found = self._reader.ask_as_the_connection(wanted)
        if found and is_of_our_user and self._is_own_by_chance(found):
            raise RestError(_AMBIGUOUS_LINK)
        if not self._reader.is_to_end or (found and not self._reader.names_a_user(found.token)):
            return found
        return self._the_only_one_of_a_user(wanted, found, told)

    def by_both(self, wanted: Token, given: Token) -> Found | None:
        """The token that a link and a token_id mean together. The call is made as token_id, so it needs no login."""
        known = self._memory.known_tokens.get(given.secret)
        if known and known.token.opaque_id == wanted.opaque_id:
            return self._reader.ask_about_itself(known.token)
        raw = self._reader.ask(given, wanted)
        if raw.status == 401:
            return self._despite_a_refused_token_id(wanted, may_be_mistyped=not known)
        if raw.status == 404:
            told = self._memory.told_at(wanted.opaque_id)
            return self._the_only_one_alive(told) if told and not self._reader.names_a_user(told[0].token) else None
        shown = self._reader.details(wanted, raw)
        must_be_given = self._reader.is_to_end and self._reader.names_a_user(shown)
        return self._reader.require_shown(given, shown) if must_be_given else Found(shown, given)

    def _at_the_users_link(self, token: Token) -> Found | None:
        """The token, if links name users and that of the connection's user shows it."""
        of_the_user = Token(opaque_id=self._session.credentials.user)
        if not of_the_user.opaque_id or self._memory.links_name_users is False:
            return None
        raw = self._reader.ask(token, of_the_user)
        if raw.ok and (shown := self._reader.details(of_the_user, raw)).is_the_same_as(token):
            return self._reader.require_shown(token, shown)
        return None

    def _shared_with_a_login(self, token: Token) -> Found | None:
        """The token, if the router gives a login that very one. The login's reply has the link."""
        if self._session.credentials.token or not self._reader.connection_can_ask:
            return None
        try:
            linked = _among([self._reader.live_login()], token)
        except RestError as error:
            raise RestError(f"{_UNTOLD_LINK.format('token_id')} {STILL_ALIVE} {error}", error.status) from None
        return self._reader.ask_about_itself(linked) if linked else None

    def _the_only_one_of_a_user(self, wanted: Token, found: Found | None, told: list[Known]) -> Found | None:
        """The token to end at a link that may name a user. ``found`` is what that link shows to the connection."""
        listed = [token for token in self._reader.listing_if_allowed() if token.opaque_id == wanted.opaque_id]
        if len(listed) > 1:
            raise RestError(_AMBIGUOUS_LINK)
        if known := self._the_only_one_alive(told):
            return known
        token = next((each for each in (*listed, found and found.token) if each and each.secret), None)
        if token and (alive := self._reader.ask_about_itself(token)):
            return alive
        if token and found and self._session.credentials.is_of(wanted.opaque_id):
            raise RestError(_AMBIGUOUS_LINK)
        # The link shows a token, but no secret that works.
        return found and Found(replace(found.token, secret=""), found.asker)

    def _the_only_one_alive(self, told: list[Known]) -> Found | None:
        """Of the tokens for which results gave one link, the one that a task can still mean by it.

        Somebody else's token is not meant if a later result gave that link for one that is gone.
        """
        alive = [each for each in told if not self._reader.is_refused(each.token)]
        if not alive:
            return None
        if len(alive) > 1 or not (alive[0].source is Source.MADE or alive[0] is told[-1]):
            raise RestError(_AMBIGUOUS_LINK)
        return self._reader.ask_about_itself(alive[0].token)

    def _despite_a_refused_token_id(self, wanted: Token, may_be_mistyped: bool) -> Found | None:
        """A link that names one token outranks it. At one that names a user, no other token may stand in for it."""
        if not self._reader.connection_can_ask:
            self._warn(_NOBODY_TO_ASK)
            return None
        found = self._reader.ask_as_the_connection(wanted)
        if not self._reader.names_a_user(found.token if found else wanted):
            return found or self.by_link(wanted)
        if found and may_be_mistyped:
            self._warn(_LINK_NAMES_A_USER)
        return None

    def _is_own_by_chance(self, found: Found) -> bool:
        """Whether a link shows the connection's login only because that is who asks."""
        may_be_the_asker = not found.token.secret or found.token.is_the_same_as(found.asker)
        return may_be_the_asker and not self._session.credentials.token


def _among(tokens: Iterable[Token | None], token: Token) -> Token | None:
    """The one of these that has a token's secret, and a link."""
    linked = next((each for each in tokens if each and each.is_the_same_as(token) and each.opaque_id), None)
    return linked and replace(linked, secret=token.secret)
