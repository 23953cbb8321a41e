"""The line for each exchange at -vvvv."""

from __future__ import annotations

import re

import pytest

from tests.simulator.messages import html_page

from .support.tasks import HOST_NAME, get, rename, task, then, tolerated


def traced(text, router):
    return re.findall(rf"<r1> \d\d:\d\d:\d\d 127\.0\.0\.1:{router.port} (\w+) (\S+) (\w+) \d+ ms$", text, re.MULTILINE)


def received(requests):
    return [(seen.method, seen.target.partition("?")[0], str(seen.status or "unanswered")) for seen in requests]


@pytest.mark.quick
def test_the_screen_and_the_log_have_each_exchange_that_the_router_saw(router, play):
    router.inject("GET", answer=html_page(503))
    router.inject("GET", drop=True)
    theirs = task("ansible.legacy.bare_call", {"path": HOST_NAME})
    plays = [{"tasks": [get(), then(router, router.advance_clock), rename("a-body"), theirs]}, {"tasks": [get()]}]
    run = play.playbook(plays, args=["-vvvv"])
    assert [seen.method for seen in router.requests].count("DELETE") == 3
    for text in (run.screen, (play.folder / "ansible.log").read_text()):
        assert traced(text, router) == received(router.requests)
    assert not any(token in run.output for token in router.tokens.ever_issued)


def test_other_peoples_modules_are_traced_to_the_logout(router, play):
    run = play(task("ansible.legacy.bare_call", {"path": HOST_NAME}), get(when=False), args=["-vvvv"])
    assert [method for method, _path, _status in traced(run.screen, router)] == ["POST", "GET", "DELETE"]


def test_it_shows_no_secret_no_query_and_nothing_of_a_no_log_task(router, play):
    assert traced(play(get(no_log=True), args=["-vvvv"]).output, router) == []
    tasks = [get("global/uptime", no_log=True), get(f"{HOST_NAME}?key=x"), get("x/{{ ansible_password }}")]
    run = play(tolerated(*tasks, task("other.demo.based", {"name": "r1", "secret": "host-name"})), args=["-vvvv"])
    paths = [path for method, path, _status in traced(run.screen, router) if method == "GET"]
    assert (len(paths), "uptime" in run.output, "?" in "".join(paths), "host-name" in paths[2]) == (
        3,
        False,
        False,
        False,
    )


@pytest.mark.one_connection
def test_there_is_none_below_four_vs(router, play):
    assert traced(play(get(), args=["-vvv"]).output, router) == []
