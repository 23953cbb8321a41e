"""The simulated router's vty lines. Each has its own settings, and equal neighbours are shown as one range."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .sections import Section

_RANGE = re.compile(r"line vty (\d+)(?: (\d+))?")


class VtyLines:
    def __init__(self) -> None:
        self.lines: dict[int, Section] = {}
        # A new range starts at each of these, however alike the lines are.
        self.starts = {5}

    def enter(self, header: str) -> Section | None:
        """None for a header that names no vty lines."""
        members = [self.lines.setdefault(number, Section(f"line vty {number}")) for number in numbers_in(header)]
        return Section(header, members=members) if members else None

    def remove(self, header: str) -> None:
        for number in numbers_in(header):
            self.lines.pop(number, None)

    def shown(self) -> Iterator[str]:
        ranges: list[tuple[list[int], list[str]]] = []
        for number, line in sorted(self.lines.items()):
            rows = list(line.shown(1))
            goes_on = ranges and ranges[-1][0][-1] == number - 1 and sorted(ranges[-1][1]) == sorted(rows)
            if goes_on and number not in self.starts:
                ranges[-1][0].append(number)
            else:
                ranges.append(([number], rows))
        for numbers, rows in ranges:
            yield f"line vty {numbers[0]} {numbers[-1]}" if numbers[1:] else f"line vty {numbers[0]}"
            yield from rows


def numbers_in(header: str) -> range:
    found = _RANGE.fullmatch(header)
    return range(int(found[1]), min(int(found[2] or found[1]), 999) + 1) if found else range(0)
