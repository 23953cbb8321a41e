"""Each entry of each table of IOS's words, by its own example."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.command_errors import fault_in
from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.commands import Command, split_commands
from ansible_collections.iosxe.rest.plugins.module_utils._cli.tables import (
    commands,
    keywords,
    layout,
    modes,
    places,
    replies,
    secrets,
    spellings,
)
from ansible_collections.iosxe.rest.plugins.module_utils._cli.tables.notation import Table
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.configuration import Configuration
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.hiding import hidden
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.lookup import Index
from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError

TABLES = {
    name: table
    for module in (commands, layout, modes, places, replies, secrets, spellings)
    for name, table in vars(module).items()
    if isinstance(table, Table)
}


def fails(text, output):
    return bool(fault_in(Command(text), output))


def is_hidden(line):
    return "SECRET" in line and "SECRET" not in hidden(line) + hidden(f"no {line}")


# What follows from being in a table, where one line shows it.
EFFECTS = {
    "BEFORE_A_SECRET": is_hidden,
    "COMMANDS_WITH_A_SECRET": is_hidden,
    "ONE_WORD": lambda line: is_hidden(line) and hidden(line).count(HIDDEN) == line.count("SECRET"),
    "HARMLESS_LINES": lambda line: hidden(line) == line,
    "STAMPS": lambda line: not Configuration(line).lines,
    "DRIFTING": lambda line: not Configuration(line).lines,
    "BEFORE_A_DELIMITER": lambda line: (
        "ip cef" not in [each.text for each in Configuration(f"{line} z\nip cef\nz").lines]
    ),
    "NOT_TAKEN": lambda line: fails("show a | include b", line),
    "NOT_DONE": lambda line: fails("show a", line),
    "NOT_CHANGED": lambda line: fails("copy a b", line),
    "QUESTIONS": lambda line: fails("copy a b", line),
    "REMARKS": lambda line: not fails("copy a b", line),
    "ONLY_READ": lambda line: Command(line).reads,
    "INTO_A_FILE": lambda line: not Command(f"show a | {line}").reads,
    "PLAIN": lambda line: not modes.TOP_SECTIONS.has(line),
}
# The others' entries stand for whole lines.
FOR_A_PART = ("BEFORE_A_SECRET", "COMMANDS_WITH_A_SECRET")


@pytest.mark.parametrize("name", TABLES)
def test_each_entry_matches_its_example_and_has_its_effect(name):
    for entry, example in TABLES[name].examples.items():
        alone, spaced = Table({entry: example}), example.replace("%", "% ") if name in vars(replies) else example
        assert any(alone.within(example)) if name in FOR_A_PART else alone.has(spaced), entry
        assert name not in EFFECTS or EFFECTS[name](example), entry


@pytest.mark.parametrize(
    ("entry", "matching", "others"),
    [
        ("sh[ow] a|b", ["sh a", "SHOW  B"], ["s a", "shows a", "sh", "sh ab", "sh a c"]),
        ("(no) key NUMBER", ["key 1", "no key 0/1.2"], ["nokey 1", "key a", "key"]),
        ("a WORD ...", ["a b", "a b c d"], ["a", "ab"]),
        ("a (b+NUMBER|c)... d", ["a d", "a c b 1 c d"], ["a b d", "a 1 d", "a c"]),
        ("... *-key [y]", ["-key [y]", "a b-key [y]"], ["key [y]", "a-key y"]),
    ],
)
def test_the_notation(entry, matching, others):
    assert list(filter(Table({entry: ""}).has, matching + others)) == matching


def test_a_line_of_a_section_is_not_taken_for_a_top_level_one():
    lines = ["route-map M in", "track 1 decrement 20", "ip vrf forwarding A", "interface Gi1 external", "interval 5"]
    assert list(filter(modes.TOP_SECTIONS.has, lines)) == []


def test_each_keyword_may_be_shortened_but_where_a_name_stands():
    for keyword in keywords.KEYWORDS:
        for first in ("a", *keywords.BEFORE_A_NAME):
            found = Index(Configuration(f"{first} {keyword}")).resolve((f"{first} {keyword[:-1]}",))
            assert bool(found) is (first == "a"), (first, keyword)


def test_no_verb_after_a_comma_is_taken_for_a_part_of_a_filter():
    for verb in commands.VERBS:
        with pytest.raises(RestError, match="Give a list"):
            split_commands(f"show a | include b, {verb} c")
