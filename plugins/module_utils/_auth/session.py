# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The life of the connection's token on one router: log in, renew once, log out."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from .._https.deadline import Deadline
from .._https.transport import Transport
from .._wire.reply import RawReply, StatusError, complaint
from .._wire.request import Request
from .._wire.token import TOKENS, Token
from ..errors import RestError
from .memory import RouterMemory
from .settings import Credentials

LOGOUT_SECONDS = 5.0
_LOGIN = Request("POST", TOKENS)
_SUPPLIED_TOKEN_REFUSED = (
    "The token in ansible_iosxe_token or ansible_httpapi_session_key is wrong or has expired. "
    "Give a live one, or unset it to log in with the password."
)
_LASTING_401 = (
    "A new login did not cure the 401, and no more are made for it before meta: reset_connection. "
    "Check that ansible_user has privilege 15."
)
_WRONG_API = "Check ansible_httpapi_port: this may be RESTCONF or a web page, and not the REST API (port 55443)."


class Session:
    """Safe to call from several threads."""

    def __init__(self, transport: Transport, credentials: Credentials, memory: RouterMemory) -> None:
        self.transport = transport
        self.credentials = credentials
        self.memory = memory
        self.logs_out = True
        self.held: Token | None = None
        # Tokens of ours that are out of use and still to be deleted.
        self._retired: list[Token] = []
        # A token that met a 401 when it was brand new, and whether the router has accepted it elsewhere.
        self._doubted: tuple[Token, bool] | None = None
        self._closed = False
        self._guard = threading.Lock()
        if credentials.password:
            memory.masker.add_password(credentials.password)
            memory.masker.add_token(credentials.basic)
        if credentials.token:
            memory.note_users_token(credentials.token)

    def request(self, request: Request, deadline: Deadline) -> RawReply:
        raw = self.call(lambda token: request, deadline)[1]
        if raw.ok and not request.is_read:
            self.memory.note_write(request)
        return raw

    def call(self, build: Callable[[Token], Request], deadline: Deadline) -> tuple[Token, RawReply]:
        """Send what ``build`` makes for the connection's token. After a 401: one new login and one resend."""
        if self.credentials.token:
            token = Token(self.credentials.token)
            return token, _advise(self.send_as(token, build(token), deadline), _SUPPLIED_TOKEN_REFUSED)
        token = self.token(deadline)
        raw = self.send_as(token, build(token), deadline)
        if raw.status == 401 and self._renewal_may_help(token, deadline):
            token = self.token(deadline, stale=token)
            raw = self.send_as(token, build(token), deadline)
            if raw.status == 401:
                self._doubted = (token, self._is_accepted(token, deadline))
        elif raw.ok and self._doubted == (token, False):
            self._doubted = (token, True)
        return token, _advise(raw, _LASTING_401)

    def send_as(self, token: Token, request: Request, deadline: Deadline) -> RawReply:
        self._require_open()
        return self.transport.send(request, token.header, deadline)

    def token(self, deadline: Deadline, stale: Token | None = None) -> Token:
        """The connection's token, from a login if it has none or only ``stale``."""
        if (held := self.held) and held is not stale:
            return held
        with self._turn_to_log_in(deadline):
            # First the DELETE, then the login: a router may answer the login with the very same token.
            if stale and self.held is stale:
                self.forget(stale)
                self._delete(stale, Deadline(min(LOGOUT_SECONDS, deadline.remaining / 3)))
            held = self.held = self.held or self._login(deadline)
            return held

    def second_token(self, deadline: Deadline) -> Token:
        """Log in once more. The token is deleted at logout, unless it has become the user's by then."""
        with self._turn_to_log_in(deadline):
            token = self._login(deadline)
            self._retire(token)
            self._require_open()
            return token

    def forget(self, token: Token) -> None:
        """Drop a token that is gone."""
        with self._guard:
            self._retired = [other for other in self._retired if other.secret != token.secret]
            if self.held and self.held.secret == token.secret:
                self.held = None

    def logout(self) -> None:
        """Delete our tokens. Never logs in and never raises; what fails is tried again by the next logout."""
        with self._guard:
            tokens = {token.secret: token for token in (self.held, *self._retired) if token}
            self.held, self._retired = None, []
        for token in tokens.values():
            self._delete(token, Deadline(LOGOUT_SECONDS))
        self.transport.disconnect()

    def close(self) -> None:
        """Log out for good, also of a login that is still on its way."""
        self._closed = True
        self.logout()
        deadline = Deadline(LOGOUT_SECONDS)
        with suppress(RestError), self._turn_to_log_in(deadline):
            self.transport.await_late_replies(deadline)
        self.logout()

    def allow_renewal(self) -> None:
        self._doubted = None

    def failure(self, request: Request | str, raw: RawReply) -> StatusError:
        """The error for a status that the caller does not accept."""
        reply = self.memory.masker.hide_in_reply(raw.decoded)
        message = f"{self.transport.address} answered {request} with {raw.status}"
        if words := complaint(reply).rstrip("."):
            message += f": {words}"
        advice = "Redirects are not followed." if 300 <= raw.status < 400 else raw.advice
        return StatusError(f"{message}. {advice}".rstrip(), reply)

    def _renewal_may_help(self, token: Token, deadline: Deadline) -> bool:
        doubted = self._doubted
        if doubted is None or doubted[0] is not token:
            return True
        # Only a token that once worked, and now does not, has expired since.
        return doubted[1] and not self._is_accepted(token, deadline)

    def _is_accepted(self, token: Token, deadline: Deadline) -> bool:
        with suppress(RestError):
            return self.send_as(token, token.request("GET"), deadline).status != 401
        return True

    @contextmanager
    def _turn_to_log_in(self, deadline: Deadline) -> Iterator[None]:
        if not self.memory.login_lock.acquire(timeout=deadline.remaining):  # pylint: disable=consider-using-with
            raise RestError(f"Another task's login to {self.transport.address} did not end within {deadline}.")
        try:
            yield
        finally:
            self.memory.login_lock.release()

    def _login(self, deadline: Deadline) -> Token:
        self._require_open()
        address = self.transport.address
        for name in ("user", "password"):
            if not getattr(self.credentials, name):
                raise RestError(f"Cannot log in to {address} without a {name}. Set ansible_{name}.")
        if not self.memory.was_rejected(self.credentials):
            auth = {"Authorization": f"Basic {self.credentials.basic}"}
            raw = self.transport.send_repeatable(_LOGIN, auth, deadline, self._retire_late_login)
            if raw.status != 401:
                return self._token_from(raw)
            self.memory.note_rejection(self.credentials)
        raise RestError(
            f"{address} rejected the login with 401. Check ansible_user and ansible_password, and that the user has "
            "privilege 15. To keep the account from being locked, this password is not tried again in this run.",
            401,
        )

    def _token_from(self, raw: RawReply) -> Token:
        if not raw.ok:
            advice = {403: "Check that ansible_user has privilege 15.", 404: _WRONG_API, 405: _WRONG_API}
            raw = replace(raw, advice=advice.get(raw.status, raw.advice))
            # Not a StatusError: this is no answer to the caller's request, and must not pass for one.
            raise RestError(str(self.failure("the login", raw)), raw.status)
        token = Token.from_json(raw.decoded.json)
        if not token.secret:
            message = f"{self.transport.address} answered the login without a usable token-id. {_WRONG_API}"
            raise RestError(message, raw.status)
        self.memory.masker.add_token(token.secret)
        return token

    def _retire_late_login(self, raw: RawReply) -> None:
        if raw.status == 401:
            self.memory.note_rejection(self.credentials)
        with suppress(RestError):
            self._retire(self._token_from(raw))

    def _retire(self, token: Token) -> None:
        with self._guard:
            self._retired.append(token)

    def _delete(self, token: Token, deadline: Deadline) -> None:
        if not self.logs_out or token.secret in self.memory.users_secrets or not token.opaque_id:
            return
        with suppress(RestError):
            if self.transport.send_repeatable(token.request("DELETE"), token.header, deadline).status < 500:
                return
        self._retire(token)

    def _require_open(self) -> None:
        if self._closed:
            raise RestError("The playbook has ended.")


def _advise(raw: RawReply, advice_on_401: str) -> RawReply:
    return replace(raw, advice=advice_on_401) if raw.status == 401 else raw
