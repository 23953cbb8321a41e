# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Gets a request to one router within a deadline, repeating only what is safe to repeat."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import replace

from .._wire.reply import RawReply
from .._wire.request import Request
from ..errors import RestError
from . import failures, trace
from .adapter import Adapter
from .address import Address
from .deadline import Deadline
from .dialer import Dialer
from .exchange import Exchange, Late
from .failures import Dropped, HungUp
from .tls import TlsPolicy

_BUSY = (502, 503, 504)
# No reply, or that of a gateway whose backend may have done the work before it died or stalled.
_LOST = (None, 502, 504)
_CHECK_FIRST = "The change may have been applied; check the router before you repeat it."
_MAX_DROPS = 3
_FIRST_PAUSE = 0.1
_LONGEST_PAUSE = 2.0
# Each lost login may have made a token that nobody can delete, so only three follow the first. They come after these
# shares of the time that is left: one soon, and one late, for a container that is starting.
_LOGIN_PAUSES = (1 / 30, 1 / 3, 3 / 4)


class Transport:
    def __init__(self, address: Address, tls: TlsPolicy) -> None:
        self.address = address
        self.agent = "iosxe.rest"
        self.dialer = Dialer(address, tls)
        self.adapter = Adapter(self.dialer)
        # The logins that went out, and whose own reply did not come in time.
        self._doubtful: list[Exchange] = []

    def send(
        self,
        request: Request,
        auth: Mapping[str, str],
        deadline: Deadline,
        repeatable: bool = False,
        on_late: Late | None = None,
    ) -> RawReply:
        """Send a read until it is answered, and a write once unless it is ``repeatable``.

        ``on_late`` marks a login, and gets a reply that comes after the deadline.
        """
        once = not (repeatable or request.is_read)
        drops, pause = 0, _FIRST_PAUSE
        while True:
            outcome: RawReply | RestError
            lost_before = self.lost_logins(deadline)
            try:
                outcome = self.send_once(request, auth, deadline, on_late)
            except RestError as error:
                if once and error.may_have_been_applied:
                    return _give_up(error, _CHECK_FIRST)
                drops += 1
                if not isinstance(error, (Dropped, HungUp)) or drops > _MAX_DROPS:
                    raise
                outcome = error
            else:
                if outcome.status not in _BUSY:
                    return outcome
                if once:
                    return _give_up(outcome, f"A write is not sent twice. {_CHECK_FIRST}")
            lost = self.lost_logins(deadline)
            if lost > len(_LOGIN_PAUSES):
                return _give_up(outcome, f"Each of {lost} logins within {deadline} may have made a token.")
            if deadline.remaining < 2 * pause:
                return _give_up(outcome, f"It was retried for as long as {deadline} allows.")
            deadline.sleep(max(pause, deadline.remaining * _LOGIN_PAUSES[lost - 1] if lost > lost_before else 0))
            pause = min(2 * pause, _LONGEST_PAUSE)

    def send_once(
        self, request: Request, auth: Mapping[str, str], deadline: Deadline, on_late: Late | None = None
    ) -> RawReply:
        """Send a request with no retry.

        If a write goes out and no reply comes, its error has ``may_have_been_applied``.
        """
        if not deadline.wanted():
            raise RestError(f"{request} was not sent: its task has ended.")
        if not deadline.remaining:
            raise RestError(f"{deadline} ran out before {request} could be sent to {self.address}.")
        headers = {"accept": "application/json", "user-agent": self.agent, **request.headers, **auth}
        exchange, start = Exchange(self.adapter, request, headers, deadline, on_late), time.monotonic()
        outcome = exchange.finish()
        status = outcome.status if isinstance(outcome, RawReply) else None
        if listener := trace.listener.get():
            listener(request, str(status or ("unanswered" if exchange.sent else "unsent")), time.monotonic() - start)
        if on_late and exchange.sent and status in _LOST:
            self._doubtful.append(exchange)
        if isinstance(outcome, RawReply):
            return outcome
        error = failures.no_reply(outcome, exchange.sent, self.address, str(request), str(deadline))
        error.may_have_been_applied = exchange.sent and not (request.is_read or on_late)
        raise error

    def lost_logins(self, deadline: Deadline | None = None) -> int:
        """How many logins may have made a token that was never seen: in all, or in the call with this deadline."""
        return sum(each.status in _LOST and deadline in (None, each.deadline) for each in self._doubtful)

    def await_late_replies(self, deadline: Deadline) -> None:
        for exchange in self._doubtful:
            exchange.join(deadline.remaining)


def _give_up(outcome: RawReply | RestError, advice: str) -> RawReply:
    if isinstance(outcome, RawReply):
        return replace(outcome, advice=advice)
    outcome.args = (f"{outcome} {advice}",)
    raise outcome
