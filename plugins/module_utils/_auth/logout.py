# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Deletes the connection's tokens, and remembers each until the router has confirmed its end."""

from __future__ import annotations

import threading
from contextlib import suppress

from .._https.deadline import Deadline
from .._https.transport import Transport
from .._wire.reply import is_a_web_page
from .._wire.token import Token
from ..errors import RestError
from .memory import RouterMemory

LOGOUT_SECONDS = 5.0


class TokensToDelete:
    """The tokens of one session that its logout is to delete: those out of use, and those that are lent."""

    def __init__(self, transport: Transport, memory: RouterMemory) -> None:
        # False leaves them to expire.
        self.deletes = True
        self._transport = transport
        self._memory = memory
        # Each with a lock, so that two logouts take turns at it.
        self._tokens: dict[str, tuple[Token, threading.Lock]] = {}

    def add(self, token: Token) -> None:
        self._tokens.setdefault(token.secret, (token, threading.Lock()))

    def discard(self, token: Token) -> None:
        self._tokens.pop(token.secret, None)

    def alive(self) -> list[Token]:
        return [token for token, _turn in self._tokens.copy().values() if self._must_go(token)]

    def delete_all(self) -> None:
        # The newest first: it must not wait for one whose DELETE has hung before, and a shared link may lead to it.
        for token, turn in sorted(self._tokens.copy().values(), key=lambda each: each[0].first_seen, reverse=True):
            with turn:
                if token.secret in self._tokens:
                    self.delete(token, Deadline(LOGOUT_SECONDS))

    def delete(self, token: Token, deadline: Deadline) -> None:
        with suppress(RestError):
            if not self._must_go(token) or self._delete(token, deadline):
                self.discard(token)

    def _must_go(self, token: Token) -> bool:
        return self.deletes and not self._memory.is_kept(token)

    def _delete(self, token: Token, deadline: Deadline) -> bool:
        # The token authenticates its own DELETE, so a 401 says that it is dead, and a 403 or 404 that it is not.
        raw = self._transport.send(token.request("DELETE"), token.header, deadline, repeatable=True)
        return (raw.ok and not is_a_web_page(raw.decoded)) or raw.status == 401
