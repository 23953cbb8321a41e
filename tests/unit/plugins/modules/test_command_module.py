from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import command
from ansible_collections.iosxe.rest.tests.simulator.messages import json_answer

CLEAR = "clear ip ospf counters"


@pytest.fixture
def bench(plain_bench):
    return plain_bench


def bodies(bench):
    return [seen.json for seen in bench.router.seen("PUT", "global/cli")]


@pytest.mark.parametrize(
    ("text", "sent"),
    [
        ("show clock, show version", [{"show": "clock"}, {"show": "version"}]),
        ("show version | include 1,2", [{"show": "version | include 1,2"}]),
        (f"show version | include a, {CLEAR}", []),
        ("show interfaces 1,2", []),
    ],
)
def test_a_string_is_split_at_its_commas_only_where_that_is_sure(bench, text, sent):
    result = bench.run(command, {"commands": text})
    assert (bodies(bench), "Give a list" in result.get("msg", "")) == (sent, not sent)


@pytest.mark.parametrize(
    ("text", "reply", "words"),
    [
        ("show clock", {"results": "% Authorization failed."}, "Authorization failed"),
        ("show clock", {}, "has no results"),
        (CLEAR, {"results": "% Incomplete command."}, "Incomplete command"),
    ],
)
def test_a_command_that_did_not_run_ends_the_task_and_is_asked_again_by_the_next(bench, text, reply, words):
    bench.be_single_user()
    bench.router.inject("PUT", answer=json_answer(reply))
    result = bench.run(command, {"commands": [text, "show version"]})
    assert (words in result["msg"], result["stdout"], len(bodies(bench))) == (True, [], 1)
    bench.run(command, {"commands": [text]})
    assert len(bodies(bench)) == 2


def test_a_command_that_writes_may_print_nothing(bench):
    bench.router.inject("PUT", answer=json_answer({}))
    assert bench.run(command, {"commands": [CLEAR]}) == {"changed": True, "stdout": [""], "stdout_lines": [[]]}


def test_a_message_leaves_out_the_arguments_of_a_command_that_may_hold_a_password(bench):
    bench.run(command, {"commands": ["copy ftp://a:Pa55@192.0.2.9/f flash:"]}, check_mode=True)
    assert (bodies(bench), ["(copy)" in each for each in bench.warnings]) == ([], [True])


@pytest.mark.parametrize(
    ("text", "undoes"), [("configure terminal", False), ("configure terminal revert timer 5", True)]
)
def test_configuration_mode_is_refused_with_advice(bench, text, undoes):
    result = bench.run(command, {"commands": [text]})
    assert (bodies(bench), result["msg"].endswith("Use iosxe.rest.config.")) == ([], not undoes)
