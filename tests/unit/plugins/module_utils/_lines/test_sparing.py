"""The work that the module config costs the router and the controller. It is counted, not timed."""

from __future__ import annotations

from functools import partial

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth import read_cache
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.configuration import Configuration, Line
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.lookup import Index
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify import respelling
from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER


def repeated(template, count=30):
    return "".join(template.replace("#", str(number)) for number in range(1, count + 1))


@pytest.mark.parametrize(
    ("text", "builds"),
    [
        ("crypto ikev2 keyring K\n" + repeated(" peer P#\n  address 192.0.2.#\n"), 4),
        ("key chain K\n" + repeated(" key #\n  key-string Key-#\n"), 4),
        ("policy-map P\n" + repeated(" class C#\n  police 800#\n   conform-action transmit\n"), 5),
        (repeated("policy-map P#\n class A\n  bandwidth 1\n class B\n  bandwidth 2\n"), 4),
        (repeated("interface Gi1.#\n vrrp 1 address-family ipv4\n  priority #\n  exit-vrrp\n"), 4),
        ("redundancy\n application redundancy\n" + repeated("  group #\n   name G#\n"), 4),
        # Naming ahead would save these no read.
        (repeated("route-map M permit #\n set metric #\n"), 2),
        (repeated("vrf definition v#\n rd 1:#\n"), 2),
        (repeated("vrf definition v#\n address-family ipv4\n  route-target import 1:#\n", 2), 4),
    ],
)
def test_new_sections_of_any_kind_take_a_build_for_each_level(bench, text, builds):
    result = bench.run(config, {"content": text})
    assert (result.get("failed"), result["unconfirmed"], bench.warnings) == (None, [], [])
    assert bench.router.device.builds == builds


def test_a_list_that_fills_several_calls_takes_no_read_between_them(bench):
    rules = [f"permit udp any any eq {port}" for port in range(10001, 11001)]
    result = bench.run(config, {"parents": "ip access-list extended L", "lines": rules, "match": "exact"})
    assert (result["unconfirmed"], len(bench.calls), bench.router.device.builds) == ([], 2, 2)


def test_inner_sections_of_sections_that_the_router_has_are_named_ahead_too(bench):
    bench.router.device.cli.configure(repeated("vrf definition v#\n"))
    bench.run(config, {"content": repeated("vrf definition v#\n address-family ipv4\n  route-target import 1:#\n")})
    assert (bench.router.device.builds, bench.router.device.running_config().count(b"  route-target")) == (3, 30)


@pytest.mark.parametrize("indent", ["", " "])
@pytest.mark.parametrize("earlier", ["interface Loopback#", "interface BVI1#"])
def test_nothing_is_named_ahead_of_another_kind_of_line(bench, indent, earlier):
    bench.router.device.cli.configure("bridge irb" * ("BVI" in earlier))
    text = repeated(f"{earlier}\n{indent}mtu 1400\n", 4) + f"bridge irb\ninterface BVI1\n{indent}mtu 1400"
    result = bench.run(config, {"content": text, "match": "none"})
    lines = [line for call in bench.calls for line in call]
    assert (result.get("failed"), result["unconfirmed"]) == (None, [])
    assert lines.index("bridge irb") < lines.index("interface BVI1")


def test_a_header_that_is_refused_only_ahead_of_its_turn_fails_no_task(bench):
    device = bench.router.device
    device.refused.add("address-family ipv4")
    bench.router.inject("PUT", containing="rd 1:1", run=device.refused.clear)
    text = repeated("vrf definition v#\n rd 1:#\n address-family ipv4\n  route-target import 1:#\n", 5)
    result = bench.run(config, {"content": text})
    assert (result.get("failed"), result["unconfirmed"], bench.warnings) == (None, [], [])


def test_headers_whose_fate_is_unknown_end_the_task(bench):
    bench.router.inject("PUT", answer=html_page(504))
    result = bench.run(config, {"content": repeated("interface Loopback#\n mtu 1400\n")})
    assert ("may have been applied" in result["msg"], len(bench.calls)) == (True, 1)


