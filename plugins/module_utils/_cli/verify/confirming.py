# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which of a task's lines a configuration shows. A router's 204 may mean no more than "received".

This looks for evidence that a write has landed. It does not tell whether a write is needless: proving.py does.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import cache, cached_property

from ..plan.modes import Mode, Step, leaves, outwards
from ..tables.layout import DRIFTING
from ..tables.modes import TOP_SECTIONS
from ..tables.places import ADDED_BY_IOS, GLOBAL
from ..text.configuration import Line, Path
from ..text.lookup import Index, starts_of, without_rule_number, words_in_full
from ..text.negation import banner_removed_by, named_by, only_removes, undone_by
from ..text.other_forms import OtherForms
from .belonging import belongs, inner_home, is_also_of, own_landings
from .respelling import respelt, with_numbers_named
from .unfolding import unfolded_configuration, unfolded_steps

_ENCRYPTS_OLD_KEYS = "password encryption aes"


class Confirmation:
    """Judges a task's steps by the running configuration before and after them.

    A step's number is its place in ``steps``, which are unfolded. ``origins`` has its place among the given ones.
    ``banners`` are the kinds of banner that the task puts after its steps. ``lines`` are the router's afterwards.
    """

    def __init__(self, steps: list[Step], before: Index, after: Index, banners: Collection[str] = ()) -> None:
        self._before, self._after = unfolded_configuration(before), unfolded_configuration(after)
        unfolded = list(unfolded_steps(steps, self._after))
        self.origins = [place for place, _step in unfolded]
        self.steps = [step for _place, step in unfolded]
        # Many steps may name the same lines, as each "no access-list 101 ..." does the whole list.
        self._named = cache(named_by)
        self._last_step_for_all = cache(self._last_step_that_gives_back)
        self._banners = banners
        self.lines = self._after.configuration.lines
        # The steps in the router's spelling, as far as that is known.
        self._as_shown = self.steps
        self.landings = list(own_landings(self.steps, self._after, self._before))
        # Again and again, since the lines of a section can be found only once its own spelling is known.
        while (as_shown := self._respelt()) != self._as_shown:
            self._as_shown, self.landings = as_shown, list(own_landings(as_shown, self._after, self._before))

    @cached_property
    def unconfirmed(self) -> list[int]:
        """The numbers of the steps that do not show. One that a later, confirmed step removes needs no confirming:

        shutdown / no shutdown    confirms both, although neither shows
        """
        return sorted(self._missing - self.taken_back)

    @cached_property
    def _missing(self) -> set[int]:
        return {number for number in range(len(self.steps)) if not self._is_confirmed(number)}

    @cached_property
    def taken_back(self) -> set[int]:
        """The steps that do not show because a later, confirmed step has removed their line or its section."""
        found: set[int] = set()
        removed: set[tuple[Path, Path]] = set()
        for number in reversed(range(min(self._missing, default=len(self.steps)), len(self.steps))):
            text, section = self.steps[number].text, self.section_of(number)
            if number not in self._missing and (undone := undone_by(text)):
                home = inner_home(self.landings[number][0], undone)
                removed |= {(each, words_in_full(undone)) for each in [home or section, *outwards(section)]}
            elif number in self._missing and any(removed & set(starts_of(*each)) for each in _levels(section, text)):
                found.add(number)
        return found

    @cached_property
    def shown(self) -> list[Line | None]:
        """For each step, the line that shows it: as it is, merged, moved inwards, or with its secret encoded."""
        forms = OtherForms(self._after)
        lines = [line for _mode, line in self.landings]
        missing = [
            n for n, step in enumerate(self.steps) if not (lines[n] or leaves(step.text) or undone_by(step.text))
        ]
        for number in missing:
            lines[number] = self._in_a_readable_form(number, forms)
        hashed = self._with_new_hashes([number for number in missing if not lines[number]], forms)
        return [line or hashed.get(number) for number, line in enumerate(lines)]

    @cached_property
    def at_start(self) -> list[tuple[Mode, Line | None]]:
        """The landings that the steps have in the configuration before them."""
        return list(own_landings(self.steps, self._before, self._before))

    def but_for_defaults(self, numbers: list[int], with_defaults: Callable[[], Index]) -> list[int]:
        """Those of these unconfirmed steps that are no hidden default. ``with_defaults`` is called only if one may be.

        interface Gi2 / mtu 1500    shows only in "show running-config all", and is confirmed by that
        """
        if all(only_removes(self.steps[number].text) for number in numbers):
            return numbers
        everything = unfolded_configuration(with_defaults())
        found = list(own_landings(self._as_shown, everything, before=everything))
        return [number for number in numbers if not found[number][1] or only_removes(self.steps[number].text)]

    def placed(self, numbers: Iterable[int]) -> list[Step]:
        """These steps as a message names them: in the task's words, each once, and with its section for parents."""
        by_origin: dict[int, Step] = {}
        for number in numbers:
            step = self.steps[number]
            by_origin.setdefault(self.origins[number], Step(step.typed or step.text, self.section_of(number)))
        return list(dict.fromkeys(by_origin.values()))

    def section_of(self, number: int) -> Path:
        """The section in which a step shows, or else the one in which it arrived."""
        mode, line = self.landings[number]
        return line.path[:-1] if line else mode.section

    def is_new(self, line: Line) -> bool:
        return line.path not in self._before.configuration.by_path

    def has_left_a_mark(self, number: int) -> bool:
        """Whether a confirmed step shows, or has removed a line. A "no" that names nothing may have been refused."""
        text, (mode, _line) = self.steps[number].text, self.landings[number]
        if kind := banner_removed_by(text):
            return bool(self._before.configuration.banners.get(kind))
        return bool(self.shown[number] or (undone_by(text) and self._nearest_named(text, mode, self._before)))

    def names_an_old_line(self, number: int) -> bool:
        """Whether a "no" is meant for a line that the router had before the steps."""
        step, (mode, _line) = self.steps[number], self.at_start[number]
        named = self._nearest_named(step.text, mode, self._before)
        return bool(named) and self._reaches(step, mode, named[0].path[:-1])

    def is_safe_to_repeat(self, number: int) -> bool:
        """Whether a repair may send a step again.

        A "do" command may not be repeated. Nor may a "no" that would now remove a line outside its section:

        interface Gi2 / no route-map M / route-map M permit 10    a repeat would remove the new route map
        """
        step = self.steps[number]
        outside = outwards(self.section_of(number))[1:] if undone_by(step.text) else []
        return not (step.leaves_no_trace or any(self._named(step.text, each, self._after) for each in outside))

    def last_removals(self) -> dict[Line, int]:
        """Each line that shows although a step removes it, with the number of the last such step."""
        return self._removals(self.landings, self._after)

    def removals_at_start(self) -> dict[Line, int]:
        """As ``last_removals``, for the lines that the router had before the steps."""
        return self._removals(self.at_start, self._before)

    def _removals(self, landings: list[tuple[Mode, Line | None]], running: Index) -> dict[Line, int]:
        last = {
            (step.text, mode): number
            for number, (step, (mode, line)) in enumerate(zip(self.steps, landings, strict=True))
            if undone_by(step.text) and not line
        }
        in_order = sorted(last, key=last.__getitem__)
        return {line: last[each] for each in in_order for line in self._nearest_named(*each, running)}

    def _nearest_named(self, text: str, mode: Mode, running: Index) -> list[Line]:
        """The lines that a "no" names, in the nearest section that has any."""
        home = inner_home(mode, undone_by(text))
        sections = [home] * bool(home) + outwards(mode.deepest)
        return next(filter(None, (self._named(text, section, running) for section in sections)), [])

    def _respelt(self) -> list[Step]:
        """The steps, with the router's spelling for those that it shows only in other words.

        The evidence is a line that the write has added, or one in a section that the task has built anew.
        """
        missing = {
            number: [(*section, step.text) for section in outwards(mode.deepest)]
            for number, (step, (mode, line)) in enumerate(zip(self._as_shown, self.landings, strict=True))
            if not (line or leaves(step.text) or undone_by(step.text) or step.leaves_no_trace)
        }
        if not missing:
            return self._as_shown
        typed = {path for paths in missing.values() for path in paths}
        explained = {line for _mode, line in self.landings}
        gained = [line for line in self.lines if self.is_new(line) and line not in explained]
        rebuilt = [line for line in self.last_removals() if not self.is_new(line) and line not in explained]
        found = {**with_numbers_named(typed, rebuilt), **respelt(typed, gained)}
        texts = {number: found[path].text for number, paths in missing.items() for path in paths[::-1] if path in found}
        return [step._replace(text=texts.get(number, step.text)) for number, step in enumerate(self._as_shown)]

    def _in_a_readable_form(self, number: int, forms: OtherForms) -> Line | None:
        text, (mode, _line) = self._as_shown[number].text, self.landings[number]
        if (home := inner_home(mode, text)) and (moved := self._after.find(home, text)):
            return moved
        encoded = (forms.encoded(text, section) for section in outwards(mode.deepest))
        own = (line for line in encoded if line and (self.is_new(line) or belongs(text, line, mode)))
        return forms.merged(text) or next(own, None)

    def _with_new_hashes(self, numbers: list[int], forms: OtherForms) -> dict[int, Line]:
        """Pairs steps with the lines that show a new hash in the place of their secret. IOS salts each hash anew.

        One line confirms one secret. If more secrets than lines fit each other, any may be the one that was refused.
        """
        claims: dict[tuple[Line, ...], dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for number in numbers:
            text, (mode, _line) = self._as_shown[number].text, self.landings[number]
            hashes = next(filter(None, (forms.hashed(text, section) for section in outwards(mode.deepest))), {})
            lines = tuple(line for line, code in hashes.items() if self._is_a_new_secret(line, code))
            claims[lines][text].append(number)
        return {
            number: line
            for lines, by_text in claims.items()
            if len(by_text) <= len(lines)
            for line, steps in zip(lines, by_text.values(), strict=False)
            for number in steps
        }

    def _is_a_new_secret(self, line: Line, code: str) -> bool:
        """Whether a hash is neither one that was known already, nor an old plain key that IOS has just encrypted."""
        start, is_type_6, rest = line.text.partition(f" 6 {code}")
        if is_type_6 and not self._before.find((), _ENCRYPTS_OLD_KEYS):
            tail = tuple(rest.split())
            older = self._before.starting(line.path[:-1], start)
            if any(words[len(words) - len(tail) :] == tail for _line, words in older):
                return False
        return code not in self._known_words

    @cached_property
    def _known_words(self) -> set[str]:
        return {*self._before.configuration.text.split(), *(word for step in self.steps for word in step.text.split())}

    def _is_confirmed(self, number: int) -> bool:
        step, (mode, _line) = self.steps[number], self.landings[number]
        if self.shown[number] or leaves(step.text) or step.leaves_no_trace:
            return True
        if DRIFTING.has(step.text):
            return step.text in self._after.configuration.text.splitlines()
        if kind := banner_removed_by(step.text):
            return kind in self._banners or not self._after.configuration.banners.get(kind)
        if only_removes(step.text):
            return self._is_gone(number)
        # A "no" that should show does not if a later step turns its setting on again.
        return bool(undone_by(step.text) and self._nearest_named(step.text, mode, self._after)) and self._is_gone(
            number
        )

    def _is_gone(self, number: int) -> bool:
        """Whether the lines that a "no" names have left the configuration.

        interface Gi2 / no mpls ip     looks under Gi2, which had "mpls ip"
        interface Gi2 / no ntp server  looks at the top level too, since Gi2 never had it
        """
        step, (mode, _line) = self.steps[number], self.landings[number]
        if self._after.resolve(mode.section) is None:
            return self._has_removed_its_section(number, mode)
        home = inner_home(mode, undone_by(step.text))
        if home and self._has_left_any(number, home):
            return False
        if home and self._named(step.text, home, self._before):
            return True
        had = [each for each in outwards(mode.deepest) if self._named(step.text, each, self._before)]
        # A section that may not even have been open does not count against a removal that shows.
        is_seen = any(not self._has_left_any(number, each) for each in had if len(each) <= len(mode.section))
        for section in outwards(mode.section if is_seen else mode.deepest):
            if self._reaches(step, mode, section) and self._has_left_any(number, section, any_case=not had):
                return False
            if section in had:
                break
        return True

    def _reaches(self, step: Step, mode: Mode, section: Path) -> bool:
        """Whether a "no" can be meant for a section around its own.

        interface Gi2 / no interface Lo1    is, since it names a section, or a line that only the top level has
        interface Gi2 / no mpls ip          is not
        """
        start = undone_by(step.text)
        if not section and is_also_of(mode.section, start):
            return False
        if len(section) >= len(step.parents) or step.is_appended:
            return True
        header = self._after.find(section, start)
        return TOP_SECTIONS.has(start) or GLOBAL.has(start) or bool(header and header.children)

    def _has_removed_its_section(self, number: int, mode: Mode) -> bool:
        """Whether a "no" whose own section is missing has removed that section. If not, the router refused the section.

        interface Loopback1 / no interface Loopback1
        """
        start = words_in_full(undone_by(self.steps[number].text))
        outer = next((each[0] for each in _levels(mode.section) if (each[0], start) in starts_of(*each)), None)
        return outer is not None and not self._has_left_any(number, outer)

    def _has_left_any(self, number: int, section: Path, any_case: bool = False) -> bool:
        """Whether a section still has a line that a "no" should have removed, and that no later step gives again.

        no ip access-list extended WEB    WEB may show afterwards, and its rule "deny ip any any".
        ip access-list extended WEB       Any other of its old rules tells that the "no" was refused.
         deny ip any any
        """
        return self._last_step_for_all(self.steps[number].text, section, any_case) < number

    def _last_step_that_gives_back(self, text: str, section: Path, any_case: bool) -> float:
        """The number of the last step at which this "no" could stand, so that later ones account for what it names."""
        named = self._named(text, section, self._after, any_case)
        steps = {line: self._last_step_for.get(_identity(line), -1) for line in named}
        # A new line that shows no step may be IOS's spelling of a later one.
        telling = [
            number
            for line, number in steps.items()
            if (number >= 0 or not self.is_new(line)) and not ADDED_BY_IOS.has(line.text)
        ]
        return min([max(steps.values(), default=math.inf), *telling])

    @cached_property
    def _last_step_for(self) -> dict[Path, int]:
        return {_identity(line): number for number, line in enumerate(self.shown) if line}


def _identity(line: Line) -> Path:
    """What makes two lines the same. A list may have one remark many times, each with a number of its own."""
    return (*line.path[:-1], without_rule_number(line.text))


def _levels(section: Path, *lines: str) -> list[tuple[Path, str]]:
    """Each header of a section, and each of these lines below it, with its own section."""
    path = (*section, *lines)
    return [(path[:depth], text) for depth, text in enumerate(path)]
