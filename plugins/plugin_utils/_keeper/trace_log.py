# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Holds the lines of the trace until one of Ansible's processes fetches them."""

from __future__ import annotations

import threading
from datetime import datetime

from ...module_utils._auth.session import Session
from ...module_utils._https.trace import Listener
from ...module_utils._wire.request import Request


class TraceLog:
    def __init__(self) -> None:
        # Each with its inventory host.
        self._lines: list[tuple[str, str]] = []
        self._guard = threading.Lock()

    def listener(self, host: str, session: Session) -> Listener:
        def note(request: Request, status: str, seconds: float) -> None:
            # A line may be shown much later, so it carries its time. A request's text has no query.
            shown = session.memory.masker.hide_everywhere(str(request))
            line = f"{datetime.now():%H:%M:%S} {session.transport.address} {shown} {status} {seconds * 1000:.0f} ms"
            with self._guard:
                self._lines.append((host, line))

        return note

    def take(self, host: str | None = None) -> list[tuple[str, str]]:
        """Remove and give the trace's lines for one host, or for all."""
        with self._guard:
            taken = [entry for entry in self._lines if host in (None, entry[0])]
            self._lines = [entry for entry in self._lines if host not in (None, entry[0])]
        return taken
