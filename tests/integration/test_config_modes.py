"""Where each line of the module config lands, and what its read-back sees. Each case has a router of its own."""

from __future__ import annotations

import pytest

from tests.simulator.messages import json_answer

from .support.config import OSPF, config, sent, text_of
from .support.tasks import BOTH_READINGS, at, checked, tolerated

pytestmark = [pytest.mark.one_connection, BOTH_READINGS]
PORT = "interface GigabitEthernet1"
ADDRESS = "ip address 192.0.2.10 255.255.255.0"
VRRP = "vrrp 1 address-family ipv4"
ACL = "ip access-list extended IN"


@pytest.fixture
def run_cases(new_router, play):
    """Takes what each router has at first, and its task."""

    def run(*cases, **options):
        routers = [new_router() for _case in cases]
        for router, (start, *_rest) in zip(routers, cases, strict=True):
            router.device.cli.configure(start)
        results = play(
            tolerated(*(at(router, case[1]) for router, case in zip(routers, cases, strict=True))), **options
        )
        assert [router.device.cli.strays for router in routers] == [[]] * len(routers)
        return routers, results

    return run


def test_each_line_lands_where_a_terminal_would_put_it(run_cases):
    keyring = ["crypto ikev2 keyring K", "peer A", "address 192.0.2.1", "exit", "peer B", "address 192.0.2.2"]
    sla = "ip sla 1\n icmp-echo 192.0.2.1\n  frequency 5\n"
    vty = "line vty 0 4\n transport input ssh\npassword encryption aes"
    cases = [
        (
            "mpls ip",
            config([VRRP, "address 192.0.2.1 primary", "exit-vrrp", "no mpls ip"], f"{PORT}.10"),
            f" {VRRP}\n  address 192.0.2.1 primary\n  exit-vrrp\n!\nline vty 0 4\nmpls ip\n",
        ),
        ("", config(["l2tp-class L", "authentication", "exit", "hostname edge1"]), "\nhostname edge1\n"),
        ("", config(["l2tp-class L", "exit", "hostname edge1"]), "\nhostname edge1\n"),
        ("l2tp-class L", config(["l2tp-class L", "hostname edge1"]), "\nl2tp-class L\n hostname edge1\n"),
        (
            "",
            config(["archive", "log config", "logging enable", "exit", "path flash:cfg"]),
            "\narchive\n log config\n  logging enable\n path flash:cfg\n",
        ),
        ("", config(keyring), " peer A\n  address 192.0.2.1\n peer B\n  address 192.0.2.2\n"),
        ("", config(["router bgp 1", "template peer-policy P", "route-map IN in"]), "policy P\n  route-map IN in\n"),
        ("", config([PORT, VRRP, "track 1 decrement 20"]), f" {VRRP}\n  track 1 decrement 20\n"),
        (
            "",
            config(content=f"interface Loopback1\ndescription one\n{ACL}\n permit ip any any"),
            f"Loopback1\n description one\n no ip address\n{ACL}\n permit ip any any\n",
        ),
        ("", config(content=vty), f"{vty}\n"),
        ("line vty 0 4", config(content=vty), f"{vty}\n"),
        ("", config([PORT, "mpls ip", VRRP, "priority 9", "exit", "description a", "exit", "mpls ip"]), "\nmpls ip\n"),
        (
            f"mpls ip\n{PORT}\nmpls ip",
            config(["mpls ip", "exit", "no mpls ip"], PORT),
            " mpls ip\n!\nline vty 0 4\nend",
        ),
        ("", config(["l2tp-class L", "hostname r1", "exit", "password encryption aes"]), "\npassword encryption aes"),
        ("ip cef", config(["l2tp-class L", "ip cef", "password encryption aes"]), "\npassword encryption aes"),
        ("", config(["l2tp-class L", PORT, "exit", "password encryption aes"]), "\npassword encryption aes"),
        (
            "access-list 1 remark A",
            config(["l2tp-class L", "access-list 1 remark A", "password encryption aes"]),
            "\npassword encryption aes",
        ),
        ("archive\nlog config", config(["log config", "exit", "path flash:cfg"], "archive"), "\n path flash:cfg\n"),
        (
            "router bgp 1\naddress-family ipv6",
            config(["address-family ipv6", "exit-address-family", "neighbor 192.0.2.9 remote-as 9"], "router bgp 1"),
            " exit-address-family\n neighbor",
        ),
        ("", config(content=sla), sla),
        (sla, config(content=sla.replace("5", "9")), sla.replace("5", "9")),
        (sla, config(content=sla.replace("2.1", "2.2"), before="no ip sla 1"), sla.replace("2.1", "2.2")),
        ("", config(["hostname a", "exit", "ntp server 192.0.2.9"]), "\nntp server 192.0.2.9\n"),
        ("", config("aaa authentication fail-message #Go away#"), "fail-message #Go away#\n"),
        (
            "",
            config(["interface Loopback1", "description one", "no interface Loopback1"]),
            f"{ADDRESS}\n!\nline vty 0 4\nend",
        ),
    ]
    routers, run = run_cases(*cases)
    for router, result, (_start, task, shown) in zip(routers, run, cases, strict=True):
        assert (result["outcome"], result["unconfirmed"], shown in text_of(router)) == ("ok", [], True), task
    # The API's container may not expect a call to end configuration mode.
    assert [router.device.cli.endings for router in routers] == [0] * len(cases)


