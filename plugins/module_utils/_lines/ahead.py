# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Sends the headers of new sections ahead of their lines, a level at a time. runs.py says which, and why."""

from __future__ import annotations

from .._cli.configuration import Path
from .._cli.modes import is_unmistakable
from .._cli.runs import Run, can_be_made_ahead, inner_level
from .batch import Batch


def name_ahead(router: Batch, run: Run) -> None:
    """Make the new sections of a run, and then those within the ones that show. Each level takes one read.

    A header that is refused here is typed again in its turn, so this can spare a task reads but never fail it.
    """
    level = run
    while level:
        new = [entry for entry in level if can_be_made_ahead(entry, router.running)]
        if new:
            _send(router, [entry.path for entry in new])
            router.refreshed()
        level = inner_level([entry for entry in level if router.running.resolve(entry.path) is not None])


def _send(router: Batch, ways: list[Path]) -> None:
    """Send these headers, up to a call that is refused.

    Each goes with its parents, since the section before it might take it for a line of its own:

    key chain A / key 1 / key 2    IOS reads the last as "key-string 2"
    """
    for way in ways:
        if (router.is_full or not is_unmistakable(way[0])) and not router.try_call():
            return
        router.add(*way)
    router.try_call()
