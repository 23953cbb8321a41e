from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.lookup import rule_number, words_of
from ansible_collections.iosxe.rest.tests.unit.shorthand import index


@pytest.mark.parametrize(
    ("text", "usual"),
    [
        ("no  permit ip 10.1.1.5 0.0.0.255 any", "no permit ip 10.1.1.0 0.0.0.255 any"),
        ("permit ip 10.1.1.5 0.0.0.0 1.2.3.4 255.255.255.255", "permit ip host 10.1.1.5 any"),
        ("ip address 10.1.1.5 255.255.255.0", "ip address 10.1.1.5 255.255.255.0"),
        ("ipv6 address 2001:DB8:0::1/64", "ipv6 address 2001:db8::1/64"),
        ("description 2001:DB8:0::1", "description 2001:DB8:0::1"),
        ("permit tcp any any eq www", "permit tcp any any eq 80"),
        ("x www", "x www"),
        ("logging trap errors", "logging trap 3"),
        ("x trap errors", "x trap errors"),
        ("logging x errors", "logging x errors"),
        ("logging trap x", "logging trap x"),
        ("logging buffered list errors", "logging buffered list errors"),
        ("interface gi01", "interface GigabitEthernet1"),
        ("x gi01", "x gi01"),
        ("transport input telnet ssh", "transport input ssh telnet"),
    ],
)
def test_a_word_is_respelt_only_where_it_has_that_meaning(text, usual):
    assert " ".join(words_of(text)) == usual


@pytest.mark.parametrize(
    ("typed", "shown", "in_its_case", "in_any_case"),
    [
        ("desc a", "description a b", True, True),
        ("description A", "description a", False, False),
        ("x ab", "x abc", False, False),
        ("ip add", "ip address", True, True),
        ("ip axe", "ip address", False, False),
        ("x AB", "x ab", False, True),
        ("x AB", "x ac", False, False),
        ("class add", "class address", False, False),
        ("class AB", "class ab", False, False),
    ],
)
def test_a_line_starts_with_words_that_differ_only_by_shortened_keywords(typed, shown, in_its_case, in_any_case):
    found = [bool(index(shown).starting((), typed, any_case)) for any_case in (False, True)]
    assert found == [in_its_case, in_any_case]


@pytest.mark.parametrize(
    ("typed", "shown", "is_found"),
    [("10 deny a", "deny a", True), ("deny a", "10 deny a", True), ("10 deny a", "20 deny a", False)],
)
def test_a_rule_is_found_with_or_without_its_number_but_not_with_another(typed, shown, is_found):
    assert bool(index(shown).find((), typed)) is is_found


def test_a_rules_number_may_stand_at_either_end():
    assert list(map(rule_number, ["10 deny a", "x seq 5 permit a", "deny a sequence 7", "deny 10"])) == [10, 5, 7, 0]


def test_a_path_is_resolved_to_the_routers_spelling():
    running = index("interface Loopback1; description a;description b")
    assert running.resolve(("int lo1", "desc a")) == ("interface Loopback1", "description a")
    assert running.resolve(("int lo2", "desc b")) is None
