# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where a kind of object has a say in the engine's work."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from .._cli.configuration import Configuration, Line
from .._objects.fields import Object
from .._objects.targets import Target
from ..errors import RestError
from .changes import Change, Write

if TYPE_CHECKING:
    from .store import Store


class Rules:
    """As it is, for a kind that needs nothing beyond the catalogue."""

    # Finds the kind's objects in a configuration, for a kind that the API may not list in full.
    configured: Callable[[Configuration], dict[Target, Line]] | None = None

    def amended(self, store: Store, listed: dict[Target, Object]) -> dict[Target, Object]:
        """Those objects of a collection of which the running configuration tells more, as they really are."""
        return {}

    def spared(self, store: Store, unnamed: list[Change]) -> dict[Target, str]:
        """Those that must not be changed only because a task does not name them, each with the reason."""
        return {}

    def ordered(self, store: Store, changes: list[Change]) -> list[Change]:
        """All of a task's changes, also those of other kinds, in an order that the router takes."""
        return changes

    def checked(self, store: Store, change: Change) -> Change:
        """The change with what follows from it. Raises if it must not be made."""
        return change

    def missing(self, target: Target) -> RestError:
        """For an object that another needs."""
        return RestError(f"The {target.kind.noun} {target.id} does not exist. Create it first.")

    def explained(self, write: Write, error: RestError) -> RestError:
        return error
