"""The module config, against the simulator's own terminal, on seeded lists and texts."""

from __future__ import annotations

import random
from itertools import pairwise

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.tables.modes import TOP_SECTIONS
from ansible_collections.iosxe.rest.plugins.modules import config
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER
from ansible_collections.iosxe.rest.tests.simulator.terminal import Terminal

CASES = 120


def leaves(*lines):
    return dict.fromkeys(lines)


# Several lines are valid in more than one mode, so that one in the wrong place is not simply refused.
MODES = {
    **leaves("hostname edge", "password encryption aes", "mpls ip", "cdp run", "ntp server 192.0.2.9"),
    "interface GigabitEthernet1.10": {
        **leaves("description Sub", "mpls ip", "shutdown", "mtu 1400"),
        "vrrp 1 address-family ipv4": leaves("address 192.0.2.1 primary", "track 1 decrement 20", "shutdown"),
    },
    "interface Loopback1": leaves("description One", "bandwidth 10", "shutdown"),
    "line vty 0 4": leaves("transport input ssh", "password Vty-Pa55", "exec-timeout 5 0"),
    "l2tp-class L": leaves("authentication", "hostname inner", "password L2-Pa55"),
    "router bgp 1": {
        **leaves("bgp router-id 192.0.2.1", "neighbor 192.0.2.7 remote-as 7"),
        "address-family ipv4": leaves("neighbor 192.0.2.8 remote-as 8", "redistribute static"),
        "template peer-policy P": leaves("route-map IN in", "weight 5"),
    },
    "archive": {"path flash:cfg": None, "log config": leaves("logging enable", "hidekeys")},
    "crypto ikev2 keyring K": {
        "peer A": leaves("address 192.0.2.2", "hostname a"),
        "peer B": leaves("address 192.0.2.3"),
    },
    "policy-map P": {
        "description Policy": None,
        "class A": {"bandwidth 20": None, "police 8000": leaves("conform-action transmit")},
        "class B": leaves("bandwidth 30", "set dscp ef"),
    },
    "redundancy": {"mode none": None, "application redundancy": {"group 1": leaves("name G", "shutdown")}},
    "key chain A": {"key 1": leaves("key-string One-Pa55"), "key 2": leaves("key-string Two-Pa55")},
    "key chain B": {"key 3": leaves("key-string Three-Pa55")},
    "route-map IN permit 10": leaves("description Map", "set metric 5"),
}
NAMED = {"vrrp": "exit-vrrp", "address-family": "exit-address-family", "template": "exit-peer-policy"}
STYLES = {"flat": 0, "indented": 1, "mixed": 0.5}


def some_of(dice, tree):
    names = dice.sample(list(tree), dice.randint(1, min(len(tree), 5)))
    return {name: tree[name] and ({} if dice.random() < 0.15 else some_of(dice, tree[name])) for name in names}


def written(dice, tree, style, indent=0):
    """Rows of an indent and a text. Each section is indented by chance, and ends with an exit by chance."""
    for text, below in tree.items():
        yield indent, text
        if below is not None:
            inner = indent + (dice.random() < STYLES[style])
            yield from written(dice, below, style, inner)
            is_needed = inner == indent or not below
            if dice.random() < (0.9 if is_needed else 0.3):
                named = NAMED.get(text.split()[0]) if dice.random() < 0.6 else None
                yield dice.choice([indent, inner]) if below else indent, named or "exit"


def at_a_terminal(device, rows):
    """Whether it took and kept every line. Where one stands left of those before it, their section is left first."""
    terminal, headers = Terminal(device), []
    terminal.type("configure terminal")
    for number, (indent, text) in enumerate(rows):
        if not text.startswith("exit"):
            while headers and headers[-1][0] >= indent:
                del terminal.modes[headers.pop()[1] :]
        if text == "exit" and not terminal.modes:
            continue
        if terminal.type(text):
            return False
        if number + 1 < len(rows) and rows[number + 1][0] > indent:
            headers.append((indent, len(terminal.modes) - 1))
    return {text for _indent, text in rows if not text.startswith("exit")} <= {path[-1] for path in paths(device)}


