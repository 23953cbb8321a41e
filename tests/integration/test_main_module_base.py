"""Another collection's module on the public base behaves the same in the worker and as an ordinary module."""

from __future__ import annotations

import json
import re

import pytest

from .support.tasks import task, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]
SECRET = "Their-5ecret"


@pytest.fixture(params=["other.demo.based", "other.demo.based_plain"], ids=["worker", "ordinary"])
def based(request):
    return lambda name="r2", keywords=None, **options: task(request.param, {"name": name, **options}, **keywords or {})


def test_it_has_check_mode_diff_mode_and_async(router, play, based):
    modes = [{"check_mode": True, "diff": True}, {"async": 30, "poll": 1}, {}]
    predicted, done, again = play(*(based(keywords=mode) for mode in modes))
    assert [result["changed"] for result in (predicted, done, again)] == [True, True, False]
    assert (predicted["diff"], "diff" in again) == ({"before": {"name": "r1"}, "after": {"name": "r2"}}, False)
    assert "ansible_job_id" in done
    assert (len(router.applied), router.logins, router.live_tokens) == (1, 1, [])


def test_a_no_log_value_is_hidden(play, based):
    given, from_environment = based(secret=SECRET), based(keywords={"environment": {"DEMO_SECRET": SECRET[::-1]}})
    run = play(given, from_environment, args=["-v"])
    assert [result["echo"] in ("<********>", "<$REDACTED$>") for result in run] == [True] * 2
    assert "[WARNING]: r1: Mind " in run.output
    assert not any(secret in run.output + json.dumps(run) for secret in (SECRET, SECRET[::-1]))


def test_bad_input_a_refusal_and_a_bug_fail_cleanly(router, play, based):
    run = play(tolerated(based(then="nap"), based(then="refusal"), based(then="bug", secret="{{ 'x' * 9 }}")))
    invalid, refused, broken = run
    assert [result["outcome"] for result in run] == ["failed"] * 3
    assert "then must be one of" in invalid["msg"]
    assert (refused["status"], refused["changed"], len(router.applied)) == (404, True, 1)
    assert re.fullmatch(r"Bug in other\.demo: KeyError at based\w*\.py:\d+\.", broken["msg"])
    assert (broken["changed"], "x" * 9 in run.output) == (False, False)


def test_a_value_in_the_wrong_shape_is_named_and_not_quoted(play, based):
    play.variables["known"] = [{"key": SECRET}]
    run = play(tolerated(based(peers=["{{ known }}"])), args=["-vvv"])
    assert run[0]["msg"] == "peers entry 1 must be a dictionary with keys from: key."
    assert SECRET not in run.output + json.dumps(run)


def test_a_list_may_be_json_text(play, based):
    run = play(based(tags="[1, 2]\n"), based(tags=json.dumps("[1, 2]")))
    assert [result["tags"] for result in run] == [[1, 2]] * 2
