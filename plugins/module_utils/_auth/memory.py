# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What one playbook run has learnt about a router, across its users and plays."""

from __future__ import annotations

import threading
from urllib.parse import unquote

from .._wire.masking import Secrets, occurs
from .._wire.request import Request
from .._wire.token import Token
from .settings import Credentials


class Ledger:
    def __init__(self) -> None:
        self.secrets = Secrets()
        # One login at a time, so that parallel tasks neither each get a token nor each try a wrong password.
        self.login_lock = threading.Lock()
        self.handed_out: list[Token] = []
        # Tokens that are the user's. A router may give a login the same one, which must then survive the logout.
        self.spared: set[str] = set()
        # The connection's tokens that were shown to the user. Coming back as token_id does not make them the user's.
        self.revealed: set[str] = set()
        self._rejected: set[tuple[str, str]] = set()

    def note_users_token(self, secret: str) -> None:
        self.secrets.add_token(secret)
        self.spared.add(secret)

    def note_rejection(self, credentials: Credentials) -> None:
        self._rejected.add((credentials.user, credentials.password))

    def was_rejected(self, credentials: Credentials) -> bool:
        return (credentials.user, credentials.password) in self._rejected

    def note_write(self, request: Request) -> None:
        """A write that names a user and carries a rejected password has probably just made it the right one."""
        for user, password in list(self._rejected):
            body = request.body.decode()
            if user in unquote(request.target) + body and occurs(password, body):
                self._rejected.discard((user, password))
