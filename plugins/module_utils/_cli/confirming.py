# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which of the lines that were sent a configuration shows. A router's 204 may mean no more than "received"."""

from __future__ import annotations

import itertools
import operator
import re

from .configuration import Configuration, Path
from .difference import leaves
from .hiding import heads
from .spelling import Index, words_of
from .steps import Step

_NO = re.compile(r"no +(.+)", re.IGNORECASE)
_ENCODED = re.compile(r"[4-9] \S+")
_TYPE_7 = re.compile(r"7 ([0-9]{2})((?:[0-9A-F]{2})+)")
_TYPE_7_PAD = b"dsfd;kfoA,.iyewrkldJKDHSUBsgvca69834ncxv9873254k;fg87"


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
            is_new_hash = _ENCODED.match(stored) and not _ENCODED.match(secret) and line.path not in before.by_path
            if is_new_hash or plain in (stored.removeprefix("0 "), _of_type_7(stored)):
                return True
    return False


def _of_type_7(stored: str) -> str | None:
    """IOS's reversible encoding has only sixteen salts, so the same secret may well read as it did."""
    if not (found := _TYPE_7.fullmatch(stored)):
        return None
    pad = itertools.islice(itertools.cycle(_TYPE_7_PAD), int(found[1]), None)
    return bytes(map(operator.xor, bytes.fromhex(found[2]), pad)).decode(errors="replace")