def paths(device):
    found, above = set(), []
    for row in device.running_config().decode().splitlines():
        if not row.lstrip().startswith(("!", "exit-")):
            above[len(row) - len(row.lstrip()) :] = [row.strip()]
            found.add(tuple(above))
    return found


def twins(bench, dice):
    """Two routers that have the same sections already, or none."""
    start = list(written(dice, some_of(dice, MODES), "indented")) if dice.random() < 0.6 else []
    # The comparison is that of cisco.ios: it takes a line for present if the level of its indentation has it.
    start = [row for row in start if row not in ((0, "mpls ip"), (1, "shutdown"))]
    ours, theirs = (Device(USER, PASSWORD, bench.router.reading) for _twin in range(2))
    for device in (ours, theirs):
        at_a_terminal(device, start)
    bench.router.device = ours
    return ours, theirs


def as_arguments(dice, rows):
    lines = [" " * indent + text for indent, text in rows]
    if rows[1:] and all(indent for indent, _text in rows[1:]) and dice.random() < 0.8:
        return {"parents": lines[:1], "lines": [line[1:] for line in lines[1:]]}
    return {"lines": lines} if dice.random() < 0.5 else {"content": "\n".join(lines)}


@pytest.mark.parametrize("style", STYLES)
def test_it_leaves_what_a_terminal_leaves(bench, style):
    dice, landed, compared = random.Random(20170307), set(), 0
    while compared < CASES:
        ours, theirs = twins(bench, dice)
        rows = list(written(dice, some_of(dice, MODES), style))
        if dice.random() < 0.3 and rows[1:] and rows[1][0]:
            # All below one parent, which the lines leave by themselves.
            rows[1:] = [(max(indent, 1), text) for indent, text in rows[1:]]
        if not at_a_terminal(theirs, rows):
            continue
        arguments, start = {**as_arguments(dice, rows), "match": dice.choice(["line", "line", "none"])}, paths(ours)
        result = bench.run(config, arguments)
        story = (arguments, sorted(start), result, [seen.body for seen in bench.router.requests[-12:]])
        assert paths(ours) == paths(theirs), story
        assert (result.get("failed"), result["unconfirmed"], ours.cli.strays) == (None, [], []), story
        landed |= paths(ours)
        compared += 1
    assert max(map(len, landed)) == 4
    assert {("redundancy",), ("l2tp-class L",)} <= {path[:1] for path in landed if not TOP_SECTIONS.has(path[0])}


def as_a_router_prints(tree, depth=0):
    for text, below in tree.items():
        yield " " * depth + text
        if below is not None:
            yield from as_a_router_prints(below, depth + 1)
            yield from [" " * depth + NAMED[text.split()[0]]] if text.split()[0] in NAMED else []
            yield " " * depth + "!"


def test_a_text_in_a_routers_layout_lands_by_its_indentation_and_nothing_else_is_typed(bench):
    dice, compared = random.Random(1666), 0
    while compared < CASES:
        ours, theirs = twins(bench, dice)
        tree, start = some_of(dice, MODES), paths(ours)
        text, wanted = list(as_a_router_prints(tree)), set(every_path(tree))
        if not (any(row.startswith(" ") and row.strip() != "!" for row in text) and all_are_taken(theirs, wanted)):
            continue
        bench.router.requests.clear()
        result = bench.run(config, {"content": "\n".join(text)})
        calls = [seen.json["config"].split("\n") for seen in bench.router.seen("PUT", "global/cli")]
        story = (text, sorted(start), result, calls)
        assert (paths(ours), result.get("failed"), result["unconfirmed"]) == (paths(theirs), None, []), story
        needed = {line for path in wanted - start for line in path}
        assert {line for call in calls for line in call if not line.startswith("exit")} <= needed | set(
            result["commands"]
        ), story
        compared += 1


