# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Tells the user what a task leaves out because the API does not show it."""

from __future__ import annotations

from collections.abc import Callable

from .._cli.text.configuration import Line
from .._engine.store import Store
from .._objects.kinds import Kind
from .._objects.targets import Target

# Takes an object, its place in the running configuration, and whether the API lists it. Names what the API lacks of it.
Unseen = Callable[[Target, Line, bool], list[str]]
_MOST_NAMED = 5


def warn_of_unseen(store: Store, kind: Kind, unseen: Unseen) -> None:
    if store.running is None:
        store.calls.warn("The running configuration could not be read, so the router may have more than the API shows.")
    have = store.all(kind)
    found = [text for target, line in store.configured(kind).items() for text in unseen(target, line, target in have)]
    if found:
        more = f"; and {len(found) - _MOST_NAMED} more" if len(found) > _MOST_NAMED else ""
        store.calls.warn(
            f"The API does not show these, so this task leaves them out: {'; '.join(found[:_MOST_NAMED])}{more}. "
            "Use iosxe.rest.config for them."
        )
