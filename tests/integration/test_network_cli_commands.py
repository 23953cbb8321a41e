"""Under network_cli: how a command is judged, and in which order and mode it runs."""

from __future__ import annotations

from functools import partial

import pytest

from tests.simulator.messages import error, json_answer

from .support.config import sent, text_of
from .support.tasks import BOTH_READINGS, at, cli, ios, show, task, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]


def typing(*rows, **keywords):
    """It makes no call before its own."""
    return cli("cli_command", {"command": "\n".join(rows)}, **keywords)


def test_the_words_of_an_error_count_only_in_place_of_a_shows_output(router, cli_play):
    cases = [
        ("show logging | include found", json_answer({"results": "file a not found"}), "ok"),
        ("show logging", json_answer({"results": "Mar  7: %SYS-3-X: ERROR: a not found"}), "ok"),
        (
            "show policy-map A",
            json_answer({"results": "Load for five secs: 1%\nTime source is NTP\nA not found"}),
            "failed",
        ),
        ("copy a b", json_answer({"results": "one\ntwo\nconnection timed out\nfour"}), "failed"),
        ("reload cancel", error(400, "command failed", "%No reload is scheduled."), "ok"),
        ("reload cancel", error(400, "malformed request"), "failed"),
        ("show running-config", error(400, "command failed", "one\ntwo\n% three"), "failed"),
    ]
    for _text, answer, _outcome in cases:
        router.inject("PUT", answer=answer)
    run = cli_play(tolerated(*(typing(case[0]) for case in cases)))
    assert [result["outcome"] for result in run] == [case[2] for case in cases]


def test_prompts_and_patterns_hold_for_lines_too(router, cli_play):
    for said in ("Paste the certificate now", "Old entry not found", "Old entry not found", "It is done"):
        router.inject("PUT", containing='"config"', applied=True, answer=json_answer({"results": said}))
    asking = cli("cli_command", {"command": "conf t\nip cef\nend", "prompt": "the certificate", "answer": "quit"})
    patterns = {"ansible_terminal_stderr_re": [{"pattern": "is done"}]}
    plain, own = (typing("conf t", "ip cef", "end", vars=variables) for variables in ({}, patterns))
    run = cli_play(tolerated(asking, plain, own, own))
    assert [result["outcome"] for result in run] == ["failed", "failed", "ok", "failed"]
    assert "cannot answer a prompt" in run[0]["msg"]


def test_a_bad_pattern_fails_before_any_call_and_our_modules_ignore_the_variable(router, cli_play):
    causes = {"must be a dictionary with a pattern": {}, "unknown flags": {"pattern": "a", "flags": "re.Z"}}
    causes["no regular expression"] = {"pattern": "("}
    tasks = [typing("show clock", vars={"ansible_terminal_stderr_re": [entry]}) for entry in causes.values()]
    ours = task("command", {"commands": "show clock"}, vars={"ansible_terminal_stderr_re": [{"pattern": "UTC"}]})
    run = cli_play(tolerated(*tasks), ours)
    assert ([cause in result["msg"] for cause, result in zip(causes, run, strict=False)], len(router.calls)) == (
        [True] * 3,
        1,
    )


def test_the_lines_after_a_do_go_on_in_its_mode(new_router, cli_play):
    look = "do show privilege"
    cases = {
        ("archive", "log config", look, "hidekeys"): "archive\n log config\n  hidekeys\n",
        ("l2tp-class L", "authentication", "exit", "no cdp run", look, "hostname edge"): "\nhostname edge\n",
        ("l2tp-class L", look, look, "hostname inner", look, "exit", look, "hostname edge"): "L\n hostname inner\n",
        ("line vty 0 15", look, "transport input ssh"): " transport input ssh\n",
        ("interface Gi1", "vrrp 1 address-family ipv4", "priority 9", "exit", "sh", look): "  exit-vrrp\n shutdown\n",
        ("banner motd #", look, "#"): f"^C\n{look}",
    }
    routers = [new_router() for _case in cases]
    cli_play(*(at(router, typing("conf t", *rows, "end")) for router, rows in zip(routers, cases, strict=True)))
    assert [shown in text_of(router) for router, shown in zip(routers, cases.values(), strict=True)] == [True] * 6
    assert ([router.device.name for router in routers[1:3]], "do " in str(list(map(sent, routers)))) == (
        ["edge"] * 2,
        False,
    )


