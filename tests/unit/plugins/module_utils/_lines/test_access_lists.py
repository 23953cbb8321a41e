"""A task on an access list is green and quiet if, and only if, the router has what it asked for."""

from __future__ import annotations

import random
from collections import Counter

import pytest

from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

CASES = 100
# Each rule as the router has it, with the ways to type it.
RULES = {
    "extended": {
        "permit tcp any any eq www": ["permit tcp any any eq www", "permit tcp any any eq 80"],
        "permit tcp any any": ["permit tcp any any"],
        "permit udp any any eq domain": ["permit udp any any eq domain", "permit udp any any eq 53"],
        "permit ip any any": ["permit ip any any"],
        "deny tcp any any eq telnet": ["deny tcp any any eq 23"],
        "deny ip any any": ["deny ip any any", "deny   ip any any"],
    },
    "standard": {
        "permit 192.0.2.1": ["permit 192.0.2.1", "permit host 192.0.2.1"],
        "permit 10.0.0.0 0.255.255.255": ["permit 10.0.0.0 0.255.255.255"],
        "deny 10.1.0.0 0.0.255.255": ["deny 10.1.0.0 0.0.255.255"],
        "deny 10.2.0.0 0.0.255.255": ["deny 10.2.0.0 0.0.255.255"],
        "permit any": ["permit any"],
        "deny any": ["deny any", "deny   any"],
    },
}


def rules_of(device):
    """By another way than the running configuration, which the module reads."""
    return [" ".join(row.split()[1:]) for row in device.exec_mode.run("show access-lists").splitlines()[1:]]


def is_as_asked(have, wanted, match, sent, is_built_anew):
    if match == "exact" or is_built_anew:
        return have == wanted
    if match == "strict":
        return have[: len(wanted)] == wanted
    return set(wanted) <= set(have) and [rule for rule in have if rule in sent] == sent


@pytest.mark.parametrize("shows_numbers", [False, True])
@pytest.mark.parametrize(("kind", "name"), [("extended", "L"), ("standard", "L"), ("standard", "10")])
def test_a_task_is_green_and_quiet_exactly_if_the_router_has_what_it_asks(bench, kind, name, shows_numbers):
    dice, rules, header, seen = random.Random(20170307), RULES[kind], f"ip access-list {kind} {name}", Counter()
    bench.router.reading.shows_rule_numbers = shows_numbers
    for _case in range(CASES):
        device = bench.router.device = Device(USER, PASSWORD, bench.router.reading)
        wanted = dice.sample(list(rules), dice.randint(1, 4))
        start = dice.choice([wanted, wanted[:-1], dice.sample(list(rules), dice.randint(0, 4))])
        device.cli.configure("\n".join([header, *start]) if start else "")
        typed = {dice.choice(rules[rule]): rule for rule in wanted}
        match, removes = dice.choice(["line", "strict", "exact", "none"]), dice.random() < 0.4
        given = {"parents": header, "lines": list(typed), "match": match, "replace": dice.choice(["line", "block"])}
        given.update({"before": f"no {header}"} if removes else {})
        refusable = [*typed, f"no {header}"]
        device.refused.update(dice.sample(refusable, dice.choice([0, 0, 1, 2])))
        for _run in range(2):
            result = bench.run(config, given)
            sent = [rule for text, rule in typed.items() if text in result["commands"]]
            have = rules_of(device)
            has_it = is_as_asked(have, wanted, match, sent, is_built_anew=removes and bool(sent))
            is_quiet = not (result.get("failed") or result["unconfirmed"] or bench.warnings)
            story = (start, given, device.refused, result, bench.warnings, have)
            assert has_it or not is_quiet, story
            assert is_quiet or not has_it or device.refused, story
            assert result.get("failed") or bool(result["unconfirmed"]) == bool(bench.warnings), story
            seen[match, is_quiet] += 1
    assert len(seen) == 8


@pytest.mark.parametrize(
    ("start", "is_built_anew"),
    [
        (["permit tcp any any eq www", "deny ip any any"], False),
        (["permit ip any any", "permit tcp any any eq www", "deny ip any any"], True),
        (["deny ip any any", "permit tcp any any eq www"], True),
    ],
)
def test_another_spelling_spares_a_rebuild_only_if_that_would_change_nothing(bench, start, is_built_anew):
    header = "ip access-list extended L"
    bench.router.device.cli.configure("\n".join([header, *start]))
    given = {"parents": header, "lines": ["permit tcp any any eq 80", "deny ip any any"], "before": f"no {header}"}
    predicted, result = bench.run(config, given, check_mode=True), bench.run(config, given)
    assert [predicted["changed"], result["changed"], bool(result["commands"])] == [is_built_anew] * 3
    assert (rules_of(bench.router.device), bench.warnings) == (["permit tcp any any eq www", "deny ip any any"], [])


@pytest.mark.parametrize("kind", RULES)
@pytest.mark.parametrize("match", ["line", "exact", "none"])
def test_a_list_that_repeats_a_remark_is_built_quietly_and_a_refused_removal_is_caught(bench, kind, match):
    header, (first, *_others, extra, last) = f"ip access-list {kind} L", RULES[kind]
    lines = ["remark ---", first, "remark ---", last]
    given = {"parents": header, "lines": lines, "before": f"no {header}", "match": match}
    results = [bench.run(config, given) for _run in range(2)]
    assert [(each["changed"], each["unconfirmed"]) for each in results] == [(True, []), (match == "none", [])]
    bench.router.device.cli.configure(f"{header}\n{extra}")
    bench.router.device.refused.add(f"no {header}")
    assert f"no {header}" in bench.run(config, given)["unconfirmed"]


def test_a_prefix_that_lands_below_the_last_one_is_unconfirmed_and_the_cure_is_named(bench):
    lines = ["ip prefix-list P permit 10.0.0.0/8", "ip prefix-list P deny 0.0.0.0/0 le 32"]
    bench.router.device.cli.configure(lines[1])
    assert bench.run(config, {"lines": lines, "match": "none"})["unconfirmed"] == lines[:1]
    assert bench.warnings[0].endswith("give before: no ip prefix-list P.")
    cured = bench.run(config, {"lines": lines, "match": "none", "before": "no ip prefix-list P"})
    assert (cured["unconfirmed"], bench.warnings) == ([], [])


def test_a_task_with_after_is_sent_for_another_spelling_and_is_changed_only_once(bench):
    bench.router.device.cli.configure("logging host 192.0.2.9")
    given = {"lines": "logging 192.0.2.9", "after": "logging trap errors"}
    results = [bench.run(config, given) for _run in range(2)]
    assert [each["commands"] for each in results] == [[given["lines"], given["after"]]] * 2
    assert [each["changed"] for each in results] == [True, False]
