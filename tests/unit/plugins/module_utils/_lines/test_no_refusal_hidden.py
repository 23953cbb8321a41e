"""A line that the router drops in silence is unconfirmed, however like it the router's other lines are."""

from __future__ import annotations

import random

import pytest

from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.messages import json_answer
from ansible_collections.iosxe.rest.tests.simulator.reading import Reading
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

CASES = 400
ENCRYPT, AES = "service password-encryption", "password encryption aes"
BGP, FAMILY, VTY, LOOPBACK = "router bgp 1", "address-family ipv4", "line vty 0 4", "interface Loopback1"
NETWORK, NEXT_HOP = "network 10.#.0.0 mask 255.255.0.0", "neighbor 192.0.2.# next-hop-self"
# A section, what the router has there, and the task's line. Each comes several times, with a number for the "#".
KINDS = [
    ([], "crypto isakmp key Old-# address 192.0.2.#", "crypto isakmp key New-# address 192.0.2.#"),
    ([], "username u# password Old-#", "username u# password New-#"),
    ([], "username u# password New-# more", "username u# password New-#"),
    ([], "username u# secret Old-#", "username u# secret New-#"),
    ([], "ntp authentication-key # md5 Old-#", "ntp authentication-key # md5 New-#"),
    ([], "snmp-server community Public# RO", "snmp-server community Public0# RO"),
    ([], "ntp server 192.0.2.#", "no ntp server 192.0.2.#"),
    ([], "ip name-server 192.0.2.#", "no ip name-server 192.0.2.#"),
    ([], "", "access-list # permit 192.0.2.#"),
    ([BGP], "neighbor 192.0.2.# password Old-#", "neighbor 192.0.2.# password New-#"),
    ([BGP], NETWORK, f"no {NETWORK}"),
    ([BGP], NEXT_HOP, f"no {NEXT_HOP}"),
    ([BGP], "", NETWORK),
    ([BGP], "", NEXT_HOP),
    ([LOOPBACK], "ip ospf message-digest-key # md5 Old-#", "ip ospf message-digest-key # md5 New-#"),
    ([LOOPBACK], "interface Loopback1#", "no interface Loopback1#"),
    (["route-map M permit 10"], "match ip address ACL#", "match ip address ACL0#"),
]


def cases(seed, count):
    """The lines that a router has, a task of like lines, and the one of them that the router drops, if any."""
    dice = random.Random(seed)
    for _case in range(count):
        section, old, new = dice.choice(KINDS)
        numbers = list(map(str, dice.sample(range(1, 10), dice.randint(1, 4))))
        router = [BGP, FAMILY, "end"] * (dice.random() < 0.7) + dice.sample([ENCRYPT, AES], dice.randint(0, 2))
        router += [line.replace("#", number) for number in numbers for line in (*section, old) if line]
        lines = [new.replace("#", number) for number in numbers]
        dropped = dice.choice([*lines, None])
        others = [ENCRYPT] * (dice.random() < 0.3)
        others += [f"username u{numbers[0]} privilege 7"] * (new.startswith("username") and dice.random() < 0.5)
        task = dice.choice(
            [
                {"parents": section, "lines": lines, "after": others},
                {"parents": section, "lines": lines[:1], "after": lines[1:] + others},
                {"lines": [*others, *section, *lines]},
                {"content": "\n!\n".join([*others, "\n ".join([*section, *lines])]) if section else "\n".join(lines)},
            ]
        )
        yield router, task, dropped


def having(bench, lines, dropping=None):
    """A router that answers every call with success."""
    device = bench.router.device = Device(USER, PASSWORD, Reading(harsh=False))
    for call in "\n".join(lines).split("\nend"):
        device.cli.configure(call)
    device.refused.add(dropping)
    return device


def is_among(line, unconfirmed):
    """A result has the line up to its secret, and what follows a secret of one word."""
    parts = (each.partition("VALUE_HIDDEN_BY_IOSXE_REST") for each in unconfirmed)
    return any(line.startswith(start) and line.endswith(end) for start, _hidden, end in parts)


@pytest.fixture
def bench(bench_of):
    return bench_of(lenient=True)


def test_of_several_like_lines_the_dropped_one_is_unconfirmed_and_no_other(bench):
    for router, task, dropped in cases(38, CASES):
        having(bench, router, dropped)
        result = bench.run(config, task)
        story = (router, task, dropped, result)
        assert len(result["unconfirmed"]) == len(bench.warnings) == bool(dropped), story
        assert not dropped or is_among(dropped, result["unconfirmed"]), story


