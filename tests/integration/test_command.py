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
    run = play(checked(command("clear logging", "show run | redirect flash:a", "show ver")), command("clear logging"))
    assert [(result["changed"], result["stdout"][0]) for result in run] == [(True, ""), (True, "[OK]")]
    assert run.says("Check mode skipped") == 2
    assert [seen.json for seen in router.applied] == [{"show": "ver"}, {"exec": "clear logging"}]


def test_a_command_that_fails_stops_the_rest_and_is_not_green(router, play):
    router.inject("PUT", answer=json_answer({"results": "   ^\r\n% Invalid input detected at '^' marker.\r\n"}))
    router.inject("PUT", drop=True)
    in_output, lost, refused = play(
        tolerated(command("show x"), command("reload"), command("clear a", "show x", "clear b"))
    )
    assert [(result["outcome"], result["changed"]) for result in (in_output, lost, refused)] == [
        ("failed", False),
        ("failed", True),
        ("failed", True),
    ]
    assert ("Invalid input" in in_output["msg"], "entry 2 (show x)" in refused["msg"]) == (True, True)
    assert (refused["stdout"], len(router.writes)) == (["[OK]"], 4)
