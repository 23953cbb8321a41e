"""The promises, for the modules of cisco.ios. Those of test_promise_* run under this connection too."""

from __future__ import annotations

import gzip
import json
import os
import signal

import psutil
import pytest
import trustme

from tests.simulator.certificates import modern
from tests.simulator.inventory import host_vars
from tests.simulator.messages import Answer, error, html_page, json_answer
from tests.simulator.router import PASSWORD

from .support.config import sent
from .support.runner import eventually
from .support.tasks import cli, ios, shell, show, task, then, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]


def command(text="show clock", **keywords):
    """It makes one call, and no other before it."""
    return cli("cli_command", {"command": text}, **keywords)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_1_a_signal_during_a_hanging_command_leaves_no_token(router, cli_play, number):
    router.inject("PUT", delay=60)
    cli_play.start([{"tasks": [command()]}])
    eventually(lambda: router.calls)
    cli_play.process.send_signal(number)
    cli_play.process.wait(30)
    eventually(lambda: not router.live_tokens, 10)


def test_1_a_signal_ends_the_task_whichever_of_its_threads_is_offered_it(router, cli_play):
    router.inject("PUT", delay=60)
    cli_play.start([{"tasks": [command()]}])
    eventually(lambda: router.calls)
    (worker,) = psutil.Process(cli_play.process.pid).children()
    # Linux takes a thread's id for its process, and offers the signal to that thread first.
    os.kill(next(thread.id for thread in worker.threads() if thread.id != worker.pid), signal.SIGTERM)
    assert cli_play.process.wait(20) != 0
    eventually(lambda: not router.live_tokens, 10)


def test_1_a_keeper_that_cisco_ios_started_logs_out_when_it_is_told_to_end(router, cli_play):
    cli_play.start([{"tasks": [command(), shell("touch waiting; until [ -e go ]; do sleep 0.05; done")]}])
    eventually((cli_play.folder / "waiting").exists)
    cli_play.keepers()[0].terminate()
    try:
        eventually(lambda: not router.live_tokens, 10)
    finally:
        (cli_play.folder / "go").touch()
    cli_play.finish()


def test_2_a_rejected_password_is_tried_once_and_an_expired_token_is_renewed_once(router, cli_play):
    wrong = {"ansible_password": "Wrong-Pa55"}
    run = cli_play(tolerated(show(vars=wrong), ios("facts", vars=wrong)), then(router, router.advance_clock), show())
    assert ["rejected the login" in result["msg"] for result in run[:2]] == [True] * 2
    assert [seen.status for seen in router.seen("POST")] == [401, 200, 200]


def test_3_each_router_gets_its_own_lines_and_capabilities(router, new_router, cli_play):
    other = new_router()
    other.device.cli.configure("hostname r2")
    cli_play.hosts["r2"] = host_vars(other)
    looped = command("conf t\nntp server 192.0.2.{{ item.n }}\nend", vars={"ansible_httpapi_port": "{{ item.port }}"})
    looped["loop"] = [{"n": 1, "port": router.port}, {"n": 2, "port": other.port}]
    run = cli_play(ios("facts"), looped, ios("facts", delegate_to="r2"), hosts="r1")
    assert [run[place]["ansible_facts"]["ansible_net_hostname"] for place in (0, 2)] == ["r1", "r2"]
    for each, number in ((router, 1), (other, 2)):
        assert (sent(each), each.logins, each.live_tokens) == ([[f"ntp server 192.0.2.{number}"]], 1, [])


def test_4_a_write_is_not_resent_and_a_read_is(new_router, cli_play):
    texts = ["clear arp-cache", "conf t\nip cef\nend", "write", "show clock"]
    cli_play.hosts, routers = {}, [new_router() for _text in texts]
    for number, (each, text) in enumerate(zip(routers, texts, strict=True)):
        # Not the look at the configuration that comes before lines.
        each.inject("PUT", containing="ip cef" if "ip cef" in text else "", applied=True, answer=html_page(502))
        cli_play.hosts[f"r{number}"] = {**host_vars(each), "text": text}
    run = sorted(cli_play(tolerated(command("{{ text }}"))), key=lambda result: result["host"])
    assert ["may have been applied" in result.get("msg", "") for result in run] == [True] * 3 + [False]
    assert [sum(b"running-config" not in seen.body for seen in each.calls) for each in routers] == [1, 1, 1, 2]


def test_5_messages_and_the_trace_are_masked_and_an_output_is_not(router, cli_play):
    def echo(seen):
        return f"% Error: {PASSWORD} {seen.token}"

    router.inject("PUT", answer=lambda seen: error(400, "no", echo(seen)))
    for text in ("clear a", "enable secret"):
        router.inject("PUT", containing=text, answer=lambda seen: json_answer({"results": echo(seen)}))
    failing = tolerated(command(), command("clear a"), command("conf t\nenable secret x\nend"))
    run = cli_play(failing, args=["-vvvvvv"])
    assert [result["msg"].count("VALUE_HIDDEN") >= 2 for result in run] == [True] * 3
    assert (router.tokens.ever_issued[0] in run.output, run.says("PUT /api/v1/global/cli 400")) == (False, 1)
    cli_play(cli("cli_backup", {"dir_path": "kept", "filename": "r1.cfg"}))
    assert f"password 0 {PASSWORD}\n" in (cli_play.folder / "kept/r1.cfg").read_text()


def test_6_an_untrusted_router_is_sent_nothing_until_it_is_pinned(new_router, cli_play):
    stranger = new_router(modern(trustme.CA(), "127.0.0.1"))
    cli_play.hosts["r1"] = host_vars(stranger)
    (refused,) = cli_play(show(), fails=True)
    assert (stranger.requests, "ansible_iosxe_cert_fingerprint" in refused["msg"]) == ([], True)
    cli_play(show(vars={"ansible_iosxe_cert_fingerprint": stranger.identity.fingerprint}))


def test_7_and_8_input_is_taken_as_typed_and_a_reply_stays_text(router, cli_play):
    cli_play.hosts["r1"] = {"ansible_host": f"https://{router.host}:{router.port}/"}
    router.inject("PUT", answer=json_answer({"results": "{{ 6 * 7 }} \u00fc\r\n"}))
    run = cli_play(
        command(" show clock\r\n", register="shown"), task("ansible.builtin.debug", {"msg": "{{ shown.stdout }}"})
    )
    assert (run[1]["msg"], router.calls[0].json) == ("{{ 6 * 7 }} \u00fc", {"show": "clock"})


def test_9_a_reply_over_the_limit_is_refused(router, cli_play):
    body = gzip.compress(json.dumps({"results": "a" * 65 * 2**20}).encode(), 1)
    router.inject("PUT", answer=Answer(200, body, {"Content-Encoding": "gzip"}))
    assert "64 MiB" in cli_play(command(), fails=True)[0]["msg"]
