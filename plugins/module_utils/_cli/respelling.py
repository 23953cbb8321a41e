# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Tells by what a configuration has gained that the router took a line, although it shows it in other words."""

from __future__ import annotations

import re
from collections import Counter, defaultdict

from .configuration import Line, Path
from .lookup import words_of
from .tables.keywords import BEFORE_A_NAME
from .tables.layout import BEFORE_FREE_TEXT

_SORTS = {"number": re.compile(r"\d+"), "address": re.compile(r"[\d./]+"), "word": re.compile("[A-Za-z]+")}


def respelt(typed: set[Path], gained: list[Line]) -> dict[Path, Line]:
    """Pairs each gained line with the typed one that is most like it. If two are as like it, it vouches for neither."""
    having: dict[Path, list[Line]] = defaultdict(list)
    for line in gained:
        for part in _parts(line.text):
            having[(*line.path[:-1], part)].append(line)
    scores = {}
    for path in sorted(typed):
        # Only those that share its rarest word, or a long access list would take the square of its length.
        alike = min(filter(None, (having[(*path[:-1], part)] for part in _parts(path[-1]))), key=len, default=[])
        scores.update({(path, line): score for line in alike if (score := _likeness(path[-1], line.text)) > 0.5})
    pairs: dict[Path, Line] = {}
    taken: set[Line] = set()
    for path, line in sorted(scores, key=scores.__getitem__, reverse=True):
        if path not in pairs and line not in taken:
            pairs[path] = line
            taken.add(line)
    rivals = {(line, score) for (path, line), score in scores.items() if path not in pairs}
    return {path: line for path, line in pairs.items() if (line, scores[path, line]) not in rivals}


def _likeness(typed: str, shown: str) -> float:
    """The share of the typed words that show.

    IOS may add, drop or move a word, or give a number a name. It does not put one word for another of the same sort.
    """
    ours, theirs = _parts(typed), _parts(shown)
    lost, new = set(map(_sort, ours - theirs)), set(map(_sort, theirs - ours))
    firsts = {next((part for part in each if part.isalpha()), "") for each in (ours, theirs)}
    if lost & new or len(firsts) > 1 or any(map(BEFORE_FREE_TEXT.has, typed.split()[:2])):
        return 0
    return (ours & theirs).total() / ours.total()


def _sort(part: str) -> str:
    return next((sort for sort, pattern in _SORTS.items() if pattern.fullmatch(part)), "other")


def _parts(text: str) -> Counter[str]:
    """In lower case, but for names. IOS has both "domain-name" and "domain name"."""
    words = words_of(text)
    spelt = (
        word if before in BEFORE_A_NAME else word.lower() for before, word in zip(("", *words), words, strict=False)
    )
    return Counter(part for word in spelt for part in word.split("-"))
