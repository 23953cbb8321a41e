# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Confirms a line that IOS shows in a spelling that no table has, by a like line that the write has added."""

from __future__ import annotations

import re
from collections import Counter, defaultdict

from ..tables.keywords import BEFORE_A_NAME
from ..tables.layout import BEFORE_FREE_TEXT
from ..text.configuration import Line, Path
from ..text.hiding import secrets_in
from ..text.interface_names import known_name
from ..text.lookup import without_rule_number, words_of

_SORTS = {"number": re.compile(r"\d+"), "address": re.compile(r"[\d./]+"), "word": re.compile(r"[A-Za-z]\w*")}
_VRF = re.compile(r"\svrf +(?!forw|def)(\S+)", re.IGNORECASE)
_NAME_OF_A_NUMBER = re.compile(r"[a-z][\w-]*")


def respelt(typed: set[Path], gained: list[Line]) -> dict[Path, Line]:
    """Pairs typed lines with the gained lines that show them in other words.

    A gained line vouches only for the typed line that is most like it, and for none if one as like it is left over:

    snmp-server enable traps ospf errors    vouches for "... traps ospf", and so not for "... traps ospfv3"
    logging trap errors                     vouches for neither "logging trap 3" nor "logging trap 4", if both were sent
    """
    having: dict[Path, set[Line]] = defaultdict(set)
    for line in gained:
        for part in _parts(without_rule_number(line.text)):
            having[(*line.path[:-1], part)].add(line)
    order = {line: place for place, line in enumerate(gained)}
    scores: dict[tuple[Path, Line], float] = {}
    best: dict[Line, float] = defaultdict(float)
    for path in sorted(typed):
        for line in sorted(_candidates(path, having), key=order.__getitem__):
            if (score := _likeness(path[-1], line.text)) > 0.5:
                scores[path, line], best[line] = score, max(best[line], score)
    pairs: dict[Path, Line] = {}
    taken: set[Line] = set()
    for path, line in sorted(scores, key=scores.__getitem__, reverse=True):
        if path not in pairs and line not in taken and scores[path, line] == best[line]:
            pairs[path] = line
            taken.add(line)
    rivals = {(line, score) for (path, line), score in scores.items() if path not in pairs}
    return {path: line for path, line in pairs.items() if (line, scores[path, line]) not in rivals}


def with_numbers_named(typed: set[Path], rebuilt: list[Line]) -> dict[Path, Line]:
    """As ``respelt``, for lines that the router had before too. Those are weaker evidence, so they must fit closely.

    permit ip any any dscp ef    vouches for "... dscp 46", but not for "permit ip any any"
    """
    pairs = respelt(typed, rebuilt) if rebuilt else {}
    return {path: line for path, line in pairs.items() if _only_names_numbers(path[-1], line.text)}


def _only_names_numbers(typed: str, shown: str) -> bool:
    ours, theirs = (words_of(without_rule_number(text)) for text in (typed, shown))
    differing = [(word, other) for word, other in zip(ours, theirs, strict=False) if word != other]
    return len(ours) == len(theirs) and all(a.isdigit() and _NAME_OF_A_NUMBER.fullmatch(b) for a, b in differing)


def _candidates(typed: Path, having: dict[Path, set[Line]]) -> set[Line]:
    """The gained lines that have a typed line's rarest words. To try all would take the square of a list's length."""
    parts = _parts(without_rule_number(typed[-1]))
    by_rarity = sorted(filter(None, (having.get((*typed[:-1], part)) for part in parts)), key=len)
    found = by_rarity[0] if by_rarity else set()
    for lines in by_rarity[1:]:
        found = found & lines or found
    return found


def _likeness(typed: str, shown: str) -> float:
    """The share of the typed words that show.

    IOS may add, drop or move a word, or give a number a name. It does not put one word for another of the same sort.
    A line that has another secret, or an encoded one, is no spelling of the typed one. Nor is one of another VRF.
    """
    if not set(secrets_in([typed])) <= set(shown.split()) or _VRF.findall(typed) != _VRF.findall(shown):
        return 0
    if typed == without_rule_number(typed) or shown == without_rule_number(shown):
        typed, shown = without_rule_number(typed), without_rule_number(shown)
    ours, theirs = _parts(typed), _parts(shown)
    lost, new = set(map(_sort, ours - theirs)), set(map(_sort, theirs - ours))
    firsts = {next((part for part in each if part.isalpha()), "") for each in (ours, theirs)}
    if lost & new or len(firsts) > 1 or any(map(BEFORE_FREE_TEXT.has, typed.split()[:2])):
        return 0
    return (ours & theirs).total() / ours.total()


def _sort(part: str) -> str:
    return next((sort for sort, pattern in _SORTS.items() if pattern.fullmatch(part)), "other")


def _parts(text: str) -> Counter[str]:
    """A line's words, split at hyphens too. All but names are in lower case, with any interface spelt out."""
    words = words_of(text)
    names = {place + 1 for place, word in enumerate(words) if word in BEFORE_A_NAME}
    # A plain secret may have its type before it, as in "key 0 Secret".
    names |= {place + 1 for place in names if words[place : place + 1] == ("0",)}
    spelt = (word if place in names else known_name(word).lower() for place, word in enumerate(words))
    return Counter(part for word in spelt for part in word.split("-"))
