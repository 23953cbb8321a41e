"""The lines of the simulated configuration that no REST object stands for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Section:
    text: str = ""
    # By the setting that each is about.
    lines: dict[str, Section] = field(default_factory=dict)

    def put(self, setting: str, text: str) -> Section:
        line = self.lines.setdefault(setting, Section())
        line.text = text
        return line

    def shown(self, depth: int = 0) -> Iterator[str]:
        for line in self.lines.values():
            if line.text.startswith("address-family"):
                yield " " * depth + "!"
            yield " " * depth + line.text
            yield from line.shown(depth + 1)
            if line.text.startswith("address-family"):
                yield " " * depth + "exit-address-family"
