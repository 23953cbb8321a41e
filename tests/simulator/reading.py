"""What the simulated router does where nobody knows what a real one does."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Object = dict[str, Any]
INVALID = "% Invalid input detected at '^' marker."
UNKNOWN = f"{INVALID} The simulator does not know this command, though a router may."
UNKNOWN_SHOW = f"{UNKNOWN} Give it your router's output with --outputs."
_FAMILIES = ("GigabitEthernet", "Loopback", "TenGigabitEthernet", "Tunnel", "Null")


class Refused(Exception):
    """Becomes a JSON error."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


class Objection(Refused):
    """A refusal that even the lenient reading prints."""


class Question(Exception):
    """The router waits for a yes before it goes on."""

    def __init__(self, text: str, go_on: Callable[[], object]) -> None:
        super().__init__(text)
        self.go_on = go_on


@dataclass
class Reading:
    # Refuses a read-only field, a needless empty value, a wrong JSON type and a short name, and has a PUT reset
    # what it leaves out. The lenient reading ignores, converts, expands and keeps.
    # On the command line, harsh answers 400 at a bad line and stops. Lenient answers 204 and runs the rest.
    harsh: bool = True
    # Keeps a line of configuration that the simulator does not know, in the section that is open.
    accepts_unknown: bool = False
    # Shows the numbers of an access list's rules in the running configuration, as later releases do.
    shows_rule_numbers: bool = False
    # Refuses every write of an interface that would leave it without an address.
    needs_address: bool = False
    # Has a PUT of some banners remove the others, against Cisco's guide.
    resets_banners: bool = False
    # Seconds for which an interface's state still reads as it was.
    state_lag: float = 0
    # What stands for the slash of a port's name in the id of a route or a binding.
    slash_in_ids: str = "/"

    def interface_name(self, name: str) -> str:
        """The router's spelling. A name that it does not understand stays as it is, and so is not found."""
        letters, number = re.findall(r"^([A-Za-z]*)(.*)", name)[0]
        for family in _FAMILIES:
            if family.lower() == letters.lower() or (
                not self.harsh and letters and family.lower().startswith(letters.lower())
            ):
                return family + str(number)
        return name

    def accept(self, body: Object, types: dict[str, type], current: Object) -> Object:
        """The fields of a request as they are stored. ``types`` has NoneType for a field that is read-only."""
        accepted = {}
        for key, value in body.items():
            wanted = types.get(key, type(value))
            if key == "kind" or (key in types and wanted is type(None) and not self.harsh):
                continue
            if not self.harsh:
                accepted[key] = _converted(value, wanted)
            elif wanted is type(None):
                raise Refused(f"{key} is read-only or null")
            elif not _is_exactly(value, wanted):
                raise Refused(f"{key} must be of type {wanted.__name__}")
            elif value == "" and not current.get(key):
                raise Refused(f"{key} may not be empty")
            else:
                accepted[key] = value
        return accepted


def _is_exactly(value: Any, wanted: type) -> bool:
    return isinstance(value, wanted) and isinstance(value, bool) == (wanted is bool)


def _converted(value: Any, wanted: type) -> Any:
    if value is None or _is_exactly(value, wanted):
        return value
    return str(value).lower() == "true" if wanted is bool else wanted(value)
