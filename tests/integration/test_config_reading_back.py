"""A task that is green and quiet has left the router as it asked. Each case has a router of its own."""

from __future__ import annotations

import pytest

from tests.simulator.messages import Answer, json_answer

from .support.config import config, sent, text_of
from .support.tasks import BOTH_READINGS, at, checked, cli, ios, task, tolerated

pytestmark = [pytest.mark.one_connection, BOTH_READINGS]
ACL = "ip access-list extended WEB"
A, B, NEW = (f"permit tcp any any eq {port}" for port in (21001, 21002, 21003))
DENY, OPEN = "deny ip any any", "permit ip any any"
PORT = "interface GigabitEthernet1"
CLASS = ["policy-map type performance-monitor P", "class C"]


@pytest.fixture
def having(new_router):
    def start(*lines, refusing=(), shows_numbers=False):
        router = new_router()
        router.reading.shows_rule_numbers = shows_numbers
        router.device.cli.configure("\n".join(lines))
        router.device.refused.update(refusing)
        return router

    return start


def rules_of(router):
    return [row.split(maxsplit=1)[1] for row in router.device.exec_mode.run("show access-lists").splitlines()[1:]]


def test_a_dead_rule_or_one_too_many_is_unconfirmed_on_every_run(having, play):
    cases = [
        (having(ACL, A, DENY), config([A, NEW, DENY], ACL, match="exact"), [NEW, DENY]),
        (having(ACL, A, DENY), config([A, NEW, DENY], ACL, match="strict"), [NEW, DENY]),
        (having(ACL, OPEN, A, DENY), config([A, DENY], ACL, match="exact"), [f"no {OPEN}"]),
    ]
    run = play(*(at(router, each, each) for router, each, _unconfirmed in cases))
    assert [result["unconfirmed"] for result in run] == [case[2] for case in cases for _run in range(2)]
    assert (run.says("at another place"), run.says("also has these lines"), run.says(f"before: no {ACL}.")) == (1, 1, 2)


def test_a_rule_that_is_removed_by_its_number_comes_back_at_its_place(having, play):
    routers = [having(ACL, f"10 {A}", f"20 {B}", shows_numbers=each) for each in (False, True)]
    run = play(*(at(router, config(["no 10", A, DENY], ACL)) for router in routers))
    assert (list(map(rules_of, routers)), run.says("[WARNING]")) == ([[B, A, DENY]] * 2, 0)


def test_a_rebuild_is_judged_by_the_old_rules(having, play, lenient):
    rules = ["permit tcp any any eq 80", DENY]
    refusing, willing = having(ACL, OPEN, refusing=[f"no {ACL}"]), having(ACL, OPEN)
    rebuild = config(rules, ACL, before="no ip access-list ext WEB", match="exact")
    quiet = play(at(willing, rebuild, rebuild, config(rules, ACL, before=f"no {ACL}", match="none")))
    assert [(result["changed"], result["unconfirmed"]) for result in quiet] == [(True, []), (False, []), (True, [])]
    # The second task has left the list alone, and so never opened the filter.
    assert (quiet[1]["commands"], quiet.says("[WARNING]")) == ([], 0)
    (refused,) = play(at(refusing, tolerated(rebuild)))
    assert (refused["outcome"], refused["unconfirmed"][0]) == (
        "ok" if lenient else "failed",
        "no ip access-list ext WEB",
    )


def test_a_task_that_only_looks_like_the_router_is_sent_and_a_needless_no_is_ok(having, play):
    servers, port = having("ip name-server 192.0.2.1 192.0.2.2"), having()
    swap = config("ip name-server 192.0.2.2 192.0.2.1", before="no ip name-server")
    harden = config("no shutdown", PORT, after="no cdp enable")
    run = play(at(servers, checked(swap), swap), at(port, checked(harden), harden, config("no ntp server 192.0.2.9")))
    assert ([result["changed"] for result in run], run.says("[WARNING]")) == ([True] * 4 + [False], 0)
    assert ("ip name-server 192.0.2.2 192.0.2.1\n" in text_of(servers), len(sent(port))) == (True, 2)
    assert " no cdp enable\n" in text_of(port)


def test_lines_that_a_template_has_joined_show_no_secret(having, play):
    template = "snmp-server community One-Pa55 RO {% if acl is defined %}{{ acl }}{% endif %}\n"
    (play.folder / "snmp.j2").write_text(f"{template}snmp-server community Two-Pa55 RW\n")
    router = having()
    run = play(at(router, checked(config(src="snmp.j2")), config(src="snmp.j2")), args=["--diff", "-v"])
    assert sent(router) == [["snmp-server community One-Pa55 RO snmp-server community Two-Pa55 RW"]]
    assert (run.says("+snmp-server community"), "Pa55" in run.output) == (2, False)


