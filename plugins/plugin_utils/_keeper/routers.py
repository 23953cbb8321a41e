# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The sessions of one playbook run, and their logouts."""

from __future__ import annotations

import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterable

from ...module_utils._auth.memory import RouterMemory
from ...module_utils._auth.session import Session
from ...module_utils._auth.settings import Credentials, Settings
from ...module_utils._https.address import Address
from ...module_utils._https.deadline import Deadline
from ...module_utils._https.tls import TlsPolicy
from ...module_utils._https.transport import Transport
from ...module_utils.errors import RestError

# How long Ansible is kept waiting for logouts. Slower ones go on behind its back.
_PATIENCE_SECONDS = 2.0
# Ansible resets a play's hosts one after another. Resets this close together share the patience.
_BURST_SECONDS = 0.5


class Routers:
    def __init__(self) -> None:
        self._memories: dict[Address, RouterMemory] = defaultdict(RouterMemory)
        # A token is used only with the address, trust and credentials that got it.
        self._sessions: dict[tuple[Address, TlsPolicy, Credentials], Session] = {}
        self._used_by: dict[str, set[Session]] = defaultdict(set)
        self._logouts: list[tuple[threading.Thread, Deadline]] = []
        self._patience = Deadline(0)
        self._last_reset = float("-inf")
        self._closed = False
        self._guard = threading.Lock()

    def session(self, host: str, settings: Settings) -> Session:
        """The session for a task of the inventory host ``host``."""
        key = (settings.address, settings.tls, settings.credentials)
        with self._guard:
            if self._closed:
                raise RestError("The playbook has ended.")
            if key not in self._sessions:
                transport = Transport(settings.address, settings.tls)
                self._sessions[key] = Session(transport, settings.credentials, self._memories[settings.address])
            session = self._sessions[key]
            self._used_by[host].add(session)
        session.retired.deletes = settings.logout
        session.transport.agent = settings.agent
        return session

    def reset(self, host: str) -> None:
        """Log out of every router that this host's tasks used, delegated ones too."""
        if time.monotonic() - self._last_reset > _BURST_SECONDS:
            self._patience = Deadline(_PATIENCE_SECONDS)
        with self._guard:
            threads = self._start(session.logout for session in self._used_by.pop(host, ()))
        for thread in threads:
            thread.join(self._patience.remaining)
        self._last_reset = time.monotonic()

    def close(self) -> None:
        """Log out everywhere, in parallel, and take no more calls."""
        with self._guard:
            if not self._closed:
                self._closed = True
                self._start(session.close for session in self._sessions.values())
        for thread, patience in self._logouts:
            thread.join(patience.remaining)

    def _start(self, logouts: Iterable[Callable[[], None]]) -> list[threading.Thread]:
        # Not daemon threads: the process must outlive them. Each has a deadline of its own.
        threads = [threading.Thread(target=logout, daemon=False) for logout in logouts]
        for thread in threads:
            thread.start()
        self._logouts = [entry for entry in self._logouts if entry[0].is_alive()]
        self._logouts += [(thread, Deadline(_PATIENCE_SECONDS)) for thread in threads]
        return threads
