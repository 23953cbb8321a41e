# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The life of the connection's token on one router: log in, renew after a 401, log out."""

from __future__ import annotations

import threading
from collections.abc import Callable

from .._https.deadline import Deadline
from .._https.transport import Transport
from .._wire.reply import RawReply
from .._wire.request import Request
from .._wire.token import Token
from .login import Login
from .logout import LOGOUT_SECONDS, TokensToDelete
from .memory import RouterMemory
from .settings import Credentials
from .wording import with_advice_on_401


class Session:
    """One set of credentials on one router, and the token that they hold. Safe to call from several threads."""

    def __init__(self, transport: Transport, credentials: Credentials, memory: RouterMemory) -> None:
        self.transport = transport
        self.credentials = credentials
        self.memory = memory
        self.held: Token | None = None
        # Whether check mode has returned a token's null fields, by which a later task may then name it.
        self.has_pretended_a_token = False
        self.to_delete = TokensToDelete(transport, memory)
        self._login = Login(transport, credentials, memory, on_late_token=self.to_delete.add)
        self._guard = threading.Lock()
        memory.note_credentials(credentials)

    def token(self, deadline: Deadline, stale: Token | None = None) -> Token:
        """The token to send: the supplied one, the one that is held unless it is ``stale``, or a new one."""
        if self.credentials.token:
            return Token(self.credentials.token)
        if (held := self.held) and held is not stale:
            return held
        with self._login.turn(deadline):
            # First the DELETE, then the login: a router may answer the login with the very same token.
            if stale and self.held is stale:
                self._give_up_held()
                self.to_delete.delete(stale, Deadline(min(LOGOUT_SECONDS, deadline.remaining / 3)))
            held = self.held = self.held or self._login.new_token(deadline)
            return held

    def call(self, build: Callable[[Token], Request], deadline: Deadline) -> tuple[Token, RawReply]:
        """Send what ``build`` makes for the token. After a 401: one new login and one resend."""
        token = self.token(deadline)
        raw = self.send_as(token, build(token), deadline)
        if raw.status == 401 and not self.credentials.token:
            token = self.token(deadline, stale=token)
            raw = self.send_as(token, build(token), deadline)
        return token, with_advice_on_401(raw, self.credentials)

    def logout(self) -> None:
        """Delete our tokens. Never logs in and never raises; what fails is tried again by the next logout."""
        self._give_up_held()
        self.to_delete.delete_all()
        self.transport.adapter.close()

    def close(self) -> None:
        """Log out for good, also of a login that is still on its way."""
        self._login.close()
        self.logout()
        self._login.wait(Deadline(LOGOUT_SECONDS))
        self.logout()

    def request(self, request: Request, deadline: Deadline) -> RawReply:
        def send() -> RawReply:
            return self.call(lambda token: request, deadline)[1]

        raw = send() if request.is_read else self.memory.read_cache.write(send)
        if raw.ok and not request.is_read:
            self.memory.note_write(request)
        return raw

    def send_as(self, token: Token, request: Request, deadline: Deadline) -> RawReply:
        self._login.require_open()
        return self.transport.send(request, token.header, deadline)

    def second_token(self, deadline: Deadline) -> Token:
        """Log in once more. The token is deleted at logout, unless it has become the user's by then."""
        with self._login.turn(deadline):
            token = self._login.new_token(deadline)
            self.to_delete.add(token)
            self._login.require_open()
            return token

    def forget(self, token: Token) -> None:
        """Drop a token that is gone."""
        with self._guard:
            self.to_delete.discard(token)
            if self.held and self.held.secret == token.secret:
                self.held = None
                self.memory.read_cache.forget_login(self)

    def _give_up_held(self) -> None:
        with self._guard:
            if self.held:
                self.to_delete.add(self.held)
            self.held = None
            self.memory.read_cache.forget_login(self)