def every_path(tree, above=()):
    for text, below in tree.items():
        yield (*above, text)
        yield from every_path(below or {}, (*above, text))


def all_are_taken(device, wanted):
    """Each is typed from the top, with its parents."""
    return all(at_a_terminal(device, [(0, text) for text in path]) for path in sorted(wanted)) and wanted <= paths(
        device
    )


def test_a_section_that_the_task_has_removed_is_not_entered_again(bench):
    lines = ["archive", "log config", "hidekeys", "exit", "no log config", "exit", "cdp run"]
    assert not bench.run(config, {"lines": lines}).get("failed")
    assert b"\narchive\ncdp run\n" in bench.router.device.running_config()


@pytest.mark.parametrize("style", ["indented", "flat"])
def test_a_refused_section_changes_no_other(bench, style):
    """In a flat list, only a line of the table is known to open a section."""
    dice, compared = random.Random(55443), 0
    while compared < CASES:
        ours, theirs = twins(bench, dice)
        rows, start = list(written(dice, some_of(dice, MODES), style)), paths(ours)
        if not at_a_terminal(theirs, rows):
            continue
        sections = {path[:-1] for path in paths(theirs) if path[1:]} - start
        texts = [text for _indent, text in rows]
        known = [each for each in sections if style == "indented" or TOP_SECTIONS.has(each[-1])]
        if not (candidates := sorted(each for each in known if texts.count(each[-1]) == 1)):
            continue
        refused = dice.choice(candidates)
        ours.refused.add(refused[-1])
        arguments = as_arguments(dice, rows)
        result = bench.run(config, arguments)
        story = (refused, arguments, result, [seen.body for seen in bench.router.requests[-12:]])
        assert {path for path in paths(ours) - paths(theirs) - start if path[1:]} == set(), story
        assert (bool(result["unconfirmed"]), refused in paths(ours), ours.cli.strays) == (True, False, []), story
        compared += 1


def numbered(template, below):
    return {template.replace("#", str(number)): below(number) for number in range(1, 8)}


# Runs of sections. Each inner line is also valid around its section, or in the one before it.
RUNS = {
    **numbered(
        "vrf definition v#", lambda n: {f"rd 1:{n}": None, "address-family ipv4": leaves(f"route-target import 1:{n}")}
    ),
    "router bgp 1": numbered("address-family ipv4 vrf v#", lambda n: leaves(f"neighbor 192.0.2.{n} remote-as {n}")),
    **numbered("interface Loopback#", lambda n: {f"vrrp {n} address-family ipv4": leaves("shutdown", f"priority {n}")}),
    "policy-map P": numbered(
        "class C#", lambda n: {f"bandwidth {n}": None, f"police 800{n}": leaves(f"conform-action a{n}")}
    ),
    "key chain K": numbered("key #", lambda n: leaves(f"key-string Key-{n}")),
    "crypto ikev2 keyring R": numbered("peer P#", lambda n: leaves(f"hostname peer{n}")),
}


