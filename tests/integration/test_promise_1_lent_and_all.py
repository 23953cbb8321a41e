"""A lent token is under the whole of promise 1, and all: true leaves no token but the connection's."""

from __future__ import annotations

import os
import signal

import pytest

from tests.simulator.messages import html_page

from .support.runner import eventually
from .support.tasks import HOST_NAME, at, checked, get, rename, task, then, tolerated

LEND = task("token", {"keep": False}, register="lent", no_log=True)
END_ALL = task("token", {"state": "absent", "all": True})


def test_a_lent_token_works_until_its_play_ends_and_is_never_printed(router, play):
    url, secret = f"https://127.0.0.1:{router.port}/api/v1/{HOST_NAME}", "{{ lent.token.token_id }}"
    uri = {"url": url, "ca_path": "{{ ansible_httpapi_ca_path }}", "headers": {"X-auth-token": secret}}
    play.variables["ansible_python_interpreter"] = "{{ ansible_playbook_python }}"
    use, alive = [task("ansible.builtin.uri", uri, no_log=True), task("token_info", {"token_id": secret})], []
    next_play = {"tasks": [then(router, lambda: alive.extend(router.live_tokens))]}
    run = play.playbook([{"tasks": [get(), LEND, *use]}, next_play], args=["-vvv"])
    own, lent, later = router.tokens.ever_issued
    assert [seen.token for seen in router.seen("GET", HOST_NAME)] == [own, lent]
    assert [(seen.token, seen.status) for seen in router.seen("DELETE")] == [(lent, 204), (own, 204), (later, 204)]
    assert (alive, lent in run.output, run.says("[WARNING]: ")) == ([later], False, 0)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL], ids=lambda number: number.name)
@pytest.mark.slow
@pytest.mark.one_connection
def test_a_signal_ends_a_lent_token(router, play, number):
    router.inject("PUT", delay=60)
    play.start([{"tasks": [LEND, rename()]}])
    eventually(lambda: router.seen("PUT"))
    assert len(router.live_tokens) == 2
    os.killpg(play.process.pid, number)
    eventually(lambda: not router.live_tokens, seconds=3)


@pytest.mark.one_connection
def test_a_lent_token_that_cannot_be_ended_gets_the_warning(router, play):
    router.inject("DELETE", times=None, answer=html_page(500))
    run = play(LEND)
    assert (run.says("may still be alive"), run.says(f"link: {router.tokens.alive()[0].opaque_id}.")) == (1, 1)


@pytest.mark.one_connection
def test_all_ends_the_other_tokens_in_both_dialects_and_prints_none(router, new_router, play):
    device, guide, stuck = routers = [
        new_router(dialect=each, allow_listing=True) for each in ("device", "guide", "guide")
    ]
    for each in routers:
        for user in ("eve", "eve", "bob", "netops"):
            each.log_in_elsewhere(user)
    stuck.inject("DELETE", "bob", times=None, answer=html_page(403))
    twice = [checked(END_ALL), END_ALL, END_ALL]
    run = play(at(device, *twice), at(guide, *twice), tolerated(at(stuck, END_ALL), END_ALL), args=["-vvv"])
    outcomes = [(result["outcome"], result["changed"], len(result.get("tokens", ()))) for result in run]
    assert outcomes == [("ok", True, 4), ("ok", True, 4), ("ok", False, 0)] * 2 + [
        ("failed", True, 3),
        ("failed", False, 0),
    ]
    assert ("Link bob," in run[6]["msg"], run[7]["status"]) == (True, 403)
    assert [(each.logins, len(each.live_tokens)) for each in routers] == [(1, 0), (1, 0), (1, 1)]
    assert [secret for each in routers for secret in each.tokens.ever_issued if secret in run.output] == []


@pytest.mark.one_connection
@pytest.mark.slow
def test_all_works_through_pages_and_gives_up_at_once_on_a_router_that_falls_silent(new_router, play):
    paged, silent = routers = [new_router(allow_listing=True) for _each in range(2)]
    for each in routers:
        for user in ("amy", "bob", "eve", "eve", "joe"):
            each.log_in_elsewhere(user)
    vars(paged.tokens).update(page_size=3, deletes_only_itself=True)
    silent.inject("DELETE", run=lambda: silent.inject("GET", times=None, delay=4))
    play.variables["ansible_command_timeout"] = 2
    sweep = task("token", {"state": "absent", "all": True}, ignore_errors=True)
    whole, given_up = play(at(paged, sweep), at(silent, sweep))
    assert (whole["outcome"], len(whole["tokens"]), paged.live_tokens, paged.logins) == ("ok", 5, [], 1)
    assert (given_up["outcome"], given_up["changed"], given_up["msg"].count("fingerprint")) == ("failed", True, 5)
    # The second DELETE is the logout's.
    assert len(silent.seen("DELETE")) == 2
