# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What one playbook run has learnt about a router, across its users and plays."""

from __future__ import annotations

import threading
from enum import Enum, IntEnum, auto
from typing import NamedTuple
from urllib.parse import unquote

from .._wire.masking import Masker, occurs
from .._wire.request import Request
from .._wire.token import Token
from .read_cache import ReadCache
from .settings import Credentials


class Claim(Enum):
    """How the user came by a token's secret. It decides whether the logout ends that token."""

    # Made to be kept, or supplied. A router may give a login the same token, which must survive the logout.
    KEPT = auto()
    # Made with keep: false. It ends however it comes back.
    LENT = auto()
    # Shown by a result. Coming back as token_id does not make it the user's.
    REVEALED = auto()


class Source(IntEnum):
    """How the run came to know a token's link. From READ on, a result gave it, and a task may mean the token by it."""

    DELETE = auto()
    READ = auto()
    MADE = auto()


class Known(NamedTuple):
    token: Token
    source: Source


class RouterMemory:
    """What all sessions on one address share: the secrets to hide, whose each token is, its link, and bad passwords.

    It lasts for the run, so that a later play can end a token by a link that an earlier one was told.
    """

    def __init__(self) -> None:
        self.masker = Masker()
        # One login at a time, so that parallel tasks neither each get a token nor each try a wrong password.
        self.login_lock = threading.Lock()
        # By secret.
        self.claims: dict[str, Claim] = {}
        # By secret, the tokens whose link the router has told, alive or not.
        self.known_tokens: dict[str, Known] = {}
        # The opaque ids at which the last listing in a result had several tokens.
        self.crowded_links: set[str] = set()
        # Whether a login's link ended in its user's name. None before the first login.
        self.links_name_users: bool | None = None
        self.read_cache = ReadCache()
        self._accepted: set[tuple[str, str]] = set()
        self._rejected: set[tuple[str, str]] = set()

    def note_credentials(self, credentials: Credentials) -> None:
        if credentials.password:
            self.masker.add_password(credentials.password)
            self.masker.add_token(credentials.basic)
        if credentials.token:
            self.masker.add_token(credentials.token)
            if self.claims.get(credentials.token) is not Claim.LENT:
                self.claims[credentials.token] = Claim.KEPT

    def is_kept(self, token: Token) -> bool:
        """Whether a token is the user's, and so outlives the logout."""
        return self.claims.get(token.secret) is Claim.KEPT

    def note_token(self, token: Token, source: Source) -> None:
        if token.secret and token.opaque_id:
            earlier = self.known_tokens.pop(token.secret, Known(token, source))
            self.known_tokens[token.secret] = Known(token, max(source, earlier.source))

    def told_at(self, opaque_id: str) -> list[Known]:
        """The tokens for which a result has given this link, the latest last."""
        known = list(self.known_tokens.values())
        return [each for each in known if each.source >= Source.READ and each.token.opaque_id == opaque_id]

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
