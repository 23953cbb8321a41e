# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Gets a request to one router within a deadline, repeating only what is safe to repeat."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import replace

from .._wire.reply import MAY_HAVE_BEEN_APPLIED, RawReply
from .._wire.request import Request
from ..errors import RestError
from . import failures, trace
from .address import Address
from .deadline import Deadline
from .dialer import Connections
from .exchange import Exchange
from .failures import Dropped
from .tls import TlsPolicy

_BUSY = (502, 503, 504)
_CHECK_FIRST = f"The change {MAY_HAVE_BEEN_APPLIED}; check the router before you repeat it."
# Each login that is dropped may have made a token that nobody can delete, so drops are retried only a few times.
_MAX_DROPS = 3
_FIRST_PAUSE = 0.1
_LONGEST_PAUSE = 2.0
# How long after the deadline a late reply is still listened for.
_LATE_SECONDS = 60.0

Late = Callable[[RawReply], None]


class Transport:
    def __init__(self, address: Address, tls: TlsPolicy) -> None:
        self.address = address
        self.agent = "iosxe.rest"
        self.connections = Connections(address, tls)
        # Exchanges that went out and were given up on, although their reply is still wanted.
        self._awaited: list[Exchange] = []

    def send(self, request: Request, auth: Mapping[str, str], deadline: Deadline) -> RawReply:
        """Send a read until it is answered, and a write once."""
        if request.is_read:
            return self.send_repeatable(request, auth, deadline)
        raw = self.send_once(request, auth, deadline, warning=_CHECK_FIRST)
        if raw.status in _BUSY:
            return replace(raw, advice=f"A write is not sent twice. {_CHECK_FIRST}")
        return raw

    def send_repeatable(
        self, request: Request, auth: Mapping[str, str], deadline: Deadline, on_late: Late | None = None
    ) -> RawReply:
        drops = 0
        pause = _FIRST_PAUSE
        while True:
            try:
                raw = self.send_once(request, auth, deadline, on_late)
            except Dropped as error:
                drops += 1
                if drops > _MAX_DROPS:
                    raise
                if deadline.remaining < 2 * pause:
                    raise Dropped(f"{error} {deadline} left no time to try again.") from None
            else:
                if raw.status not in _BUSY:
                    return raw
                if deadline.remaining < 2 * pause:
                    return replace(raw, advice=f"It was retried for as long as {deadline} allows.")
            time.sleep(pause)
            pause = min(2 * pause, _LONGEST_PAUSE)

    def send_once(
        self,
        request: Request,
        auth: Mapping[str, str],
        deadline: Deadline,
        on_late: Late | None = None,
        warning: str = "",
    ) -> RawReply:
        """``warning`` joins the message if the request went out and no answer came."""
        if not deadline.wanted():
            raise RestError(f"{request} was not sent: its task has ended.")
        if not deadline.remaining:
            raise RestError(f"{deadline} ran out before {request} could be sent to {self.address}.")
        headers = {"accept": "application/json", "user-agent": self.agent, **request.headers, **auth}
        # The socket's own time-out only ends a thread that was given up on.
        timeout = deadline.remaining + (_LATE_SECONDS if on_late else 1)
        exchange, start = Exchange(self.connections, request, headers, timeout, on_late), time.monotonic()
        outcome = exchange.finish(deadline.remaining)
        if listener := trace.listener.get():
            fate = "unanswered" if exchange.sent else "unsent"
            listener(request, str(outcome.status) if isinstance(outcome, RawReply) else fate, time.monotonic() - start)
        if isinstance(outcome, RawReply):
            return outcome
        if on_late and exchange.sent:
            self._awaited.append(exchange)
        error = self._explain(outcome, exchange.sent, request, deadline)
        raise type(error)(f"{error} {warning}", error.status) if warning and exchange.sent else error

    @property
    def lacks_a_reply(self) -> bool:
        """Whether a request with an ``on_late`` has gone out and never been answered."""
        return not all(exchange.answered for exchange in self._awaited)

    def await_late_replies(self, deadline: Deadline) -> None:
        for exchange in self._awaited:
            exchange.join(deadline.remaining)

    def disconnect(self) -> None:
        """Close the kept-alive connection. The next request opens a new one."""
        self.connections.close()

    def _explain(self, error: Exception, sent: bool, request: Request, deadline: Deadline) -> RestError:
        if isinstance(error, RestError):
            return error
        if isinstance(error, TimeoutError):
            if sent:
                return RestError(f"{self.address} did not finish answering {request} within {deadline}.")
            return failures.no_connection_in_time(self.address, str(deadline))
        if not sent:
            raise error
        return failures.unanswered(error, self.address, str(request))
