"""A simulated router. It shares no code with the collection; docs/simulator.md says what it assumes."""

from __future__ import annotations

import threading
import time
from typing import Any

from .certificates import Identity, usual
from .device import Device
from .messages import BASE, Answer, Fault, Seen, html_page
from .reading import Reading
from .server import Server
from .tokens import IDLE_SECONDS, Issued, TokenStore

TOKENS = "auth/token-services"
USER = "netops"
PASSWORD = "Sim-Pa55word"


class Router:
    """Listens from its creation until ``stop``. ``identity`` is its certificate; by default it makes one."""

    def __init__(
        self,
        identity: Identity | None = None,
        *,
        host: str = "127.0.0.1",
        port: int = 0,
        dialect: str = "device",
        share_tokens: bool = False,
        allow_listing: bool = False,
        lenient: bool = False,
    ) -> None:
        self.identity = identity or usual()[1]
        self.host = host
        self.tokens = TokenStore(dialect, share_tokens, allow_listing)
        self.reading = Reading(harsh=not lenient)
        self.device = Device(USER, PASSWORD, self.reading)
        # Seconds that every call takes.
        self.latency = 0.0
        self.requests: list[Seen] = []
        # The writes that took effect, whatever was answered.
        self.applied: list[Seen] = []
        self.faults: list[Fault] = []
        self._lock = threading.RLock()
        self._server = Server(host, port, self.identity.context, self.respond)
        self.port: int = self._server.server_address[1]

    @property
    def logins(self) -> int:
        """Attempts, whether or not they got a token."""
        return len(self.seen("POST", TOKENS))

    @property
    def live_tokens(self) -> list[str]:
        with self._lock:
            return [token.secret for token in self.tokens.alive()]

    @property
    def handshakes(self) -> list[tuple[str | None, str]]:
        return self._server.handshakes

    @property
    def connections(self) -> int:
        """How many were opened to it, with or without a handshake."""
        return self._server.accepted

    @property
    def calls(self) -> list[Seen]:
        """The requests that are not about tokens."""
        return [seen for seen in self.requests if not seen.path.startswith(TOKENS)]

    @property
    def writes(self) -> list[tuple[str, str]]:
        """The method and path of each call that is no GET, whether or not it took effect."""
        return [(seen.method, seen.path) for seen in self.calls if seen.method != "GET"]

    @property
    def exchanges(self) -> list[tuple[str, int | None]]:
        """The method of each request, and the status that it was answered."""
        return [(seen.method, seen.status) for seen in self.requests]

    def seen(self, method: str, path: str = "") -> list[Seen]:
        return [seen for seen in self.requests if seen.method == method and seen.path.startswith(path)]

    def inject(self, method: str | None = None, path: str = "", **effects: Any) -> Fault:
        self.faults.append(Fault(method, path, **effects))
        return self.faults[-1]

    def log_in_elsewhere(self, user: str = USER) -> Issued:
        """Give another tool a token, with no request. A user that the router lacks is made."""
        with self._lock:
            self.device.users.setdefault(user, {"username": user, "password": PASSWORD})
            return self.tokens.issue(user)

    def advance_clock(self, seconds: float = IDLE_SECONDS) -> None:
        """By default, just far enough for every token to expire."""
        self.tokens.clock_offset += seconds

    def reset_handshakes(self, count: int) -> None:
        self._server.resets = count

    def drop_connections(self) -> None:
        self._server.drop_connections()

    def stop(self) -> None:
        self._server.stop()

    def restart(self) -> None:
        """Listen again after ``stop``, with every token forgotten, as after a reload."""
        self.advance_clock()
        self._server = Server(self.host, self.port, self.identity.context, self.respond)

    def respond(self, seen: Seen) -> Answer | None:
        with self._lock:
            self.requests.append(seen)
            fault = next((fault for fault in self.faults if fault.matches(seen)), Fault())
            if fault.times is not None:
                fault.times -= 1
        if fault.run:
            fault.run()
        answer = None
        if fault.applied or not (fault.drop or fault.answer):
            with self._lock:
                answer = self._carry_out(seen)
        if fault.answer:
            answer = fault.answer(seen) if callable(fault.answer) else fault.answer
        if fault.delay or self.latency:
            time.sleep(fault.delay + self.latency)
        if fault.drop or answer is None:
            return None
        seen.status = answer.status
        return answer

    def _carry_out(self, seen: Seen) -> Answer:
        if not seen.target.startswith(BASE):
            return html_page(404)
        if (seen.method, seen.path) == ("POST", TOKENS):
            return self.tokens.log_in(seen, self.device.passwords())
        asker = self.tokens.authenticate(seen)
        if asker is None:
            return html_page(401)
        if seen.path == TOKENS:
            return self.tokens.collection(seen.method)
        if seen.path.startswith(f"{TOKENS}/"):
            return self.tokens.one(seen.method, seen.path.removeprefix(f"{TOKENS}/"), asker)
        answer = self.device.serve(seen)
        if seen.method != "GET" and answer.status < 300:
            self.applied.append(seen)
            if seen.path != "global/save-config" and (seen.path != "global/cli" or "config" in seen.json):
                self.device.changed_at = self.tokens.now()
        return answer
