"""No token is left alive, however the playbook ends."""

from __future__ import annotations

import os
import signal
import time

import psutil
import pytest

from tests.simulator.inventory import host_vars
from tests.simulator.messages import html_page
from tests.simulator.router import TOKENS

from .support.runner import eventually
from .support.tasks import HOST_NAME, RESET, get, rename, task, then, tolerated

THEIR_LOOP = task("other.demo.client_call", {"path": HOST_NAME}, loop=[1, 2])


def assert_all_gone(play, router):
    eventually(lambda: not router.live_tokens, seconds=3)
    eventually(lambda: not play.keepers())
    assert list((play.folder / "home/pc").iterdir()) == []


@pytest.mark.parametrize("strategy", ["linear", "free", "host_pinned"])
@pytest.mark.parametrize(
    ("ending", "fails"), [(get("nothing"), True), (get(loop=[1, 2, 3]), False)], ids=["fail", "loop"]
)
@pytest.mark.slow
def test_the_logout_comes_before_the_playbook_exits(router, play, strategy, ending, fails):
    play(ending, strategy=strategy, fails=fails)
    assert (router.logins, router.live_tokens) == (1, [])
    assert_all_gone(play, router)


def test_a_play_of_other_peoples_loops_logs_out(router, play):
    play(THEIR_LOOP)
    assert router.logins == 1
    assert_all_gone(play, router)


@pytest.mark.quick
def test_each_play_logs_in_and_out_once(router, play):
    play.playbook([{"tasks": [get(), get()]}] * 2)
    assert [seen.method for seen in router.requests] == ["POST", "GET", "GET", "DELETE"] * 2


def test_every_delegated_router_is_logged_out(router, new_router, play):
    routers = [router, new_router(), new_router()]
    play.hosts = {f"r{number}": host_vars(each) for number, each in enumerate(routers)}
    play(get(delegate_to="r1"), get(delegate_to="{{ item }}", loop=["r2", "r0", "r1"]), hosts="r0")
    assert [(each.logins, len(each.seen("GET")), each.live_tokens) for each in routers] == [
        (1, 1, []),
        (1, 2, []),
        (1, 1, []),
    ]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=lambda number: number.name)
@pytest.mark.slow
def test_a_signal_during_a_hanging_call_leaves_no_token(router, play, number):
    router.inject("PUT", delay=60)
    play.start([{"tasks": [get(), rename()]}])
    eventually(lambda: router.seen("PUT"))
    workers = psutil.Process(play.process.pid).children()
    # To the whole group, as a terminal sends Ctrl-C. The process is not collected, so it stays a zombie.
    os.killpg(play.process.pid, number)
    assert_all_gone(play, router)
    assert router.logins == 1
    eventually(lambda: not any(worker.is_running() and worker.status() != "zombie" for worker in workers))


@pytest.mark.slow
def test_a_loop_that_survives_kill_9_does_not_log_in_again(router, play):
    play.start([{"tasks": [get(loop=list(range(15)), loop_control={"pause": 0.2})]}])
    eventually(lambda: router.seen("GET"))
    workers = psutil.Process(play.process.pid).children()
    play.process.kill()
    eventually(lambda: not router.live_tokens, seconds=3)
    for worker in psutil.wait_procs(workers, timeout=6)[1]:
        worker.kill()
    assert (router.logins, router.live_tokens) == (1, [])


@pytest.mark.parametrize("first", [rename(), task("token")], ids=["write", "token"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL], ids=lambda number: number.name)
@pytest.mark.slow
@pytest.mark.one_connection
def test_a_signal_during_a_slow_login_leaves_no_token_and_sends_nothing(router, play, first, number):
    router.inject("POST", delay=1)
    play.start([{"tasks": [first]}])
    eventually(lambda: router.live_tokens)
    os.killpg(play.process.pid, number)
    assert_all_gone(play, router)
    assert [seen.method for seen in router.requests] == ["POST", "DELETE"]


@pytest.mark.parametrize("limit", [{"vars": {"ansible_command_timeout": 1}}, {"timeout": 1}], ids=["call", "task"])
@pytest.mark.parametrize("first", ["write", "token"])
@pytest.mark.slow
def test_a_login_that_answers_too_late_is_still_deleted(router, play, limit, first):
    router.inject("POST", delay=2)
    late, _next = play(tolerated(rename(**limit) if first == "write" else task("token", **limit)), get())
    assert late["outcome"] == "failed"
    assert_all_gone(play, router)
    assert router.applied == []


