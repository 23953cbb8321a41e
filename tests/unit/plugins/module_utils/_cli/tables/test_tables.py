"""Each entry of each table of IOS's words has its effect on its own example, and without the entry that is lost."""

from __future__ import annotations

import re
from unittest.mock import Mock

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.command_errors import Listener, fault_in, is_a_remark
from ansible_collections.iosxe.rest.plugins.module_utils._cli.exec.commands import Command, split_commands
from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.checking import check, missing_port
from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import (
    TOP,
    Mode,
    Step,
    after_line,
    entering,
    is_unmistakable,
)
from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.runs import runs_in
from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.steps import steps_for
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
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.configuration import Configuration, substance
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.hiding import hidden
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.logs import configuration_in
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.lookup import Index, words_of
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.statements import statements_of
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.belonging import own_landings
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.confirming import Confirmation
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.ordering import Match, disorder_of
from ansible_collections.iosxe.rest.plugins.module_utils._lines.typist import Typist
from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.modules import config

TABLES = {
    name: table
    for module in (commands, keywords, layout, modes, places, replies, secrets, spellings)
    for name, table in vars(module).items()
    if isinstance(table, Table)
}
# Tables that hide some of each other's examples.
OVERLAPPING = ("BEFORE_A_SECRET", "COMMANDS_WITH_A_SECRET", "ONE_WORD")


def index(*rows):
    return Index(Configuration("\n".join(rows)))


def nested(parts):
    return [" " * depth + text for depth, text in enumerate(parts)]


def steps_of(rows):
    wanted = index(*rows).configuration
    return steps_for(wanted.lines, wanted, (), index(), [], [])


def fails(text, output):
    return bool(fault_in(Command(text), output))


def raises(error, action):
    try:
        action()
    except error:
        return True
    return False


def is_confirmed(typed, shown):
    return not Confirmation(steps_of(typed), index(*shown), index(*shown)).unconfirmed


def disorder(typed, shown, match="line"):
    return disorder_of(Confirmation(steps_of(typed), index(), index(*shown)), Match(match))


def is_order_judged(header, first, second):
    return bool(disorder([*header, first, second], [*header, second, first]).misplaced)


def is_taken_for_the_last_step(typed, shown):
    return bool(list(own_landings(steps_of(typed), index(*shown), index(*shown)))[-1][1])


def is_kept_apart_from_the_top_level(place):
    *section, line = place.split(" / ")
    return not is_taken_for_the_last_step([*section, line], [line, *nested([*section, "other"])])


def is_confirmed_one_level_out(place):
    *section, line = place.split(" / ")
    return is_confirmed(nested([*section, line]), [*nested(section), f" {line}"])


def is_confirmed_one_level_in(place):
    header, line = place.split(" / ")
    return is_confirmed([header, f" {line}"], nested([header, places.DEFAULT_FAMILY, line]))


def takes_a_read(*lines, is_full=False):
    router = Mock(running=index(), is_full=is_full, **{"refreshed.return_value": index()})
    Typist(router).type(list(map(Step, lines)))
    return router.refreshed.called


def is_typed_to_give_a_place(line):
    wanted = index("section without lines", line, "unheard of").configuration
    return line in [step.text for step in steps_for(wanted.lines[::2], wanted, (), index(line), [], [])]


def is_a_logs_configuration(command, last):
    return not raises(ValueError, lambda: configuration_in(list(statements_of(f"r1#{command}\nip cef\n{last}\nr1#"))))


def is_hidden(line):
    return "SECRET" in line and "SECRET" not in hidden(line) + hidden(f"no {line}")


def answered_with(bench, words, line):
    bench.router.device.cli.configure = lambda _text: words
    return bench.run(config, {"lines": line})


