# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Trades a password for a token: one login at a time, and never again with a password that was rejected."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from .._https.deadline import Deadline
from .._https.transport import Transport
from .._wire.reply import RawReply
from .._wire.request import Request
from .._wire.token import TOKENS, Token
from ..errors import RestError
from . import wording
from .memory import RouterMemory
from .settings import Credentials

_LOGIN = Request("POST", TOKENS)


class Login:
    """The logins of one session.

    ``on_late_token`` gets the token of a login that was answered after its caller had given up.
    """

    def __init__(
        self,
        transport: Transport,
        credentials: Credentials,
        memory: RouterMemory,
        on_late_token: Callable[[Token], None],
    ) -> None:
        self._transport = transport
        self._credentials = credentials
        self._memory = memory
        self._on_late_token = on_late_token
        self._closed = False

    @contextmanager
    def turn(self, deadline: Deadline) -> Iterator[None]:
        if not self._memory.login_lock.acquire(timeout=deadline.remaining):  # pylint: disable=consider-using-with
            raise RestError(f"Another task's login to {self._transport.address} did not end within {deadline}.")
        try:
            yield
        finally:
            self._memory.login_lock.release()

    def new_token(self, deadline: Deadline) -> Token:
        """Log in and give the token. Call this during a ``turn``."""
        self.require_open()
        address = self._transport.address
        for name in ("user", "password"):
            if not getattr(self._credentials, name):
                raise RestError(f"Cannot log in to {address} without a {name}. Set ansible_{name}.")
        if self._memory.was_rejected(self._credentials):
            raise wording.rejected_login(address)
        auth = {"Authorization": f"Basic {self._credentials.basic}"}
        raw = self._transport.send(_LOGIN, auth, deadline, repeatable=True, on_late=self._on_late_reply)
        return self._token_from(raw)

    def close(self) -> None:
        self._closed = True

    def require_open(self) -> None:
        if self._closed:
            raise RestError("The playbook has ended.")

    def wait(self, deadline: Deadline) -> None:
        """Wait for the logins that are on their way."""
        with suppress(RestError), self.turn(deadline):
            self._transport.await_late_replies(deadline)

    def _token_from(self, raw: RawReply) -> Token:
        address = self._transport.address
        if raw.status == 401:
            self._memory.note_rejection(self._credentials)
            raise wording.rejected_login(address)
        token = Token.from_json(raw.decoded.json) if raw.ok else Token()
        if not token.secret:
            raise wording.failed_login(address, self._memory.masker, raw)
        self._memory.masker.add_token(token.secret)
        self._memory.note_acceptance(self._credentials)
        if token.opaque_id:
            self._memory.links_name_users = self._credentials.is_of(token.opaque_id) or not token.opaque_id.isdigit()
        return token

    def _on_late_reply(self, raw: RawReply) -> None:
        with suppress(RestError):
            self._on_late_token(self._token_from(raw))
