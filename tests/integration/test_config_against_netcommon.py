"""The lines that config would send, against those of the comparison that cisco.ios uses."""

from __future__ import annotations

import random
import runpy

import pytest

from plugins.module_utils._cli.plan.needed_lines import needed_lines
from plugins.module_utils._cli.plan.steps import with_the_removed
from plugins.module_utils._cli.text.configuration import Configuration
from plugins.module_utils._lines.wanted import read_wanted
from plugins.module_utils._task.arguments import Params

COMPARISON = "netcommon/ansible_collections/ansible/netcommon/plugins/module_utils/network/common/config.py"
WORDS = [
    "interface Loopback1",
    "router bgp 1",
    "address-family ipv4",
    "description a, b",
    "shutdown",
    "no ip redirects",
]


@pytest.fixture
def theirs(core):
    netcommon = runpy.run_path(str(core / COMPARISON))
    tree, dumps = netcommon["NetworkConfig"], netcommon["dumps"]

    def commands(arguments, running, match, replace):
        text = arguments.get("content")
        if text is None:
            built = tree(indent=1)
            built.add(arguments["lines"], arguments["parents"])
            text = dumps(built, "raw")
        wanted = tree(indent=1, contents=text)
        if match == "none":
            return [line.text for line in wanted.items]
        found = wanted.difference(tree(indent=1, contents=running), match, arguments.get("parents"), replace)
        return [line.text for line in found]

    return commands


def ours(arguments, running, match, replace):
    wanted = read_wanted(Params(arguments, arguments))
    needed = needed_lines(wanted.configuration, Configuration(running), wanted.parents, match, replace)
    return [line.text for line in with_the_removed(needed, wanted.configuration, [])]


def grown(dice, levels):
    words = dice.sample(WORDS, dice.randint(1, 4))
    return {word: grown(dice, levels - 1) if levels > 1 and dice.random() < 0.6 else {} for word in words}


def varied(dice, tree, levels):
    """Mostly the same, with lines dropped, added or moved."""
    kept = [(word, varied(dice, below, levels - 1)) for word, below in tree.items() if dice.random() < 0.9]
    if dice.random() < 0.1:
        dice.shuffle(kept)
    return {**(grown(dice, levels) if levels and dice.random() < 0.1 else {}), **dict(kept)}


def rows(dice, tree, depth=0):
    for word, below in tree.items():
        yield " " * depth + word
        yield from rows(dice, below, depth + 1)
        yield from [" " * depth + "!"] * (dice.random() < 0.2)


@pytest.mark.parametrize("replace", ["line", "block"])
@pytest.mark.parametrize("match", ["line", "strict", "exact", "none"])
def test_the_commands_are_those_of_cisco_ios(theirs, match, replace):
    dice, sizes = random.Random(20170307), []
    for _case in range(400):
        have = grown(dice, 3)
        running, section, parents = "\n".join(rows(dice, have)), have, []
        for _level in range(dice.choice([0, 1, 2])):
            parents.append(dice.choice([*section, *section, dice.choice(WORDS)]))
            section = section.get(parents[-1], {})
        as_text = {"content": "\n".join(rows(dice, varied(dice, have, 3) or have))}
        as_lines = {"parents": parents, "lines": list(varied(dice, section, 1) or grown(dice, 1))}
        for arguments in (as_text, as_lines):
            expected = theirs(arguments, running, match, replace)
            is_the_section = list(section) == arguments.get("lines") and not any(section.values())
            if match == "exact" and len(parents) == 2 and is_the_section:
                # A difference on purpose: theirs never finds a nested section equal.
                assert expected
                expected = []
            assert ours(arguments, running, match, replace) == expected, (arguments, running)
            sizes.append(len(expected))
    assert (max(sizes) > 9, sizes.count(0) > 20) == (True, match != "none")


@pytest.mark.parametrize(
    ("arguments", "running", "match", "expected"),
    [
        (
            {"parents": [], "lines": ["int Lo1", "shut", "int Lo2", "shut"]},
            "a",
            "none",
            ["int Lo1", "shut", "int Lo2", "shut"],
        ),
        ({"parents": ["a", "b", "c"], "lines": ["d"]}, "a\n b\n  c\n   d", "strict", []),
        ({"content": "a\n b\n exit\nend"}, "a\n b", "line", []),
        ({"content": "r1#show run\nntp clock-period 7\na\nend"}, "a\nntp clock-period 8", "line", []),
        ({"content": "no a\na\n b\n c"}, "a\n b", "line", ["no a", "a", "b", "c"]),
        ({"content": "  a\n   b"}, "a\n b", "line", []),
    ],
)
def test_the_differences_on_purpose(theirs, arguments, running, match, expected):
    assert ours(arguments, running, match, "line") == expected != theirs(arguments, running, match, "line")
