# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The calls that a task can make on its socket. Nothing leaves here with a secret that it should not have."""

from __future__ import annotations

import base64
import inspect
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from ...module_utils._auth.check import examine
from ...module_utils._auth.memory import Claim
from ...module_utils._auth.session import Session
from ...module_utils._auth.settings import Settings
from ...module_utils._auth.token_service import TokenService
from ...module_utils._auth.wording import refusal
from ...module_utils._https.deadline import Deadline
from ...module_utils._wire.reads import Reuse
from ...module_utils._wire.reply import RawReply
from ...module_utils._wire.request import ORDINARY_READ, Request, prepare
from ...module_utils._wire.token import Token
from ...module_utils.errors import RestError


class SocketMethods:
    """What the keeper does for one call of a task. Each public method can be called over the socket."""

    def __init__(self, session: Session, settings: Settings, deadline: Deadline) -> None:
        self._settings = settings
        self._deadline = deadline
        self._session = session
        self._masker = self._session.memory.masker
        self._read_cache = self._session.memory.read_cache
        self._refusal = partial(refusal, settings.address, self._masker)
        self._tokens = TokenService(self._session, deadline)

    def login(self, username: object = None, password: object = None) -> None:
        """Have a token now. The credentials are the inventory's; the arguments are those of Ansible's interface."""
        self._session.token(self._deadline)

    def get_option(self, option: object) -> Any:
        shown = self._settings.shown
        if not isinstance(option, str) or option not in shown:
            raise RestError(f"get_option does not give {option}. It gives no secret, and has: {', '.join(shown)}.")
        return shown[option]

    def send_request(
        self,
        data: object = None,
        path: object = None,
        method: object = "GET",
        query: object = None,
        headers: object = None,
    ) -> dict[str, Any]:
        """Make a call for a module that imports nothing from this collection. It judges every status but 401 itself."""
        raw = self._send(prepare(method, path, data, query, headers), lambda answer: answer.status != 401)
        return vars(self._masker.hide_in_reply(raw.decoded))

    def request(
        self, parts: dict[str, Any], accept: list[int], hide: list[str], harmless: bool, reuse: int
    ) -> dict[str, Any]:
        request = replace(prepare(**parts), harmless=harmless)
        raw = self._send(request, lambda answer: answer.status in accept if accept else answer.ok, hide, reuse)
        return vars(self._masker.hide_in_reply(raw.decoded))

    def read_unmasked(
        self, path: object, shown_with: object, command: dict[str, str] | None, harmless: bool, reuse: int
    ) -> tuple[int, dict[str, str], str, dict[str, list[str]]]:
        request = replace(prepare("PUT", path, command), harmless=harmless) if command else prepare("GET", path)
        raw = self._send(request, lambda answer: answer.ok, reuse=reuse)
        secrets = self._masker.found_in(
            [] if shown_with is None else [raw.decoded.json or raw.decoded.text, shown_with]
        )
        return raw.status, raw.headers, base64.b64encode(raw.body).decode(), secrets

    def recall(self, key: str) -> Any:
        """What a task has noted lately, and since the login, or None."""
        return self._read_cache.recall(self._session, key)

    def note(self, key: str, value: Any) -> None:
        self._read_cache.note(self._session, key, value)

    def forget_reads(self) -> None:
        """Forget the router's remembered reads, for a task that has cause to doubt them."""
        self._read_cache.forget_reads()

    def issue_token(self, keep: bool = True) -> tuple[dict[str, Any], list[str]]:
        return self._describe(self._tokens.issue(keep), reveal=True), self._tokens.warnings

    def pretend_a_token(self) -> dict[str, Any]:
        self._session.has_pretended_a_token = True
        return {**Token().describe(), "token_id": None}

    def has_pretended_a_token(self) -> bool:
        return self._session.has_pretended_a_token

    def find_token(self, link: object, token_id: object, reveal: bool) -> tuple[dict[str, Any] | None, list[str]]:
        token = self._tokens.find(link, token_id)
        return self._describe(token, reveal) if token else None, self._tokens.warnings

    def list_tokens(self, token_id: object, reveal: bool) -> list[dict[str, Any]]:
        return [self._describe(token, reveal) for token in self._tokens.list_all(token_id)]

    def invalidate_token(self, link: object, token_id: object, check_mode: bool) -> tuple[bool, list[str]]:
        return self._tokens.invalidate(link, token_id, check_mode), self._tokens.warnings

    def invalidate_tokens(self, check_mode: bool) -> tuple[dict[str, Any], list[str]]:
        """The fields of a ``Swept``, with its error as a message and a status, and its warnings."""
        swept, hide = self._tokens.invalidate_all(check_mode), self._masker.hide_tokens
        outcome = {
            "changed": swept.changed,
            "ended": [self._describe(token, False) for token in swept.ended],
            "left": [(self._describe(token, False), hide(reason)) for token, reason in swept.left],
            "error": hide(str(swept.error or "")),
            "status": swept.error and swept.error.status,
        }
        return outcome, list(map(hide, swept.warnings))

    def whereabouts(self) -> tuple[str, list[str]]:
        """The connection's user, and the router's addresses: as it is reached, and as it names itself in a link."""
        addresses = [self._session.transport.dialer.peer]
        with suppress(ValueError):
            addresses.append(urlsplit(self._session.held.link if self._session.held else "").hostname or "")
        return self._settings.credentials.user, addresses

    def check_auth(self, check_mode: bool) -> dict[str, Any]:
        return examine(self._session, self._deadline, check_mode)

    def probe(self, seconds: float) -> None:
        """Raise unless the API is up. No credentials are sent, so an API that is up answers 401.

        wait_for_connection polls with this, and so the router may have reloaded. Only a wait's last poll succeeds.
        """
        self._read_cache.forget_all()
        deadline = Deadline(min(seconds, self._deadline.remaining))
        raw = self._session.transport.send_once(ORDINARY_READ, {}, deadline)
        if not (raw.ok or raw.status in (401, 403)):
            raise self._refusal(ORDINARY_READ, raw)
        self._session.memory.allow_one_more_try()

    def _send(
        self,
        request: Request,
        accepts: Callable[[RawReply], bool],
        hide: Collection[str] = (),
        reuse: int = Reuse.NEVER,
    ) -> RawReply:
        send = partial(self._session.request, request, self._deadline)
        may_be_old = reuse == Reuse.ALWAYS or self._settings.single_user
        try:
            raw = (
                self._read_cache.read(self._session, request, send, may_be_old) if reuse and request.is_read else send()
            )
            if not accepts(raw):
                raise self._refusal(request, raw, hide)
        except RestError as error:
            # Messages repeat the path, and a task may have put the password there.
            error.args = (str(error).replace(str(request), self._masker.hide_in_data(str(request))),)
            raise
        return raw

    def _describe(self, token: Token, reveal: bool) -> dict[str, Any]:
        details = {key: value and self._masker.hide_tokens(value) for key, value in token.describe().items()}
        if not reveal:
            return details
        self._session.memory.claims.setdefault(token.secret, Claim.REVEALED)
        return {**details, "token_id": token.secret or None}


def call_method(
    session: Session, settings: Settings, deadline: Deadline, name: str, args: list[Any], kwargs: dict[str, Any]
) -> Any:
    """Call one of the ``SocketMethods``, and keep every token out of its error."""
    method = getattr(SocketMethods(session, settings, deadline), name)
    try:
        inspect.signature(method).bind(*args, **kwargs)
    except TypeError as error:
        raise RestError(f"{name}: {error}.") from None
    try:
        return method(*args, **kwargs)
    except RestError as error:
        error.args = (session.memory.masker.hide_tokens(str(error)),)
        raise
