# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The kinds that have rules of their own."""

from __future__ import annotations

from .._engine.rules import Rules
from .._objects.catalogue import ACL_BINDING, INTERFACE, ROUTE, USER
from .._objects.kinds import Kind
from .interfaces import InterfaceRules, NamesAnInterface
from .routes import RouteRules
from .users import UserRules

RULES: dict[Kind, Rules] = {
    INTERFACE: InterfaceRules(),
    USER: UserRules(),
    ROUTE: RouteRules(),
    ACL_BINDING: NamesAnInterface(),
}
