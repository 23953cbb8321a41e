# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether sending some steps would change nothing, so that a rebuild can be skipped, or check mode can say "ok".

A wrong yes loses a change. So the evidence that confirms a write is not enough here: the router must have the same
lines, whole, and in the same order. In doubt, the answer is no.
"""

from __future__ import annotations

import re
from collections import defaultdict

from ..plan.modes import Mode, Step, leaves, outwards
from ..tables.layout import BEFORE_FREE_TEXT
from ..text.configuration import Line, Path
from ..text.lookup import Index, rule_number, spelt_out, without_rule_number, words_of
from ..text.negation import named_by
from ..text.other_forms import OtherForms, in_plain_text
from .belonging import inner_home, is_known_further_out, own_landings
from .ordering import flat_list_of
from .unfolding import unfolded_configuration, unfolded_steps

_NO_SHUTDOWN = re.compile(r"no +shut(?:d|do|dow|down)?", re.IGNORECASE)
_REMARK = re.compile(r"(?:\d+ +)?rem", re.IGNORECASE)
# The most that IOS adds to a list's highest number, for a rule that is given none.
_NUMBERING_STEP = 10

# A step's text, and the router's line that is the same.
Pair = tuple[str, Line]


def changes_nothing(steps: list[Step], running: Index, removals: int = 0) -> bool:
    """Whether the router would be as it is after these steps. The first ``removals`` of them are a task's ``before``.

    no ip access-list extended WEB    changes nothing if WEB has just these rules, in this order
    ip access-list extended WEB
     permit tcp any any eq 80
     deny ip any any
    """
    running = unfolded_configuration(running)
    removed = _removed_by(steps[:removals], running)
    pairs = None if removed is None else _paired(steps[removals:], running)
    if removed is None or pairs is None:
        return False
    # IOS ignores a rule that a list has already, but not a remark.
    if any(_REMARK.match(text) for text, line in pairs if line not in removed):
        return False
    return _restores([(text, line) for text, line in pairs if line in removed], removed, running)


def _removed_by(before: list[Step], running: Index) -> set[Line] | None:
    """The lines that these steps remove. None unless each is a "no" that names lines of the router."""
    removed: set[Line] = set()
    for text in {step.text for _place, step in unfolded_steps(before, running)}:
        if not (named := named_by(text, (), running) if text.lower().startswith("no ") else []):
            return None
        removed.update(named)
    return removed


def _paired(steps: list[Step], running: Index) -> list[Pair] | None:
    """The router's line for each step that gives one. None if a step has none."""
    unfolded = [step for _place, step in unfolded_steps(steps, running)]
    forms, pairs = OtherForms(running), []
    for step, (mode, landed) in zip(unfolded, own_landings(unfolded, running, running), strict=True):
        if leaves(step.text) or _leaves_it_up(step.text, mode, running):
            continue
        line = landed or _in_another_form(step.text, mode, running, forms)
        if not (line and _is_in_its_place(step.text, mode, line) and _is_the_same(step.text, line.text)):
            return None
        pairs.append((step.text, line))
    return pairs


def _leaves_it_up(text: str, mode: Mode, running: Index) -> bool:
    """Whether a line is a "no shutdown" for a section that is not shut down."""
    if not (_NO_SHUTDOWN.fullmatch(text) and mode.section):
        return False
    return not any(running.starting(section, "shutdown") for section in outwards(mode.deepest))


def _in_another_form(text: str, mode: Mode, running: Index, forms: OtherForms) -> Line | None:
    if (home := inner_home(mode, text)) and (moved := running.find(home, text)):
        return moved
    line = next(filter(None, (forms.encoded(text, section) for section in outwards(mode.deepest))), None)
    # Where IOS no longer encrypts, a plain password takes the place of its type 7. An NTP key has the 7 last, always.
    would_be_laid_bare = line and " 7 " in line.text and not line.text.endswith(" 7")
    return None if would_be_laid_bare and not running.find((), "service password-encryption") else line


def _is_in_its_place(text: str, mode: Mode, line: Line) -> bool:
    """Whether a line stands where the step would land. One further out may be another command with the same words."""
    # The header "ip sla 1" leads straight into its "icmp-echo", which then names the section that is open.
    is_a_header = bool(line.children) or line.path == mode.section
    return len(line.path) > len(mode.section) or is_a_header or is_known_further_out(mode.section, text)


def _is_the_same(typed: str, shown: str) -> bool:
    """Whether a line that a look-up has found differs only by synonyms, shortened keywords and a rule's number.

    match ip address in    is not "match ip address inside": a line's last word is often a name
    server A               is not "server-private A": a word that ends at a hyphen may be a keyword itself
    """
    if typed == shown:
        return True
    if any(BEFORE_FREE_TEXT.within(shown)) and re.findall("  +", typed) != re.findall("  +", shown):
        return False
    ours, theirs = (words_of(without_rule_number(in_plain_text(text))) for text in (typed, shown))
    if len(ours) != len(theirs):
        return False
    shortened = [place for place, word in enumerate(theirs) if word not in (ours[place], spelt_out(ours[place]))]
    if any(theirs[place].startswith(f"{ours[place].lower()}-") for place in shortened):
        return False
    return all(ours[place].islower() and place < len(ours) - 1 for place in shortened if place)


def _restores(pairs: list[Pair], removed: set[Line], running: Index) -> bool:
    """Whether these steps give back all of the removed lines, one for one, and each at its old place."""
    old = [line for line in running.configuration.lines if line in removed and not leaves(line.text)]
    # A section may be entered more than once, as a numbered list is for each of its rules.
    entered: set[Line] = set()
    given = []
    for text, line in pairs:
        if line not in entered:
            given.append((text, line))
        if line.children:
            entered.add(line)
    if [_unnumbered(line) for _text, line in given] != list(map(_unnumbered, old)):
        return False
    return _numbers_rise(given) and not _has_neighbours(removed, running)


def _unnumbered(line: Line) -> Path:
    """A line's path. A list may have one remark many times, each with a number of its own."""
    return (*line.path[:-1], without_rule_number(line.text))


def _numbers_rise(given: list[Pair]) -> bool:
    """Whether IOS would keep the rules in the order in which they are typed, whatever numbers some of them have."""
    highest: dict[Path, int] = defaultdict(int)
    for text, line in given:
        of_list = line.path[:-1] or (flat_list_of(line.text),)
        if of_list == ("",) or _REMARK.match(text):
            continue
        number = rule_number(text) or highest[of_list] + _NUMBERING_STEP
        if number <= highest[of_list]:
            return False
        highest[of_list] = number
    return True


def _has_neighbours(removed: set[Line], running: Index) -> bool:
    """Whether the router keeps a line of the same kind as a removed one, which would come back behind it.

    no ip name-server A / ip name-server A    makes B the primary, if the router has "ip name-server A B"
    """
    single = [line for line in running.configuration.lines if not (line.parent or line.children)]
    kinds = {_kind_of(line) for line in single if line in removed}
    return bool(kinds) and any(line not in removed and _kind_of(line) in kinds for line in single)


def _kind_of(line: Line) -> str:
    return flat_list_of(line.text) or " ".join(line.text.split()[:2])
