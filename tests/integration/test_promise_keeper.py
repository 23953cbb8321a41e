"""The promises hold although one process serves a whole run and nothing is started between tasks."""

from __future__ import annotations

import signal
import subprocess

import pytest

from tests.simulator.inventory import host_vars, write_inventory

from .support.runner import eventually
from .support.tasks import HOST_NAME, get, rename, shell, task, then, tolerated


def end_keeper(play, number):
    (keeper,) = play.keepers()
    keeper.send_signal(number)
    eventually(lambda: not play.keepers())


def test_one_keeper_serves_all_routers_and_ansible_starts_no_process_of_its_own(router, new_router, play):
    routers = [router, *(new_router() for _number in range(5))]
    play.hosts = {f"r{number}": host_vars(each) for number, each in enumerate(routers)}
    keepers = []
    router.inject("PUT", run=lambda: keepers.extend(play.keepers()))
    run = play(get(), rename(), args=["-vvvv"])
    assert len(keepers) == 1
    assert "attempting to start connection" not in run.output
    assert "EXEC" not in run.output
    assert [(each.logins, len(each.handshakes), each.live_tokens) for each in routers] == [(1, 1, [])] * 6


def test_a_pause_beyond_ansibles_idle_limit_costs_no_login_or_handshake(router, play):
    play(get(), shell("sleep 2.5"), get(), vars={"ansible_connect_timeout": 1})
    assert (router.logins, len(router.handshakes), router.live_tokens) == (1, 1, [])


def test_options_that_change_between_tasks_take_effect_without_a_login(router, play):
    agent = task("ansible.builtin.set_fact", {"ansible_httpapi_http_agent": "second"})
    play(get(), agent, get(vars={"ansible_command_timeout": 5}), get(vars={"ansible_iosxe_logout": False}), get())
    assert [seen.headers["user-agent"] for seen in router.seen("GET")] == ["iosxe.rest"] + ["second"] * 3
    assert (router.logins, len(router.handshakes), router.live_tokens) == (1, 1, [])


@pytest.mark.parametrize(("number", "left"), [(signal.SIGTERM, 0), (signal.SIGKILL, 1)], ids=["TERM", "KILL"])
@pytest.mark.parametrize("module", ["request", "other.demo.client_call"])
@pytest.mark.slow
def test_a_keeper_that_has_gone_is_replaced_without_failing_a_task(router, play, number, left, module):
    write = task(module, {"method": "PUT", "path": HOST_NAME, "body": {"host-name": "r2"}})
    play.start([{"tasks": [get(), shell("touch waiting; until [ -e go ]; do sleep 0.05; done"), write]}])
    eventually((play.folder / "waiting").exists)
    end_keeper(play, number)
    (play.folder / "go").touch()
    play.finish()
    assert (router.logins, len(router.applied), len(router.live_tokens)) == (2, 1, left)


@pytest.mark.one_connection
def test_a_keeper_that_dies_during_a_call_repeats_a_read_and_not_a_write(router, play):
    router.inject("PUT", run=lambda: end_keeper(play, signal.SIGKILL))
    _read, write = play(then(router, lambda: end_keeper(play, signal.SIGKILL)), tolerated(rename()))
    assert "may have been applied" in write["msg"]
    assert (len(router.seen("GET")), len(router.seen("PUT"))) == (2, 1)


def test_a_retried_task_uses_the_one_login(router, play):
    (result,) = play(get(register="reply", until="reply.attempts == 3", retries=5, delay=0))
    assert (result["attempts"], router.logins, router.live_tokens) == (3, 1, [])


@pytest.mark.one_connection
def test_the_keeper_runs_this_copy_whatever_else_is_on_pythons_path(router, play):
    other = play.folder / "site/ansible_collections/__init__.py"
    other.parent.mkdir(parents=True)
    other.touch()
    play.environment["PYTHONPATH"] = "site"
    play(get())
    assert (router.logins, router.live_tokens) == (1, [])


def test_an_ad_hoc_command_logs_in_and_out(router, play):
    inventory = write_inventory(play.folder, play.hosts, play.variables)
    command = [play.core / "bin/ansible", "all", "-i", inventory, "-m", "iosxe.rest.request", "-a", f"path={HOST_NAME}"]
    subprocess.run(command, env=play.environment, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    assert [seen.method for seen in router.requests] == ["POST", "GET", "DELETE"]
