# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds the new interfaces that can be made together, ahead of their lines."""

from __future__ import annotations

from itertools import groupby

from .interface_names import is_port
from .lookup import Index, words_of
from .modes import Step
from .tables.modes import INTERFACE, TOP_SECTIONS

# Fewer are quicker with a call each, since making them ahead costs a call and a read.
_SHORTEST_RUN = 4


def runs_of_new_interfaces(steps: list[Step], running: Index) -> dict[int, list[str]]:
    """Each unbroken run that is worth a read of its own, by the place of its first step."""
    headers = [(number, step.text) for number, step in enumerate(steps) if TOP_SECTIONS.has(step.text)]
    runs = (list(run) for is_new, run in groupby(headers, lambda each: _makes_an_interface(each[1], running)) if is_new)
    return {run[0][0]: [text for _number, text in run] for run in runs if len(run) >= _SHORTEST_RUN}


def _makes_an_interface(header: str, running: Index) -> bool:
    """And needs no earlier line for it, as a channel or a new interface's subinterface does."""
    if not INTERFACE.has(header) or running.find((), header):
        return False
    parent, dot, _number = words_of(header)[1].partition(".")
    return bool(running.find((), f"interface {parent}")) if dot else not is_port(parent)
