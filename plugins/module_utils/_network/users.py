# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The rules for a local user."""

from __future__ import annotations

import re
from collections.abc import Collection

from .._cli.text.configuration import Configuration, Line
from .._engine.changes import Change
from .._engine.planning import without_the_spared
from .._engine.rules import Rules
from .._engine.store import Store
from .._objects.catalogue import USER
from .._objects.targets import Target, target_of
from ..errors import RestError
from .unseen import warn_of_unseen

_HASH = re.compile(
    r"\s*(?:(?:secret|password) +)?(?:[589] +\$\d+\$\S+|\$(?:1|[4-9]|14)\$\S+\$\S+"
    r"|7 +\d\d(?:[0-9A-Fa-f]{2})+|4 +[./\w]{43}|6 +\S{16,})\s*"
)
_HAS_SECRET = re.compile(r"username \S+ (?:(?!password )\S+ )*?secret ")
_KEEP_A_SECRET = (
    "The router may replace that hash by a password that can be read. "
    "To keep it a secret, set it with iosxe.rest.config: username NAME secret PASSWORD."
)


def refuse_hash(option: str, password: str | None) -> None:
    if _HASH.fullmatch(password or ""):
        raise RestError(
            f"{option} has the form of one of IOS's hashes, and that text would become the password. "
            "Give the password in plain text, or set the hash with iosxe.rest.config."
        )


def _configured(running: Configuration) -> dict[Target, Line]:
    return {target_of(USER, {"username": line.text.split()[1]}): line for line in running.starting("username")}


def _warn_of_a_secret(store: Store, user: Target) -> None:
    """Warn if a user has a "secret". The API knows only "password", and what its PUT does to a secret is unknown."""
    if store.running is None:
        store.calls.warn(f"The running configuration could not be read, so {user} may have a secret. {_KEEP_A_SECRET}")
    elif any(_HAS_SECRET.match(line.text) for line in store.running.starting(f"username {user.id}")):
        store.calls.warn(f"The running configuration gives {user} a secret. {_KEEP_A_SECRET}")


class UserRules(Rules):
    configured = staticmethod(_configured)

    def checked(self, store: Store, change: Change) -> Change:
        if change.wanted and not change.wanted.get("pw-type"):
            refuse_hash("password", change.wanted.get("password"))
        if change.before is not None and "password" in (change.wanted or {}):
            _warn_of_a_secret(store, change.target)
        return change

    def spared(self, store: Store, unnamed: list[Change]) -> dict[Target, str]:
        reasons = dict.fromkeys(own_users(store), "the connection uses it. To change it, name it in the task.")
        admins = (change.target for change in unnamed if change.target.id == "admin")
        return {**reasons, **dict.fromkeys(admins, "cisco.ios does so too. To remove it, name it with state: absent.")}


def own_users(store: Store) -> set[Target]:
    user = store.calls.whereabouts()[0]
    # A router may let a user log in under any letter case.
    return {target for target in store.all(USER) if target.id.lower() == user.lower()}


def purged(store: Store, named: Collection[Target]) -> list[Change]:
    if not store.calls.whereabouts()[0]:
        raise RestError(
            "purge must spare the connection's user, and a token does not tell who that is. Set ansible_user."
        )
    warn_of_unseen(store, USER, lambda target, line, listed: [] if listed or target in named else [target.id])
    unnamed = [Change(target, found, None) for target, found in store.all(USER).items() if target not in named]
    return without_the_spared(store, unnamed)
