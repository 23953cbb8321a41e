"""The lines of the simulated configuration that no REST object stands for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

# The line with which IOS ends such a section, and how far it stands to the right of the section's first line.
_ENDS = {
    "address-family": ("exit-address-family", 0),
    "template peer-policy": ("exit-peer-policy", 0),
    "vrrp ": ("exit-vrrp", 1),
}


@dataclass
class Section:
    text: str = ""
    # By the setting that each is about.
    lines: dict[str, Section] = field(default_factory=dict)
    # Of a rule in an access list.
    number: int = 0
    # Of a range: the sections to which each of its lines goes.
    members: list[Section] = field(default_factory=list)

    def put(self, setting: str, text: str) -> Section:
        line = self.lines.setdefault(setting, Section())
        line.text = text
        return line

    def remove(self, setting: str, start: str) -> None:
        """The line of this setting, or else all that start with these words."""
        if self.lines.pop(setting, None) is None:
            self.lines = {key: line for key, line in self.lines.items() if not f"{line.text} ".startswith(f"{start} ")}

    @property
    def end(self) -> tuple[str, int] | None:
        is_a_section = not self.text.startswith("vrrp ") or "address-family" in self.text
        return next((end for start, end in _ENDS.items() if self.text.startswith(start) and is_a_section), None)

    def shown(self, depth: int = 0) -> Iterator[str]:
        for line in self.lines.values():
            if line.text.startswith("address-family"):
                yield " " * depth + "!"
            yield " " * depth + line.text
            yield from line.shown(depth + 1)
            if line.end:
                yield " " * (depth + line.end[1]) + line.end[0]
