"""A malformed line is the one that gets printed. It may show no secret that the plainest rule would hide."""

from __future__ import annotations

import re
from itertools import product

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.tables import secrets
from ansible_collections.iosxe.rest.plugins.module_utils._cli.tables.notation import Table
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.hiding import hidden, secrets_in
from ansible_collections.iosxe.rest.plugins.modules import config

EXAMPLES = [
    example for table in vars(secrets).values() if isinstance(table, Table) for example in table.examples.values()
]
# The oracle, which shares nothing with the tables: all after the first of these is hidden.
FIRST_KEYWORD = re.compile(
    r"(?:^| )(?:secret|password|key|\S+-key|key-string|md5|community|snmp\S* (?:host \S+|user .*? auth)) "
)
PUT_IN = ("vrf MGMT", "traps", "version 2c", "md5", "key", "key 1", "secret", "password", "view V", "ro", "7", "prefer")


def leaked(lines):
    """The lines that show a secret after their first keyword, or that leave it for the router to quote."""
    found, guarded = [], 0
    for line in lines:
        if (keyword := FIRST_KEYWORD.search(line)) and "SECRET" in line[keyword.end() :]:
            guarded += 1
            is_shown = hidden(line).count("SECRET") > line[: keyword.end()].count("SECRET")
            if is_shown or not any("SECRET" in word for word in secrets_in([line])):
                found.append(line)
    assert guarded > 100
    return found


@pytest.mark.parametrize("joint", [" ", ""])
def test_two_lines_that_were_joined_show_no_secret(joint):
    assert leaked(joint.join(pair) for pair in product(EXAMPLES, repeat=2)) == []


def test_a_line_with_a_word_put_in_or_left_out_shows_no_secret():
    def variants(words):
        for place in range(len(words) + 1):
            yield [*words[:place], *words[place + 1 :]]
            yield from ([*words[:place], more, *words[place:]] for more in PUT_IN)

    assert leaked(" ".join(each) for example in EXAMPLES for each in variants(example.split())) == []


def test_only_a_line_that_fits_as_a_whole_shows_more_of_itself():
    entries = [*secrets.HARMLESS_LINES.examples, *secrets.ONE_WORD.examples]
    assert [entry for entry in entries if "..." in entry.split()] == []


@pytest.mark.parametrize(
    "line",
    [
        "snmp-server community One-Pa55 RO snmp-server community Two-Pa55 RW",
        "snmp-server community One-Pa55 RO 10snmp-server community Two-Pa55 RW",
        "snmp-server community One-Pa55 RO enable secret Two-Pa55",
        "snmp-server host 192.0.2.1 version 2c vrf MGMT One-Pa55",
        "ntp server 192.0.2.1 key 1 md5 One-Pa55",
        "ntp server 192.0.2.1 key 1 One-Pa55",
        "key chain A key 1 key-string One-Pa55",
        "hostname r1 snmp-server host 192.0.2.1 One-Pa55",
    ],
)
@pytest.mark.parametrize("is_refused", [False, True])
def test_a_task_prints_no_secret_of_a_malformed_line(bench, line, is_refused):
    bench.router.reading.accepts_unknown = not is_refused
    bench.router.device.refused.update([line] * is_refused)
    predicted, result = bench.run(config, {"lines": line}, check_mode=True), bench.run(config, {"lines": line})
    assert (predicted["diff"]["prepared"][:4], result["commands"][0][:3]) == (f"+{line[:3]}", line[:3])
    assert "Pa55" not in repr([predicted, result, bench.warnings])