def test_a_text_between_delimiters_is_refused_whole(run_cases):
    starts = ["aaa authentication fail-message #", "aaa authentication banner z", "some future-message #"]
    routers, run = run_cases(*(("", config(content=f"{each}\nGo away\n{each[-1]}\nip cef")) for each in starts))
    assert ["several lines" in result["msg"] for result in run] == [True] * 3
    assert [router.writes for router in routers] == [[]] * 3


def test_what_the_write_removes_is_put_back(run_cases):
    vrf, rules = "vrf definition A", ["permit tcp any any eq www", "deny   ip any any"]
    routers, run = run_cases(
        (vrf, config(["vrf forwarding A", ADDRESS], PORT, save_when="changed")),
        (vrf, config([PORT, ADDRESS, "shutdown", "vrf forwarding A"], after="no shutdown", match="none")),
        (f"{ACL}\n{rules[0]}", config(rules, ACL, before=f"no {ACL}")),
        (f"{ACL}\n{rules[0]}", config(content="\n ".join([f"no {ACL}\n{ACL}", *rules]))),
        (f"{PORT}\ndescription a", config(["description a", "description b"], PORT)),
    )
    assert [result["unconfirmed"] for result in run] == [[], [], [], [], ["description a"]]
    assert f" vrf forwarding A\n {ADDRESS}\n!".encode() in routers[0].device.startup_config
    assert f" vrf forwarding A\n {ADDRESS}\n!" in text_of(routers[1])
    for router, result in zip(routers[2:4], run[2:4], strict=True):
        assert "\n ".join([ACL, *rules]) in text_of(router)
        assert (result["commands"], len(sent(router))) == ([f"no {ACL}", ACL, *rules], 1)
    assert len(sent(routers[4])) == 2


def test_a_section_is_repeated_without_its_commands_and_its_global_removals(run_cases):
    lines = [PORT, ADDRESS, "vrf forwarding A", "do write", f"no {ACL}", ACL, "permit ip any any"]
    (router,), _run = run_cases(("vrf definition A", config(lines, match="none")))
    assert (f"{ADDRESS}\n{ACL}\n permit ip any any\n" in text_of(router), router.device.saves) == (True, 1)


