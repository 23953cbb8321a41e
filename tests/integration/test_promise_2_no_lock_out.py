"""No account is locked out."""

from __future__ import annotations

import pytest

from tests.simulator.inventory import host_vars
from tests.simulator.messages import error, html_page
from tests.simulator.router import USER

from .support.tasks import HOST_NAME, RESET, get, task, then, tolerated

# This logic is the keeper's alone, so few cases need each connection.
pytestmark = pytest.mark.one_connection
WRONG = {"ansible_password": "not the password"}


@pytest.mark.every_connection
def test_a_rejected_password_is_tried_once_in_a_run(router, play):
    play.hosts = dict.fromkeys(["r1", "alias", "other alias"], host_vars(router))
    unchecked = get(vars={"ansible_httpapi_validate_certs": False})
    theirs = task("ansible.legacy.bare_call", {"path": HOST_NAME})
    tasks = [tolerated(get(), get(loop=[1, 2, 3]), task("token"), unchecked, theirs), RESET, tolerated(get())]
    run = play.playbook([{"tasks": tasks, "vars": WRONG}] * 2)
    assert {result["outcome"] for result in run} == {"failed"}
    assert (run[-1]["status"], len(router.requests)) == (401, 1)


def test_changed_credentials_are_tried_and_the_rejected_ones_still_are_not(router, play):
    run = play(tolerated(get(vars=WRONG), get(), get(vars=WRONG), get(vars={"ansible_password": "another"})))
    assert [result["outcome"] for result in run] == ["failed", "ok", "failed", "failed"]
    assert [seen.status for seen in router.seen("POST")] == [401, 200, 401]


def test_a_rejected_password_works_once_the_play_has_set_it(router, play):
    rotate = task("request", {"method": "PUT", "path": f"global/local-users/{USER}"})
    rotate["iosxe.rest.request"]["body"] = {"username": USER, "password": WRONG["ansible_password"]}
    play(tolerated(get(vars=WRONG)), rotate, get(vars=WRONG))
    assert [seen.status for seen in router.seen("POST")] == [401, 200, 200]
    assert router.live_tokens == []


def test_a_password_that_is_rejected_at_renewal_is_tried_once(router, play):
    def change_password():
        router.device.users[USER]["password"] = "changed"
        router.advance_clock()

    play(then(router, change_password), tolerated(get(), get(loop=[1, 2])))
    assert [seen.status for seen in router.seen("POST")] == [200, 401]


@pytest.mark.every_connection
def test_each_wait_allows_one_more_try_of_a_password_that_has_worked_and_of_no_other(router, play):
    def reload():
        router.advance_clock()
        router.inject("POST", times=2, answer=html_page(401))

    wait, tries = task("ansible.builtin.wait_for_connection"), tolerated(get(), get(), get(vars=WRONG))
    run = play(tolerated(get(vars=WRONG)), then(router, reload), tries, wait, tries, wait, tries)
    assert [seen.status for seen in router.seen("POST")] == [401, 200, 401, 401, 200]
    assert ([result["outcome"] for result in run[-3:]], router.live_tokens) == (["ok", "ok", "failed"], [])


@pytest.mark.parametrize("path", ["", HOST_NAME], ids=["everywhere", "one resource"])
def test_a_lasting_401_costs_each_call_one_login_and_one_resend(router, play, path):
    router.inject("GET", path, times=None, answer=html_page(401))
    run = play(tolerated(get(), get(), get(loop=[1, 2, 3])))
    assert [(result["status"], "401" in result["msg"]) for result in run[:2]] == [(401, True)] * 2
    assert (router.logins, len(router.seen("GET")), router.live_tokens) == (1 + 5, 2 * 5, [])


@pytest.mark.parametrize("share", [False, True])
def test_a_token_that_another_client_ends_twice_fails_only_that_call(router, play, share):
    router.tokens.share = share
    router.inject("GET", times=2, run=router.advance_clock)
    failed, *later = play(tolerated(get()), get(), get())
    assert ("privilege 15" in failed["msg"], "another client" in failed["msg"]) == (True, True)
    assert [result["status"] for result in later] == [200, 200]
    assert (router.logins, router.live_tokens) == (3, [])


def test_an_expiry_after_a_lasting_401_is_still_renewed(router, play):
    router.inject("GET", "banner", times=None, answer=html_page(401))
    play(tolerated(get("global/banner")), then(router, router.advance_clock), get())
    assert router.logins == 3


def test_only_the_routers_401_renews(router, play, new_proxy):
    for status in (403, 407, 500):
        router.inject("GET", answer=error(status, "401 Unauthorized"))
    proxied = get(environment={"https_proxy": new_proxy(router, 401).url})
    run = play(tolerated(get(), get(), get(), proxied), get())
    assert [result.get("status") for result in run] == [403, 407, 500, None, 200]
    assert router.logins == 1


def test_a_refused_supplied_token_never_falls_back_on_the_password(router, play):
    (refused,) = play(get(vars={"ansible_iosxe_token": "1ZA23BC"}), fails=True)
    assert (refused["status"], router.logins) == (401, 0)
    assert "ansible_iosxe_token" in refused["msg"]


def test_a_login_that_failed_for_another_reason_is_tried_again(router, play):
    for status in (500, 403):
        router.inject("POST", answer=html_page(status))
    run = play(tolerated(get(), get(), get()))
    assert [result["status"] for result in run] == [500, 403, 200]
    assert not any("authorization" in seen.headers for seen in router.seen("GET"))
