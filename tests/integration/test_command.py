"""The module command."""

from __future__ import annotations

import pytest

from tests.simulator.messages import html_page, json_answer

from .support.tasks import BOTH_READINGS, checked, task, tolerated

pytestmark = pytest.mark.one_connection


def command(*commands):
    return task("command", {"commands": list(commands)})


@BOTH_READINGS
def test_a_show_command_is_never_changed_and_runs_in_check_mode(router, play):
    show = command("show version | include XE Software\n", {"command": "SH run | include hostname"})
    router.inject("PUT", answer=html_page(503))
    for result in play(checked(show), show):
        assert (result["changed"], result["stdout"]) == (
            False,
            ["Cisco IOS XE Software, Version 16.6.1", "hostname r1"],
        )
        assert result["stdout_lines"][1] == ["hostname r1"]
    assert [seen.json for seen in router.applied] == [
        {"show": "version | include XE Software"},
        {"show": "run | include hostname"},
    ] * 2


@BOTH_READINGS
def test_any_other_is_changed_and_skipped_in_check_mode(router, play):
    run = play(checked(command("write", "show run | redirect flash:a", "show ver")), command("write"))
    assert [(result["changed"], result["stdout"][0]) for result in run] == [
        (True, ""),
        (True, "Building configuration...\n[OK]"),
    ]
    assert run.says("Check mode skipped") == 2
    assert [seen.json for seen in router.applied] == [{"show": "ver"}, {"exec": "write"}]


def test_a_command_that_fails_stops_the_rest_and_is_not_green(router, play):
    router.inject("PUT", answer=json_answer({"results": "   ^\r\n% Invalid input detected at '^' marker.\r\n"}))
    router.inject("PUT", drop=True)
    in_output, lost, refused = play(
        tolerated(command("show x"), command("reload"), command("clear arp", "show x", "clear b"))
    )
    assert [(result["outcome"], result["changed"]) for result in (in_output, lost, refused)] == [
        ("failed", False),
        ("failed", True),
        ("failed", True),
    ]
    assert ("Invalid input" in in_output["msg"], "entry 2 (show x)" in refused["msg"]) == (True, True)
    assert (refused["stdout"], len(router.writes)) == ([""], 4)


def test_a_comma_in_a_filter_never_starts_an_exec_command(router, play):
    whole = ["show run | include is up, line protocol is down", "sh run | include [0-9]{1,3}"]
    doubtful = ["show run | include a, reload", "show version, clear counters", "clear a, b", f"{whole[0]}, show ver"]
    texts = [*whole, "show version, sh run | include hostname", *doubtful]
    run = play(tolerated(*(task("command", {"commands": text}) for text in texts)))
    assert [result["outcome"] for result in run] == ["ok"] * 3 + ["failed"] * len(doubtful)
    assert ["Give a list" in result["msg"] for result in run[3:]] == [True] * len(doubtful)
    shown = [*(text.partition(" ")[2] for text in whole), "version", "run | include hostname"]
    assert [seen.json for seen in router.calls] == [{"show": each} for each in shown]


def test_a_command_that_did_not_run_fails_and_a_log_is_only_text(router, play):
    refusals = [
        ("reload", "Command authorization failed.\n"),
        ("show running-config", "Command authorization failed.\n"),
        ("crypto key generate rsa", "% Please define a domain-name first.\n"),
        (
            "copy tftp://h/a flash:",
            "Accessing tftp://h/a...\nLoading a\n!!!!\n!!\n%Error reading tftp://u:Its-Pa55@h/a",
        ),
        ("copy running-config startup-config", "Destination filename [startup-config]? "),
        ("clear counters", 'Clear "show interface" counters on all interfaces [confirm]'),
    ]
    texts = [
        ("show logging", "Log Buffer (4096 bytes):\n%Error opening tftp://h/a (Timed out)\nGo on?"),
        ("show logging | include Error", "%Error opening tftp://h/a (Timed out)"),
        ("write memory", "Building configuration...\n[OK]"),
    ]
    for _text, output in refusals + texts:
        router.inject("PUT", answer=json_answer({"results": output}))
    run = play(tolerated(*(command(text) for text, _output in refusals + texts)))
    assert [result["outcome"] for result in run] == ["failed"] * len(refusals) + ["ok"] * len(texts)
    assert ("cannot answer a prompt" in run[4]["msg"], "Its-Pa55" in run.output) == (True, False)


def test_an_exec_command_that_only_reads_counts_as_a_show_command(router, play):
    reads = ["ping 192.0.2.1", "traceroute 192.0.2.1", "dir", "more system:running-config"]
    run = play(checked(command(*reads)), command(*reads), checked(command("more flash:a | redirect flash:b")))
    assert ([result["changed"] for result in run], "Success rate" in run[0]["stdout"][0]) == (
        [False, False, True],
        True,
    )
    assert [seen.json for seen in router.calls] == [{"exec": text} for text in reads] * 2


@BOTH_READINGS
def test_a_wrong_sum_and_an_aborted_rollback_fail(router, play):
    router.inject("PUT", containing="replace", answer=json_answer({"results": "Rollback aborted after 5 passes"}))
    texts = ["verify /md5 flash:a 0123", "configure replace flash:a force", "reload cancel", "verify /md5 flash:a"]
    run = play(tolerated(*map(command, texts)))
    assert [result["outcome"] for result in run] == ["failed"] * 3 + ["ok"]
    assert ("%Error verifying flash:a" in run[0]["msg"], "Rollback aborted" in run[1]["msg"]) == (True, True)
