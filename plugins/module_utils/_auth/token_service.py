# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The router's token resources: make, read, list and invalidate tokens.

A token has ended when the router refuses it. A 204 for its DELETE is only a promise, and a 404 is about a link.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from .._https.deadline import Deadline
from .._wire.text import tidy
from .._wire.token import Token, parse_link, parse_secret
from ..errors import RestError
from .memory import Claim, Source
from .session import Session
from .token_finder import TokenFinder
from .token_reader import Found, TokenReader
from .wording import STILL_ALIVE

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
_NOT_REFUSED = "The router took the DELETE, and then answered a call with that token with {}, and not with 401. {}"
_STILL_SHOWN = "The router took the DELETE, and still shows a token at that link. It does not tell which."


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
        self._finder = TokenFinder(session, self._reader, self.warnings.append)

    def issue(self, keep: bool = True) -> Token:
        """Make a token. It outlives the play, or without ``keep`` ends with the connection's own."""
        if not (keep or self._session.to_delete.deletes):
            raise RestError(_NO_LOGOUT)
        token = self._session.second_token(self._deadline)
        if not self._deadline.wanted():
            raise RestError("The task ended before its token was made.")
        if keep or not self._memory.is_kept(token):
            self._memory.claims[token.secret] = Claim.KEPT if keep else Claim.LENT
        else:
            self.warnings.append(_KEPT_ALREADY)
        self._memory.note_token(token, Source.MADE)
        if not token.opaque_id:
            self.warnings.append(_NO_LINK)
        return token

    def find(self, link: object, token_id: object) -> Token | None:
        """The token's details, or None if it is gone."""
        if self._means_the_login(link, token_id):
            token = self._reader.own()
        elif found := self._meant_by(link, token_id, is_to_end=False):
            token = found.token
        else:
            return None
        self._memory.note_token(token, Source.READ)
        return token

    def list_all(self, token_id: object) -> list[Token]:
        """All tokens. The result shows their links, so a later task may mean any of them."""
        tokens = self._reader.listing(None if token_id is None else self._given(token_id))
        for token in tokens:
            self._memory.note_token(token, Source.READ)
        counts = Counter(token.opaque_id for token in tokens)
        self._memory.crowded_links = {opaque_id for opaque_id, count in counts.items() if count > 1}
        return tokens

    def invalidate(self, link: object, token_id: object, check_mode: bool) -> bool:
        """End the token. False if it was gone already."""
        if self._means_the_login(link, token_id):
            found = self._own_to_end(check_mode)
        else:
            found = self._meant_by(link, token_id, is_to_end=True)
        changed = found is not None and (check_mode or self._end(found))
        if link is not None and token_id is not None:
            given = self._given(token_id)
            would_be_ended = check_mode and found and found.token.secret in ("", given.secret)
            if not (would_be_ended or self._reader.is_refused(given)):
                self.warnings.append(_TOKEN_ID_LIVES)
        return changed

    def invalidate_all(self, check_mode: bool) -> tuple[list[Token], list[tuple[Token, RestError]]]:
        """End every listed token but the connection's. Gives those that ended, and the others, each with the reason."""
        listed = self.list_all(None) if check_mode else self._reader.listing()
        own = self._session.token(self._deadline)
        left = _without(own, listed)
        if check_mode:
            return left, []
        ended: list[Token] = []
        while True:
            failures = []
            for token in left:
                try:
                    # Each has the whole time-out, as if it had a task of its own.
                    if TokenService(self._session, self._deadline.anew())._end_listed(token, own):
                        ended.append(token)
                except RestError as error:
                    failures.append((token, error))
            # A shared link may lead to the newest token, so the end of one can clear the way to the next.
            if len(failures) in (0, len(left)):
                return ended, failures
            left = [token for token, _error in failures]

    def _meant_by(self, link: object, token_id: object, is_to_end: bool) -> Found | None:
        """The token that a task names. With neither name, the one in ansible_iosxe_token."""
        if link is None and token_id is None:
            return self._finder.by_secret(Token(self._session.credentials.token), is_supplied=True)
        if link is None:
            return self._finder.by_secret(self._given(token_id), is_supplied=False)
        wanted = Token(opaque_id=parse_link(link), link=tidy(link) if "/" in tidy(link) else "")
        if token_id is None:
            return self._finder.by_link(wanted, is_to_end)
        return self._finder.by_both(wanted, self._given(token_id), is_to_end)

    def _own_to_end(self, check_mode: bool) -> Found | None:
        """The connection's token, if it has a live one. A shared link is read first, since it may lead to another."""
        if not (held := self._session.held):
            return None
        if not (check_mode or self._reader.names_a_user(held)):
            return Found(held, held)
        found = self._reader.ask_about_itself(held)
        if not found:
            self._session.forget(held)
        return found

    def _end_listed(self, token: Token, own: Token) -> bool:
        if not token.secret:
            found = self._finder.by_link(token, is_to_end=False)
        else:
            found = self._reader.ask_about_itself(token) if self._reader.names_a_user(token) else Found(token, own)
        return found is not None and found.token.secret != own.secret and self._end(found)

    def _end(self, found: Found) -> bool:
        """Delete a token, and raise unless the router then refuses it. False if it had just ended by itself."""
        target, asker = found
        self._memory.note_token(target, Source.DELETE)
        request = target.request("DELETE")
        raw = self._session.send_as(asker, request, self._deadline)
        if target.secret:
            status = self._reader.status_for(target)
            fault = "" if status == 401 else _NOT_REFUSED.format(status, STILL_ALIVE)
        else:
            # The router has not told the secret, so only the link can be asked.
            fault = "" if raw.ok and self._reader.ask(asker, target).status in (401, 404) else _STILL_SHOWN
        if fault and raw.ok:
            raise RestError(fault, raw.status)
        if fault:
            raise self._reader.refusal(request, replace(raw, advice=STILL_ALIVE))
        self._session.forget(target)
        return raw.status not in (401, 404)

    def _given(self, token_id: object) -> Token:
        secret = parse_secret(token_id, "token_id")
        self._memory.masker.add_token(secret)
        self._memory.claims.setdefault(secret, Claim.KEPT)
        return Token(secret)

    def _means_the_login(self, link: object, token_id: object) -> bool:
        return link is None and token_id is None and not self._session.credentials.token


def _without(own: Token, listed: list[Token]) -> list[Token]:
    """A listing without the connection's token. If it has no secrets, that is one of the tokens at its link."""
    for place, token in enumerate(listed):
        if token.secret == own.secret or (not token.secret and token.opaque_id == own.opaque_id):
            return listed[:place] + listed[place + 1 :]
    return listed
