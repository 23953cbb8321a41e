# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which of the lines that were sent a configuration shows. A router's 204 may mean no more than "received"."""

from __future__ import annotations

import re

from .configuration import Configuration, Path
from .difference import leaves
from .hiding import heads
from .spelling import Index, words_of
from .steps import Step

_NO = re.compile(r"no +(.+)", re.IGNORECASE)
_ENCODED = re.compile(r"[4-9] \S+")


def unconfirmed(steps: list[Step], before: Configuration, after: Index) -> list[Step]:
    """Each only once. A line that a later, confirmed one undoes needs no confirming."""
    missing = []
    # Of later lines: every start of what they set, and what they remove.
    restored: set[tuple[Path, Path]] = set()
    removed: set[tuple[Path, Path]] = set()
    for step in reversed(steps):
        negated = _NO.fullmatch(step.text)
        words = words_of(negated[1] if negated else step.text)
        starts = [(step.parents, tuple(words[:count])) for count in range(1, len(words) + 1)]
        if leaves(step.text) or (starts[-1] in restored if negated else not removed.isdisjoint(starts)):
            continue
        if not _shows(step, before, after):
            missing.append(step)
        elif negated:
            removed.add(starts[-1])
        else:
            restored.update(starts)
    return list(dict.fromkeys(reversed(missing)))


def _shows(step: Step, before: Configuration, after: Index) -> bool:
    depths = range(len(step.parents) + 1) if step.guessed else [len(step.parents)]
    resolved = [after.resolve(step.parents[:depth]) for depth in depths]
    sections = [section for section in resolved if section is not None]
    if any(after.resolve((*each, step.text)) or _shows_encoded(step.text, each, before, after) for each in sections):
        return True
    if not (negated := _NO.fullmatch(step.text)) or None in resolved:
        return False
    start = next(heads(negated[1]), (negated[1], ""))[0]
    if re.match(r"(?i)snmp", start):
        # Its secret is what tells it from its siblings.
        start = negated[1]
    return not any(after.starting(section, start) for section in sections)


def _shows_encoded(text: str, section: Path, before: Configuration, after: Index) -> bool:
    for head, secret in heads(text):
        plain = secret.removeprefix("0 ")
        for line, rest in after.starting(section, head):
            stored = " ".join(rest)
            # IOS salts each hash anew, so one that was there before is not this secret's.
            is_old = "$" in stored and line.path in before.by_path
            if stored.removeprefix("0 ") == plain or (
                _ENCODED.match(stored) and not _ENCODED.match(secret) and not is_old
            ):
                return True
    return False