def test_runs_of_new_sections_end_as_at_a_terminal_and_a_refused_one_harms_no_other(bench):
    dice, saved = random.Random(2014), 0
    for case in range(CASES // 2):
        ours, theirs = (Device(USER, PASSWORD, bench.router.reading) for _twin in range(2))
        bench.router.device, wanted = ours, list(every_path(RUNS))
        sections = [path for path in wanted if any(other[:-1] == path for other in wanted)]
        had = [path for path in sections if path[0].startswith(("vrf", "crypto")) and dice.random() < 0.15]
        for device in (ours, theirs):
            assert all_are_taken(device, set(had))
        start = paths(ours)
        refused = dice.sample([path for path in sections if path not in start], case % 3)
        ours.refused_in.update((path[-2] if path[1:] else "", path[-1]) for path in refused)
        text = list(as_a_router_prints(RUNS))
        result = bench.run(config, {"content": "\n".join(text)})
        assert at_a_terminal(theirs, rows_of(text))
        story = (refused, had, result.get("msg"), bench.warnings)
        lost = {path for path in paths(theirs) if any(path[: len(each)] == each for each in refused)}
        # The lines of a refused top-level section are tried as global commands.
        assert {path for path in paths(ours) - start if path[1:]} <= paths(theirs) - lost, story
        if not result.get("failed"):
            assert paths(theirs) - lost <= paths(ours), story
        assert (bool(result["unconfirmed"]), ours.cli.strays) == (bool(refused), []), story
        saved += not refused and ours.builds < len(sections) / 3
    assert saved == CASES // 6


def rows_of(text):
    return [(len(row) - len(row.lstrip()), row.strip()) for row in text if row.strip() != "!"]


# Without access lists, whose order counts too: test_access_lists.py has those.
REMOVABLE = {
    **leaves("cdp run", "ntp server 192.0.2.9"),
    "interface Loopback1": leaves("description One", "bandwidth 10", "shutdown"),
    "policy-map P": {"description Policy": None, "class A": leaves("bandwidth 20", "set dscp ef")},
    "vrf definition a": {"rd 1:1": None, "address-family ipv4": leaves("route-target import 1:1")},
}


def with_removals(dice, tree, indent=0):
    for text in dice.choices(list(tree), k=dice.randint(1, 3)):
        if dice.random() < 0.35:
            yield indent, f"no {text}"
        else:
            yield indent, text
            yield from with_removals(dice, tree[text], indent + 1) if tree[text] else ()


def with_exits(rows):
    """The rows as a list without indentation."""
    for (above, _before), (indent, text) in pairwise([(0, ""), *rows]):
        yield from ["exit"] * (above - indent)
        yield text


@pytest.mark.parametrize("style", ["indented", "flat"])
def test_a_task_with_removals_ends_as_at_a_terminal_and_is_quiet_unless_one_is_refused(bench, style):
    dice, caught = random.Random(1508), 0
    for _case in range(CASES):
        ours, theirs = (Device(USER, PASSWORD, bench.router.reading) for _twin in range(2))
        tree = dict(dice.sample(list(REMOVABLE.items()), 2))
        assert all(all_are_taken(device, set(every_path(tree))) for device in (ours, theirs))
        bench.router.device, rows = ours, list(with_removals(dice, tree))
        terminal = Terminal(theirs)
        terminal.type("configure terminal")
        if any(map(terminal.type, with_exits(rows))):
            continue
        removals = [text for _indent, text in rows if text.startswith("no ")]
        ours.refused.update(dice.sample(removals, bool(removals) and dice.random() < 0.4))
        lines = list(with_exits(rows)) if style == "flat" else [" " * indent + text for indent, text in rows]
        result = bench.run(config, {"lines": lines, "match": dice.choice(["line", "none"])})
        is_quiet, is_alike = not (result.get("failed") or bench.warnings), paths(ours) == paths(theirs)
        story = (lines, ours.refused, result, bench.warnings)
        assert is_alike or not is_quiet, story
        assert (is_alike and is_quiet) or ours.refused, story
        caught += not is_alike
    assert caught > 5


def test_a_repair_puts_back_no_section_that_the_task_has_removed(bench):
    """The address family shows in neither read, so its exit is taken to have left the VRF."""
    bench.router.device.cli.configure("vrf definition a\nrd 1:1")
    family = ["address-family ipv4", "route-target export 1:1", "exit"]
    lines = ["vrf definition a", "rd 1:1", *family, "rd 1:1", "exit", "no vrf definition a"]
    bench.run(config, {"lines": lines, "match": "none"})
    assert b"vrf" not in bench.router.device.running_config()
