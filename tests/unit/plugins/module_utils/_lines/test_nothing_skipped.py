"""A task is skipped, or ok in check mode, only if typing it at the simulator's terminal would change nothing."""

from __future__ import annotations

import random
import re
from collections import Counter, defaultdict

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.needed_lines import needed_lines
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.configuration import Configuration
from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator import spelling
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER
from ansible_collections.iosxe.rest.tests.simulator.terminal import Terminal

CASES = 700
ACL, PORT, MAP = "ip access-list extended L", "interface GigabitEthernet1.10", "route-map M permit 10"
ADDRESS = "ip address 203.0.113.1 255.255.255.0"
# What a router may have: a section's header, its lines, and the ways to remove them.
PARTS = [
    ("", ["username bob privilege 15 secret 5 $1$a$b"], ["no username bob"]),
    ("", ["username eve privilege 7 password 0 two words"], ["no username eve"]),
    ("", ["boot system flash:OLD1", "boot system flash:NEW1"], ["no boot system", "no boot system flash:OLD1"]),
    ("", ["ip name-server 192.0.2.1 192.0.2.2"], ["no ip name-server", "no ip name-server 192.0.2.1"]),
    ("", ["access-list 10 deny 10.1.0.0 0.0.255.255", "access-list 10 permit any log"], ["no access-list 10"]),
    ("", ["snmp-server community Public1 RO 10"], ["no snmp-server community Public1"]),
    (ACL, ["permit tcp any any eq www", "permit ip any any", "deny tcp any any eq telnet log"], [f"no {ACL}"]),
    (PORT, [ADDRESS, "no ip proxy-arp", "description to Gi2"], [f"default {PORT}", f"no {PORT}"]),
    (MAP, ["match ip address ACL10", "match interface Loopback1", "set metric 5"], ["no route-map M"]),
    (MAP, ["match ip address inside"], ["no route-map M"]),
    ("tacacs server T", ["address ipv4 192.0.2.49", "key Cisco7"], ["no tacacs server T"]),
    ("line vty 0 4", ["exec-timeout 5 0", "password Lo1", "transport input telnet ssh"], ["no line vty 0 4"]),
]
SYNONYMS = {"www": "80", "telnet log": "23 log", "RO": "ro", "5 0": "5", "telnet ssh": "ssh telnet", " 0 ": " "}
AFTER = ["no cdp enable", "no shutdown", "no logging on", "no ip proxy-arp"]


def a_word_less(dice, words):
    place = dice.randrange(len(words))
    return words[:place] + words[place + dice.choice([1, 2]) :] or words


def a_word_more(dice, words):
    return dice.choice([[*words, "log"], [*words, words[-1]], ["999", *words], ["5", *words]])


def a_zero(_dice, words):
    return [re.sub(r"([A-Za-z])(\d)", r"\g<1>0\2", word) for word in words]


def another_case(dice, words):
    place = dice.randrange(len(words))
    return [*words[:place], words[place].swapcase(), *words[place + 1 :]]


def a_shorter_end(_dice, words):
    return [*words[:-1], words[-1][:2]]


def two_words_swapped(_dice, words):
    return [*words[:-2], *reversed(words[-2:])]


def with_a_difference(dice, lines):
    lines, place = list(lines), dice.randrange(len(lines))
    of_words = [a_word_less, a_word_more, a_zero, another_case, a_shorter_end, two_words_swapped]
    if (kind := dice.choice([*of_words, "swap", "drop", "up", "none"])) in of_words:
        lines[place] = " ".join(kind(dice, lines[place].split()))
    elif kind == "swap":
        lines.reverse()
    elif kind == "drop" and lines[1:]:
        del lines[place]
    elif kind == "up":
        lines[place:] = ["no shutdown"]
    for shown, typed in SYNONYMS.items() if dice.random() < 0.7 else ():
        lines = [line.replace(shown, typed) for line in lines]
    return lines


def cases(seed, count):
    """The lines that a router has, and a task that is made of them."""
    dice = random.Random(seed)
    for _case in range(count):
        header, lines, removals = dice.choice(PARTS)
        task = {"lines": with_a_difference(dice, lines), "match": dice.choice(["line", "strict", "exact"])}
        task.update({"parents": [header]} if header else {})
        task.update({"before": [dice.choice(removals)]} if dice.random() < 0.6 else {})
        task.update({"after": [dice.choice(AFTER)]} if dice.random() < 0.2 else {})
        encrypts = dice.choice([[], ["service password-encryption"]])
        yield [*encrypts, *filter(None, [header]), *lines], task


def having(bench, lines):
    bench.router.device = Device(USER, PASSWORD, bench.router.reading)
    bench.router.device.cli.configure("\n".join(lines))
    bench.router.requests.clear()
    return bench.router.device


def settings_of(device):
    """The running configuration, but for the order of its sections and of top-level lines of different kinds."""
    found = defaultdict(list)
    for block in re.split(r"\n(?! )", device.running_config().decode()):
        if not block.startswith("!"):
            found[tuple(block.split()[:2])].append(block)
    return found


def type_it_all(device, task):
    terminal = Terminal(device)
    terminal.type("configure terminal")
    for line in (line for option in ("before", "parents", "lines", "after") for line in task.get(option, ())):
        terminal.type(line)
        if terminal.takes_one_key:
            terminal.type("y")


