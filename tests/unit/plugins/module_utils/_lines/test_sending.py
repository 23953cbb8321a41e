from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, error, json_answer

ACL, RULE, OTHER_RULE = "ip access-list extended L", "permit ip any any", "deny tcp any any"
REBUILD = {"before": f"no {ACL}", "parents": ACL, "lines": "per ip any any"}


@pytest.fixture
def bench(plain_bench):
    plain_bench.router.device.cli.configure(f"{ACL}\n{RULE}")
    return plain_bench


@pytest.mark.parametrize(
    ("options", "is_sent"),
    [
        ({}, False),
        ({"before": []}, True),
        ({"after": "exit"}, True),
        ({"match": "none"}, True),
        ({"running_config": "hostname r1\nend"}, True),
    ],
)
def test_only_a_plain_rebuild_is_skipped(bench, options, is_sent):
    assert bool(bench.run(config, {**REBUILD, **options})["commands"]) is is_sent


@pytest.mark.parametrize(
    ("task", "changes"),
    [
        ({"lines": "hostn r1"}, False),
        ({"lines": "hostn r1", "match": "none"}, True),
        ({"content": "hostn r1\nbanner motd #a#"}, True),
        ({"parents": ACL, "lines": "per ip any any", "match": "exact"}, True),
    ],
)
def test_check_mode_is_ok_only_if_the_run_would_be_ok_and_quiet(bench, task, changes):
    bench.router.device.cli.configure(f"{ACL}\n{OTHER_RULE}")
    assert [bench.run(config, task, check_mode=each)["changed"] for each in (True, False)] == [changes] * 2


@pytest.mark.parametrize(("status", "changed"), [(400, False), (500, True)])
def test_a_failed_write_is_a_change_only_if_it_may_have_been_applied_even_with_match_none(bench, status, changed):
    bench.router.inject("PUT", answer=error(status, "failed"))
    result = bench.run(config, {"content": "ip cef\nbanner motd #a#", "match": "none"})
    assert (result["changed"], result["unconfirmed"]) == (changed, ["ip cef", "banner motd"])


def test_a_save_that_may_have_been_applied_is_a_change(bench):
    bench.router.inject("PUT", answer=error(500, "failed"))
    result = bench.run(config, {"save_when": "always"})
    assert (result["failed"], result["changed"]) == (True, True)


def test_a_backup_is_a_change_although_the_lines_are_none(bench, tmp_path):
    backup = {"backup": True, "backup_options": {"dir_path": str(tmp_path), "filename": "r1"}}
    assert bench.run(config, {"lines": "hostn r1", **backup})["changed"]


@pytest.mark.parametrize("option", ["dir_path", "filename"])
def test_without_its_action_a_backup_needs_both_of_its_options(bench, option):
    assert "cannot name its file" in bench.run(config, {"backup": True, "backup_options": {option: "a"}})["msg"]


@pytest.mark.parametrize("line", ["config-register 0x2102", "no config-register"])
def test_a_line_that_leaves_no_trace_is_a_change(bench, line):
    bench.router.inject("PUT", answer=Answer(204))
    assert bench.run(config, {"lines": line})["changed"]


@pytest.mark.parametrize(("match", "writes"), [("line", 0), ("none", 1)])
def test_a_banner_that_the_router_has_is_sent_only_with_match_none(bench, match, writes):
    bench.router.device.set_banners({"motd": "a"})
    bench.run(config, {"content": "banner motd #a#\nip cef", "match": match})
    assert len(bench.router.seen("PUT", "global/banner")) == writes


def test_a_task_without_a_write_has_no_diff_and_says_nothing(bench):
    assert ("diff" in bench.run(config, {"diff_against": "running"}, diff=False), bench.warnings) == (False, [])


@pytest.mark.parametrize(("lines", "after"), [("hostname given", ""), ("ip cef", "hostname given\n")])
def test_the_intended_configuration_is_compared_with_a_supplied_one_unless_the_task_has_written(bench, lines, after):
    given = "hostname given\nend"
    task = {"lines": lines, "running_config": given, "diff_against": "intended", "intended_config": given}
    assert bench.run(config, task).get("diff", {"after": ""})["after"] == after


def test_after_an_unconfirmed_line_the_configuration_is_read_anew(bench):
    bench.be_single_user()
    bench.router.inject("PUT", answer=Answer(204))
    assert bench.run(config, {"lines": "ip cef"})["unconfirmed"] == ["ip cef"]
    bench.router.device.cli.configure("ip cef")
    assert bench.run(config, {"lines": "ip cef"})["commands"] == []


def test_a_router_that_has_never_saved_has_an_empty_startup_configuration(bench):
    bench.router.inject("PUT", containing="startup", answer=json_answer({"results": "startup-config is not present"}))
    assert (bench.run(config, {"save_when": "modified"})["changed"], bench.router.device.saves) == (True, 1)


@pytest.mark.parametrize(
    ("task", "words"),
    [
        ({"parents": "a"}, "need lines"),
        ({"after": "a"}, "need lines"),
        ({"lines": "ip cef", "parents": [" ", "a"]}, "is empty, a comment"),
        ({"src": ""}, "src is null or empty"),
        ({"diff_against": "intended", "intended_config": "!"}, "intended_config is null or empty"),
        ({"content": "\n" * 1_000_001}, "more than 1,000,000 lines"),
        ({"lines": ["\n" * 1_000_001]}, "entry 1 has more than 1,000,000 lines"),
    ],
)
def test_what_is_missing_or_too_long_is_named(bench, task, words):
    assert words in bench.run(config, task)["msg"]


@pytest.mark.parametrize("pattern", ["description (a)", "desc"])
def test_a_line_is_ignored_by_its_text_or_by_a_pattern_for_its_start(bench, pattern):
    task = {"running_config": "a\ndescription (a)", "intended_config": "a", "diff_ignore_lines": [pattern]}
    assert not bench.run(config, {**task, "diff_against": "intended"})["changed"]


def test_a_warning_names_each_lines_section_and_how_to_build_a_list_anew(bench):
    bench.run(config, {"parents": ACL, "lines": OTHER_RULE, "match": "exact"})
    (warning,) = bench.warnings
    assert (f"'{RULE}' under '{ACL}'" in warning, f"before: no {ACL}" in warning) == (True, True)