def test_a_revert_timer_is_refused_before_any_write(router, cli_play):
    given = ["clear arp-cache", "configure terminal revert timer 5", "ip cef", "end"]
    run = cli_play(tolerated(ios("command", {"commands": given}), typing(*given), task("command", {"commands": given})))
    assert ["session that lasts" in result["msg"] for result in run[:2]] + ["configuration mode" in run[2]["msg"]] == [
        True
    ] * 3
    assert ["Undo a failed change" in result["msg"] for result in run] == [True] * 3
    assert {key for seen in router.calls for key in seen.json} == {"show"}


@pytest.mark.parametrize("pause", [1.5, 3])
def test_no_write_starts_once_its_item_has_timed_out(router, cli_play, pause):
    router.inject(containing="running-config", delay=6)
    looped = typing("conf t", "hostname {{ item }}", "end", timeout=4)
    # The last item keeps the worker alive until the slow read has been answered.
    looped.update(loop=["first", "second", "second"], loop_control={"pause": pause})
    # The first task takes the time of the login.
    _login, result = cli_play(typing("show clock"), tolerated(looped))
    assert ["time" in item.get("msg", "").lower() for item in result["results"]] == [True, False, False]
    assert sent(router) == [["hostname second"]] * 2


def test_after_a_reload_the_facts_are_those_of_the_new_image(router, cli_play):
    def reload():
        router.device.show_version = router.device.show_version.replace("16.6.1", "16.6.8")
        router.advance_clock()

    router.inject("GET", "host-name", run=reload)
    facts = ios("facts", {"gather_subset": "min"})
    run = cli_play(facts, task("ansible.builtin.wait_for_connection"), facts)
    assert [run[place]["ansible_facts"]["ansible_net_version"] for place in (0, 2)] == ["16.6.1", "16.6.8"]


def test_the_recipes_cures_for_a_play_that_names_its_connection(router, cli_play):
    """Ansible's local connection stands in for SSH: with either, the router's API gets nothing."""
    naming = typing("show clock", vars={"ansible_connection": "local"})
    conditions = ["ansible_connection == 'network_cli'", "'network_cli' in ansible_connection"]
    cli_play(
        tolerated(naming),
        *(typing(f"show {word}", when=each) for word, each in zip(("ver", "priv"), conditions, strict=True)),
    )
    cli_play(naming, args=["-e", "ansible_connection=iosxe.rest.network_cli"])
    assert [seen.json for seen in router.calls] == [{"show": "priv"}, {"show": "clock"}]


@BOTH_READINGS
def test_an_upgrade_stops_at_a_failure_or_a_question_and_a_copy_that_asked_nothing_goes_on(router, cli_play):
    outputs = {
        "install add failing": "install_add: START\nFAILED: install_add : Super package already added.\nDone",
        "install add asking": "This operation requires a reload. Press Quit(q) to exit. [y/n/q]",
    }
    router.device.exec_mode.commands.update({text: partial(str, output) for text, output in outputs.items()})
    router.device.cli.configure("file prompt quiet")
    failing = [
        each for text in (*outputs, "ping vrf blue") for each in (task("command", {"commands": text}), show(text))
    ]
    copy = {"command": "copy running-config bootflash:a", "prompt": "[confirm]", "answer": "y"}
    asking = {**copy, "command": "clear counters"}
    *failed, copied = cli_play(tolerated(*failing, show(asking)), show(copy))
    words = ["FAILED: install_add"] * 2 + ["[y/n/q]"] * 2 + ["Protocol [ip]:"] * 2 + ["[confirm]"]
    assert [word in result["msg"] for word, result in zip(words, failed, strict=True)] == [True] * 7
    assert ("bytes copied" in copied["stdout"][0], list(router.device.flash.files)) == (True, ["a"])
