"""The connection network_cli with the modules of cisco.ios: what runs, what it costs, and what cannot work."""

from __future__ import annotations

import pytest

from tests.simulator.inventory import OWN_CONNECTION
from tests.simulator.messages import Answer

from .support.config import sent, text_of
from .support.tasks import BOTH_READINGS, HOST_NAME, RESET, checked, cli, get, ios, show, task, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]


@pytest.mark.quick
def test_all_kinds_of_module_share_one_login_and_one_look_at_the_capabilities(router, cli_play):
    """This also fails if cisco.ios or ansible.netcommon stops taking a connection for its name."""
    cli_play.variables.update(ansible_become=True, ansible_become_method="enable")
    short = {"ios_config": {"lines": "hostname r2"}}
    apart = show(vars={"ansible_network_import_modules": False})
    theirs = task("ansible.legacy.bare_call", {"path": HOST_NAME})
    background = {**theirs, "async": 30, "poll": 1}
    tasks = [checked(short), short, apart, cli("cli_command", {"command": "sh clock"}), get(), theirs, background]
    run = cli_play(*tasks, gather_facts=True, args=["-vvvv"])
    assert run.says("ANSIBLE_NETWORK_IMPORT_MODULES: disabled") == 1
    assert "is not valid for this module" not in run.output
    assert (run[0]["ansible_facts"]["ansible_net_model"], run.says("controller")) == ("CSR1000V", 0)
    assert (["UTC" in str(result["stdout"]) for result in run[3:5]], sent(router)) == ([True] * 2, [["hostname r2"]])
    assert [seen.status for seen in router.seen("GET", HOST_NAME)] == [200] * 3
    assert (sum(b"vlan" in seen.body for seen in router.calls), router.logins, router.live_tokens) == (1, 1, [])
    assert list((cli_play.folder / "home/pc").iterdir()) == []


def test_every_module_of_the_installed_cisco_ios_runs(router, cli_play):
    """A resource module gathers. One is for switches, and says so as it does over SSH."""
    plugins = cli_play.core / "cisco/ansible_collections/cisco/ios/plugins"
    # In cisco.ios 5, the facts of VLANs want an option that ios_facts lacks, under any connection.
    is_broken = 'params["configuration"]' in (plugins / "module_utils/network/ios/facts/vlans/vlans.py").read_text()
    arguments = {
        "banner": {"banner": "motd", "text": "Hello"},
        "bgp": {"config": {"bgp_as": 1}},
        "command": {"commands": "show clock"},
        "config": {"lines": "ip cef"},
        "facts": {"gather_network_resources": ["all", *["!vlans"] * is_broken]},
        "linkagg": {"group": 1},
        "lldp": {},
        "ntp": {"server": "192.0.2.3"},
        "ping": {"dest": "192.0.2.1"},
        "system": {"domain_name": "example.com"},
        "user": {"name": "eve", "nopassword": True},
        "vrf": {"name": "A", "rd": "1:1"},
    }
    lacking = {"vlans": "not valid for the target device"}
    files = (plugins / "modules").glob("ios_*.py")
    names = sorted(file.stem.removeprefix("ios_") for file in files)
    router.device.reading.accepts_unknown = True
    run = cli_play(tolerated(*(ios(name, arguments.get(name, {"state": "gathered"})) for name in names)))
    failed = {name: result["msg"] for name, result in zip(names, run, strict=True) if result["outcome"] != "ok"}
    assert set(failed) == set(lacking), failed
    assert [cause in failed[name] for name, cause in lacking.items()] == [True], failed
    assert {"username eve nopassword", "vrf definition A", "ip cef"} <= set(text_of(router).splitlines())
    assert (router.logins, router.live_tokens) == (1, [])


def test_ten_commands_make_twelve_calls_and_a_new_login_looks_again(router, cli_play):
    del cli_play.hosts["r1"]["ansible_host"]
    cli_play.hosts = {router.host: cli_play.hosts["r1"]}
    cli_play(*[show()] * 10, RESET, show())
    looking = [{"show": "version"}, {"show": "vlan"}]
    clock = {"show": "clock"}
    assert [seen.json for seen in router.calls] == [*looking, *[clock] * 10, *looking, clock]


@BOTH_READINGS
def test_lines_are_read_back_and_sent_once(router, cli_play, lenient):
    lines = ["description a", "mtu 1400", "bandwidth 9"]
    run = cli_play(
        ios("config", {"parents": "interface Loopback1", "lines": lines}),
        tolerated(ios("config", {"lines": ["bogus key Sec1"], "save_when": "always"}, no_log=True)),
        tolerated(ios("config", {"lines": ["ip cef", "bogus line"]}), ios("config", {"lines": "router bgp 1"})),
        tolerated(ios("config", {"lines": "router bgp 2"})),
    )
    assert sent(router)[:2] == [["interface Loopback1", *lines], ["bogus key Sec1"]]
    assert [result["outcome"] for result in run] == ["ok", *["ok" if lenient else "failed"] * 2, "ok", "failed"]
    if lenient:
        assert (run.says("as they were sent: 'bogus line'"), run.says("without no_log")) == (1, 1)
    else:
        assert ("these now show: 'ip cef'" in str(run[2]), router.device.saves) == (True, 0)
    assert ("BGP is already running" in str(run[4]), "Sec1" in run.output) == (True, False)


