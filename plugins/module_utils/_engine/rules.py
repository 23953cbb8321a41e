# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The methods that a kind of object, such as an interface, can override to order, spare or refuse its writes."""

from __future__ import annotations

from .._objects.kinds import Kind
from .._objects.targets import Target
from ..errors import RestError
from .changes import Change, Write
from .store import Store, Unlisted


class Rules(Unlisted):
    """What is special about writing one kind of object. This base class suits a kind that needs only the catalogue."""

    # Whether a router is sure to refuse a second object of one name. To take one for missing then does no harm.
    is_created_once = False

    def check_absent(self, store: Store, target: Target) -> None:
        """Raise if an object that a task names, and the API does not list, can only be a mistake."""

    def spared(self, store: Store, unnamed: list[Change]) -> dict[Target, str]:
        """The objects that must not be changed only because a task does not name them, each with the reason."""
        return {}

    def ordered(self, store: Store, changes: list[Change]) -> list[Change]:
        """All of a task's changes, also those of other kinds, in an order that the router takes."""
        return changes

    def checked(self, store: Store, change: Change) -> Change:
        """The change with what follows from it. Raises if it must not be made."""
        return change

    def missing(self, target: Target) -> RestError:
        """The error for an object that the router lacks and another needs."""
        return RestError(f"The {target.kind.noun} {target.id} does not exist. Create it first.")

    def explained(self, write: Write, error: RestError) -> RestError:
        return error


def rules_of(store: Store, kind: Kind) -> Rules:
    found = store.kinds.get(kind)
    return found if isinstance(found, Rules) else Rules()
