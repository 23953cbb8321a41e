# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What diff mode shows: the lines that differ, with their parents. No list of secrets is complete, so nothing else."""

from __future__ import annotations

from difflib import SequenceMatcher

from ..._wire.masking import HIDDEN
from .configuration import Configuration, Line
from .hiding import hidden


def as_diff(before: Configuration, after: Configuration) -> dict[str, str]:
    old: list[str] = []
    new: list[str] = []
    for kind in sorted({*before.banners, *after.banners}):
        if not after.has_banner(kind, before.banners.get(kind, "")):
            rows = [_banner(kind, each) for each in (before, after)]
            old += rows[0]
            new += rows[1] + ["(changed)"] * (rows[0] == rows[1])
    gone, come = _differing(*([line for line in each.settings if not line.parent] for each in (before, after)))
    return {"before": _text(old + gone), "after": _text(new + come)}


def _differing(old: list[Line], new: list[Line]) -> tuple[list[str], list[str]]:
    """The rows to show of two versions of one section."""
    before: list[str] = []
    after: list[str] = []
    runs = _runs([line.text for line in old], [line.text for line in new])
    gone = [line for kind, start, stop, _from, _to in runs if kind != "equal" for line in old[start:stop]]
    texts, disguises = {line.text for line in gone}, set(map(_row, gone))
    for kind, start, stop, new_start, new_stop in runs:
        if kind == "equal":
            for was, now in zip(old[start:stop], new[new_start:new_stop], strict=True):
                inner = _differing(was.children, now.children) if was.children or now.children else ([], [])
                if any(inner):
                    before += [_row(was), *inner[0]]
                    after += [_row(now), *inner[1]]
            continue
        before += [_row(each) for line in old[start:stop] for each in line.block()]
        for line in new[new_start:new_stop]:
            # With nothing around them, two such rows would look alike.
            mark = (
                " (moved)" if line.text in texts else " (changed)" * (HIDDEN in _row(line) and _row(line) in disguises)
            )
            after += [_row(line) + mark, *map(_row, line.block()[1:])]
    return before, after


def _runs(old: list[str], new: list[str]) -> list[tuple[str, int, int, int, int]]:
    if old == new:
        return [("equal", 0, len(old), 0, len(new))]
    return list(SequenceMatcher(None, old, new, autojunk=False).get_opcodes())


def _row(line: Line) -> str:
    return " " * (len(line.path) - 1) + hidden(line.text, line.parent.text if line.parent else "")


def _banner(kind: str, configuration: Configuration) -> list[str]:
    text = configuration.banners.get(kind)
    return [f"banner {kind} ^C", hidden(text), "^C"] if text else []


def _text(rows: list[str]) -> str:
    return "".join(f"{row}\n" for row in rows)
