# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Sends the headers of new sections ahead of their lines, a level at a time. runs.py says which, and why."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest

from .._cli.exec.command_errors import is_a_remark
from .._cli.plan.modes import is_unmistakable
from .._cli.plan.runs import Run, can_be_made_ahead, inner_level
from .._cli.text.configuration import Path
from .batch import Answer, Batch


def name_ahead(router: Batch, run: Run) -> None:
    """Make the new sections of a run, and then those within the ones that show. Each level takes one read.

    A header that is refused here is typed again in its turn, so this can spare a task reads but never fail it.
    """
    level = run
    while level:
        if new := [entry.path for entry in level if can_be_made_ahead(entry, router.running)]:
            calls = list(_send(router, new))
            running = router.refreshed()
            for ways, answer in calls:
                # If a header was refused, the router says why again in its turn, or takes it then.
                is_taken = all(running.resolve(way) is not None for way in ways)
                router.pass_on(answer if is_taken else answer._replace(said=list(filter(is_a_remark, answer.said))))
        level = inner_level([entry for entry in level if router.running.resolve(entry.path) is not None])


def _send(router: Batch, ways: list[Path]) -> Iterator[tuple[list[Path], Answer]]:
    """Send these headers, up to a call that is refused. Gives the headers of each other call, with its answer.

    Each goes with its parents, since the section before it might take it for a line of its own:

    key chain A / key 1 / key 2    IOS reads the last as "key-string 2"
    """
    of_the_call: list[Path] = []
    for way, following in zip_longest(ways, ways[1:]):
        router.add(*way)
        of_the_call.append(way)
        if following is None or router.is_full or not is_unmistakable(following[0]):
            if not (answer := router.try_call()):
                return
            yield of_the_call, answer
            of_the_call = []
