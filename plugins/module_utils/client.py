# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lets any module call the router with the play's one login."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._calls import ansible_core
from ._calls.keeper_calls import KeeperCalls
from ._wire.reply import Reply

if TYPE_CHECKING:
    from ansible.module_utils.basic import AnsibleModule
    from typing_extensions import Self

__all__ = ["Client"]


class Client:
    """Calls the router with the play's login.

    A module's ``run()`` is given one, or gets it from ``Client.from_module``. The constructor is private.
    """

    def __init__(self, _calls: KeeperCalls) -> None:
        self._calls = _calls

    @classmethod
    def from_module(cls, module: AnsibleModule) -> Self:
        """The client for the task's router. A wrong connection is reported by the first request."""
        return cls(KeeperCalls(lambda: ansible_core.socket_of(module), module.warn, no_log_values=module.no_log_values))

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
        return self._calls.request(method, path, body, query=query, headers=headers, accept=status_code or ())

    def warn(self, text: str) -> None:
        """Show the user a warning."""
        self._calls.warn(text)
