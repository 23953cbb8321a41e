"""What the module config does around its lines, and the input that it refuses."""

from __future__ import annotations

import pytest

from tests.simulator.inventory import NETCOMMON_CONNECTION

from .support.config import HIDDEN, OSPF, config, sent, text_of, with_sections
from .support.tasks import checked, task, tolerated

pytestmark = pytest.mark.one_connection


def test_bad_input_fails_before_any_write_and_names_the_cause(router, play):
    files = {
        "empty.j2": b"{% for line in [] %}{{ line }}{% endfor %}",
        "undefined.j2": b"ip cef\nhostname {{ nameless }}\n",
        "latin.cfg": b"snmp-server location K\xf6ln\n",
        "bare16.cfg": "ip cef\n".encode("utf-16-le"),
        "huge.cfg": b"a\n" * 1_000_001,
        "huge-cr.cfg": b"a\r" * 1_000_001,
    }
    for name, content in files.items():
        (play.folder / name).write_bytes(content)
    remove = {"before": "no ip access-list extended WEB", "backup": True}
    cases = [
        *(
            ({option: value, **remove}, f"{option} is null or empty")
            for option in ("lines", "src", "content")
            for value in (None, "")
        ),
        ({"commands": [], **remove}, "commands is null or empty"),
        ({"lines": ["! A note"], "parents": OSPF, **remove}, "only comments"),
        ({"src": "empty.j2", **remove}, "src is null or empty"),
        (remove, "need lines, src or content"),
        ({"lines": "shutdown", "parents": None}, "parents is null"),
        ({"lines": "shutdown", "parents": [OSPF, ""]}, "parents has an entry that is empty"),
        ({"lines": ["ip cef", None]}, "lines entry 2 must be text"),
        ({"lines": ["ip cef", {"description": "a"}]}, "lines entry 2 is a dictionary"),
        ({"lines": [{"config_line": "no username a", "prompt": "y", "answer": "y"}]}, "prompt and answer"),
        ({"lines": "ip cef", "multiline_delimiter": "@"}, "multiline_delimiter"),
        ({"content": ["ip cef"]}, "content must be text"),
        ({"lines": "ip cef", "config": ["ip cef"]}, "running_config must be text"),
        ({"lines": "ip cef", "parents": "end"}, "exit or end for a parent"),
        ({"src": "missing.j2"}, "src missing.j2 is no file"),
        ({"src": "undefined.j2"}, "'nameless' is undefined"),
        ({"src": "latin.cfg"}, "not valid UTF-8"),
        ({"src": "bare16.cfg"}, "control character"),
        ({"src": "huge.cfg"}, "more than 1,000,000 lines"),
        ({"src": "huge-cr.cfg"}, "more than 1,000,000 lines"),
        ({"lines": "ip cef", "content": "ip cef"}, "mutually exclusive: lines|src|content"),
        ({"parents": OSPF, "src": "latin.cfg"}, "mutually exclusive: parents|src"),
        ({"content": "ip cef\nbanner motd #Hi"}, "never closes"),
        ({"content": "ip cef\nbanner incoming #\nHi\n#"}, "several lines"),
        ({"content": "crypto pki certificate chain A\n certificate ca 01\n  3082\n  quit"}, "several lines"),
        ({"lines": ["ip cef", "remark " + "a" * 5000]}, "longer than 4096"),
        ({"lines": ["ip cef", f"enable secret {HIDDEN}"]}, "stands for a secret"),
        ({"lines": "ip cef", "diff_ignore_lines": "("}, "no regular expression"),
        ({"lines": "ip cef", "diff_against": "intended", "intended_config": ""}, "intended_config is null or empty"),
    ]
    run = play(tolerated(*(task("config", arguments) for arguments, _cause in cases)))
    for result, (_arguments, cause) in zip(run, cases, strict=True):
        assert (result["outcome"], result["changed"], cause in result.get("msg", "")) == ("failed", False, True), result
    assert (router.writes, (play.folder / "backup").exists()) == ([], False)


