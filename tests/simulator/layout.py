"""Puts the simulated configuration in the order of the backup from which it was loaded."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

# A row, and the rows below it.
Block = list[str]


class Layout:
    def __init__(self, rows: list[str]) -> None:
        # By a row's top-level section, if it has one, and the row.
        self._places: dict[tuple[str, str], int] = {}
        self._separated = {row for before, row in pairwise(rows) if before == "!"}
        header = ""
        for place, row in enumerate(rows):
            self._places.setdefault((header if row.startswith(" ") else "", row), place)
            header = header if row.startswith((" ", "!")) else row

    def arranged(self, objects: Iterable[str], others: Iterable[str]) -> Iterator[str]:
        """The other lines keep their order among themselves, which counts in a numbered access list."""
        first, second = _blocks(objects, 0), _blocks(others, 0)
        places = [*self._places_of("", first), *accumulate(self._places_of("", second), max)]
        for header, *inner in _sorted(first + second, places):
            yield from ["!"] * (header in self._separated)
            yield header
            yield from self._in_an_interface(header, inner) if header.startswith("interface ") else inner
        yield from ["!"] * ("end" in self._separated)

    def _in_an_interface(self, header: str, rows: list[str]) -> list[str]:
        blocks = _blocks(rows, 1)
        return [row for block in _sorted(blocks, self._places_of(header, blocks)) for row in block]

    def _places_of(self, header: str, blocks: list[Block]) -> list[int]:
        """A line that the backup lacks stays behind the one before it."""
        places = [-1]
        for block in blocks:
            places.append(self._places.get((header, block[0]), places[-1]))
        return places[1:]


def _blocks(rows: Iterable[str], depth: int) -> list[Block]:
    blocks: list[Block] = []
    for row in rows:
        if blocks and row.startswith(" " * (depth + 1)):
            blocks[-1].append(row)
        elif row != "!":
            blocks.append([row])
    return blocks


def _sorted(blocks: list[Block], places: list[int]) -> list[Block]:
    return [block for _place, block in sorted(zip(places, blocks, strict=True), key=lambda each: each[0])]
