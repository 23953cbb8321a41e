# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which of a task's lines a configuration shows. A router's 204 may mean no more than "received"."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property

from . import type_7
from .belonging import own_landings
from .configuration import Configuration, Line, Path
from .hiding import heads
from .lookup import Index, without_rule_number, words_of
from .modes import Mode, Step, leaves, outwards
from .negation import ENCODED, banner_removed_by, named_by, only_removes, undone_by
from .respelling import respelt, with_numbers_named
from .tables.layout import DRIFTING, MERGED
from .tables.places import ADDED_BY_IOS
from .unfolding import unfolded_configuration, unfolded_steps

_NO_SHUTDOWN = re.compile(r"no +shut(?:d|do|dow|down)?", re.IGNORECASE)


class Confirmation:
    """Judges a task's steps by the running configuration before and after them.

    A step's number is its place in ``steps``, which are unfolded. ``origins`` has its place among the given ones.
    ``banners`` are the kinds of banner that the task puts after its steps. ``lines`` are the router's afterwards.
    """

    def __init__(self, steps: list[Step], before: Index, after: Index, banners: Collection[str] = ()) -> None:
        unfolded = list(unfolded_steps(steps))
        self.origins = [place for place, _step in unfolded]
        self.steps = [step for _place, step in unfolded]
        self._before, self._after = unfolded_configuration(before), unfolded_configuration(after)
        self._banners = banners
        self.lines = self._after.configuration.lines
        # The steps in the router's spelling, as far as that is known.
        self._as_shown = self.steps
        self.landings = own_landings(self.steps, self._after, self._before)
        # Again and again, since the lines of a section can be found only once its own spelling is known.
        while (as_shown := self._respelt()) != self._as_shown:
            self._as_shown, self.landings = as_shown, own_landings(as_shown, self._after, self._before)

    @cached_property
    def unconfirmed(self) -> list[int]:
        """The numbers of the steps that do not show. One that a later, confirmed step removes needs no confirming:

        shutdown / no shutdown    confirms both, although neither shows
        """
        missing = {number for number in range(len(self.steps)) if not self._is_confirmed(number)}
        removed: set[tuple[Path, Path]] = set()
        for number in reversed(range(min(missing, default=len(self.steps)), len(self.steps))):
            text, section = self.steps[number].text, self.section_of(number)
            if number not in missing and (undone := undone_by(text)):
                removed |= {(outer, words_of(undone)) for outer in outwards(section)}
            elif number in missing and any(removed & set(_starts(*each)) for each in _levels(section, text)):
                missing.remove(number)
        return sorted(missing)

    @cached_property
    def shown(self) -> list[Line | None]:
        """For each step, the line that shows it: as it is, merged with others, or with its secret encoded."""
        return [line or self._in_another_form(number) for number, (_mode, line) in enumerate(self.landings)]

    def but_for_defaults(self, numbers: list[int], with_defaults: Callable[[], Index]) -> list[int]:
        """Those of these unconfirmed steps that are no hidden default. ``with_defaults`` is called only if one may be.

        interface Gi2 / mtu 1500    shows only in "show running-config all", and is confirmed by that
        """
        if all(only_removes(self.steps[number].text) for number in numbers):
            return numbers
        everything = unfolded_configuration(with_defaults())
        found = own_landings(self._as_shown, everything, before=everything)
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

    def is_there(self, number: int) -> bool:
        """Whether the configuration has a step already, so that sending it would change nothing.

        A step that does not show never counts as there, except for "no shutdown" in a section that is not shut down.
        """
        step, (mode, line) = self.steps[number], self.landings[number]
        if undone_by(step.text) and not line:
            return bool(_NO_SHUTDOWN.fullmatch(step.text) and mode.section) and self._is_confirmed(number)
        return self._is_confirmed(number) and not step.leaves_no_trace

    def is_safe_to_repeat(self, number: int) -> bool:
        """Whether a repair may send a step again.

        A "do" command may not be repeated. Nor may a "no" that would now remove a line outside its section:

        interface Gi2 / no route-map M / route-map M permit 10    a repeat would remove the new route map
        """
        step = self.steps[number]
        outside = outwards(self.section_of(number))[1:] if undone_by(step.text) else []
        return not (step.leaves_no_trace or any(named_by(step.text, each, self._after) for each in outside))

    def last_removals(self) -> dict[Line, int]:
        """Each line that shows although a step removes it, with the number of the last such step."""
        return {line: number for number in range(len(self.steps)) for line in self._named_by(number)}

    def _named_by(self, number: int) -> list[Line]:
        """The lines that a "no" names and that show, in the nearest section that has any."""
        text, (mode, line) = self.steps[number].text, self.landings[number]
        sections = outwards(mode.deepest) if undone_by(text) and not line else []
        return next(filter(None, (named_by(text, section, self._after) for section in sections)), [])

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

    def _in_another_form(self, number: int) -> Line | None:
        text, (mode, _line) = self._as_shown[number].text, self.landings[number]
        if leaves(text) or undone_by(text):
            return None
        before = self._before.configuration
        encoded = (_with_its_secret(text, section, before, self._after) for section in outwards(mode.deepest))
        return next((line for line, _rest in _merged_with(text, self._after)), None) or next(
            filter(None, encoded), None
        )

    def _is_confirmed(self, number: int) -> bool:
        step = self.steps[number]
        if self.shown[number] or leaves(step.text) or step.leaves_no_trace:
            return True
        if DRIFTING.has(step.text):
            return step.text in self._after.configuration.text.splitlines()
        if kind := banner_removed_by(step.text):
            return kind in self._banners or not self._after.configuration.banners.get(kind)
        if only_removes(step.text):
            return self._is_gone(number)
        # A "no" that should show does not if a later step turns its setting on again.
        return bool(self._named_by(number)) and self._is_gone(number)

    def _is_gone(self, number: int) -> bool:
        """Whether the lines that a "no" names have left the configuration.

        interface Gi2 / no mpls ip     looks under Gi2, which had "mpls ip"
        interface Gi2 / no ntp server  looks at the top level too, since Gi2 never had it
        """
        step, (mode, _line) = self.steps[number], self.landings[number]
        if self._after.resolve(mode.section) is None:
            return self._has_removed_its_section(number, mode)
        had = [each for each in outwards(mode.deepest) if named_by(step.text, each, self._before)]
        # A section that may not even have been open does not count against a removal that shows.
        is_seen = any(not self._has_left_any(number, each) for each in had if len(each) <= len(mode.section))
        for section in outwards(mode.section if is_seen else mode.deepest):
            if self._has_left_any(number, section, any_case=not had):
                return False
            if section in had or len(section) <= len(step.parents):
                break
        return True

    def _has_removed_its_section(self, number: int, mode: Mode) -> bool:
        """Whether a "no" whose own section is missing has removed that section. If not, the router refused the section.

        interface Loopback1 / no interface Loopback1
        """
        start = words_of(undone_by(self.steps[number].text))
        outer = next((each[0] for each in _levels(mode.section) if (each[0], start) in _starts(*each)), None)
        return outer is not None and not self._has_left_any(number, outer)

    def _has_left_any(self, number: int, section: Path, any_case: bool = False) -> bool:
        """Whether a section still has a line that a "no" should have removed, and that no later step gives again.

        no ip access-list extended WEB    WEB may show afterwards, and its rule "deny ip any any".
        ip access-list extended WEB       Any other of its old rules tells that the "no" was refused.
         deny ip any any
        """
        named = named_by(self.steps[number].text, section, self._after, any_case)
        left = [line for line in named if self._last_step_for.get(_identity(line), -1) < number]
        if len(left) == len(named):
            return bool(left)
        # A new line that shows no step may be IOS's spelling of a later one.
        older = (line for line in left if not self.is_new(line) or _identity(line) in self._last_step_for)
        return any(not ADDED_BY_IOS.has(line.text) for line in older)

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


def _starts(section: Path, text: str) -> Iterator[tuple[Path, Path]]:
    words = words_of(text)
    return ((section, words[:count]) for count in range(1, len(words) + 1))


def _merged_with(text: str, running: Index) -> Iterator[tuple[Line, Path]]:
    """The line that has these words among others, with the words that follow them."""
    end = MERGED.start_of(text)
    words = tuple(text[end:].split())
    for line, rest in running.starting((), text[:end]) if end and words else ():
        places = (place for place in range(len(rest)) if rest[place : place + len(words)] == words)
        yield from ((line, rest[place + len(words) :]) for place in places)


def _with_its_secret(text: str, section: Path, before: Configuration, after: Index) -> Line | None:
    """The line of a section that is this one with its secret encoded."""
    for head, secret in heads(text):
        plain = secret.removeprefix("0 ")
        for line, rest in (*after.starting(section, head), *_merged_with(head, after)):
            stored = " ".join(rest)
            decoded = type_7.decoded(stored)
            # IOS salts each hash anew, so one that was there before is not this secret's.
            is_a_new_hash = ENCODED.match(stored) and not ENCODED.match(secret) and line.path not in before.by_path
            if is_a_new_hash or plain in (stored.removeprefix("0 "), decoded):
                return line
    return None
