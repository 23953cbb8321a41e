"""Which tasks share a session, and how a run's sessions end."""

from __future__ import annotations

import threading

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import Claim
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials
from ansible_collections.iosxe.rest.plugins.module_utils._https import trace
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import prepare
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper import routers as module
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER


@pytest.mark.parametrize(
    ("changes", "is_shared", "has_the_same_memory"),
    [
        ({"timeout": 5, "agent": "other", "single_user": True}, True, True),
        ({"tls": TlsPolicy(validate=True)}, False, True),
        ({"tls": TlsPolicy(validate=False, pin="ab" * 32)}, False, True),
        ({"tls": TlsPolicy(validate=False, legacy=True)}, False, True),
        ({"credentials": Credentials("bob", PASSWORD)}, False, True),
        ({"credentials": Credentials(USER, "other")}, False, True),
        ({"credentials": Credentials(USER, PASSWORD, "1ZA23BC")}, False, True),
        ({"address": Address("127.0.0.1", 1)}, False, False),
    ],
)
def test_a_token_serves_only_the_address_trust_and_credentials_that_got_it(
    routers, settings, changes, is_shared, has_the_same_memory
):
    first, second = routers.session("r1", settings()), routers.session("r2", settings(**changes))
    assert (first is second, first.memory is second.memory) == (is_shared, has_the_same_memory)


def test_one_address_behind_two_proxies_is_two_routers(routers, settings):
    first, second = (routers.session("r1", settings(address=Address("r1", 1, f"http://{name}"))) for name in "ab")
    assert first.memory is not second.memory


def test_a_reset_logs_out_of_all_that_its_host_has_used_and_of_nothing_else(router, routers, settings, deadline):
    users = {"amy": "r1", "bob": "r1", "eve": "r2"}
    for user, host in users.items():
        router.device.users[user] = {"username": user, "password": PASSWORD}
        routers.session(host, settings(credentials=Credentials(user, PASSWORD))).token(deadline)
    routers.reset("r1")
    assert [token.user for token in router.tokens.alive()] == ["eve"]
    routers.close()
    assert (router.live_tokens, routers.warnings()) == ([], [])
    with pytest.raises(RestError, match="playbook has ended"):
        routers.session("r1", settings())


def test_a_host_that_was_reset_has_no_say_in_the_next_login(router, routers, settings, deadline):
    routers.session("r1", settings())
    routers.reset("r1")
    routers.session("alias", settings()).token(deadline)
    routers.reset("r1")
    assert len(router.live_tokens) == 1


def test_the_last_tasks_agent_and_logout_setting_count(router, routers, settings, deadline):
    routers.session("r1", settings())
    routers.session("r1", settings(agent="mine", logout=False)).token(deadline)
    routers.close()
    assert ([seen.headers["user-agent"] for seen in router.requests], routers.warnings()) == (["mine"], [])


def test_a_router_gets_one_warning_for_all_of_its_tokens_that_may_be_alive(router, routers, settings, deadline):
    router.inject("DELETE", times=None, answer=html_page(500))
    tokens = [
        routers.session("r1", settings(tls=TlsPolicy(False, legacy=each))).token(deadline) for each in (False, True)
    ]
    routers.close()
    (warning,) = routers.warnings()
    assert [(token.opaque_id in warning, token.secret in warning) for token in tokens] == [(True, False)] * 2
    assert "still being tried" not in warning


def test_a_login_that_was_not_answered_gets_a_warning(router, routers, settings, deadline, monkeypatch):
    monkeypatch.setattr(deadline, "sleep", lambda _seconds: None)
    router.inject("POST", applied=True, drop=True)
    routers.session("r1", settings()).token(deadline)
    routers.close()
    assert ["no id by which" in warning for warning in routers.warnings()] == [True]


def test_a_logout_that_hangs_goes_on_behind_ansibles_back(router, routers, settings, deadline, monkeypatch):
    monkeypatch.setattr(module, "_PATIENCE_SECONDS", 0.05)
    may_answer = threading.Event()
    router.inject("DELETE", run=may_answer.wait)
    routers.session("r1", settings()).token(deadline)
    routers.reset("r1")
    routers.close()
    warnings, alive = routers.warnings(), len(router.live_tokens)
    may_answer.set()
    routers.wait()
    assert (["still being tried" in each for each in warnings], alive, router.live_tokens) == ([True], 1, [])


@pytest.mark.parametrize("traced", [False, True])
def test_the_trace_is_taken_once_by_host_has_no_secret_and_has_the_logout(routers, settings, deadline, traced):
    routers.session("r1", settings(traced=traced)).request(prepare("GET", f"a/{PASSWORD}"), deadline)
    trace.listener.set(None)
    routers.reset("r1")
    others, lines, again = (routers.trace_log.take(host) for host in ("r2", "r1", None))
    assert [line.split()[2] for _host, line in lines] == ["POST", "GET", "DELETE"] * traced
    assert (others, again, PASSWORD in str(lines)) == ([], [], False)


@pytest.fixture
def patiences(monkeypatch):
    """The periods of patience that have been started."""
    started = []
    monkeypatch.setattr(module, "Deadline", lambda seconds: started.append(Deadline(seconds)) or started[-1])
    return started


@pytest.mark.parametrize(("burst_seconds", "periods"), [(60, 1), (-1, 2)])
def test_resets_in_one_burst_share_their_patience(routers, patiences, monkeypatch, burst_seconds, periods):
    monkeypatch.setattr(module, "_BURST_SECONDS", burst_seconds)
    for host in ("r1", "r2"):
        routers.reset(host)
    assert len(patiences) == periods


def test_a_second_close_tries_no_logout_again(router, routers, settings, deadline):
    router.inject("DELETE", times=None, answer=html_page(403))
    routers.session("r1", settings()).token(deadline)
    routers.close()
    tries = len(router.seen("DELETE"))
    routers.close()
    assert (tries > 0, len(router.seen("DELETE"))) == (True, tries)


@pytest.mark.parametrize("logout", [True, False])
def test_a_login_that_is_still_on_its_way_gets_a_warning_unless_tokens_are_to_be_left(
    routers, settings, monkeypatch, logout
):
    monkeypatch.setattr(module, "_PATIENCE_SECONDS", 0.05)
    with routers.session("r1", settings(logout=logout)).memory.login_lock:
        routers.close()
        assert ["still being tried" in each and "no id" in each for each in routers.warnings()] == [True] * logout


@pytest.mark.parametrize(("is_a_rehearsal", "is_lent", "is_used"), [(0, 0, 1), (1, 1, 1), (1, 0, 0)])
def test_a_rehearsal_uses_a_supplied_token_only_if_the_run_has_made_it(
    routers, settings, monkeypatch, is_a_rehearsal, is_lent, is_used
):
    if is_a_rehearsal:
        monkeypatch.setenv("IOSXE_REST_REHEARSAL", "")
    if is_lent:
        routers.session("r1", settings()).memory.claims["1ZA23BC"] = Claim.LENT
    session = routers.session("r1", settings(credentials=Credentials(USER, PASSWORD, "1ZA23BC")))
    assert session.credentials == Credentials(USER, PASSWORD, "1ZA23BC" * is_used)
