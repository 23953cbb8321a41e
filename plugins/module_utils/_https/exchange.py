# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""One HTTPS exchange, in a thread of its own.

The thread is what lets a deadline bound everything: a socket's time-out covers neither a name
look-up nor a reply that trickles in.
"""

from __future__ import annotations

import ssl
import threading
from collections.abc import Callable, Mapping
from contextlib import closing

from .._wire.reply import RawReply
from .._wire.request import Request
from ..errors import RestError
from .adapter import Adapter
from .body import MAX_BYTES, read_body
from .deadline import Deadline

# How long after the deadline a late reply is still listened for.
_LATE_SECONDS = 60.0

Late = Callable[[RawReply], None]


class Exchange(threading.Thread):
    """Sends one request. If ``on_late`` is given, it gets a reply that comes after ``finish`` gave up."""

    def __init__(
        self, adapter: Adapter, request: Request, headers: Mapping[str, str], deadline: Deadline, on_late: Late | None
    ) -> None:
        super().__init__(daemon=True)
        self.deadline = deadline
        self.sent = False
        # Set once the reply has been handed on.
        self.status: int | None = None
        self._adapter = adapter
        self._request = request
        self._headers = headers
        self._on_late = on_late
        # The socket's own time-out only ends a thread that was given up on.
        self._timeout = deadline.remaining + (_LATE_SECONDS if on_late else 1)
        self._tls_version: str | None = None
        self._outcome: RawReply | Exception | None = None
        self._given_up = False
        self._guard = threading.Lock()

    def finish(self) -> RawReply | Exception:
        """Run the exchange. At the deadline its outcome is a TimeoutError, and an unsent request stays unsent."""
        self.start()
        self.join(self.deadline.remaining)
        with self._guard:
            self._given_up = self._outcome is None
            # Handed over, not kept: the thread object may outlive the call, and a body may be large.
            outcome, self._outcome = self._outcome, None
        return outcome or TimeoutError()

    def run(self) -> None:
        outcome: RawReply | Exception
        try:
            outcome = self._talk()
        except Exception as error:  # noqa: BLE001 - the waiting thread explains it
            outcome = error
        with self._guard:
            self._outcome = outcome
            late = self._given_up
        if isinstance(outcome, RawReply):
            if late and self._on_late:
                self._on_late(outcome)
            self.status = outcome.status

    def _let_out(self, sock: ssl.SSLSocket) -> None:
        sock.settimeout(self._timeout)
        self._tls_version = sock.version()
        with self._guard:
            if self._given_up:
                raise TimeoutError
            self.sent = True

    def _talk(self) -> RawReply:
        with closing(self._adapter.open(self._request, self._headers, self._timeout, self._let_out)) as reply:
            body = read_body(reply.raw, lambda: not self._given_up or bool(self._on_late))
            if body is None:
                message = f"The reply to {self._request} is larger than {MAX_BYTES >> 20} MiB, and was refused."
                raise RestError(message, reply.status_code)
            return RawReply(reply.status_code, dict(reply.headers.lower_items()), body, self._tls_version)
