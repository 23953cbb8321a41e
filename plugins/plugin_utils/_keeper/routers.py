# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The sessions of one playbook run, and their logouts."""

from __future__ import annotations

import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

from ...module_utils._auth.memory import RouterMemory
from ...module_utils._auth.session import Session
from ...module_utils._auth.settings import Credentials, Settings
from ...module_utils._auth.wording import left_alive
from ...module_utils._https import trace
from ...module_utils._https.address import Address
from ...module_utils._https.deadline import Deadline
from ...module_utils._https.tls import TlsPolicy
from ...module_utils._https.transport import Transport
from ...module_utils._wire import rehearsal
from ...module_utils.errors import RestError
from .trace_log import TraceLog

# How long Ansible is kept waiting for logouts. Slower ones go on behind its back.
_PATIENCE_SECONDS = 2.0
# Ansible resets a play's hosts one after another. Resets this close together share the patience.
_BURST_SECONDS = 0.5


class Routers:
    """Gives each call its session, by its address, trust and credentials, and logs the sessions out.

    Sessions on one address share a ``RouterMemory``. Safe to call from several threads.
    """

    def __init__(self) -> None:
        self._memories: dict[Address, RouterMemory] = defaultdict(RouterMemory)
        # A token is used only with the address, trust and credentials that got it.
        self._sessions: dict[tuple[Address, TlsPolicy, Credentials], Session] = {}
        self._used_by: dict[str, set[Session]] = defaultdict(set)
        self._logouts: list[tuple[threading.Thread, Deadline, Session]] = []
        self.trace_log = TraceLog()
        # A logout is traced only if a task of its session was, so that no_log hides it too.
        self._logout_listeners: dict[Session, trace.Listener] = {}
        self._patience = Deadline(0)
        self._last_reset = float("-inf")
        self._closed = False
        self._guard = threading.Lock()

    def session(self, host: str, settings: Settings) -> Session:
        """The session for a call of the inventory host ``host``, which is made in this thread."""
        with self._guard:
            if self._closed:
                raise RestError("The playbook has ended.")
            memory = self._memories[settings.address]
            credentials = _usable(settings.credentials, memory)
            key = (settings.address, settings.tls, credentials)
            if key not in self._sessions:
                self._sessions[key] = Session(Transport(settings.address, settings.tls), credentials, memory)
            session = self._sessions[key]
            self._used_by[host].add(session)
        session.to_delete.deletes = settings.logout
        session.transport.agent = settings.agent
        if settings.traced:
            listener = self._logout_listeners[session] = self.trace_log.listener(host, session)
            trace.listener.set(listener)
        return session

    def reset(self, host: str) -> None:
        """Log out of every router that this host's tasks used, delegated ones too."""
        if time.monotonic() - self._last_reset > _BURST_SECONDS:
            self._patience = Deadline(_PATIENCE_SECONDS)
        with self._guard:
            threads = self._start(Session.logout, self._used_by.pop(host, ()))
        for thread in threads:
            thread.join(self._patience.remaining)
        self._last_reset = time.monotonic()

    def close(self) -> None:
        """Log out everywhere, in parallel, and take no more calls."""
        with self._guard:
            if not self._closed:
                self._closed = True
                self._start(Session.close, self._sessions.values())
        for thread, patience, _session in self._logouts:
            thread.join(patience.remaining)

    def wait(self) -> None:
        """Wait for all logouts, each until its own deadline.

        Python 3.12 starts no thread for one once the main one has ended.
        """
        for thread, _patience, _session in self._logouts:
            thread.join()

    def warnings(self) -> list[str]:
        """After ``close``, a warning for each router on which a token may be alive against the user's will."""
        busy = {session for thread, _patience, session in self._logouts if thread.is_alive()}
        doubtful: dict[Address, list[Session]] = defaultdict(list)
        for session in self._sessions.values():
            if session.to_delete.deletes and (
                session in busy or session.to_delete.alive() or session.transport.lost_logins()
            ):
                doubtful[session.transport.address].append(session)
        warnings = []
        for address, sessions in doubtful.items():
            tokens = [token for each in sessions for token in each.to_delete.alive()]
            lost = sum(each.transport.lost_logins() for each in sessions)
            text = left_alive(address, tokens, lost, still_trying=not busy.isdisjoint(sessions))
            warnings.append(self._memories[address].masker.hide_tokens(text))
        return warnings

    def _start(self, logout: Callable[[Session], None], sessions: Iterable[Session]) -> list[threading.Thread]:
        def run(session: Session) -> None:
            trace.listener.set(self._logout_listeners.get(session))
            logout(session)

        self._logouts = [entry for entry in self._logouts if entry[0].is_alive()]
        # Ansible does not wait a second time for a logout that is still going on.
        spent = {session: patience for _thread, patience, session in self._logouts if not session.held}
        started = [
            (threading.Thread(target=run, args=[each]), spent.get(each, Deadline(_PATIENCE_SECONDS)), each)
            for each in sessions
        ]
        for thread, _patience, _session in started:
            thread.start()
        self._logouts += started
        return [thread for thread, _patience, _session in started]


def _usable(credentials: Credentials, memory: RouterMemory) -> Credentials:
    """The credentials, without a real router's token if this is a rehearsal. The connection then logs in.

    The simulator cannot just empty the variable, since a play may lend there a token that it has made.
    """
    is_a_real_one = rehearsal.is_running() and credentials.token not in memory.claims
    return replace(credentials, token="") if is_a_real_one else credentials