@pytest.mark.parametrize(
    ("router", "task", "dropped"),
    [
        ([VTY, "password Old"], {"content": f"{ENCRYPT}\n{VTY}\n password New"}, "password New"),
        (
            [AES],
            {"lines": ["crypto isakmp key A address 192.0.2.1", "crypto isakmp key B address 192.0.2.2"]},
            "crypto isakmp key B address 192.0.2.2",
        ),
        (
            ["service timestamps log datetime msec localtime"],
            {"lines": "no service timestamps log datetime msec"},
            "no service timestamps log datetime msec",
        ),
        (
            [VTY, "transport input telnet ssh"],
            {"parents": VTY, "lines": "no transport input telnet"},
            "no transport input telnet",
        ),
        ([], {"parents": LOOPBACK, "lines": "shutdown", "after": f"no {LOOPBACK}"}, f"no {LOOPBACK}"),
        ([LOOPBACK], {"parents": LOOPBACK, "lines": "shutdown", "after": f"no {LOOPBACK}"}, f"no {LOOPBACK}"),
        (
            ["ip forward-protocol nd"],
            {"parents": LOOPBACK, "lines": "mtu 1400", "after": "no ip forward-protocol nd"},
            "no ip forward-protocol nd",
        ),
        (
            ["policy-map P", "class A", "class B", "bandwidth 1"],
            {"parents": ["policy-map P", "class A"], "lines": "no class B"},
            "no class B",
        ),
    ],
)
def test_a_task_is_quiet_unless_this_line_is_dropped(bench, router, task, dropped):
    having(bench, router)
    assert (bench.run(config, task)["unconfirmed"], bench.warnings) == ([], [])
    having(bench, router, dropped)
    (unconfirmed,) = bench.run(config, task)["unconfirmed"]
    assert is_among(dropped, [unconfirmed])


def test_one_new_hash_confirms_neither_of_two_secrets(bench):
    having(bench, [], "enable secret Two")
    assert len(bench.run(config, {"lines": ["enable secret One", "enable secret Two"]})["unconfirmed"]) == 2


def test_lines_that_bgp_moves_into_its_address_family_are_quiet_and_then_unchanged(bench):
    having(bench, [BGP, FAMILY])
    task = {"parents": BGP, "lines": [NETWORK.replace("#", "1"), NEXT_HOP.replace("#", "1")]}
    results = [bench.run(config, task, check_mode=each) for each in (True, False, False, True)]
    assert [(each["changed"], each["unconfirmed"]) for each in results] == [(True, [])] * 2 + [(False, [])] * 2


@pytest.mark.parametrize("indent", ["", " "])
def test_the_default_address_family_says_nothing_of_another(bench, indent):
    line, headers = NEXT_HOP.replace("#", "1"), [BGP, f"{indent}address-family ipv6"]
    having(bench, [BGP, FAMILY, line, "address-family ipv6"]).refused_in.add(("address-family ipv6", line))
    assert bench.run(config, {"lines": [*headers, indent * 2 + line]})["unconfirmed"] == [line]
    assert bench.run(config, {"lines": [*headers, f"{indent * 2}no {line}"]})["unconfirmed"] == []


@pytest.mark.parametrize(
    ("router", "task"),
    [
        ([], {"content": f"{LOOPBACK}\n mtu 1400\n!\naccess-list 10 permit 192.0.2.1\n!\nip cef"}),
        (["ip forward-protocol nd"], {"parents": LOOPBACK, "lines": "mtu 1400", "after": "ip forward-protocol nd"}),
        (["mpls ip"], {"parents": LOOPBACK, "lines": "mtu 1400", "after": "no mpls ip"}),
        (["username eve privilege 7"], {"parents": "ip ssh pubkey-chain", "lines": "no username eve"}),
    ],
)
def test_a_task_that_was_applied_is_quiet(bench, router, task):
    having(bench, router)
    assert (bench.run(config, task)["unconfirmed"], bench.warnings) == ([], [])


@pytest.mark.parametrize("first", ["class ROUTING", "cla ROUTING"])
def test_a_class_without_lines_keeps_its_place_when_the_others_go_ahead(bench, first):
    policies = [f"policy-map {name}\n {first}\n class A\n  bandwidth 1\n class B\n  bandwidth 2\n" for name in "PQ"]
    result = bench.run(config, {"content": "".join(policies)})
    rows = bench.router.device.running_config().decode().splitlines()
    assert [row.split()[1] for row in rows if row.startswith(" class")] == ["ROUTING", "A", "B"] * 2
    assert (result["unconfirmed"], bench.router.device.builds) == ([], 4)


@pytest.mark.parametrize("is_taken", [False, True])
def test_what_the_router_says_to_headers_that_go_ahead_is_passed_on_unless_they_come_again(bench, is_taken):
    words = json_answer({"results": "% VRF v1 does not have an RD configured."})
    bench.router.inject("PUT", containing=FAMILY, answer=words, applied=is_taken)
    text = "".join(f"vrf definition v{n}\n rd 1:{n}\n {FAMILY}\n  route-target import 1:{n}\n" for n in range(1, 6))
    result = bench.run(config, {"content": text})
    assert (result.get("failed"), result["unconfirmed"], len(bench.warnings)) == (None, [], is_taken)


def test_after_a_failure_only_a_line_that_has_left_a_mark_is_said_to_show(bench_of):
    bench = bench_of(lenient=False)
    bench.router.device.cli.configure("ntp server 192.0.2.1")
    lines = ["no ntp server 192.0.2.1", "ip cef", "no ip htp server", "no ntp server 192.0.2.2", "do clear arp-cache"]
    assert bench.run(config, {"lines": lines})["msg"].endswith("these now show: 'no ntp server 192.0.2.1', 'ip cef'.")
