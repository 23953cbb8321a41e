from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.configuration import of_a_router, substance
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.logs import configuration_in
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.statements import statements_of
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.unit.shorthand import read, row


def from_a_log(text):
    return ";".join(each.text for each in configuration_in(list(statements_of(text.replace(";", "\n")))))


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("a;;! b;# c;Building configuration...;ntp clock-period 1;r1#show run", "a"),
        ("x banner ^C;a;^C;b", "x banner ^C\na\n^C;b"),
        ("x banner \x03a\x03;b", "x banner ^C\na\n^C;b"),
        ("x banner $;a;$;b", "x banner ^C\na\n^C;b"),
        ("x banner $;a", "x banner $;a"),
        ("x ^C banner $;a", "x ^C banner $;a"),
        ("description banner ^C;a", "description banner ^C;a"),
        ("banner #a#;b", "b"),
        ("banner motd;b", "banner motd;b"),
        ("a; banner motd #b#", "a"),
        ("a; banner #b#", "a; banner ^C\nb\n^C"),
    ],
)
def test_what_counts_as_a_line(text, lines):
    assert row(read(text).lines) == lines


@pytest.mark.parametrize(
    ("log", "configuration"),
    [
        ("a;b;r1#", "a;b"),
        ("a;end;r1#show clock;noon", "a;end"),
        ("r1#show clock;noon;r1#sh run;a;end;b", "a;end"),
        ("r1#show x;b;end;r1#sh run;a;end", "a;end"),
        ("r1#sh run|sec a;r1#sh run|sec a;a;r1#show clock;noon", "a"),
        ("r1#sh run|sec b;b;r1#sh run;a;end", "a;end"),
    ],
)
def test_the_one_configuration_in_a_terminals_log_is_taken(log, configuration):
    assert from_a_log(log) == configuration


@pytest.mark.parametrize(
    ("log", "words"),
    [
        ("a; --More-- b", "pager"),
        ("r1#sh run;a", "no configuration"),
        ("a;r1#show clock", "no configuration"),
        ("a;r1#;b", "no configuration"),
        ("r1#sh run;a;end;r1#sh start;b;end", "2 configurations"),
    ],
)
def test_a_log_without_exactly_one_whole_configuration_is_refused(log, words):
    with pytest.raises(ValueError, match=words):
        from_a_log(log)


@pytest.mark.parametrize(
    "text", ["", "end", "a;b", "a; end", "a;end;banner motd #b", "banner motd #a#;banner exec #b#"]
)
def test_a_routers_configuration_must_go_up_to_its_end(text):
    with pytest.raises(RestError, match="empty or cut off"):
        of_a_router(text.replace(";", "\n"), "configuration")


def test_only_what_changes_by_itself_is_left_out_of_a_files_substance():
    saved = b"\r\nBuilding configuration...\n!\na\n!\n! Last configuration change at 9\nntp clock-period 1\nntp x\n"
    assert substance(saved + b"Time source is in a banner\n") == "a\n!\nntp x\nTime source is in a banner"
