# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What one playbook run has learnt about a router, across its users and plays."""

from __future__ import annotations

import threading
from urllib.parse import unquote

from .._wire.masking import Masker, occurs
from .._wire.request import Request
from .._wire.token import Token
from .read_cache import ReadCache
from .settings import Credentials


class RouterMemory:
    def __init__(self) -> None:
        self.masker = Masker()
        # One login at a time, so that parallel tasks neither each get a token nor each try a wrong password.
        self.login_lock = threading.Lock()
        # What the token module made for the user.
        self.made_tokens: list[Token] = []
        # The user's tokens, made or supplied. A router may give a login the same one, which must survive the logout.
        self.users_secrets: set[str] = set()
        # Tokens whose secret a result showed. Coming back as token_id does not make them the user's.
        self.shown_secrets: set[str] = set()
        # By opaque id, the connection's tokens that a result described as such, so that a link may be meant for them.
        self.described_secrets: dict[str, set[str]] = {}
        # What token_info listed last. A link may be meant for any of these.
        self.listed_tokens: list[Token] = []
        # By secret, the tokens whose link a listing or a read has told.
        self.known_links: dict[str, Token] = {}
        self.read_cache = ReadCache()
        self._accepted: set[tuple[str, str]] = set()
        self._rejected: set[tuple[str, str]] = set()

    def note_credentials(self, credentials: Credentials) -> None:
        if credentials.password:
            self.masker.add_password(credentials.password)
            self.masker.add_token(credentials.basic)
        if credentials.token:
            self.note_users_token(credentials.token)

    def note_users_token(self, secret: str) -> None:
        self.masker.add_token(secret)
        self.users_secrets.add(secret)

    def allow_one_more_try(self) -> None:
        """Forget the rejection of each password that has worked. After a reload, AAA may have been out of reach."""
        self._rejected -= self._accepted

    def note_acceptance(self, credentials: Credentials) -> None:
        self._accepted.add((credentials.user, credentials.password))

    def note_rejection(self, credentials: Credentials) -> None:
        self._rejected.add((credentials.user, credentials.password))

    def was_rejected(self, credentials: Credentials) -> bool:
        return (credentials.user, credentials.password) in self._rejected

    def note_write(self, request: Request) -> None:
        """Allow a rejected password again if this write names its user and carries it, and so has probably set it."""
        for user, password in list(self._rejected):
            body = request.body.decode()
            if user in unquote(request.target) + body and occurs(password, body):
                self._rejected.discard((user, password))
