# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The client of this collection's own modules, with the calls that are not public."""

from __future__ import annotations

import base64
from typing import Any

from .._wire.reply import RawReply
from ..client import Client
from .ansible_core import register_secret

Details = dict[str, Any]


class OwnClient(Client):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.warnings: list[str] = []

    def issue_token(self) -> Details:
        token: Details = self._call("issue_token")
        return _registered(token)

    def find_token(self, link: str | None, token_id: str | None, reveal: bool) -> Details | None:
        token, warnings = self._ask("find_token", link=link, token_id=token_id, reveal=reveal)
        self.warnings += warnings
        return _registered(token) if token else None

    def list_tokens(self, token_id: str | None, reveal: bool) -> list[Details]:
        return [_registered(token) for token in self._ask("list_tokens", token_id=token_id, reveal=reveal)]

    def invalidate_token(self, link: str | None, token_id: str | None, check_mode: bool) -> bool:
        changed, warnings = self._call("invalidate_token", link=link, token_id=token_id, check_mode=check_mode)
        self.warnings += warnings
        return bool(changed)

    def check_auth(self, check_mode: bool) -> Details:
        return dict(self._call("check_auth", check_mode=check_mode))

    def read_unmasked(self, path: str) -> RawReply:
        """GET with no secret hidden, for data that goes back to the router or into a backup."""
        status, headers, body = self._ask("read_unmasked", path=path)
        return RawReply(status, headers, base64.b64decode(body))

    def hide(self, value: Any) -> Any:
        """Make data from ``read_unmasked`` fit for a result."""
        return self._ask("hide", value=value)


def _registered(token: Details) -> Details:
    if token.get("token_id"):
        register_secret(token["token_id"])
    return token
