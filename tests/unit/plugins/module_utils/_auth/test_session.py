"""Orders of events between parallel calls, which a playbook cannot arrange."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import RouterMemory
from ansible_collections.iosxe.rest.plugins.module_utils._auth.session import Session
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import ORDINARY_READ, prepare
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER, Router


@pytest.mark.parametrize("share", [False, True])
def test_two_calls_that_renew_one_token_make_one_login_and_lose_no_delete(identity, share):
    router = Router(identity, share_tokens=share)
    transport = Transport(Address("127.0.0.1", router.port), TlsPolicy(validate=False))
    session = Session(transport, Credentials(USER, PASSWORD), RouterMemory())
    stale = session.token(Deadline(30))
    router.inject("DELETE", answer=html_page(500))
    # The other call gets its turn to log in, and renews, while this one waits for its own.
    take_turn = session._login.turn

    def let_the_other_call_go_first(deadline):
        session._login.turn = take_turn
        session.token(deadline, stale)
        return take_turn(deadline)

    session._login.turn = let_the_other_call_go_first
    session.token(Deadline(30), stale)
    session.close()
    router.stop()
    assert (router.logins, router.live_tokens) == (2, [])


def test_calls_share_one_login_and_send_only_the_token(router, session, deadline):
    for _call in range(2):
        session.request(ORDINARY_READ, deadline)
    assert router.exchanges == [("POST", 200), ("GET", 200), ("GET", 200)]
    assert [(seen.token, "authorization" in seen.headers) for seen in router.calls] == [
        (session.held.secret, False)
    ] * 2


def test_an_expired_token_is_deleted_and_then_renewed_once(router, session, deadline):
    session.token(deadline)
    router.advance_clock()
    assert session.request(prepare("PUT", "global/host-name", {"host-name": "r2"}), deadline).ok
    assert router.exchanges == [("POST", 200), ("PUT", 401), ("DELETE", 401), ("POST", 200), ("PUT", 204)]


def test_a_lasting_401_costs_one_login_and_one_resend(router, session, deadline):
    router.inject("GET", times=None, answer=html_page(401))
    assert "privilege 15" in session.request(ORDINARY_READ, deadline).advice
    assert router.exchanges == [("POST", 200), ("GET", 401), ("DELETE", 204), ("POST", 200), ("GET", 401)]


@pytest.mark.parametrize("status", [403, 407, 500])
def test_only_a_401_renews(router, session, deadline, status):
    router.inject("GET", answer=html_page(status))
    session.request(ORDINARY_READ, deadline)
    assert router.exchanges == [("POST", 200), ("GET", status)]


def test_a_supplied_token_is_used_and_left_alive(router, new_session, deadline, other_tool):
    secret = other_tool().secret
    session = new_session(token=secret)
    session.request(ORDINARY_READ, deadline)
    session.close()
    assert ([seen.token for seen in router.requests], router.live_tokens) == ([secret], [secret])


def test_a_supplied_token_is_neither_replaced_nor_resent_after_a_401(router, new_session, deadline):
    raw = new_session(token="1ZA23BC").request(ORDINARY_READ, deadline)
    assert (router.exchanges, "ansible_iosxe_token" in raw.advice) == ([("GET", 401)], True)


def test_nothing_is_sent_after_the_playbooks_end(router, new_session, deadline):
    session = new_session(token="1ZA23BC")
    session.close()
    with pytest.raises(RestError, match="has ended"):
        session.request(ORDINARY_READ, deadline)
    assert router.requests == []


def test_a_logout_ends_what_was_noted_during_the_login(session, deadline):
    session.token(deadline)
    session.memory.read_cache.note(session, "version", "16.6.1")
    session.logout()
    assert session.memory.read_cache.recall(session, "version") is None


def test_a_held_token_is_given_without_waiting_for_another_login(session, deadline):
    held = session.token(deadline)
    with session.memory.login_lock:
        assert session.token(Deadline(0.01)) is held


def test_a_token_that_is_made_as_the_playbook_ends_is_not_handed_out(router, session, deadline):
    router.inject("POST", run=session._login.close)
    with pytest.raises(RestError, match="has ended"):
        session.second_token(deadline)
    session.close()
    assert (router.logins, router.live_tokens) == (1, [])


@pytest.mark.parametrize("is_the_held_one", [False, True])
def test_to_forget_the_held_token_ends_its_notes_and_any_other_leaves_them(session, deadline, is_the_held_one):
    held, other = session.token(deadline), session.second_token(deadline)
    session.memory.read_cache.note(session, "version", 16)
    session.forget(held if is_the_held_one else other)
    found = session.held, session.memory.read_cache.recall(session, "version"), session.to_delete.alive()
    assert found == ((None, None, [other]) if is_the_held_one else (held, 16, []))
