# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The router's token resources: make, read, list and invalidate tokens."""

from __future__ import annotations

from .._https.deadline import Deadline
from .._wire.token import Token
from ..errors import RestError
from .session import Session
from .token_finder import Found, TokenFinder
from .wording import refusal

_NO_LINK = "The router sent no link for the new token, so it cannot be invalidated. It lives until it expires."


class TokenService:
    """The token operations of one call. ``warnings`` collects what the user should hear.

    A token is named by its ``link``, its ``token_id`` or both. With neither, the connection's own is meant.
    """

    def __init__(self, session: Session, deadline: Deadline) -> None:
        self.warnings: list[str] = []
        self._session = session
        self._memory = session.memory
        self._deadline = deadline
        self._finder = TokenFinder(session, deadline, self.warnings.append)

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
        """The token's details, or None if it is gone."""
        if self._means_the_login(link, token_id):
            return self._finder.own()
        found = self._finder.meant_by(link, token_id)
        return found.token if found else None

    def list_all(self, token_id: object) -> list[Token]:
        return self._finder.listing(token_id)

    def invalidate(self, link: object, token_id: object, check_mode: bool) -> bool:
        """End the token. False if it was gone already."""
        if self._means_the_login(link, token_id):
            held = self._session.held
            found = Found(held, held) if held else None
        else:
            found = self._finder.meant_by(link, token_id)
        if not found:
            return False
        target, asker = found
        request = target.request("GET" if check_mode else "DELETE")
        raw = self._session.send_as(asker, request, self._deadline)
        if asker.secret == target.secret:
            gone = raw.status == 401 or (raw.status == 404 and self._finder.is_refused(target))
        else:
            # A 401 is then about the token that asked, and says nothing of the target.
            gone = raw.status == 404
        if not (raw.ok or gone):
            raise refusal(self._session.transport.address, self._memory.masker, request, raw)
        if not check_mode:
            self._session.forget(target)
        return raw.ok

    def _means_the_login(self, link: object, token_id: object) -> bool:
        return link is None and token_id is None and not self._session.credentials.token
