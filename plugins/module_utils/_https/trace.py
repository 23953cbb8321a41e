# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Passes each HTTPS exchange to the listener that writes the -vvvv trace, if this thread has one."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar

from .._wire.request import Request

# Takes the request, its status or what became of it, and the seconds that it took.
Listener = Callable[[Request, str, float], None]

listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
