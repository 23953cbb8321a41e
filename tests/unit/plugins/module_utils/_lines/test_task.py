"""The options of the module config: what is compared, sent, saved, backed up and shown."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, error, html_page, json_answer

LOOPBACK = "interface Loopback1"


@pytest.fixture
def bench(plain_bench):
    return plain_bench


def text_of(bench):
    return bench.router.device.running_config().decode()


@pytest.mark.parametrize(
    ("lines", "options", "needed"),
    [
        (["bandwidth 9", "mtu 9"], {}, []),
        (["mtu 9", "bandwidth 9"], {"match": "exact"}, []),
        (["bandwidth 9", "mtu 9"], {"match": "exact"}, ["bandwidth 9", "mtu 9"]),
        (["mtu 9"], {"match": "exact"}, ["mtu 9"]),
        (["mtu 9"], {"match": "strict"}, []),
        (["bandwidth 9", "mtu 9"], {"match": "strict"}, ["bandwidth 9", "mtu 9"]),
        (["mtu 9", "bandwidth 9", "shutdown"], {"match": "strict"}, ["shutdown"]),
        (["mtu 9"], {"match": "none"}, ["mtu 9"]),
        (["mtu 9", "shutdown"], {}, ["shutdown"]),
        (["mtu 9", "shutdown"], {"replace": "block"}, ["mtu 9", "shutdown"]),
        (["mtu 9", "exit"], {}, []),
        (["mtu 9"], {"match": "exact", "diff_ignore_lines": ["band.*"]}, []),
    ],
)
def test_which_lines_are_needed(bench, lines, options, needed):
    have = f"{LOOPBACK}\n mtu 9\n bandwidth 9\nend"
    result = bench.run(
        config, {"parents": LOOPBACK, "lines": lines, "running_config": have, **options}, check_mode=True
    )
    assert result["commands"] == result["updates"] == [LOOPBACK] * bool(needed) + needed


@pytest.mark.parametrize("check_mode", [False, True])
@pytest.mark.parametrize(
    ("when", "line", "is_unsaved", "saves"),
    [
        ("always", "hostname r1", False, True),
        ("never", "ip cef", True, False),
        ("changed", "ip cef", False, True),
        ("changed", "hostname r1", True, False),
        ("modified", "ip cef", False, True),
        ("modified", "hostname r1", True, True),
        ("modified", "hostname r1", False, False),
    ],
)
def test_when_it_saves_and_that_check_mode_never_does(bench, when, line, is_unsaved, saves, check_mode):
    bench.router.device.cli.configure("cdp run" * is_unsaved)
    result = bench.run(config, {"lines": line, "save_when": when}, check_mode=check_mode)
    assert (result["changed"], bench.router.device.saves) == (saves or line == "ip cef", saves and not check_mode)
    assert not (check_mode and [seen for seen in bench.router.applied if "show" not in seen.json])


def test_a_backup_is_private_comes_before_the_write_and_is_not_made_in_check_mode(bench, tmp_path):
    file, start = tmp_path / "new/r1_config.2017-03-07@09:26:53", bench.router.device.running_config()
    backup = {"backup": True, "backup_options": {"dir_path": str(file.parent), "filename": file.name}}
    assert (bench.run(config, backup, check_mode=True)["changed"], file.exists()) == (True, False)
    assert [bench.run(config, backup)["changed"] for _time in range(2)] == [True, False]
    file.chmod(0o644)
    assert (bench.run(config, backup, check_mode=True)["changed"], file.stat().st_mode & 0o777) == (True, 0o644)
    result = bench.run(config, {**backup, "lines": "ip cef"})
    assert (file.read_bytes(), file.stat().st_mode & 0o777, list(file.parent.iterdir())) == (start, 0o600, [file])
    assert (result["backup_path"], result["date"], result["time"]) == (str(file), "2017-03-07", "09:26:53")


def test_a_diff_has_what_differs_with_its_parents_and_no_secret(bench):
    bench.router.device.cli.configure(f"{LOOPBACK}\nmtu 9\nbandwidth 9\nenable password Old-Pa55")
    task = {"content": f"{LOOPBACK}\n mtu 10\nenable password New-Pa55\nbanner motd #Hi#"}
    hidden = "enable password VALUE_HIDDEN_BY_IOSXE_REST"
    prepared = f"+{LOOPBACK}\n+ mtu 10\n+{hidden}\n+banner motd ^C\n+Hi\n+^C\n"
    assert bench.run(config, task, check_mode=True)["diff"] == {"prepared": prepared}
    assert bench.run(config, task)["diff"] == {
        "before": f"{LOOPBACK}\n mtu 9\n{hidden}\n",
        "after": f"banner motd ^C\nHi\n^C\n{LOOPBACK}\n mtu 10\n{hidden} (changed)\n",
    }


def test_a_difference_from_the_startup_or_the_intended_configuration_is_a_change(bench):
    start = text_of(bench)
    tasks = [{"diff_against": "startup"}, {"diff_against": "intended", "intended_config": start}]
    assert [bench.run(config, task)["changed"] for task in tasks] == [False, False]
    bench.router.device.cli.configure("ip cef")
    diffs = [bench.run(config, task)["diff"] for task in tasks]
    assert diffs == [{"before": "", "after": "ip cef\n"}, {"before": "ip cef\n", "after": ""}]
    assert not bench.run(config, {**tasks[0], "diff_ignore_lines": ["ip c"]})["changed"]


def test_a_banner_keeps_the_others_is_sent_once_and_is_read_back(bench):
    bench.router.reading.resets_banners = True
    bench.router.device.set_banners({"login": "Keep out"})
    assert [bench.run(config, {"content": "banner motd #Hi#"})["changed"] for _time in range(2)] == [True, False]
    assert [seen.json for seen in bench.router.applied] == [{"login": "Keep out", "motd": "Hi"}]
    bench.router.inject("PUT", "banner", answer=Answer(204))
    assert bench.run(config, {"content": "banner motd #Other#"})["unconfirmed"] == ["banner motd"]
    assert bench.run(config, {"content": "banner motd #Hi#\nip cef", "before": "no banner motd"})["unconfirmed"] == []
    assert bench.run(config, {"content": "banner exec #A#\nno banner exec"})["unconfirmed"] == []
    assert bench.router.device.settings["global/banner"] == {"exec": "", "login": "Keep out", "motd": "Hi"}


@pytest.mark.parametrize(
    "lines",
    [
        [LOOPBACK, "mtu 9", f"no {LOOPBACK}", "exit", "cdp run"],
        [LOOPBACK, " mtu 9", f" no {LOOPBACK}", "cdp run"],
        [LOOPBACK, "no interface Lo1", "exit", "ip route 0.0.0.0 0.0.0.0 192.0.2.1"],
    ],
)
def test_an_interface_that_the_task_has_removed_is_not_made_again(bench, lines):
    bench.router.device.cli.configure(LOOPBACK)
    result = bench.run(config, {"lines": lines, "match": "none"})
    assert (LOOPBACK in text_of(bench), lines[-1] in text_of(bench), result["unconfirmed"]) == (False, True, [])


def test_an_interface_is_left_within_its_call_since_its_address_may_have_moved(bench):
    port, route = "interface GigabitEthernet1", "ip route 0.0.0.0 0.0.0.0 203.0.113.1"
    bench.run(config, {"content": f"{port}\n ip address 203.0.113.2 255.255.255.0\n{route}"})
    assert [call[2:] for call in bench.calls] == [[port, "exit", route]]


def test_a_section_that_acts_while_it_is_empty_is_never_sent_ahead_of_its_lines(bench):
    bench.run(config, {"content": "".join(f"ip sla {n}\n icmp-echo 192.0.2.{n}\n  frequency 9\n" for n in range(1, 6))})
    lines = [line for call in bench.calls for line in call]
    assert [lines.index(f"icmp-echo 192.0.2.{n}") < lines.index(f"ip sla {n + 1}") for n in range(1, 5)] == [True] * 4


@pytest.mark.parametrize(("count", "second_line"), [(3, "mtu 9"), (4, "interface Loopback1")])
def test_four_new_interfaces_are_made_ahead(bench, count, second_line):
    bench.run(config, {"content": "".join(f"interface Loopback{n}\n mtu 9\n" for n in range(count))})
    assert bench.calls[0][1] == second_line


def test_a_line_that_the_write_removed_is_put_back_once(bench):
    address = "ip address 203.0.113.1 255.255.255.0"
    bench.router.device.cli.configure(f"vrf definition a\n{LOOPBACK}\n{address}")
    result = bench.run(config, {"parents": LOOPBACK, "lines": ["vrf forwarding a", address]})
    assert bench.calls == [[LOOPBACK, "vrf forwarding a"], [LOOPBACK, "vrf forwarding a", address]]
    assert (result["unconfirmed"], result["commands"][-1]) == ([], address)


def test_a_hidden_default_is_confirmed_by_one_more_read_and_is_no_change(bench):
    result = bench.run(config, {"parents": "interface GigabitEthernet1", "lines": "mtu 1500"})
    assert (result["changed"], result["unconfirmed"], bench.router.device.builds) == (False, [], 3)
    assert not bench.run(config, {"lines": "ip routing", "defaults": True})["commands"]


@pytest.mark.parametrize(
    ("words", "is_applied", "outcome"),
    [
        ("% Note the time", True, "took the lines, and said: % Note the time"),
        ("% Note the time", False, "The router said: % Note the time. Nothing more was sent"),
        ("% Invalid input detected", True, "The router said: % Invalid input detected. Nothing more"),
        ("Continue? [no]", True, "cannot answer a prompt"),
        ("% Bad key Mine-Pa55", True, "% Bad key VALUE_HIDDEN_BY_IOSXE_REST"),
    ],
)
def test_the_routers_words_are_never_dropped(bench, words, is_applied, outcome):
    bench.router.inject("PUT", answer=json_answer({"results": words}), applied=is_applied)
    result = bench.run(config, {"lines": "enable password Mine-Pa55", "save_when": "always"})
    assert outcome in result.get("msg", "".join(bench.warnings))
    assert (bench.router.device.saves, result["changed"]) == ("msg" not in result, is_applied)


def test_a_refusal_hides_the_secrets_that_it_quotes(bench):
    bench.router.device.cli.configure("enable password Its-Pa55")
    bench.router.inject("PUT", answer=error(400, "failed", "Mine-Pa55 and Its-Pa55\nkey-string Other-Pa55"))
    result = bench.run(config, {"lines": "username a password Mine-Pa55"})
    assert (result["status"], result["changed"], "Pa55" in result["msg"]) == (400, False, False)


def test_a_write_that_cannot_be_read_back_is_changed_failed_and_unconfirmed(bench):
    bench.router.inject("PUT", run=lambda: bench.router.inject("GET", "running", times=None, answer=html_page(500)))
    result = bench.run(config, {"lines": ["ip cef", "end"]})
    assert (result["changed"], result["unconfirmed"], "now has is unknown" in result["msg"]) == (True, ["ip cef"], True)


def test_a_line_that_leaves_no_trace_has_a_call_of_its_own(bench):
    lines = ["ip domain name example.com", "crypto key generate rsa modulus 2048", "ip cef"]
    assert (bench.run(config, {"lines": lines})["unconfirmed"], bench.warnings) == ([], [])
    assert bench.calls == [[line] for line in lines]


def test_a_line_that_drifts_is_a_change_only_if_it_is_new(bench):
    assert [bench.run(config, {"lines": "ntp clock-period 171"})["changed"] for _time in range(2)] == [True, False]


@pytest.mark.parametrize(
    ("task", "words"),
    [
        ({"lines": []}, "null or empty"),
        ({"content": "! only a comment"}, "only comments"),
        ({"before": "no ip cef"}, "need lines"),
        ({"lines": "ip cef", "parents": None}, "parents is null"),
        ({"lines": "ip cef", "parents": ["!"]}, "empty, a comment or a banner"),
        ({"lines": "ip cef", "parents": ["exit"]}, "exit or end for a parent"),
        ({"lines": "ip cef", "after": "banner motd #a#"}, "after has a banner"),
        ({"lines": [{"config_line": "ip cef", "prompt": "y"}]}, "cannot answer a prompt"),
        ({"lines": [{"description a": "b"}]}, "quote a line that has a colon"),
        ({"lines": ["ip cef", True]}, "must be"),
        ({"lines": ["ip cef", "a\x00b"]}, "control character"),
        ({"lines": ["ip cef", "a" * 4097]}, "longer than 4096"),
        ({"lines": ["ip cef", "interface Gi9"]}, "GigabitEthernet9 does not exist"),
        ({"lines": ["ip cef", "key VALUE_HIDDEN_BY_IOSXE_REST"]}, "stands for a secret"),
        ({"content": "banner motd #VALUE_HIDDEN_BY_IOSXE_REST#"}, "stands for a secret"),
        ({"content": "banner motd #open"}, "never closes"),
        ({"content": ["ip cef"]}, "must be text"),
        ({"content": "r1#show clock\n09:26\nr1#"}, "holds no configuration"),
        ({"content": "ip cef\n --More-- "}, "pager"),
        ({"src": "file"}, "without its action"),
        ({"lines": "ip cef", "diff_ignore_lines": ["("]}, "no regular expression"),
        ({"lines": "ip cef", "backup": True}, "cannot name its file"),
        ({"diff_against": "intended", "intended_config": ""}, "intended_config is null or empty"),
    ],
)
def test_bad_input_is_refused_before_any_write(bench, task, words):
    result = bench.run(config, task)
    assert (words in result["msg"], bench.router.writes) == (True, [])


@pytest.mark.parametrize(
    ("text", "words"), [(b"hostname r1\nip cef\n", "cut off"), (b"% Busy\nend\n", "an error text")]
)
def test_a_configuration_that_is_not_whole_is_not_used(bench, text, words):
    bench.router.inject("GET", "running", answer=Answer(200, text))
    assert (words in bench.run(config, {"lines": "cdp run"})["msg"], bench.router.writes) == (True, [])


@pytest.mark.parametrize(("stored", "differs"), [(" nvram:ca.cer\n", False), ("\n  3082 FFFF\n  \tquit\n", True)])
def test_a_certificates_body_is_compared_unless_one_side_only_names_its_file(bench, stored, differs):
    chain = "hostname r1\ncrypto pki certificate chain C\n certificate ca 01{}end\n"
    bench.router.inject("GET", "running", answer=Answer(200, chain.format("\n  3082 0101\n  \tquit\n").encode()))
    assert (
        bench.run(config, {"diff_against": "intended", "intended_config": chain.format(stored)})["changed"] is differs
    )


def test_with_defaults_the_comparison_with_the_startup_configuration_leaves_them_out(bench):
    task = {"lines": "ip routing", "defaults": True, "save_when": "modified"}
    assert (bench.run(config, task)["changed"], bench.router.device.saves) == (False, 0)


def test_a_comparison_outside_diff_mode_says_that_it_compares_nothing(bench):
    result = bench.run(config, {"diff_against": "startup"}, diff=False)
    assert ("diff" in result, ["Set diff: true" in each for each in bench.warnings]) == (False, [True])


def test_a_backup_that_cannot_be_written_ends_the_task_before_its_lines(bench, tmp_path):
    (tmp_path / "file").touch()
    options = {"dir_path": str(tmp_path / "file"), "filename": "r1"}
    result = bench.run(config, {"lines": "ip cef", "backup": True, "backup_options": options})
    assert ("Cannot save" in result["msg"], bench.router.writes) == (True, [])


def test_no_banner_is_sent_if_the_others_cannot_be_read(bench):
    bench.router.inject("GET", "banner", answer=json_answer([]))
    assert ("no banner was sent" in bench.run(config, {"content": "banner motd #Hi#"})["msg"], bench.router.writes) == (
        True,
        [],
    )


def test_a_rule_that_the_task_removes_by_its_number_and_gives_again_is_sent_again(bench):
    header, rule = "ip access-list extended L", "permit ip any any"
    bench.router.device.cli.configure(f"{header}\n{rule}")
    assert bench.run(config, {"parents": header, "lines": ["no 10", rule]})["commands"] == [header, "no 10", rule]


def test_a_numbered_rule_that_went_with_its_list_is_put_back_as_it_was_typed(bench):
    first, second = (f"access-list 10 permit 192.0.2.{host}" for host in (1, 2))
    bench.router.device.cli.configure(f"{first}\n{second}")
    result = bench.run(config, {"lines": [f"no {first}", second]})
    assert (bench.calls, result["unconfirmed"]) == ([[f"no {first}"], [second]], [])