@pytest.mark.parametrize("share", [False, True])
@pytest.mark.one_connection
def test_a_replaced_token_that_still_works_is_deleted(router, play, share):
    router.tokens.share = share
    router.inject("GET", answer=html_page(401))
    play(get())
    expected = [("POST", 200), ("GET", 401), ("DELETE", 204), ("POST", 200), ("GET", 200), ("DELETE", 204)]
    assert [(seen.method, seen.status) for seen in router.requests] == expected


@pytest.mark.parametrize("first", [get(), get(loop=[1]), THEIR_LOOP], ids=["task", "loop", "their loop"])
def test_reset_connection_logs_out(router, play, first):
    play(first, RESET, get())
    assert [seen.method for seen in router.requests if seen.method != "GET"] == ["POST", "DELETE"] * 2
    assert router.live_tokens == []


def test_it_never_logs_in_merely_to_log_out(router, play):
    play(RESET, task("ansible.builtin.debug"), task("ansible.builtin.ping"), task("token", {"state": "absent"}))
    assert router.handshakes == []
    play(then(router, router.advance_clock))
    assert [(seen.method, seen.status) for seen in router.requests] == [("POST", 200), ("GET", 200), ("DELETE", 401)]


@pytest.mark.parametrize("fault", [{"drop": True}, {"answer": html_page(503)}, {"answer": html_page(500)}])
@pytest.mark.one_connection
def test_a_logout_that_fails_once_is_repeated(router, play, fault):
    router.inject("DELETE", **fault)
    play(get())
    assert (router.logins, router.live_tokens) == (1, [])


@pytest.mark.slow
@pytest.mark.one_connection
def test_logouts_that_hang_do_not_fail_or_hold_up_the_play(new_router, play):
    routers = [new_router() for _number in range(8)]
    for each in routers[:-1]:
        each.inject("DELETE", times=None, delay=600, drop=True)
    play.hosts = {f"r{number}": host_vars(each) for number, each in enumerate(routers)}
    play(get())
    # Waiting for each in turn would take 14 s at the least.
    assert time.monotonic() - min(each.seen("DELETE")[0].at for each in routers) < 7
    assert routers[-1].live_tokens == []
    eventually(lambda: not play.keepers())


@pytest.mark.parametrize("variable", ["ansible_iosxe_token", "ansible_httpapi_session_key"])
@pytest.mark.slow
def test_a_supplied_token_is_used_and_left_alive(router, play, variable):
    router.tokens.share = True
    play(task("token"))
    (secret,) = router.live_tokens
    supplied = {variable: secret if variable == "ansible_iosxe_token" else {"X-Auth-Token": secret}}
    _reply, info = play(get(vars=supplied), tolerated(task("token_info", vars=supplied)))
    assert (router.logins, router.seen("GET")[0].token) == (1, secret)
    assert "Give it as link" in info["msg"]
    router.tokens.allow_listing = True
    info, _reply = play(task("token_info", vars=supplied), get())
    assert info["exists"]
    assert (router.logins, router.live_tokens) == (2, [secret])


@pytest.mark.parametrize("dialect", ["device", "guide"])
@pytest.mark.parametrize("order", [[get(), task("token")], [task("token"), get()]], ids=["own first", "made first"])
@pytest.mark.one_connection
def test_a_made_token_survives_where_the_connection_got_the_same(router, play, order):
    router.tokens.share = True
    play.playbook([{"tasks": order}, {"tasks": [get()]}])
    assert (len(router.live_tokens), router.seen("DELETE", TOKENS)) == (1, [])


@pytest.mark.one_connection
def test_a_revealed_token_is_still_logged_out(router, play):
    again = task("token_info", {"link": "{{ own.token.link }}", "token_id": "{{ own.token.token_id }}"})
    assert play(task("token_info", {"reveal": True}, register="own"), again)[1]["exists"]
    assert router.live_tokens == []


def test_logout_false_leaves_the_token(router, play):
    play(get(), vars={"ansible_iosxe_logout": False})
    assert (len(router.live_tokens), router.seen("DELETE")) == (1, [])


def test_the_logout_uses_the_settings_that_got_the_token(router, play):
    remove_ca = task("ansible.builtin.file", {"path": "{{ ansible_httpapi_ca_path }}", "state": "absent"})
    play(get(), tolerated(get(vars={"ansible_iosxe_cert_fingerprint": "ab" * 32})), remove_ca)
    assert (router.logins, router.live_tokens) == (1, [])
