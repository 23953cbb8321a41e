# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether the lines that show stand where the task wants them, and whether a section has lines too many.

IOS adds a rule at its list's end. So every line may show, and the list still do something else than was asked:

    the task:      permit tcp any any eq 22 / deny ip any any
    the router:    deny ip any any / permit tcp any any eq 22
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from itertools import groupby
from typing import NamedTuple

from ..plan.modes import Step
from ..tables.places import ACCESS_LISTS, ADDED_BY_IOS, FLAT_LISTS, POLICIES
from ..text.configuration import Line
from ..text.lookup import rule_number, without_rule_number, words_of
from .confirming import Confirmation

# These have no say in the order: IOS keeps class-default last, and a prefix's number is judged with its text.
_NO_ENTRY = re.compile(r"(?:\d+ +)?(?:rem|desc|cl\w* +class-default$)|\S+ +pre\S+ +\S+ +(?:desc|seq)")
_ONE_HOST = re.compile(r"(permit|deny) [\d.]+")

# A step's number, and the line that shows it.
Shown = tuple[int, Line]


class Match(NamedTuple):
    """The task's options match and diff_ignore_lines."""

    name: str = "line"
    ignored: Callable[[str], object] | None = None


class Disorder(NamedTuple):
    # The numbers of the steps that show at another place.
    misplaced: list[int]
    surplus: list[Line]


def disorder_of(verdict: Confirmation, match: Match, repeated: Collection[int] = ()) -> Disorder:
    """The steps that show at another place than the task wants, and the lines too many.

    ``repeated`` are the places of the task's steps that were sent only to repair the write.
    """
    removals = verdict.last_removals()
    sections = _by_section(verdict, removals)
    compared = {line for step, line in zip(verdict.steps, verdict.shown, strict=True) if line and step.is_matched}
    found = Disorder([], [])
    for header in dict.fromkeys(filter(None, [*verdict.shown, *sections])):
        ours = sections.get(header, [])
        if header in compared and match.name in ("strict", "exact"):
            misplaced, surplus = _compared(header, ours, match)
            found.misplaced.extend(misplaced)
            found.surplus.extend(surplus)
            continue
        sent = [(n, line) for n, line in ours if verdict.steps[n].is_sent or verdict.origins[n] in repeated]
        # To name a class that the router has only enters it.
        adds_a_class = POLICIES.has(header.text) and any(verdict.is_new(line) or line in removals for _n, line in sent)
        if sent and (ACCESS_LISTS.has(header.text) or FLAT_LISTS.has(header.text) or adds_a_class):
            found.misplaced.extend(_out_of_order(header, sent, verdict))
    return found


def list_of(step: Step) -> str:
    """The list of which a step is an entry, as a "no" would name it. Empty if it is in none."""
    if not step.parents:
        return flat_list_of(step.text)
    header = step.parents[-1]
    return header if ACCESS_LISTS.has(header) or POLICIES.has(header) else ""


def flat_list_of(text: str) -> str:
    """The words that name a line's list, if that has no section, as "ip prefix-list P". Otherwise empty."""
    return text[: FLAT_LISTS.start_of(text)]


def _with_headers(lines: list[Line]) -> dict[Line, Line]:
    """A header for each entry of a list that has no section, so that it can be judged as if it had one."""
    headers: dict[str, Line] = {}
    for line in lines:
        if not line.parent and (name := flat_list_of(line.text)):
            headers.setdefault(name, Line(name, None, name)).children.append(line)
    return {line: header for header in headers.values() for line in header.children}


def _by_section(verdict: Confirmation, removals: dict[Line, int]) -> dict[Line, list[Shown]]:
    """The steps that put a line into each section. Only a remark can be put there twice."""
    sections: dict[Line, list[Shown]] = defaultdict(list)
    headers = _with_headers(verdict.lines)
    seen: set[Line] = set()
    for number, line in enumerate(verdict.shown):
        if line is None or number <= removals.get(line, -1):
            continue
        is_a_repeat = line in seen and not verdict.steps[number].text.startswith("rem")
        if (header := line.parent or headers.get(line)) and not is_a_repeat:
            sections[header].append((number, line))
            seen.add(line)
    return sections


def _compared(header: Line, ours: list[Shown], match: Match) -> Disorder:
    """What keeps a section from starting with the task's lines (strict), or from having just those (exact)."""
    # A remark that is given twice may show with two numbers.
    wanted = [(number, without_rule_number(line.text)) for number, line in ours]
    unclaimed = Counter(text for _number, text in wanted)
    theirs: list[Line] = []
    surplus: list[Line] = []
    for line in _in_effective_order(header, ours):
        if unclaimed[text := without_rule_number(line.text)]:
            unclaimed[text] -= 1
            theirs.append(line)
        elif not (ADDED_BY_IOS.has(line.text) or (match.ignored and match.ignored(line.text))):
            (surplus if match.name == "exact" else theirs).append(line)
    at_place = dict(enumerate(without_rule_number(line.text) for line in theirs))
    return Disorder([number for place, (number, text) in enumerate(wanted) if at_place.get(place) != text], surplus)


def _out_of_order(header: Line, sent: list[Shown], verdict: Confirmation) -> list[int]:
    """The entries that show below one which should follow them. Rules that the task numbers go by their numbers."""
    entries = [(number, line) for number, line in sent if not _NO_ENTRY.match(verdict.steps[number].text)]
    sequence = {number: rule_number(verdict.steps[number].text) for number, _line in entries}
    unnumbered = [entry for entry in entries if not sequence[entry[0]]]
    numbered = sorted((entry for entry in entries if sequence[entry[0]]), key=lambda entry: sequence[entry[0]])
    misplaced = []
    for wanted in (unnumbered, numbered):
        places = {line: place for place, line in enumerate(_in_effective_order(header, wanted))}
        highest_later = len(places)
        for number, line in reversed(wanted):
            if places[line] > highest_later:
                misplaced.append(number)
            highest_later = min(highest_later, places[line])
    return sorted(misplaced)


def _in_effective_order(header: Line, wanted: list[Shown]) -> list[Line]:
    """A section's lines. Neighbouring rules for single hosts, with one action, are put in the order that is wanted.

    Their order has no effect, and IOS is reported to show those of a standard list in one of its own.
    """
    rank = {line: place for place, (_number, line) in enumerate(wanted)}
    lines: list[Line] = []
    for action, run in groupby(header.children, _action_on_one_host):
        rules = list(run)
        lines += sorted(rules, key=lambda line: rank.get(line, len(rank))) if action else rules
    return lines


def _action_on_one_host(rule: Line) -> str:
    found = _ONE_HOST.fullmatch(" ".join(words_of(without_rule_number(rule.text))))
    return found[1] if found else ""
