# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A task's end of the socket. This collection's modules get all of it, and other people's a part, as ``Client``."""

from __future__ import annotations

import base64
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .._wire import rpc
from .._wire.masking import Masker, as_rewritten, hide_all
from .._wire.reads import Reuse, is_read
from .._wire.reply import RawReply, Reply
from ..errors import RestError
from .ansible_core import register_secret

Details = dict[str, Any]


class KeeperCalls:
    """One task's calls to the keeper. Each method has its counterpart in the keeper's ``SocketMethods``.

    It also notes what the task's result needs: whether it wrote, and which secrets it may show or must hide.
    """

    def __init__(
        self,
        find_socket: Callable[[], str | None],
        warn: Callable[[str], None],
        call: Callable[..., Any] = rpc.call,
        no_log_values: Iterable[str] = (),
    ) -> None:
        self._find_socket = find_socket
        self._call_on = call
        self.warn = warn
        # Ansible finds these only as they are. So they must leave an error before it is escaped, joined or cut.
        self._no_log_values = as_rewritten(no_log_values)
        # Whether the router has accepted a write of this task.
        self.wrote = False
        # The tokens that this task was asked to show.
        self.shown_secrets: set[str] = set()
        # Makes what ``read_unmasked`` gave fit for a result.
        self.masker = Masker()

    def request(
        self,
        method: str,
        path: str,
        body: object = None,
        *,
        query: object = None,
        headers: object = None,
        accept: Iterable[int] = (),
        hide: Collection[str] = (),
        harmless: bool = False,
        reuse: Reuse = Reuse.NEVER,
    ) -> Reply:
        """Make one call to the router, and give its reply with the known secrets hidden.

        ``hide`` is kept out of the router's complaint. ``harmless`` marks a PUT that only reads.
        """
        reads = harmless or is_read(method)
        parts = {"method": method, "path": path, "body": body, "query": query, "headers": headers}
        call = self._ask if reads else self._call
        secrets = list(self._no_log_values | as_rewritten(hide))
        reply = Reply(**call("request", parts=parts, accept=list(accept), hide=secrets, harmless=harmless, reuse=reuse))
        self.wrote = self.wrote or (not reads and reply.status < 300)
        return reply

    def read_unmasked(
        self,
        path: str,
        shown_with: object = None,
        command: dict[str, str] | None = None,
        harmless: bool = True,
        reuse: Reuse = Reuse.NEVER,
    ) -> RawReply:
        """GET, or PUT a ``command``, with no secret hidden: for data that is compared, sent back or kept as a backup.

        A task that will show a part of it gives the rest of its data as ``shown_with``. Then ``masker`` learns the
        secrets that are in either.
        """
        call = self._ask if harmless else self._call
        answer = call(
            "read_unmasked", path=path, shown_with=shown_with, command=command, harmless=harmless, reuse=reuse
        )
        status, headers, body, secrets = answer
        self.masker.learn(secrets)
        return RawReply(status, headers, base64.b64decode(body))

    def forget_reads(self) -> None:
        self._ask("forget_reads")

    @contextmanager
    def forgetting_on_error(self) -> Iterator[None]:
        """Have the keeper forget its reads if the block raises, so that a reply that is no good is not given again."""
        try:
            yield
        except RestError:
            self.forget_reads()
            raise

    def remembered(self, key: str, find: Callable[[], Any]) -> Any:
        """What ``find`` gives. Later tasks get the same, for as long as the keeper reuses a read."""
        if (value := self._ask("recall", key=key)) is None:
            value = find()
            self._ask("note", key=key, value=value)
        return value

    def issue_token(self, keep: bool) -> Details:
        return self._shown(self._warned(self._call("issue_token", keep=keep)))

    def pretend_a_token(self) -> Details:
        """What check mode gives in place of a new token: its fields, each null."""
        return dict(self._ask("pretend_a_token"))

    def has_pretended_a_token(self) -> bool:
        return bool(self._ask("has_pretended_a_token"))

    def find_token(self, link: str | None, token_id: str | None, reveal: bool) -> Details | None:
        token = self._warned(self._ask("find_token", link=link, token_id=token_id, reveal=reveal))
        return self._shown(token) if token else None

    def list_tokens(self, token_id: str | None, reveal: bool) -> list[Details]:
        return list(map(self._shown, self._ask("list_tokens", token_id=token_id, reveal=reveal)))

    def invalidate_token(self, link: str | None, token_id: str | None, check_mode: bool) -> bool:
        return bool(self._warned(self._call("invalidate_token", link=link, token_id=token_id, check_mode=check_mode)))

    def invalidate_tokens(self, check_mode: bool) -> Details:
        return dict(self._warned(self._call("invalidate_tokens", check_mode=check_mode)))

    def whereabouts(self) -> tuple[str, list[str]]:
        user, addresses = self._ask("whereabouts")
        return user, addresses

    def check_auth(self, check_mode: bool) -> Details:
        return dict(self._call("check_auth", check_mode=check_mode))

    def _warned(self, answer: tuple[Any, list[str]]) -> Any:
        value, warnings = answer
        for warning in warnings:
            self.warn(warning)
        return value

    def _shown(self, token: Details) -> Details:
        if secret := token.get("token_id"):
            register_secret(secret)
            self.shown_secrets.add(secret)
        return token

    def _call(self, name: str, /, **arguments: Any) -> Any:
        try:
            return self._call_a_live_keeper(name, arguments)
        except RestError as error:
            error.args = (hide_all(str(error), self._no_log_values),)
            raise

    def _call_a_live_keeper(self, name: str, arguments: dict[str, Any]) -> Any:
        """Call a method of the keeper. If it has gone before it was asked, finding the socket again starts another."""
        try:
            return self._call_on(self._socket(), name, **arguments)
        except rpc.KeeperGone as error:
            if error.asked:
                raise
        return self._call_on(self._socket(), name, **arguments)

    def _ask(self, name: str, /, **arguments: Any) -> Any:
        """Call a method that changes nothing, and so repeat it even if the keeper went in the middle of it."""
        try:
            return self._call(name, **arguments)
        except rpc.KeeperGone:
            return self._call(name, **arguments)

    def _socket(self) -> str:
        if path := self._find_socket():
            return path
        raise RestError(rpc.WRONG_CONNECTION)