def test_a_single_user_restores_a_line_that_a_reload_has_lost(bench, monkeypatch):
    bench.be_single_user()
    outcomes = []
    for seconds in (0, 59, 60):
        monkeypatch.setattr(read_cache, "monotonic", partial(int, 1000 + seconds))
        outcomes.append(bench.run(config, {"lines": "ip cef"})["changed"])
        bench.router.device.cli.rest.lines.clear()
    assert outcomes == [True, False, True]


def test_a_respelt_list_is_judged_in_proportion_to_its_length(monkeypatch):
    compared, likeness = [], respelling._likeness
    monkeypatch.setattr(respelling, "_likeness", lambda *texts: compared.append(texts) or likeness(*texts))
    rules = [f"permit ip host 10.0.0.{source} host 10.1.0.{goal} dscp" for source in range(30) for goal in range(30)]
    gained = Configuration("".join(f"{rule} ef\n" for rule in rules)).lines
    assert len(respelling.respelt({(f"{rule} 46",) for rule in rules}, gained)) == len(compared) == len(rules)


def lookups_for(bench, monkeypatch, router, lines):
    """How many lines the look-ups of a task have been asked for, or have given."""
    device = bench.router.device = Device(USER, PASSWORD, bench.router.reading)
    device.cli.configure("\n".join(router))
    counted = []

    def counting(real):
        return lambda *given: counted.append(1) or real(*given)

    with monkeypatch.context() as patch:
        patch.setattr(Index, "find", counting(Index.find))
        patch.setattr(Line, "block", counting(Line.block))
        assert bench.run(config, {"lines": lines})["unconfirmed"] == []
    return len(counted)


def test_removing_each_rule_of_a_list_takes_work_in_proportion_to_its_length(bench, monkeypatch):
    def work(count):
        rules = repeated("access-list 10 permit 10.0.#.1\n", count).splitlines()
        return lookups_for(bench, monkeypatch, rules, [f"no {rule}" for rule in rules])

    assert work(200) < 11 * work(20)


@pytest.mark.parametrize(
    "start",
    [
        ["line vty 0 #", "login local", "exit"],
        ["line vty 0 #", "login local"],
        ["interface range Loopback0 - #", "mtu 1400", "exit"],
    ],
)
def test_the_lines_after_a_range_are_judged_once_and_not_for_each_of_its_members(bench, monkeypatch, start):
    def work(last):
        lines = [line.replace("#", last) for line in start] + repeated("alias exec a# show clock\n", 300).splitlines()
        return lookups_for(bench, monkeypatch, [], lines)

    assert work("40") < 2 * work("1")


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n", "\r\r\n"])
@pytest.mark.parametrize("option", ["content", "lines", "running_config"])
def test_too_many_lines_are_refused_however_they_end(bench, option, end):
    assert "more than 1,000,000 lines" in bench.run(config, {option: f"a{end}" * 1_000_001})["msg"]
    assert bench.router.requests == []


CLASSES = repeated(" class C#\n  bandwidth #\n", 6)


@pytest.mark.parametrize(
    ("before", "text"),
    [
        (["no policy-map P1"], f"policy-map P1\n{CLASSES}"),
        ([], f"policy-map P1\n no class C5\n no class C2\n{CLASSES}"),
        (["no policy-map P1", "no policy-map P2"], repeated(f"policy-map P#\n{CLASSES}", 2)),
        ([], repeated(f"policy-map P#\n no class C5\n no class C2\n{CLASSES}", 2)),
        (["policy-map P1", "no class C5", "no class C2", "exit", "ip cef"], f"policy-map P1\n{CLASSES}"),
    ],
)
def test_sections_that_the_task_has_removed_are_made_again_in_its_order(bench, before, text):
    device, policies = bench.router.device, text.count("policy-map")
    device.cli.configure(repeated("policy-map P#\nclass C5\nclass C2\n", policies))
    result = bench.run(config, {"before": before, "content": text, "match": "none"})
    classes = [row for row in device.running_config().decode().splitlines() if row.startswith(" class ")]
    assert classes == repeated(" class C#\n", 6).splitlines() * policies
    assert (result.get("failed"), result["unconfirmed"], bench.warnings) == (None, [], [])
