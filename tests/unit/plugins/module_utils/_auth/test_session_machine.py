"""Drives the auth core through calls, expiries, faults and logouts, against the simulator."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import RouterMemory
from ansible_collections.iosxe.rest.plugins.module_utils._auth.session import Session
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials
from ansible_collections.iosxe.rest.plugins.module_utils._auth.token_service import TokenService
from ansible_collections.iosxe.rest.plugins.module_utils._https import transport
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy, parse_fingerprint
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import prepare
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, TOKENS, USER, Router


class TokenLife(RuleBasedStateMachine):
    def __init__(self, identity):
        super().__init__()
        self.router = Router(identity)
        memory = RouterMemory()
        policy = TlsPolicy(pin=parse_fingerprint(identity.fingerprint))
        self.good, self.wrong = (
            Session(transport.Transport(Address("127.0.0.1", self.router.port), policy), credentials, memory)
            for credentials in (Credentials(USER, PASSWORD), Credentials(USER, "wrong"))
        )
        self.made_tokens = set()
        self.confirmed = set()
        self.writes = 0

    @initialize(dialect=st.sampled_from(["guide", "device"]), share=st.booleans())
    def choose_router(self, dialect, share):
        self.router.tokens.dialect, self.router.tokens.share = dialect, share

    @rule(write=st.booleans())
    def call(self, write):
        self.writes += 1
        name = f"h{self.writes}"
        request = prepare("PUT", "global/host-name", {"host-name": name}) if write else prepare("GET", "global/uptime")
        undisturbed = not any(fault.times for fault in self.router.faults)
        token_service_faults = any(fault.times and fault.method for fault in self.router.faults)
        had_token, start = self.good.held is not None, len(self.router.requests)
        raw = None
        with suppress(RestError):
            raw = self.good.request(request, Deadline(30))
        seen = self.router.requests[start:]
        calls = [each.status for each in seen if not each.path.startswith(TOKENS)]
        logins = [each for each in seen if (each.method, each.status) == ("POST", 200)]
        assert len(logins) <= (not had_token) + (401 in calls), "only a 401 renews, and only once"
        if 401 in calls[:1] and not token_service_faults:
            assert len(calls) > 1, "whatever went before, a 401 gets its new login and its resend"
        assert calls.count(401) <= 2, "and only one"
        if write:
            assert calls[:-1] in ([], [401]), "a write is resent only after a 401"
        if undisturbed:
            assert raw.ok
        if write and raw and raw.ok:
            self.confirmed.add(name)

    @rule()
    def call_with_the_wrong_password(self):
        with pytest.raises(RestError):
            self.wrong.request(prepare("GET", "global/uptime"), Deadline(30))

    @rule()
    def hand_out(self):
        with suppress(RestError):
            self.made_tokens.add(TokenService(self.good, Deadline(30)).issue().secret)

    @rule()
    def invalidate_own(self):
        held, logins = self.good.held, self.router.logins
        with suppress(RestError):
            if TokenService(self.good, Deadline(30)).invalidate(None, None, check_mode=False):
                assert held.secret not in self.router.live_tokens
                self.made_tokens.discard(held.secret)
        assert self.router.logins == logins

    @rule()
    def expire(self):
        self.router.advance_clock()
        self.made_tokens.clear()

    @rule(times=st.integers(1, 3))
    def let_another_client_end_the_token(self, times):
        self.router.inject(None, "global/", times=times, run=self.expire)

    @rule(status=st.sampled_from([401, 403, 500, 502, 503, 504]), times=st.integers(1, 3), applied=st.booleans())
    def fail_calls(self, status, times, applied):
        self.router.inject(None, "global/", times=times, answer=html_page(status), applied=applied and status > 500)

    @rule(times=st.integers(1, 5), applied=st.booleans())
    def drop_calls(self, times, applied):
        self.router.inject(None, "global/", times=times, drop=True, applied=applied)

    @rule(method=st.sampled_from(["POST", "DELETE"]), status=st.sampled_from([None, 500, 503]))
    def fail_the_token_service(self, method, status):
        self.router.inject(method, TOKENS, drop=status is None, answer=status and html_page(status))

    @rule()
    def log_out(self):
        undisturbed = not any(fault.times and fault.method == "DELETE" for fault in self.router.faults)
        logins = self.router.logins
        self.good.logout()
        assert self.router.logins == logins
        if undisturbed:
            assert set(self.router.live_tokens) == self.made_tokens

    @invariant()
    def no_token_is_stray_and_none_of_the_users_is_lost(self):
        held = {self.good.held.secret} if self.good.held else set()
        undeleted = {seen.token for seen in self.router.seen("DELETE") if seen.status in (None, 500, 503)}
        assert self.made_tokens <= set(self.router.live_tokens) <= self.made_tokens | held | undeleted

    @invariant()
    def a_rejected_password_is_tried_once(self):
        assert [seen.status for seen in self.router.seen("POST")].count(401) <= 1

    @invariant()
    def each_write_is_applied_at_most_once(self):
        applied = Counter(seen.json["host-name"] for seen in self.router.applied)
        assert set(applied.values()) <= {1}
        assert self.confirmed <= applied.keys()

    def teardown(self):
        self.router.faults.clear()
        self.good.close()
        self.wrong.close()
        self.router.stop()
        assert set(self.router.live_tokens) == self.made_tokens


def test_promises_1_2_and_4_hold_after_every_step(identity, monkeypatch):
    monkeypatch.setattr(transport, "_FIRST_PAUSE", 0)
    monkeypatch.setattr(transport, "_LOGIN_PAUSES", (0, 0, 0))
    run_state_machine_as_test(lambda: TokenLife(identity), settings=settings(max_examples=200, stateful_step_count=40))
