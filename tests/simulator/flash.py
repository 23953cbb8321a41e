"""The files that "copy running-config" makes on the simulated router, and the commands that use them."""

from __future__ import annotations

import copy
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from . import outputs
from .reading import UNKNOWN, Question, Refused

if TYPE_CHECKING:
    from .device import Device

# The attributes of a device that hold its configuration.
_CONFIGURATION = ("settings", "ports", "tables", "bindings", "interfaces", "users", "routes", "acls", "cli")


@dataclass
class File:
    text: str
    # The device's configuration as it was then.
    state: dict[str, Any]


class Flash:
    def __init__(self, device: Device) -> None:
        self._device = device
        self.files: dict[str, File] = {}

    def copy(self, words: list[str]) -> str:
        name = _name(words[0])
        if words[1:] or not name:
            raise Refused(UNKNOWN)
        if "file prompt quiet" not in (line.text for line in self._device.cli.rest.lines.values()):
            raise Question(f"Destination filename [{name}]? ", partial(self._write, name))
        return self._write(name)

    def replace(self, words: list[str]) -> str:
        if not (file := self.files.get(_name(words[0]))):
            return f"Error: Could not open file {words[0]} for reading\n"
        if "force" not in words[1:]:
            raise Question("Enter Y if you are sure you want to proceed. ? [no]: ", partial(self._restore, file))
        return self._restore(file)

    def delete(self, words: list[str]) -> str:
        if self.files.pop(_name(words[0]), None):
            return ""
        return f"%Error deleting {words[0]} (No such file or directory)\n"

    def more(self, words: list[str]) -> str:
        file = self.files.get(_name(words[0]))
        return file.text if file else f"%Error opening {words[0]} (No such file or directory)\n"

    def dir(self, words: list[str] | None = None) -> str:
        wanted = _name(words[0]) if words else ""
        rows = {
            name: outputs.DIR_ROW.format(number=number, size=len(file.text), name=name)
            for number, (name, file) in enumerate(self.files.items(), 13)
        }
        if not wanted:
            return outputs.DIR.format(name="", rows=outputs.DIR_ROWS + "".join(rows.values()))
        if wanted not in rows:
            return f"%Error opening bootflash:/{wanted} (No such file or directory)\n"
        return outputs.DIR.format(name=wanted, rows=rows[wanted])

    def _write(self, name: str) -> str:
        text = self._device.running_config().decode("utf-8", "replace")
        self.files[name] = File(text, self._copied({key: getattr(self._device, key) for key in _CONFIGURATION}))
        return f"{len(text)} bytes copied in 0.100 secs ({10 * len(text)} bytes/sec)\n"

    def _restore(self, file: File) -> str:
        vars(self._device).update(self._copied(file.state))
        return "Total number of passes: 1\nRollback Done\n"

    def _copied(self, state: dict[str, Any]) -> dict[str, Any]:
        shared = (self._device, self._device.reading)
        return copy.deepcopy(state, {id(each): each for each in shared})


def _name(path: str) -> str:
    """Empty for a path that is not on the flash."""
    place, _colon, name = path.partition(":")
    return name.lstrip("/") if place in ("bootflash", "flash") else ""