def test_what_the_router_says_is_never_dropped(run_cases):
    saving = {"save_when": "changed"}
    routers, run = run_cases(
        (f"{OSPF}\nrouter-id 192.0.2.1", config("router-id 192.0.2.2", OSPF, **saving)),
        ("", config(["ip route 0.0.0.0 0.0.0.0 GigabitEthernet1", "line vty 0 4", "login"], **saving)),
        ("username bob", config("no username bob", **saving)),
        ("router bgp 1", config("router bgp 2", **saving)),
        ("security passwords min-length 12", config("username eve password Eves-Pa55", **saving)),
    )
    assert [(result["outcome"], router.device.saves) for router, result in zip(routers, run, strict=True)] == [
        *[("ok", 1)] * 2,
        *[("failed", 0)] * 3,
    ]
    notices = ['Reload or use "clear ip ospf process" command', "Default route without gateway", "until 'password' is"]
    assert list(map(run.says, notices)) == [1, 1, 1]
    words = ["Continue? [confirm]", "BGP is already running", "Password too short - must be at least 12 characters"]
    assert [word in result["msg"] for word, result in zip(words, run[2:], strict=True)] == [True] * 3
    assert "Eves-Pa55" not in run[4]["msg"]


def test_unknown_words_fail_a_call_only_if_a_line_of_it_is_missing(new_router, play):
    applied, refused = routers = new_router(), new_router()
    for router in routers:
        router.inject("PUT", applied=router is applied, answer=json_answer({"results": "Resource is busy"}))
    run = play(tolerated(*(at(router, config(content="interface Lo1\n mtu 1400\nip cef")) for router in routers)))
    assert [(result["outcome"], result["changed"]) for result in run] == [("ok", True), ("failed", False)]
    assert ("Resource is busy" in run[1]["msg"], run.says("took the lines, and said: Resource is busy")) == (True, 1)
    assert (len(sent(applied)), len(sent(refused))) == (2, 1)


def test_a_right_change_is_confirmed(run_cases):
    digest = "ip ospf message-digest-key"
    routers, run = run_cases(
        (f"{PORT}\n{digest} 1 md5 One-Pa55\n{digest} 2 md5 Two-Pa55", config(f"no {digest} 1", PORT)),
        ("key chain K\nkey 1\nkey 2", config("no key 1", "key chain K")),
        (f"{PORT}\nshutdown", config("default shutdown", PORT)),
        ("", config("10 permit ip any any", ACL)),
        ("", config(["mtu 1400", "ip cef"], PORT)),
    )
    assert [(result["changed"], result["unconfirmed"]) for result in run] == [(True, [])] * 5
    shown = [f"{ADDRESS}\n {digest} 2", "K\n key 2\n", f"{ADDRESS}\n!", "IN\n permit ip any any", "\nip cef\n"]
    assert [text in text_of(router) for text, router in zip(shown, routers, strict=True)] == [True] * 5


def test_changed_is_what_happened(run_cases):
    start, lines = f"{PORT}\ndescription x", ["description x", "no shutdown"]
    routers, run = run_cases(
        (start, config(lines, PORT, save_when="changed")),
        (start, config(["int gi1", "desc x", "no shut"])),
        (f"{start}\nshutdown", config(lines, PORT)),
        (start, config("no ip nat inside", PORT)),
        (start, config(lines, PORT, match="none")),
        (f"{start}\nshutdown", checked(config(lines, PORT))),
        (start, checked(config(lines, PORT))),
    )
    assert [result["changed"] for result in run] == [False, False, True, False, True, True, False]
    assert routers[0].device.saves == 0


def test_a_certificate_is_no_unsaved_change(router, play):
    chain = "crypto pki certificate chain A\n certificate self-signed 01\n  30820330 30820218\n  A0030201\n  \tquit\n"
    router.device.extra_config = chain.encode()
    router.device.save()
    assert b"01 nvram:" in router.device.startup_config
    router.device.startup_config = (
        b"Uncompressed configuration from 9 bytes to 99 bytes\n" + router.device.startup_config
    )
    modified, against = config(save_when="modified"), config(diff_against="startup")
    run = play(modified, against, config("ip cef"), against, modified, modified, args=["--diff"])
    assert [result["changed"] for result in run] == [False, False, True, True, True, False]
    assert (run[3]["diff"], router.device.saves) == ({"before": "", "after": "ip cef\n"}, 2)
