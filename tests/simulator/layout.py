"""Puts the simulated configuration in the order and the layout of the backup from which it was loaded."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

# A row, and the rows below it.
Block = list[str]
# A line's words, after those of its parents.
Path = tuple[str, ...]


class Layout:
    def __init__(self, rows: list[str]) -> None:
        self._places: dict[Path, int] = {}
        self._separated = {_words(row) for before, row in pairwise(rows) if before == "!"}
        # Each line's row, with its indentation and its padding, and the "exit-" row that ends its section.
        self._rows: dict[Path, str] = {}
        self._ends: dict[Path, str] = {}
        # The indentation of each section's lines.
        self._indents: dict[Path, int] = {}
        for place, (path, row, ended) in enumerate(_with_paths(rows)):
            if ended:
                self._ends.setdefault(ended, row)
            elif path:
                self._places.setdefault(path, place)
                self._rows.setdefault(path, row)
                self._indents.setdefault(path[:-1], _indent(row))

    def as_saved(self, objects: Iterable[str], others: Iterable[str]) -> list[str]:
        """A line that the backup had reads as it did there. A new one is indented as its neighbours are."""
        rows: list[str] = []
        # The sections that are open: each one's path, and its indentation.
        above: list[tuple[Path, int]] = []
        for path, row, ended in _with_paths([*self._arranged(objects, others), "end"]):
            if ended in self._ends:
                continue
            depth = len(path) - 1 if path else len(ended) or _indent(row)
            while len(above) > depth:
                rows += filter(None, [self._ends.get(above.pop()[0])])
            if path:
                indent = self._indents.get(path[:-1], above[-1][1] + 1 if above else 0)
                above.append((path, indent))
                rows.append(self._rows.get(path, " " * indent + row.lstrip()))
            else:
                rows.append(row)
        return rows[:-1]

    def _arranged(self, objects: Iterable[str], others: Iterable[str]) -> Iterator[str]:
        """The other lines keep their order among themselves, which counts in a numbered access list."""
        first, second = _blocks(objects, 0), _blocks(others, 0)
        places = [*self._places_of("", first), *accumulate(self._places_of("", second), max)]
        for header, *inner in _sorted(first + second, places):
            yield from ["!"] * (_words(header) in self._separated)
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
            places.append(self._places.get(tuple(filter(None, (header, _words(block[0])))), places[-1]))
        return places[1:]


def _words(row: str) -> str:
    """A text of several lines stays as it is."""
    return row.strip() if "\n" in row else " ".join(row.split())


def _indent(row: str) -> int:
    return len(row) - len(row.lstrip())


def _with_paths(rows: list[str]) -> Iterator[tuple[Path, str, Path]]:
    """Each row between its path, which a comment or an exit lacks, and the path of the section that it ends."""
    above: list[tuple[int, str]] = []
    for row in rows:
        text = _words(row)
        if text.startswith("exit-"):
            # It stands at its section's level, or one further in.
            within = [each for each in above if each[0] <= _indent(row)]
            is_further_in = within[1:] and within[-1][0] == _indent(row) and text == "exit-vrrp"
            above = within[:-1] if is_further_in else within
            yield (), row, tuple(words for _depth, words in above)
        elif not text or text.startswith("!"):
            yield (), row, ()
        else:
            above = [*(each for each in above if each[0] < _indent(row)), (_indent(row), text)]
            yield tuple(words for _depth, words in above), row, ()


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