EFFECTS = {
    "SHOW": lambda line: Command(f"{line} clock").body == {"show": "clock"},
    "ONLY_READ": lambda line: Command(line).reads,
    "PROBES": lambda line: fails(line, "Protocol [ip]:"),
    "INTO_A_FILE": lambda line: not Command(f"show a | {line}").reads,
    "CONFIGURE": lambda line: Command(line).configures,
    "CONFIGURE_WITH_OPTIONS": lambda line: Command(line).wants_a_rollback,
    "ONLY_IN_EXEC_MODE": lambda line: Command(line).is_only_in_exec_mode,
    "SAVE": lambda line: Command(line).saves,
    "RUNNING_CONFIGURATION": lambda line: bool(Command(line).reuse),
    "STAMPS": lambda line: not substance(line.encode()),
    "DRIFTING": lambda line: not Configuration(line).lines,
    "BEFORE_A_DELIMITER": lambda line: not index(f"{line} z", "ip cef", "z").find((), "ip cef"),
    "READ_ON": lambda line: raises(RestError, lambda: check(Step(line), index())),
    "BEFORE_FREE_TEXT": lambda line: not index(f"a {line} server").find((), f"a {line} ser"),
    "MERGED": lambda line: is_confirmed([f"{line} b"], [f"{line} a b"]),
    "SHOW_A_CONFIGURATION": lambda line: is_a_logs_configuration(line, "end"),
    "SHOW_A_PART": lambda line: is_a_logs_configuration(line, ""),
    "INTERFACE": lambda line: bool(missing_port(line, index())),
    "TOP_SECTIONS": lambda line: after_line(Mode(("other",)), line, index())[0] == Mode((line,)),
    "LEAD_INSIDE": lambda line: entering((line, "inner")) == (line,),
    "MISREAD_INSIDE": lambda line: not is_unmistakable(line),
    "MUST_SHOW": lambda line: raises(RestError, lambda: takes_a_read("archive", line)),
    "ROUTES": lambda line: not takes_a_read("archive", "log config", "exit", line),
    "RULES": lambda line: not takes_a_read("ip access-list extended L", line, line, is_full=True),
    "NOT_TWICE": lambda line: not is_typed_to_give_a_place(line),
    "PLAIN": lambda line: after_line(TOP, line, index(line))[0] == TOP and not modes.TOP_SECTIONS.has(line),
    "BARE_EXITS": lambda line: after_line(Mode(("archive",)), line, index("archive"))[0] == TOP,
    "NAMED_EXITS": lambda line: after_line(Mode(("a", "address-family")), line, index())[0] == Mode(("a",)),
    "GLOBAL": lambda line: is_taken_for_the_last_step(["archive", f" {line}"], ["archive", line]),
    "AT_BOTH_LEVELS": is_kept_apart_from_the_top_level,
    "MOVED_OUTWARDS": is_confirmed_one_level_out,
    "MOVED_INWARDS": is_confirmed_one_level_in,
    "ACCESS_LISTS": lambda line: is_order_judged([line], " deny ip any any", " permit ip any any"),
    "POLICIES": lambda line: is_order_judged([line], " class A", " class B"),
    "FLAT_LISTS": lambda line: is_order_judged([], f"{line} deny a", f"{line} permit b"),
    "NEVER_AHEAD": lambda line: not runs_in(steps_of([line, " inner"] * 2)),
    "NO_TRACE": lambda line: is_confirmed([line], []),
    "SHOWN_WHEN_OFF": lambda line: is_confirmed([line], [line]) and not is_confirmed([line], []),
    "ADDED_BY_IOS": lambda line: not disorder(["archive", " a"], ["archive", " a", f" {line}"], "exact").surplus,
    "DEFAULTS_OF_A_PORT": lambda line: is_confirmed(
        ["default interface Loopback1"], ["interface Loopback1", f" {line}"]
    ),
    "NOT_TAKEN": lambda line: fails("show a | include b", line),
    "NOT_DONE": lambda line: fails("show a", line),
    "NOT_CHANGED": lambda line: fails("copy a b", line) and Listener().refuses(line),
    "QUESTIONS": lambda line: fails("copy a b", line),
    "REMARKS": lambda line: is_a_remark(line) and not fails("copy a b", line),
    "BEFORE_A_SECRET": is_hidden,
    "COMMANDS_WITH_A_SECRET": is_hidden,
    "ONE_WORD": lambda line: hidden(line) == re.sub(r"(\b[67] )?SECRET", HIDDEN, line),
    "HARMLESS_LINES": lambda line: hidden(line) == line,
    "IN_ANY_ORDER": lambda line: is_confirmed([f"{line} b a"], [f"{line} a b"]),
    "WITH_MERGED_VALUES": lambda line: is_confirmed([f"{line} b"], [f"{line} a b"]),
}
# These show only in a whole task.
EFFECTS_ON_A_TASK = {
    "NO_TRACE_WHEN_UNDONE": lambda bench, line: answered_with(bench, "", line)["changed"],
    "PROGRESS": lambda bench, line: (
        not (answered_with(bench, line, "config-register 1").get("failed") or bench.warnings)
    ),
}


@pytest.mark.parametrize("name", TABLES)
def test_each_entry_has_its_effect_on_its_example_and_an_empty_table_has_none(name, plain_bench, monkeypatch):
    def has_effect(line):
        words_of.cache_clear()
        return EFFECTS_ON_A_TASK[name](plain_bench, line) if name in EFFECTS_ON_A_TASK else EFFECTS[name](line)

    def fill(table, examples):
        monkeypatch.setattr(table, "examples", examples)
        monkeypatch.setattr(table, "_patterns", {})

    entries = TABLES[name].examples
    assert [entry for entry, example in entries.items() if not has_effect(example)] == []
    for other in OVERLAPPING if name in OVERLAPPING else ():
        fill(TABLES[other], {})
    for entry, example in entries.items():
        for examples in ({}, {entry: example}):
            fill(TABLES[name], examples)
            assert bool(has_effect(example)) is bool(examples), entry
    words_of.cache_clear()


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
    for keyword in keywords.MAY_BE_SHORTENED:
        for first in ("a", *keywords.BEFORE_A_NAME):
            found = Index(Configuration(f"{first} {keyword}")).resolve((f"{first} {keyword[:-1]}",))
            is_a_command = (first, keyword) in (("vrf", "definition"), ("vrf", "forwarding"))
            assert bool(found) is (first == "a" or is_a_command), (first, keyword)


def test_no_verb_after_a_comma_is_taken_for_a_part_of_a_filter():
    for verb in commands.VERBS:
        with pytest.raises(RestError, match="Give a list"):
            split_commands(f"show a | include b, {verb} c")
