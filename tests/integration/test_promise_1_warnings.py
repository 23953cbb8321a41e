"""No token is left alive in silence."""

from __future__ import annotations

import signal
import time

import pytest

from tests.simulator.inventory import host_vars
from tests.simulator.messages import html_page, json_answer

from .support.runner import eventually
from .support.tasks import HOST_NAME, RESET, get, shell, task, then, tolerated

ALIVE = "may still be alive"
THEIRS = task("ansible.legacy.bare_call", {"path": HOST_NAME})


@pytest.mark.quick
@pytest.mark.parametrize("call", [get(), THEIRS], ids=["ours", "theirs"])
@pytest.mark.slow
def test_each_router_whose_logout_fails_gets_one_warning_with_the_id(router, new_router, play, call):
    failing = [new_router() for _status in range(3)]
    for each, status in zip(failing, (500, 403, 404), strict=True):
        each.inject("DELETE", times=None, answer=html_page(status))
    play.hosts = {f"r{number}": host_vars(each) for number, each in enumerate([router, *failing])}
    # Only a run that has an action of this collection can warn.
    run = play(call, RESET, call, get(when=False))
    assert (run.says(ALIVE), run.says("still being tried"), router.live_tokens) == (3, 0, [])
    for each in failing:
        ids = " and then ".join(sorted(token.opaque_id for token in each.tokens.alive()))
        warning = f"on 127.0.0.1:{each.port} {ALIVE}, until it has been idle for 15 minutes. To invalidate it"
        assert (run.says(warning), run.says(f"link: {ids}."), len(each.live_tokens)) == (1, 1, 2)
        assert not any(secret in run.output for secret in each.live_tokens)


@pytest.mark.one_connection
@pytest.mark.parametrize("fault", [{"answer": json_answer({"token-id": "1ZA23BC"})}, {"drop": True, "applied": True}])
def test_a_token_without_a_link_or_a_reply_gets_a_warning(router, play, fault):
    router.inject("POST", **fault)
    router.inject("GET", answer=json_answer({}))
    run = play(get())
    assert (run.says(ALIVE), run.says("no id by which")) == (1, 1)


@pytest.mark.quick
@pytest.mark.one_connection
def test_a_logout_goes_on_after_the_exit_and_says_so(router, play):
    busy = router.inject("DELETE", times=None, answer=html_page(503))
    run = play(get(loop=[1]))
    assert run.says("The logout is still being tried") == 1
    # By now the keeper has done all that it does before it ends.
    time.sleep(0.5)
    busy.times = 0
    eventually(lambda: not router.live_tokens)


@pytest.mark.one_connection
def test_a_logout_that_hangs_does_not_hold_up_that_of_the_next_token(router, play):
    router.inject("DELETE", delay=60, drop=True)
    play(get(), RESET, get())
    first, second = router.tokens.ever_issued
    assert [seen.token for seen in router.seen("DELETE")][:2] == [first, second]
    eventually(lambda: not router.live_tokens)


@pytest.mark.one_connection
def test_a_token_that_is_left_on_purpose_or_has_expired_gets_none(router, play):
    kept = get(vars={"ansible_iosxe_logout": False})
    run = play(then(router, router.advance_clock), RESET, task("token"), kept)
    assert (run.says(ALIVE), len(router.live_tokens)) == (0, 2)


@pytest.mark.one_connection
@pytest.mark.parametrize("after", [[], [get()]], ids=["last", "replaced"])
@pytest.mark.slow
def test_a_killed_keeper_gets_a_warning(router, play, after):
    play.start([{"tasks": [get(), shell("touch waiting; until [ -e go ]; do sleep 0.05; done"), *after]}])
    eventually((play.folder / "waiting").exists)
    play.keepers()[0].send_signal(signal.SIGKILL)
    eventually(lambda: not play.keepers())
    (play.folder / "go").touch()
    assert (play.finish().says(ALIVE), len(router.live_tokens)) == (1, 1)


def test_after_another_persistent_connection_the_logout_waits_for_the_playbooks_end(router, play):
    other = task("other.demo.another_socket", {"path": str(play.folder / "gone")})
    play.playbook([{"tasks": [other, get()]}] * 2)
    assert [seen.method for seen in router.requests] == ["POST", "GET", "GET", "DELETE"]


@pytest.mark.one_connection
def test_a_run_without_an_action_of_this_collection_logs_out_but_cannot_warn(router, new_router, play):
    failing = new_router()
    failing.inject("DELETE", times=None, answer=html_page(500))
    play.hosts["r2"] = host_vars(failing)
    assert (play(THEIRS).says(ALIVE), router.live_tokens, len(failing.live_tokens)) == (0, [], 1)


@pytest.mark.quick
@pytest.mark.one_connection
@pytest.mark.slow
def test_logins_that_may_have_made_a_token_are_four_at_most_and_get_a_warning(new_router, play):
    lost = [{"answer": html_page(502)}, {"answer": html_page(504)}, {"drop": True}]
    *failing, mixed, starting, busy = routers = [new_router() for _number in range(len(lost) + 3)]
    for each, fault in zip(failing, lost, strict=True):
        each.inject("POST", times=None, applied=True, **fault)
    for fault in (*lost, *lost):
        mixed.inject("POST", applied=True, **fault)
    starting.inject("POST", times=3, answer=html_page(502))
    busy.inject("POST", times=5, answer=html_page(503))
    play.hosts = {f"r{number}": host_vars(each) for number, each in enumerate(routers)}
    run = play(tolerated(get()), vars={"ansible_command_timeout": 7}, args=["--forks=6"])
    assert [(each.logins, len(each.live_tokens)) for each in routers] == [(4, 4)] * 4 + [(4, 0), (6, 0)]
    assert {result["host"] for result in run if result["outcome"] == "ok"} == {"r4", "r5"}
    for each in routers[:-1]:
        assert each.seen("POST")[-1].at - each.seen("POST")[0].at > 4
    assert [run.says(f"on 127.0.0.1:{each.port} {ALIVE}") for each in routers] == [1] * 5 + [0]
    assert run.says("4 logins were not answered with a link, so as many tokens may be alive") == 4


@pytest.mark.one_connection
def test_the_login_after_a_401_counts_towards_the_same_four(router, play):
    router.inject("POST", times=2, applied=True, answer=html_page(502))
    router.inject("GET", answer=html_page(401), run=lambda: router.inject("POST", times=None, answer=html_page(504)))
    play(get(vars={"ansible_command_timeout": 5}), fails=True)
    assert [seen.status for seen in router.seen("POST")] == [502, 502, 200, 504, 504]