def test_save_when(router, play):
    cases = [
        (config(save_when="modified"), False),
        (checked(config("ip cef", save_when="modified")), True),
        (config("ip cef"), True),
        (config("ip cef", save_when="changed"), False),
        (config(save_when="modified", diff_ignore_lines=["ip c.f"]), False),
        (checked(config(save_when="always")), True),
        (config(save_when="modified"), True),
        (config(save_when="modified", defaults=True), False),
        (config("cdp run", save_when="changed"), True),
        (config(save_when="always"), True),
    ]
    run = play(*(case[0] for case in cases))
    assert [result["changed"] for result in run] == [case[1] for case in cases]
    assert (router.device.saves, b"cdp run" in router.device.startup_config) == (3, True)


def test_a_diff_is_against_the_running_the_startup_or_an_intended_configuration(router, play):
    with_sections(router)
    router.device.startup_config = router.device.running_config()
    intended = text_of(router).replace("hostname r1", "hostname r2")
    change = config("shutdown", OSPF)
    ignoring = config(diff_against="intended", intended_config=intended, diff_ignore_lines=["hostname", "shutdown"])
    tasks = [config(diff_against="startup"), checked(change), change, change, config(diff_against="startup")]
    run = play(*tasks, config(diff_against="intended", intended_config=intended), ignoring, args=["--diff"])
    assert [result["changed"] for result in run] == [False, True, True, False, True, True, False]
    assert run[1]["diff"] == {"prepared": f"+{OSPF}\n+ shutdown\n"}
    assert run[2]["diff"] == run[4]["diff"]
    shown = [line for line in run.screen.splitlines() if line[:1] in "+-" and line[1:2] not in "+-"]
    assert shown == [f"+{OSPF}", *["+ shutdown"] * 3, "-hostname r1", "+hostname r2", "- shutdown"]


def test_lines_may_be_compared_with_a_given_text_or_with_the_defaults(router, play):
    run = play(
        config("ip cef", running_config="ip cef"),
        config("ip routing", defaults=True),
        config("hostname r1", config="a"),
    )
    assert [result["changed"] for result in run] == [False] * 3
    assert [seen.json for seen in router.applied] == [{"show": "running-config all"}, {"config": "hostname r1"}]


def test_many_lines_take_three_calls_until_one_is_full(router, play):
    for number in range(2, 101):
        router.device.ports.add_port(f"GigabitEthernet{number}")
    describe = config(content="".join(f"interface {name}\n description A\n" for name in router.device.interfaces))
    networks = [f"network 10.{number // 256}.{number % 256}.0 0.0.0.255 area 0" for number in range(1500)]
    run = play(describe, describe, config(networks, OSPF))
    assert [seen.method for seen in router.calls] == ["GET", "PUT", "GET", "GET", "GET", *["PUT", "GET"] * 2]
    assert [(call[0], len(call) <= 1000) for call in sent(router)[1:]] == [(OSPF, True)] * 2
    assert ([line for call in sent(router)[1:] for line in call[1:]], len(sent(router)[0])) == (networks, 200)
    assert ([result["unconfirmed"] for result in run], text_of(router).count(" network ")) == ([[]] * 3, 1500)


@pytest.mark.netcommon
@pytest.mark.quick
def test_it_runs_under_the_connection_of_ansible_netcommon(router, play):
    play.variables.update(NETCOMMON_CONNECTION)
    (play.folder / "a.j2").write_text("hostname {{ inventory_hostname }}x")
    run = play(config(src="a.j2"), {**config("ip cef", backup=True), "async": 30, "poll": 1})
    assert (sent(router), router.logins, router.live_tokens) == ([["hostname r1x"], ["ip cef"]], 1, [])
    assert "hostname r1x" in (play.folder / "backup" / run[1]["filename"]).read_text()