def would_cisco_ios_send(device, task):
    parents = tuple(task.get("parents", ()))
    wanted = Configuration("\n".join([*parents, *(" " * len(parents) + line for line in task["lines"])]))
    return bool(needed_lines(wanted, Configuration(device.running_config().decode()), parents, task["match"], "line"))


def test_a_task_that_sends_nothing_or_is_ok_in_check_mode_would_change_nothing(bench, monkeypatch):
    monkeypatch.setattr(spelling.random, "randrange", lambda _salts: 8)
    seen = Counter()
    for lines, task in cases(38, CASES):
        device = having(bench, lines)
        if not would_cisco_ios_send(device, task):
            continue
        start, predicted = settings_of(device), bench.run(config, task, check_mode=True)
        is_skipped = not (bench.run(config, task)["commands"] or bench.router.writes)
        twin = having(bench, lines)
        type_it_all(twin, task)
        is_a_change = settings_of(twin) != start
        assert not is_a_change or (predicted["changed"] and not is_skipped), (lines, task)
        seen["change" if is_a_change else "skipped" if is_skipped else predicted["changed"]] += 1
    assert min(seen["change"], seen["skipped"], seen[False]) >= 10, seen


@pytest.mark.parametrize(
    ("router", "task"),
    [
        (
            ["username bob privilege 15 secret 5 $1$a$b"],
            {"before": "no username bob", "lines": "username bob secret 5 $1$a$b"},
        ),
        (
            ["boot system OLD", "boot system NEW"],
            {"before": "no boot system", "lines": ["boot system NEW", "boot system OLD"], "match": "exact"},
        ),
        (
            ["ip name-server 192.0.2.1 192.0.2.2"],
            {"before": "no ip name-server", "lines": "ip name-server 192.0.2.2 192.0.2.1"},
        ),
        (
            ["ip name-server 192.0.2.1 192.0.2.2"],
            {"before": "no ip name-server 192.0.2.1", "lines": "ip name-server 192.0.2.1"},
        ),
        (
            [ACL, "permit ip any any", "deny tcp any any eq telnet"],
            {"before": f"no {ACL}", "parents": ACL, "lines": ["deny tcp any any eq telnet", "999 permit ip any any"]},
        ),
        (
            [ACL, "deny tcp any any eq telnet", "permit ip any any"],
            {"before": f"no {ACL}", "parents": ACL, "lines": ["deny tcp any any eq 23", "5 permit ip any any"]},
        ),
        (
            [PORT, ADDRESS, "no ip proxy-arp"],
            {"before": f"default {PORT}", "parents": PORT, "lines": [ADDRESS, "no shutdown"]},
        ),
        ([PORT], {"parents": PORT, "lines": "no shutdown", "after": "no cdp enable"}),
        (
            [MAP, "match ip address ACL10"],
            {"before": "no route-map M", "parents": MAP, "lines": "match ip address ACL010", "match": "exact"},
        ),
        (["tacacs server T", "key Cisco7"], {"parents": "tacacs server T", "lines": "key Cisco007"}),
        (["line vty 0 4", "password 7 0822455D0A16"], {"parents": "line vty 0 4", "lines": "password cisco"}),
        (["access-list 10 remark NOC"], {"parents": "ip access-list standard 10", "lines": "remark NOC"}),
    ],
)
def test_what_would_change_the_router_is_sent_and_foreseen(bench, router, task):
    having(bench, router)
    predicted, result = bench.run(config, task, check_mode=True), bench.run(config, task)
    first_call = bench.router.seen("PUT", "global/cli")[0].json["config"].split("\n")
    assert (predicted["changed"], predicted["commands"]) == (True, result["commands"])
    assert first_call[0] == task.get("before", task.get("parents"))


@pytest.mark.parametrize("shows_numbers", [False, True])
@pytest.mark.parametrize(
    ("removal", "lines"),
    [
        (f"no {ACL}", [ACL, " remark NOC", " 10 deny tcp any any eq 23", " 20 permit ip any any"]),
        ("no ip access-list ext L", ["ip access-l ext L", " deny tcp any any eq 23", " permit ip any any"]),
        ("no access-list 10", ["access-list 10 permit host 192.0.2.1", "access-list 10 deny any"]),
        ("no access-list 10", ["ip access-list standard 10", " permit host 192.0.2.1", " deny any"]),
    ],
)
def test_an_access_list_that_is_right_and_only_spelt_otherwise_is_left_alone(bench, removal, lines, shows_numbers):
    bench.router.reading.shows_rule_numbers = shows_numbers
    having(bench, [*lines, "access-list 11 permit any"])
    task = {"before": removal, "lines": lines, "match": "exact"}
    results = [bench.run(config, task, check_mode=each) for each in (True, False)]
    assert ([(each["changed"], each["commands"]) for each in results], bench.router.writes) == ([(False, [])] * 2, [])


@pytest.mark.parametrize(
    ("line", "changed"),
    [
        ("no ntp server 192.0.2.1", [True, True, False]),
        ("no ntp server 192.0.2.2", [True, False, False]),
        ("no snmp-server user eve NOC v3", [True, True, True]),
        ("do clear arp-cache", [True, True, True]),
    ],
)
def test_a_real_run_is_changed_only_if_the_configuration_is_or_a_line_leaves_no_trace(bench, line, changed):
    having(bench, ["ntp server 192.0.2.1"])
    results = [bench.run(config, {"lines": line}, check_mode=each) for each in (True, False, False)]
    assert ([each["changed"] for each in results], results[-1]["commands"], bench.warnings) == (changed, [line], [])
