# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The rules for a local user."""

from __future__ import annotations

from .._engine.changes import Change
from .._engine.planning import without_the_spared
from .._engine.rules import Rules
from .._engine.store import Store
from .._objects.catalogue import USER
from .._objects.targets import Target
from ..errors import RestError


class UserRules(Rules):
    def spared(self, store: Store, unnamed: list[Change]) -> dict[Target, str]:
        reasons = dict.fromkeys(own_users(store), "the connection uses it. To change it, name it in the task.")
        admins = (change.target for change in unnamed if change.target.id == "admin")
        return {**reasons, **dict.fromkeys(admins, "cisco.ios does so too. To remove it, name it with state: absent.")}


def own_users(store: Store) -> set[Target]:
    user = store.calls.whereabouts()[0]
    # A router may let a user log in under any letter case.
    return {target for target in store.all(USER) if target.id.lower() == user.lower()}


def purged(store: Store, unnamed: list[Target]) -> list[Change]:
    if not store.calls.whereabouts()[0]:
        raise RestError(
            "purge must spare the connection's user, and a token does not tell who that is. Set ansible_user."
        )
    return without_the_spared(store, [Change(target, store.get(target), None) for target in unnamed])
