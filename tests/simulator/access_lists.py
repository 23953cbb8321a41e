"""The simulated router's standard and IPv6 access lists, whose rules are numbered as IOS numbers them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from .reading import Objection
from .sections import Section

DUPLICATE = "% Duplicate sequence number"
STANDARD = "ip access-list standard "
# At the top level, "access-list 10 permit any" adds to the standard list 10.
NUMBERED = re.compile(r"access-list (\d\d?|1[3-9]\d\d)(?: (.*))?")
_RULE = re.compile(r"(?:(?:sequence )?(\d+) )?(.*)")


def add(acl: Section, line: str) -> None:
    """A rule without a number comes 10 after the last. One that the list has already is ignored."""
    given, text = _RULE.findall(line)[0]
    rules = [rule for rule in acl.lines.values() if not rule.text.startswith("remark")]
    number = int(given or max((rule.number for rule in rules), default=0) + 10)
    if any(rule.text.split() == text.split() for rule in rules):
        return
    if not text.startswith("remark") and any(rule.number == number for rule in rules):
        raise Objection(DUPLICATE)
    _keep(acl, [*acl.lines.values(), Section(text, number=number)])


def remove(acl: Section, line: str) -> None:
    """By its number, or by its text."""
    given, text = _RULE.findall(f"{line} ")[0]
    _keep(acl, [rule for rule in acl.lines.values() if text.split() != rule.text.split() and given != str(rule.number)])


def shown(acl: Section, with_numbers: bool) -> Iterator[str]:
    """As in the running configuration."""
    name = acl.text.split()[-1]
    if not acl.text.startswith(STANDARD):
        yield acl.text
        # An IPv6 rule shows its number unless that is the one which it would have got anyway.
        for earlier, rule in pairwise([Section(), *acl.lines.values()]):
            is_usual = rule.number == earlier.number + 10 and not with_numbers
            yield f" {rule.text}" if is_usual else f" sequence {rule.number} {rule.text}"
    elif name.isdigit() and not with_numbers:
        yield from (f"access-list {name} {rule_row(rule.text)}" for rule in acl.lines.values())
    else:
        yield acl.text
        yield from (f" {rule_row(rule.text, rule.number if with_numbers else 0)}" for rule in acl.lines.values())


def rule_row(text: str, number: int = 0) -> str:
    """IOS pads "deny" to the width of "permit"."""
    padded = re.sub("^deny +", "deny   ", text)
    return f"{number} {padded}" if number and not text.startswith("remark") else padded


def _keep(acl: Section, rules: list[Section]) -> None:
    acl.lines = {str(place): rule for place, rule in enumerate(sorted(rules, key=lambda rule: rule.number))}
