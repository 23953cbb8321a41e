# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Refuses, before any write, a line that cannot be sent."""

from __future__ import annotations

import re

from ..._wire.masking import refuse_hidden
from ...errors import RestError
from ..tables.layout import READ_ON
from ..tables.modes import INTERFACE
from ..text.hiding import hidden
from ..text.interface_names import is_port
from ..text.lookup import Index, words_of
from .modes import Step, leaves

LONGEST_LINE = 4096
_CONTROL = re.compile("[\x00-\x08\x0a-\x1f\x7f\x85\u2028\u2029]")

# Not a channel, as Serial0/0/0:1 or Serial0/1/0.1/1, which may come of an earlier line and have no such port.
_PORT_OR_SUBINTERFACE = re.compile(r"([^.:]+)(\.\d+)?")


def check(step: Step, running: Index) -> None:
    text = step.typed or step.text
    refuse_hidden(text)
    if "\n" in text or READ_ON.has(text):
        raise _unfit(
            text, "starts a text of several lines. Of those, only the banners exec, login and motd can be sent"
        )
    if any(map(leaves, step.parents)):
        raise _unfit(text, "has exit or end for a parent")
    if _CONTROL.search(text):
        raise _unfit(text, "has a control character, as UTF-16 without a byte-order mark does")
    if len(text.encode()) > LONGEST_LINE:
        raise _unfit(text, f"is longer than {LONGEST_LINE} bytes")
    if port := missing_port(text, running):
        raise RestError(f"The port {port} does not exist, and cannot be created; check the name. Nothing was sent.")


def missing_port(text: str, running: Index) -> str:
    """The port that a line names, directly or by a subinterface, if the router lacks it. Otherwise empty."""
    name = _PORT_OR_SUBINTERFACE.fullmatch(words_of(text)[1]) if INTERFACE.has(text) else None
    if name and is_port(name[1]) and not (running.find((), text) or running.find((), f"interface {name[1]}")):
        return name[1]
    return ""


def _unfit(text: str, fault: str) -> RestError:
    return RestError(f"The line {hidden(text.splitlines()[0])[:60]!r} {fault}. Nothing was sent.")