def test_each_usual_way_to_save_saves(router, cli_play):
    answered = {"command": "copy run start", "prompt": "Destination", "answer": "\r"}
    ways = [
        ios("command", {"commands": ["write memory", "wr", "WR MEM", "copy running-config startup-config", answered]}),
        cli("cli_command", {"command": "copy system:running-config nvram:startup-config\n\n"}),
        ios("config", {"save_when": "always"}),
        ios("config", {"lines": ["do write", "ip cef"]}),
        ios("command", {"commands": ["conf t", "cdp run", "exit", "wr"]}),
    ]
    run = cli_play(*ways)
    assert (router.device.saves, b"ip cef\ncdp run" in router.device.startup_config) == (9, True)
    assert ([seen for seen in router.calls if b"exec" in seen.body], run[0]["stdout"][0][-4:]) == ([], "[OK]")


def test_a_command_with_an_answer_is_sent_and_fails_only_if_the_router_asks(router, cli_play):
    router.device.cli.configure("username bob")
    answer = {"prompt": "confirm", "answer": "y"}
    commands = [cli("cli_command", {"command": text, **answer}) for text in ("clear arp-cache", "clear counters")]
    run = cli_play(tolerated(*commands, ios("user", {"name": "bob", "state": "absent"})))
    assert [result["outcome"] for result in run] == ["ok", "failed", "failed"]
    assert ["[confirm]', and this API cannot answer a prompt" in result["msg"] for result in run[1:]] == [True] * 2


def test_configuration_mode_never_ends_a_task_with_lines_unsent(router, cli_play):
    run = cli_play(
        ios("command", {"commands": ["conf t", "ip cef"]}), tolerated(cli("cli_command", {"command": "conf t"}))
    )
    assert ("ip cef" in text_of(router), "does not last" in run[1]["msg"]) == (True, True)


@pytest.mark.quick
def test_what_cannot_work_fails_before_any_write_and_says_why(router, cli_play):
    change = ios("config", {"lines": "ip cef"})
    macro = {"parents": "macro name A", "lines": ["ip cef"], "after": "@"}
    cases = [
        (cli("net_get", {"src": "a"}), "cannot carry files"),
        (cli("net_put", {"src": "ansible.cfg"}), "cannot carry files"),
        ({**change, "async": 30, "poll": 0}, "cannot run with async"),
        (ios("config", macro), "A macro is"),
        (cli("cli_config", {"config": "ip cef\nmacro name A\n@"}), "several lines"),
        (ios("banner", {"banner": "incoming", "text": "Hi"}), "several lines"),
        (
            {**change, "vars": {"ansible_ios_commit_confirm_immediate": "{{ 1 == 1 }}"}},
            "commit_confirm_immediate needs",
        ),
        ({**change, "vars": {"ansible_ios_commit_confirm_timeout": 2}}, "commit_confirm_timeout needs"),
    ]
    run = cli_play(tolerated(*(case[0] for case in cases)))
    for result, (_task, cause) in zip(run, cases, strict=True):
        assert (result["outcome"], cause in str(result)) == ("failed", True), result
    assert {key for seen in router.calls if seen.body for key in seen.json} == {"show"}


def test_another_platform_is_sent_nothing(router, cli_play):
    cli_play.variables["ansible_network_os"] = "cisco.nxos.nxos"
    run = cli_play(tolerated(show(), cli("cli_command", {"command": "show clock"}), get()))
    assert (["for IOS XE alone" in result["msg"] for result in run], router.requests) == ([True] * 3, [])


def test_without_cisco_ios_the_error_gives_the_command_and_our_modules_work(router, play):
    play.variables.update(ansible_connection="iosxe.rest.network_cli", ansible_network_os="cisco.ios.ios")
    play.may_be_deprecated = True
    run = play(tolerated(cli("cli_command", {"command": "show clock"}), task("ansible.builtin.gather_facts")), get())
    assert ["ansible-galaxy collection install cisco.ios" in result["msg"] for result in run[:2]] == [True] * 2
    assert [seen.path for seen in router.calls] == [HOST_NAME]


def test_a_router_that_is_down_gives_no_facts_made_of_errors(router, cli_play):
    router.inject("PUT", times=3)
    router.inject("PUT", times=None, answer=Answer(500))
    run = cli_play(show(), tolerated(ios("facts")))
    assert (run[1]["outcome"], "with 500" in run[1]["msg"]) == ("failed", True)


def test_a_plays_subset_is_dropped_with_a_warning_and_a_tasks_is_used(cli_play):
    run = cli_play(ios("facts", {"gather_subset": "interfaces"}), gather_facts=True, gather_subset=["interfaces"])
    addresses = [result["ansible_facts"].get("ansible_net_all_ipv4_addresses") for result in run]
    assert (addresses, bool(run.says("Not passing subset"))) == ([None, ["192.0.2.10"]], True)


def test_under_httpapi_the_default_facts_name_both_cures(cli_play):
    cli_play.variables.update(OWN_CONNECTION)
    run = cli_play(gather_facts=True, fails=True)
    warning = (
        "[WARNING]: With this ansible_network_os, Ansible gathers facts with cisco.ios.ios_facts, which this "
        "connection cannot run. Set ansible_connection: iosxe.rest.network_cli, or "
        "ansible_facts_modules: [iosxe.rest.facts]"
    )
    assert (run.says(warning), run.says("those of the controller")) == (1, 0)
