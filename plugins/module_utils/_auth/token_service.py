# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The router's token resources: make, read, list and invalidate tokens."""

from __future__ import annotations

from collections import Counter

from .._https.deadline import Deadline
from .._wire.request import ORDINARY_READ
from .._wire.text import tidy
from .._wire.token import Token, parse_link, parse_secret
from ..errors import RestError
from .memory import Claim, Source
from .session import Session
from .token_ending import Ending, end_token
from .token_finder import TokenFinder
from .token_reader import Found, TokenReader
from .token_sweep import Sweep, Swept

_NO_LINK = "The router sent no link for the new token, so it cannot be invalidated. It lives until it expires."
_NO_LOGOUT = "keep: false ends the token at the logout, and ansible_iosxe_logout is false. No token was made."
_KEPT_ALREADY = (
    "The router gave this login a token that you have made or supplied in this run, so it outlives the play although "
    "keep is false. Invalidate it with state: absent, or lend a token of another user."
)
_TOKEN_ID_LIVES = (
    "The token in token_id is alive: it is not the one at link, and only authenticated the call. To end it, give its "
    "own link, or leave link out. This task has started its idle period again."
)
_TOKEN_ID_UNKNOWN = "Whether the token in token_id is alive could not be found out: {}"
_UNCONFIRMED = "The router accepted the DELETE, but the token's end could not be confirmed. Run the task again. {}"


class TokenService:
    """The token operations of one call. ``warnings`` collects what the user should hear.

    A token is named by its ``link``, its ``token_id`` or both. With neither, the connection's own is meant.
    """

    def __init__(self, session: Session, deadline: Deadline) -> None:
        self.warnings: list[str] = []
        self._session = session
        self._memory = session.memory
        self._deadline = deadline
        self._reader = TokenReader(session, deadline)

    def issue(self, keep: bool = True) -> Token:
        """Make a token. It outlives the play, or without ``keep`` ends with the connection's own."""
        if not (keep or self._session.to_delete.deletes):
            raise RestError(_NO_LOGOUT)
        token = self._session.second_token(self._deadline)
        if not self._deadline.wanted():
            raise RestError("The task ended before its token was made.")
        claim = Claim.KEPT if keep else Claim.LENT
        is_both = {claim, self._memory.claims.get(token.secret)} == {Claim.KEPT, Claim.LENT}
        self._memory.claims[token.secret] = Claim.KEPT if is_both else claim
        if is_both:
            self.warnings.append(_KEPT_ALREADY)
        self._memory.note_token(token, Source.MADE)
        if not token.opaque_id:
            self.warnings.append(_NO_LINK)
        return token

    def find(self, link: object, token_id: object) -> Token | None:
        """The token's details, or None if it is gone."""
        if self._means_the_login(link, token_id):
            token = self._reader.own()
        elif found := self._meant_by(link, token_id, self._reader):
            token = found.token
        else:
            return None
        self._memory.note_token(token, Source.READ)
        return token

    def list_all(self, token_id: object) -> list[Token]:
        return self._noted(self._reader.listing(None if token_id is None else self._given(token_id)))

    def invalidate(self, link: object, token_id: object, check_mode: bool) -> bool:
        """End the token. False if it was gone already."""
        reader = TokenReader(self._session, self._deadline, is_to_end=True)
        if self._means_the_login(link, token_id):
            found = self._own_to_end(reader, check_mode)
        else:
            found = self._meant_by(link, token_id, reader)
        ending = Ending(changed=found is not None)
        if found and not check_mode:
            ending = end_token(self._session, reader, found)
        elif found and found.token.secret not in self._memory.known_tokens:
            self._memory.note_token(found.token, Source.DELETE)
        if ending.doubt:
            self._warn(_UNCONFIRMED, ending.doubt)
        if link is not None and token_id is not None:
            given = self._given(token_id)
            # Without a secret from the router, the token at the link is taken to be the given one.
            may_be_it = found and (not found.token.secret or found.token.is_the_same_as(given))
            if not (may_be_it and (check_mode or ending.doubt)):
                self._warn_unless_refused(given)
        return ending.changed

    def invalidate_all(self, check_mode: bool) -> Swept:
        """End every token but the connection's."""
        sweep = Sweep(self._session, self._deadline)
        return sweep.foresee(self._noted(sweep.first_listing())) if check_mode else sweep.run()

    def _noted(self, tokens: list[Token]) -> list[Token]:
        """Remember a listing that a result will show, so that a later task may mean any of its links."""
        for token in tokens:
            self._memory.note_token(token, Source.READ)
        counts = Counter(token.opaque_id for token in tokens)
        self._memory.crowded_links = {opaque_id for opaque_id, count in counts.items() if count > 1}
        return tokens

    def _meant_by(self, link: object, token_id: object, reader: TokenReader) -> Found | None:
        """The token that a task names. With neither name, the one in ansible_iosxe_token."""
        finder = TokenFinder(self._session, reader, self.warnings.append)
        if link is None and token_id is None:
            return finder.by_secret(Token(self._session.credentials.token), is_supplied=True)
        if link is None:
            return finder.by_secret(self._given(token_id), is_supplied=False)
        wanted = Token(opaque_id=parse_link(link), link=tidy(link) if "/" in tidy(link) else "")
        return finder.by_link(wanted) if token_id is None else finder.by_both(wanted, self._given(token_id))

    def _own_to_end(self, reader: TokenReader, check_mode: bool) -> Found | None:
        """The connection's token, if it has a live one. A shared link is read first, since it may lead to another."""
        if not (held := self._session.held):
            return None
        if not (check_mode or reader.names_a_user(held)):
            return Found(held, held)
        found = reader.ask_about_itself(held)
        if not found:
            self._session.forget(held)
        return found

    def _warn_unless_refused(self, given: Token) -> None:
        """A DELETE may have worked by now, so no error may fail the task."""
        try:
            raw = self._reader.use(given)
            if not (raw.ok or raw.status == 401):
                raise self._reader.refusal(ORDINARY_READ, raw)
        except RestError as error:
            self._warn(_TOKEN_ID_UNKNOWN, error)
        else:
            self.warnings += [_TOKEN_ID_LIVES] * raw.ok

    def _warn(self, template: str, cause: RestError) -> None:
        self.warnings.append(template.format(self._memory.masker.hide_tokens(str(cause))))

    def _given(self, token_id: object) -> Token:
        secret = parse_secret(token_id, "token_id")
        self._memory.masker.add_token(secret)
        self._memory.claims.setdefault(secret, Claim.KEPT)
        return Token(secret)

    def _means_the_login(self, link: object, token_id: object) -> bool:
        return link is None and token_id is None and not self._session.credentials.token
