# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lets any module call the router with the play's one login."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._wire import rpc
from ._wire.reply import Reply
from ._worker import ansible_core
from .errors import RestError

if TYPE_CHECKING:
    from ansible.module_utils.basic import AnsibleModule
    from typing_extensions import Self

__all__ = ["Client"]


class Client:
    """Get one from ``Client.from_module``; the constructor is private."""

    def __init__(self, _find_socket: Callable[[], str | None]) -> None:
        self._find_socket = _find_socket

    @classmethod
    def from_module(cls, module: AnsibleModule) -> Self:
        """The client for the task's router. A wrong connection is reported by the first request."""
        return cls(lambda: ansible_core.socket_of(module))

    def request(
        self,
        method: str,
        path: str,
        body: object = None,
        *,
        query: Mapping[str, Any] | None = None,
        headers: Mapping[str, Any] | None = None,
        status_code: Iterable[int] | None = None,
    ) -> Reply:
        """Make one call, and return its reply: ``status``, ``headers``, ``json`` and ``text``.

        The arguments are those of the module iosxe.rest.request. Raises ``RestError`` if there is no
        reply, or if its status is not in ``status_code`` (by default, any 2xx). Check mode is the
        caller's business.
        """
        call = self._ask if method == "GET" else self._call
        accept = list(status_code or [])
        reply = call("request", method=method, path=path, body=body, query=query, headers=headers, accept=accept)
        return Reply(**reply)

    def _call(self, name: str, /, **arguments: Any) -> Any:
        """Call the keeper. If it has gone, a worker starts another in finding the socket again."""
        try:
            return rpc.call(self._socket(), name, **arguments)
        except rpc.KeeperGone as error:
            if error.asked:
                raise
        return rpc.call(self._socket(), name, **arguments)

    def _ask(self, name: str, /, **arguments: Any) -> Any:
        """A call that changes nothing, and so is repeated even if the keeper went in the middle of it."""
        try:
            return self._call(name, **arguments)
        except rpc.KeeperGone:
            return self._call(name, **arguments)

    def _socket(self) -> str:
        if path := self._find_socket():
            return path
        raise RestError(rpc.WRONG_CONNECTION)
