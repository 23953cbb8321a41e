"""A write is applied at most once; reads and logins are retried inside the deadline."""

from __future__ import annotations

import itertools
import random
import threading
import time
from collections import Counter

import pytest

from tests.simulator.messages import Answer, html_page
from tests.simulator.router import TOKENS

from .support.tasks import get, rename, task, then, tolerated

# This logic is the keeper's alone, so few cases need each connection.
pytestmark = pytest.mark.one_connection
ONE_SECOND = {"ansible_command_timeout": 1}


def trickle():
    for _byte in range(300):
        time.sleep(0.1)
        yield b" "


def test_a_write_is_resent_after_a_401(router, play):
    play(then(router, router.advance_clock), rename())
    assert [seen.status for seen in router.seen("PUT")] == [401, 204]
    assert len(router.applied) == 1


@pytest.mark.every_connection
def test_a_write_with_an_unknown_fate_is_not_resent_and_says_so(router, play):
    cut_off = Answer(200, b"{", {"Content-Length": "9", "Connection": "close"})
    faults = [{"drop": True}, {"delay": 30}, {"answer": cut_off}, *({"answer": html_page(s)} for s in (502, 503, 504))]
    for fault in faults:
        router.inject("PUT", applied=True, **fault)
    _login, *failures, _next = play(get(), tolerated(*[rename(vars=ONE_SECOND)] * len(faults)), get())
    assert ["may have been applied" in result["msg"] for result in failures] == [True] * len(faults)
    assert "ansible_command_timeout (1 s)" in failures[1]["msg"]
    assert (len(router.seen("PUT")), router.logins, router.live_tokens) == (len(faults), 1, [])


def test_a_write_that_never_left_does_not_claim_that_it_may_have(router, play):
    router.inject("POST", times=None, answer=html_page(503))
    (result,) = play(rename(vars=ONE_SECOND), fails=True)
    assert (result["status"], "applied" in result["msg"], router.seen("PUT")) == (503, False, [])


def test_a_write_after_the_router_closed_the_connection_takes_a_new_one(router, play):
    # The fault's header hides the closing from the client, as an idle time-out would.
    router.inject("GET", answer=Answer(200, iter([b"{}"]), {"Content-Length": "2"}))
    play(get(), rename())
    assert (len(router.applied), router.logins, len(router.handshakes)) == (1, 1, 2)


@pytest.mark.parametrize("method", ["POST", "GET"])
@pytest.mark.slow
def test_reads_and_logins_are_retried_with_back_off(router, play, method):
    for fault in ({"drop": True}, *({"answer": html_page(status)} for status in (502, 503, 504))):
        router.inject(method, **fault)
    # Lost logins are spread over the time-out.
    play(get(vars={"ansible_command_timeout": 8}))
    attempts = router.seen(method)
    assert [seen.status for seen in attempts] == [None, 502, 503, 504, 200]
    pauses = [later.at - earlier.at for earlier, later in itertools.pairwise(attempts)]
    assert [pause >= least for pause, least in zip(pauses, (0.1, 0.2, 0.4, 0.8), strict=True)] == [True] * 4


@pytest.mark.slow
def test_the_deadline_bounds_the_whole_call_and_the_next_task_works(router, play):
    router.inject("POST", delay=1.2)
    router.inject("GET", "uptime", delay=1.2)
    router.inject("GET", "busy", times=None, answer=html_page(503))
    router.inject("GET", "silent", delay=60)
    router.inject("GET", "trickle", answer=Answer(200, trickle()))
    slow_twice = get("global/uptime", vars={"ansible_command_timeout": 2})
    *failures, last = play(
        tolerated(slow_twice, *(get(path, vars=ONE_SECOND) for path in ("busy", "silent", "trickle"))), get()
    )
    assert ["ansible_command_timeout" in result["msg"] for result in failures] == [True] * 4
    assert (failures[1]["status"], last["status"], router.logins, router.live_tokens) == (503, 200, 1, [])


@pytest.mark.slow
@pytest.mark.every_connection
def test_wait_for_connection_waits_out_a_reload(router, play):
    def come_back():
        router.inject("GET", times=2, answer=html_page(502))
        router.restart()

    def reload(_seen):
        router.stop()
        threading.Timer(2, come_back).start()
        return Answer(204)

    router.inject("PUT", answer=reload)
    wait = task("ansible.builtin.wait_for_connection", {"timeout": 30, "sleep": 1})
    play(tolerated(rename()), wait, get(), wait, get())
    probes = [seen for seen in router.seen("GET") if seen.token is None]
    assert [seen.status for seen in probes] == [502, 502, 401, 401]
    assert not any("authorization" in seen.headers for seen in probes)
    assert (router.logins, router.live_tokens) == (2, [])


def test_wait_for_connection_fails_while_the_router_is_down(router, play):
    router.stop()
    (result,) = play(task("ansible.builtin.wait_for_connection", {"timeout": 1}), fails=True)
    assert "refused the connection" in result["msg"]


@pytest.mark.slow
@pytest.mark.any_core
def test_a_thousand_calls_with_expiries_and_503s_apply_each_write_once(router, play):
    dice = random.Random(20170307)
    writes = [dice.random() < 0.5 for _call in range(1000)]
    for number in range(1000):
        target = rf"\?call={number}$"
        roll = dice.random()
        if roll < 0.04:
            router.inject(None, target, run=router.advance_clock)
        elif roll < 0.08:
            router.inject(None, target, answer=html_page(503), applied=dice.random() < 0.5)
    router.inject("POST", TOKENS, times=2, answer=html_page(503))
    call = {"method": "{{ 'PUT' if item else 'GET' }}", "path": "global/host-name?call={{ number }}"}
    call["body"] = "{{ {'host-name': 'h' ~ number} if item else omit }}"
    (outcome,) = play(tolerated(task("request", call, loop=writes, loop_control={"index_var": "number"})))
    results = outcome["results"]
    applied = Counter(int(seen.target.rpartition("=")[2]) for seen in router.applied)
    succeeded = {number for number, result in enumerate(results) if result["changed"]}
    failed = {number for number, result in enumerate(results) if "msg" in result}
    assert len(results) == 1000
    assert set(applied.values()) == {1}
    assert succeeded <= applied.keys()
    assert all(writes[number] and results[number]["status"] == 503 for number in failed)
    assert (len(succeeded) > 400, len(failed) > 5, router.logins > 20) == (True, True, True)
    assert router.live_tokens == []
