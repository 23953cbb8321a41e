# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which of a task's lines a configuration shows. A router's 204 may mean no more than "received"."""

from __future__ import annotations

import itertools
import operator
import re
from collections.abc import Callable, Iterator
from functools import cached_property

from .configuration import Configuration, Line, Path
from .hiding import heads
from .lookup import Index, words_of
from .modes import Mode, Step, landings, leaves, outwards
from .negation import ENCODED, remains, undone_by
from .respelling import respelt
from .tables.layout import DRIFTING, MERGED

_TYPE_7 = re.compile(r"7 ([0-9]{2})((?:[0-9A-F]{2})+)")
_TYPE_7_PAD = b"dsfd;kfoA,.iyewrkldJKDHSUBsgvca69834ncxv9873254k;fg87"
_NO_SHUTDOWN = re.compile(r"no +shut(?:d|do|dow|down)?", re.IGNORECASE)


class Confirmation:
    """Judges a task's steps by the running configuration before and after them."""

    def __init__(self, steps: list[Step], before: Index, after: Index) -> None:
        self._steps = steps
        self._before = before
        self._after = after
        self.landings = list(landings(steps, after))
        # Again and again, since the lines of a section can be found only once its own spelling is known.
        while (as_shown := self._respelt()) != self._steps:
            self._steps, self.landings = as_shown, list(landings(as_shown, after))

    @cached_property
    def unconfirmed(self) -> list[int]:
        """By their places among the steps. A line that a later, confirmed one undoes needs no confirming."""
        missing = {number for number in range(len(self._steps)) if not self._shows(number)}
        # Of later lines: every start of what they set, and what they remove.
        restored: set[tuple[Path, Path]] = set()
        removed: set[tuple[Path, Path]] = set()
        for number in reversed(range(min(missing, default=len(self._steps)), len(self._steps))):
            text, section = self._steps[number].text, self.section_of(number)
            undone = undone_by(text)
            anywhere = {(outer, words_of(undone)) for outer in outwards(section) if undone}
            if number not in missing:
                removed |= anywhere
                restored.update(() if undone else _starts(section, text))
            elif anywhere & restored or any(removed & set(_starts(*each)) for each in _levels(section, text)):
                missing.remove(number)
        return sorted(missing)

    def but_for_defaults(self, numbers: list[int], with_defaults: Callable[[], Index]) -> list[int]:
        """Those of these unconfirmed steps that are no hidden default. It asks for the defaults only if one may be."""
        if all(undone_by(self._steps[number].text) for number in numbers):
            return numbers
        shown = [line for _mode, line in landings(self._steps, with_defaults())]
        return [number for number in numbers if not shown[number] or undone_by(self._steps[number].text)]

    def section_of(self, number: int) -> Path:
        """Where the step shows, or else where it arrived."""
        mode, line = self.landings[number]
        return line.path[:-1] if line else mode.section

    def is_there(self, number: int) -> bool:
        """Stricter than confirmed: of the lines that leave no trace, only "no shutdown" is known to have none."""
        text, (mode, line) = self._steps[number].text, self.landings[number]
        if undone_by(text) and not line:
            return bool(_NO_SHUTDOWN.fullmatch(text) and mode.section) and self._shows(number)
        return self._shows(number) and not self._steps[number].is_a_command

    def is_safe_to_repeat(self, number: int) -> bool:
        """Not a command, nor a line that would remove what the router has outside the section in which it was typed."""
        text = self._steps[number].text
        outside = outwards(self.section_of(number))[1:] if undone_by(text) else []
        return not (self._steps[number].is_a_command or any(remains(text, each, self._after) for each in outside))

    def _respelt(self) -> list[Step]:
        """The steps, with the router's spelling for those that it shows only in other words."""
        missing = {
            number: [(*section, step.text) for section in outwards(mode.deepest)]
            for number, (step, (mode, line)) in enumerate(zip(self._steps, self.landings, strict=True))
            if not (line or leaves(step.text) or undone_by(step.text))
        }
        if not missing:
            return self._steps
        had, explained = self._before.configuration.by_path, {line for _mode, line in self.landings}
        gained = [line for line in self._after.configuration.lines if line.path not in had and line not in explained]
        found = respelt({path for paths in missing.values() for path in paths}, gained)
        texts = {number: found[path].text for number, paths in missing.items() for path in paths[::-1] if path in found}
        return [step._replace(text=texts.get(number, step.text)) for number, step in enumerate(self._steps)]

    def _shows(self, number: int) -> bool:
        step, (mode, line) = self._steps[number], self.landings[number]
        if line or leaves(step.text) or step.is_a_command:
            return True
        if DRIFTING.has(step.text):
            return step.text in self._after.configuration.text.splitlines()
        if undone_by(step.text):
            return self._is_gone(step, mode)
        if any(_merged_with(step.text, self._after)):
            return True
        before = self._before.configuration
        return any(_shows_encoded(step.text, section, before, self._after) for section in outwards(mode.deepest))

    def _is_gone(self, step: Step, mode: Mode) -> bool:
        """From the section that had it; or else from all that it may have been meant for."""
        if self._after.resolve(mode.section) is None:
            # The section may have been refused, unless this very line has removed it.
            start = words_of(undone_by(step.text))
            outer = next((each[0] for each in _levels(mode.section) if (each[0], start) in _starts(*each)), None)
            return outer is not None and not remains(step.text, outer, self._after)
        had = [each for each in outwards(mode.deepest) if remains(step.text, each, self._before)]
        # A section that may not even have been open does not count against a removal that shows.
        is_seen = any(not remains(step.text, each, self._after) for each in had if len(each) <= len(mode.section))
        for section in outwards(mode.section if is_seen else mode.deepest):
            if remains(step.text, section, self._after, any_case=not had):
                return False
            if section in had or len(section) <= len(step.parents):
                break
        return True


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


def _shows_encoded(text: str, section: Path, before: Configuration, after: Index) -> bool:
    for head, secret in heads(text):
        plain = secret.removeprefix("0 ")
        for line, rest in (*after.starting(section, head), *_merged_with(head, after)):
            stored = " ".join(rest)
            # IOS salts each hash anew, so one that was there before is not this secret's.
            is_new_hash = ENCODED.match(stored) and not ENCODED.match(secret) and line.path not in before.by_path
            if is_new_hash or plain in (stored.removeprefix("0 "), _of_type_7(stored)):
                return True
    return False


def _of_type_7(stored: str) -> str | None:
    """IOS's reversible encoding has only sixteen salts, so the same secret may well read as it did."""
    if not (found := _TYPE_7.fullmatch(stored)):
        return None
    pad = itertools.islice(itertools.cycle(_TYPE_7_PAD), int(found[1]), None)
    return bytes(map(operator.xor, bytes.fromhex(found[2]), pad)).decode(errors="replace")