@pytest.mark.slow
def test_a_proxys_login_page_is_no_save_and_no_command_that_ran(having, cli_play):
    router = having()
    router.inject("PUT", times=None, answer=Answer(200, b"<html><body>Please log in</body></html>"))
    commands = [cli("cli_command", {"command": each}) for each in ("write memory", "clear arp-cache")]
    ours = [config(save_when="always"), task("command", {"commands": "clear arp-cache"})]
    run = cli_play(at(router, tolerated(*ours, *commands)))
    assert [(result["outcome"], "was a web page" in result["msg"]) for result in run] == [("failed", True)] * 4


@pytest.mark.slow
def test_under_network_cli_a_line_counts_where_bgp_has_moved_it(having, cli_play):
    lines = ["network 10.0.0.0 mask 255.0.0.0", "neighbor 192.0.2.9 next-hop-self"]
    start, adding = ("router bgp 1", "address-family ipv4"), ios("config", {"lines": lines, "parents": "router bgp 1"})
    network = {"as_number": "1", "networks": [{"address": "10.0.0.0", "netmask": "255.0.0.0"}]}
    willing, refusing = having(*start), having(*start, refusing=lines[1:])
    run = cli_play(at(willing, ios("bgp_global", {"config": network}), adding, adding))
    assert (run.says("[WARNING]: r1"), "ipv4\n  {}\n  {}\n".format(*lines) in text_of(willing)) == (0, True)
    run = cli_play(at(refusing, tolerated(adding)))
    assert run[0]["outcome"] == "failed" or run.says(f"as they were sent: '{lines[1]}'")


def test_a_banner_that_is_removed_and_given_again_is_there(having, play):
    tasks = [
        config(content="no banner login\nbanner login #Keep out#"),
        config(content="no banner login\nbanner login #Go away#"),
        config(content="banner login #Keep out#\nip cef", before="no banner login"),
        config(content="banner login #Go away#\nno banner login"),
    ]
    routers = [having() for _each in tasks]
    for router in routers:
        router.device.set_banners({"login": "Keep out"})
    run = play(*map(at, routers, tasks))
    banners = [router.device.settings["global/banner"]["login"] for router in routers]
    assert (banners, run.says("[WARNING]")) == (["Keep out", "Go away", "Keep out", ""], 0)


def test_a_global_line_confirms_only_what_is_global(having, play, lenient):
    shown, hidden, talking = routers = having("mpls ip"), having(), having("mpls ip")
    defaults = "mpls ip\n" + text_of(hidden)
    hidden.inject("PUT", containing="running-config all", answer=json_answer({"results": defaults}))
    talking.inject("PUT", answer=json_answer({"results": "% MPLS not supported on interface GigabitEthernet1"}))
    for router in routers:
        router.device.refused_in.add((PORT, "mpls ip"))
    routing = config(["mtu 1400", "ip route 0.0.0.0 0.0.0.0 192.0.2.1"], PORT)
    run = play(tolerated(*(at(router, config("mpls ip", PORT)) for router in routers)), at(shown, routing, routing))
    assert [result["unconfirmed"] for result in run] == [["mpls ip"]] * 3 + [[]] * 2
    assert [result["outcome"] for result in run[:3]] == ["ok" if lenient else "failed"] * 2 + ["failed"]


@pytest.mark.parametrize("by_cisco_ios", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_a_flow_monitor_lands_in_its_class(having, play, by_cisco_ios):
    if by_cisco_ios:
        play.use_network_cli()
    adding = (
        ios("config", {"lines": "flow monitor FM", "parents": CLASS})
        if by_cisco_ios
        else config("flow monitor FM", CLASS)
    )
    new, known, refusing = having(*CLASS), having("flow monitor FM", *CLASS), having("flow monitor FM", *CLASS)
    refusing.device.refused_in.add((CLASS[1], "flow monitor FM"))
    run = play(at(new, adding), at(known, adding))
    assert [" class C\n  flow monitor FM\n" in text_of(router) for router in (new, known)] == [True] * 2
    assert ("\nflow monitor" in text_of(new), run.says("[WARNING]: r1")) == (False, 0)
    run = play(at(refusing, tolerated(adding)))
    assert run[0]["outcome"] == "failed" or run.says("as they were sent: 'flow monitor FM'")


def test_a_line_that_shows_as_several_vouches_for_no_other(having, play):
    lines = ["snmp-server enable traps ospf", "snmp-server enable traps ospfv3"]
    (result,) = play(at(having(refusing=lines[1:]), tolerated(config(lines))))
    assert result["unconfirmed"] == lines[1:]


@pytest.mark.slow
def test_under_network_cli_the_order_and_a_banner_are_judged_too(having, cli_play):
    listing, greeting = having(ACL, A, DENY), having()
    typing = cli("cli_command", {"command": "conf t\nno banner login\nbanner login #Keep out#\nend"})
    exact = ios("config", {"lines": [A, NEW, DENY], "parents": ACL, "match": "exact"})
    run = cli_play(at(listing, exact), at(greeting, typing))
    assert (run.says(f"at another place than the task: '{NEW}'"), run.says("[WARNING]: r1")) == (1, 1)
