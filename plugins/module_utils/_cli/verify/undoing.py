# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether a task did something on its way, even if the configuration ends as it began.

shutdown / no shutdown                           gives a line that a later one removes
default interface Gi2 / interface Gi2 / mtu 9    removes a line that Gi2 had, and gives it again
no ntp server A                                  does nothing if the server is gone
"""

from __future__ import annotations

from ..text.configuration import Path
from ..text.lookup import Index, starts_of, words_in_full
from ..text.negation import banner_removed_by, undone_by
from .confirming import Confirmation


def has_undone_itself(verdict: Confirmation, before: Index) -> bool:
    """Whether a line that was sent removed one that the router had, or gave one that a later line removed."""
    if any(verdict.steps[number].is_sent for number in verdict.taken_back):
        return True
    given_later: set[tuple[Path, Path]] = set()
    for number, step in reversed(list(enumerate(verdict.steps))):
        section, undone = verdict.section_of(number), undone_by(step.text)
        if not undone:
            given_later.update(starts_of(section, step.text))
        elif step.is_sent and _has_removed_a_line(verdict, before, number, given_later):
            return True
    return False


def _has_removed_a_line(verdict: Confirmation, before: Index, number: int, given_later: set[tuple[Path, Path]]) -> bool:
    """Whether a "no" has removed a line. One that a later step gives counts, even if the router hides it."""
    text, (_mode, shown_as_it_is) = verdict.steps[number].text, verdict.at_start[number]
    if kind := banner_removed_by(text):
        return bool(before.configuration.banners.get(kind))
    if shown_as_it_is:
        return False
    if verdict.names_an_old_line(number):
        return True
    if text.lower().startswith("default") and (port := before.find((), undone_by(text))):
        # A line such as "no ip redirects" is no default of the port if the task has to give it again.
        return any(line.path[:-1] == port.path for line in filter(None, verdict.shown[number:]))
    return (verdict.section_of(number), words_in_full(undone_by(text))) in given_later
