# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""One HTTPS exchange, in a thread of its own.

The thread is what lets a deadline bound everything: a socket's time-out covers neither a name
look-up nor a reply that trickles in. http.client knows no redirects, cookies, .netrc or variables
such as REQUESTS_CA_BUNDLE, so those have no way in.
"""

from __future__ import annotations

import ssl
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress

from .._wire.reply import RawReply
from .._wire.request import Request
from ..errors import RestError
from .body import MAX_BYTES, read_body
from .dialer import Connection, Connections


class Exchange(threading.Thread):
    """Sends one request. If ``on_late`` is given, it gets a reply that comes after ``finish`` gave up."""

    def __init__(
        self,
        connections: Connections,
        request: Request,
        headers: Mapping[str, str],
        timeout: float,
        on_late: Callable[[RawReply], None] | None = None,
    ) -> None:
        super().__init__(daemon=True)
        self.sent = False
        self.answered = False
        self._connections = connections
        self._request = request
        self._headers = headers
        self._timeout = timeout
        self._on_late = on_late
        self._outcome: RawReply | Exception | None = None
        self._given_up = False
        self._guard = threading.Lock()

    def finish(self, seconds: float) -> RawReply | Exception:
        """Run the exchange. After ``seconds`` its outcome is a TimeoutError, and an unsent request stays unsent."""
        self.start()
        self.join(seconds)
        with self._guard:
            self._given_up = self._outcome is None
            # Handed over, not kept: the thread object may outlive the call, and a body may be large.
            outcome, self._outcome = self._outcome, None
        return outcome or TimeoutError()

    def run(self) -> None:
        outcome: RawReply | Exception
        try:
            outcome = self._send()
        except Exception as error:  # noqa: BLE001 - the waiting thread explains it
            outcome = error
        with self._guard:
            self._outcome = outcome
            late = self._given_up
        if isinstance(outcome, RawReply):
            if late and self._on_late:
                self._on_late(outcome)
            self.answered = True

    def _send(self) -> RawReply:
        connection = self._connections.take(self._timeout)
        try:
            with self._guard:
                if self._given_up:
                    raise TimeoutError
                self.sent = True
            raw = self._talk(connection)
        except BaseException:
            connection.close()
            raise
        self._connections.give_back(connection)
        return raw

    def _talk(self, connection: Connection) -> RawReply:
        request = self._request
        # A router may refuse a large body and hang up before it has all of it. Its reply can still be read.
        with suppress(BrokenPipeError, ConnectionResetError, ssl.SSLEOFError):
            connection.request(request.method, request.target, request.body or None, dict(self._headers))
        with connection.getresponse() as reply:
            body = read_body(reply, lambda: not self._given_up or bool(self._on_late))
            if body is None:
                message = f"The reply to {request} is larger than {MAX_BYTES >> 20} MiB, and was refused."
                raise RestError(message, reply.status)
            headers = {name.lower(): reply.getheader(name, "") for name in reply.headers}
            return RawReply(reply.status, headers, body, connection.tls_version)
