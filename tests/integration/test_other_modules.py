"""Other people's modules ride on the play's login, and ours also run as ordinary modules."""

from __future__ import annotations

import pytest

from tests.simulator.messages import html_page

from .support.tasks import HOST_NAME, get, task, then, tolerated

ASYNC = {"async": 30, "poll": 1}


@pytest.mark.parametrize("module", ["ansible.legacy.bare_call", "other.demo.client_call"])
@pytest.mark.slow
def test_their_module_shares_the_login_and_its_renewal(router, play, module):
    write = task(module, {"method": "PUT", "path": f"/api/v1/{HOST_NAME}", "body": {"host-name": "r2"}})
    read = task(module, {"path": HOST_NAME})
    run = play(write, get(), read, then(router, router.advance_clock), read)
    assert run[2]["reply"].keys() == {"status", "headers", "json", "text"}
    assert [result["reply"]["json"]["host-name"] for result in (run[2], run[4])] == ["r2", "r2"]
    assert len({seen.token for seen in router.requests[1:5]}) == 1
    assert (router.logins, router.live_tokens) == (2, [])


def test_client_raises_an_error_status_and_send_request_returns_all_but_401(router, play):
    router.inject("GET", "denied", times=None, answer=html_page(401))
    calls = [
        ("other.demo.client_call", "nothing"),
        ("ansible.legacy.bare_call", "nothing"),
        ("ansible.legacy.bare_call", "denied"),
    ]
    client, bare, denied = play(tolerated(*(task(module, {"path": path}) for module, path in calls)))
    assert (client["outcome"], client["status"]) == ("failed", 404)
    assert bare["reply"]["status"] == 404
    assert (denied["outcome"], denied["code"]) == ("failed", 401)


@pytest.mark.slow
def test_our_modules_work_with_async(router, play):
    user = {"path": "global/local-users/bob", "config": {"password": "Bobs-Pa55word"}}
    absent = {"state": "absent", "link": "{{ made.token.link }}"}
    tasks = [
        get(),
        task("token_info"),
        task("token", register="made"),
        task("token", absent),
        task("resource", user),
        get("nothing"),
    ]
    run = play(tolerated(*({**each, **ASYNC} for each in tasks)), args=["-vvv", "--diff"])
    assert all("ansible_job_id" in result for result in run)
    assert [result["outcome"] for result in run] == ["ok"] * 5 + ["failed"]
    assert (run[0]["json"]["host-name"], run[1]["exists"], run[3]["changed"], run[5]["status"]) == (
        "r1",
        True,
        True,
        404,
    )
    assert router.device.users["bob"]["password"] == "Bobs-Pa55word"
    assert "Bobs-Pa55word" not in run.output
    assert run[4]["diff"]["after"]["username"] == "bob"
    assert (router.logins, router.live_tokens) == (2, [])


def test_our_connection_ignores_ansible_network_os(router, play):
    play(get(), vars={"ansible_connection": "iosxe.rest.httpapi", "ansible_network_os": "cisco.ios.ios"})
    assert (router.logins, router.live_tokens) == (1, [])


def test_their_action_plugin_can_call_the_connection(router, play):
    _ours, theirs = play(get(), task("other.demo.action_call", {"path": HOST_NAME}))
    assert (theirs["reply"]["json"]["host-name"], router.logins, router.live_tokens) == ("r1", 1, [])


def test_variables_that_are_set_for_cli_tasks_do_no_harm(router, play):
    play.variables.update(ansible_become=True, ansible_become_method="ansible.netcommon.enable", ansible_port=22)
    play(
        get(),
        task("other.demo.client_call", {"path": HOST_NAME}),
        collections=["iosxe.rest"],
        post_tasks=[{"token_info": {}}],
    )
    assert (router.logins, len(router.seen("GET")), router.live_tokens) == (1, 3, [])
