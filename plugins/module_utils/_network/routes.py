# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The rules for a static route."""

from __future__ import annotations

import re

from .._cli.text.configuration import Configuration, Line
from .._engine.changes import Change
from .._engine.store import Store
from .._objects.catalogue import ROUTE
from .._objects.targets import Target, target_of
from ..errors import RestError
from .interfaces import NamesAnInterface

# The destination, the interface, the next hop; and after the distance, what the API has no field for.
_LINE = re.compile(r"ip route ((?:vrf \S+ )?[\d.]+[ /][\d.]+)(?: ([A-Z]\S*))?(?: (\d+\.[\d.]+))?(?: \d+\b)?(.*)")


def _configured(running: Configuration) -> dict[Target, Line]:
    found = ((_LINE.fullmatch(line.text), line) for line in running.starting("ip route"))
    keys = ("destination-network", "outgoing-interface", "next-hop-router")
    return {target_of(ROUTE, dict(zip(keys, parts.groups(), strict=False))): line for parts, line in found if parts}


def has_extras(line: Line) -> bool:
    """Whether a route has words that the API does not show, such as a name, a tag or a track."""
    parts = _LINE.fullmatch(line.text)
    return bool(parts and parts[4])


class RouteRules(NamesAnInterface):
    configured = staticmethod(_configured)

    def checked(self, store: Store, change: Change) -> Change:
        is_made_anew = change.recreates and change.before is not None and change.wanted is not None
        if is_made_anew and (line := store.configured(ROUTE).get(change.target)) and has_extras(line):
            raise RestError(
                f"The API can change {change.target} only by making it anew, and would lose a part of "
                f"'{line.text}'. Use iosxe.rest.config."
            )
        return super().checked(store, change)
