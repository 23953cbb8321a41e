from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.modes import Step
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.confirming import Confirmation
from ansible_collections.iosxe.rest.plugins.module_utils._cli.verify.ordering import Match, disorder_of, list_of
from ansible_collections.iosxe.rest.tests.unit.shorthand import index, steps

ACL, POLICY, PREFIXES = "ip access-list extended L", "policy-map P", "ip prefix-list P"


@pytest.mark.parametrize(
    ("task", "before", "after", "match", "faults"),
    [
        (f"{ACL}; deny a; deny b", "", f"{ACL}; deny b; deny a", "line", "deny a"),
        (f"{ACL}; 20 deny a; 10 deny b", "", f"{ACL}; deny b; deny a", "line", ""),
        (f"{ACL}; 10 deny a; 20 deny b", "", f"{ACL}; deny b; deny a", "line", "10 deny a"),
        (f"{ACL}; remark a; deny b", "", f"{ACL}; deny b; remark a", "line", ""),
        (f"{ACL}; deny a; deny b; deny a", "", f"{ACL}; deny a; deny b", "exact", ""),
        (f"{ACL}; remark a; remark a", "", f"{ACL}; remark a; remark a", "exact", ""),
        (f"{ACL}; deny a; deny b; no deny a; deny a", "", f"{ACL}; deny b; deny a", "line", ""),
        (f"{ACL}; deny 1.1.1.1; deny 2.2.2.2", "", f"{ACL}; deny 2.2.2.2; deny 1.1.1.1", "exact", ""),
        (
            f"{PREFIXES} deny a;{PREFIXES} deny b",
            "",
            f"{PREFIXES} deny b;{PREFIXES} deny a",
            "line",
            f"{PREFIXES} deny a",
        ),
        (f"p; {PREFIXES} deny a; x", "", f"p; x; {PREFIXES} deny a", "strict", f"{PREFIXES} deny a;x"),
        ("p; a; b", "", "p; b; a", "line", ""),
        ("p; a", "", "p; a; b", "strict", ""),
        ("p; a", "", "p; a; b", "exact", "b"),
        ("p; a", "", "p; no ip address; a; ignored", "exact", ""),
        (f"{POLICY}; class A; class B", f"{POLICY}; class B", f"{POLICY}; class B; class A", "line", "class A"),
        (f"{POLICY}; class A; class B", *[f"{POLICY}; class B; class A"] * 2, "line", ""),
        (f"no {POLICY};{POLICY}; class A; class B", *[f"{POLICY}; class B; class A"] * 2, "line", "class A"),
    ],
)
def test_which_lines_are_out_of_place_or_too_many(task, before, after, match, faults):
    verdict = Confirmation(steps(task, before), index(before), index(after))
    misplaced, surplus = disorder_of(verdict, Match(match, "ignored".__eq__))
    assert ";".join(each.text for each in verdict.placed(misplaced) + surplus) == faults


@pytest.mark.parametrize(("repeated", "misplaced"), [((), []), ((2,), [1])])
def test_a_rule_that_was_not_sent_has_no_place_to_keep_unless_a_repair_sent_it(repeated, misplaced):
    *sent, last = steps(f"{ACL}; deny a; deny b")
    verdict = Confirmation([*sent, last._replace(is_sent=False)], index(""), index(f"{ACL}; deny b; deny a"))
    assert disorder_of(verdict, Match(), repeated).misplaced == misplaced


def test_match_is_not_about_the_sections_of_before():
    verdict = Confirmation(steps("x", before=["p", "a"]), index(""), index("p; a; b;x"))
    assert disorder_of(verdict, Match("exact")) == ([], [])


def test_the_list_of_an_entry_is_named_as_a_no_would_name_it():
    entries = [Step("a", (header,)) for header in (ACL, POLICY, "p")] + [Step(f"{PREFIXES} deny a"), Step("a")]
    assert list(map(list_of, entries)) == [ACL, POLICY, "", PREFIXES, ""]
