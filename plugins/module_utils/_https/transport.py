# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Gets a request to one router within a deadline, repeating only what is safe to repeat."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import replace

from .._wire.reply import RawReply
from .._wire.request import BASE, Request
from ..errors import RestError
from .address import Address
from .deadline import Deadline
from .exchange import Adapter, Exchange
from .failures import MAY_HAVE_BEEN_APPLIED, Dropped, PinMismatch, causes, explain_unanswered, explain_unsent
from .tls import TlsPolicy

_BUSY = (502, 503, 504)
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
        self._tls = tls
        self._adapter = Adapter(address, tls)
        self._awaited: list[Exchange] = []

    def send(self, request: Request, auth: Mapping[str, str], deadline: Deadline) -> RawReply:
        """Send a read until it is answered, and a write once."""
        if request.is_read:
            return self.send_repeatable(request, auth, deadline)
        raw = self.send_once(request, auth, deadline, warning=MAY_HAVE_BEEN_APPLIED)
        if raw.status in _BUSY:
            return replace(raw, advice=f"A write is not sent twice. {MAY_HAVE_BEEN_APPLIED}")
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
        exchange = Exchange(self._adapter, request, headers, timeout, on_late)
        outcome = exchange.finish(deadline.remaining)
        if isinstance(outcome, RawReply):
            return outcome
        if on_late and exchange.sent:
            self._awaited = [*filter(Exchange.is_alive, self._awaited), exchange]
        error = self._explain(outcome, exchange.sent, request, deadline)
        raise type(error)(f"{error} {warning}", error.status) if warning and exchange.sent else error

    def await_late_replies(self, deadline: Deadline) -> None:
        for exchange in self._awaited:
            exchange.join(deadline.remaining)

    def disconnect(self) -> None:
        """Close the kept-alive connection. The next request opens a new one."""
        self._adapter.close()

    def _explain(self, error: Exception, sent: bool, request: Request, deadline: Deadline) -> RestError:
        if isinstance(error, RestError):
            return error
        if isinstance(error, TimeoutError):
            if sent:
                return RestError(f"{self.address} did not finish answering {request} within {deadline}.")
            return RestError(
                f"No connection to {self.address} was made within {deadline}. "
                "Check ansible_host and ansible_httpapi_port, and any firewall on the way."
            )
        if sent:
            return explain_unanswered(error, self.address, str(request))
        return explain_unsent(error, self.address, self._tls, lambda: self._fingerprint(deadline))

    def _fingerprint(self, deadline: Deadline) -> str:
        """Shake hands under a pin that nothing matches: that shows the certificate and sends no request."""
        adapter = Adapter(self.address, replace(self._tls, pin="none"))
        outcome = Exchange(adapter, Request("GET", BASE), {}, deadline.remaining + 1).finish(deadline.remaining)
        errors = causes(outcome) if isinstance(outcome, Exception) else []
        return next((error.fingerprint for error in errors if isinstance(error, PinMismatch)), "unknown")
