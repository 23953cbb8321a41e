# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Sends planned writes one at a time, reads back, and tells exactly what became of each."""

from __future__ import annotations

import time
from contextlib import suppress
from dataclasses import dataclass, field

from .._objects.field_types import password
from .._objects.fields import Object
from .._wire.reply import StatusError
from ..errors import RestError
from .changes import Plan, Write
from .planning import no_put
from .rules import rules_of
from .store import Store

_MOST_NAMED = 5


@dataclass
class Outcome:
    applied: list[Write] = field(default_factory=list)
    not_applied: list[Write] = field(default_factory=list)
    # Sent without an answer, and no read could tell.
    uncertain: list[Write] = field(default_factory=list)
    errors: list[RestError] = field(default_factory=list)
    # Whether the router has, or may have, taken any write.
    changed: bool = False

    @property
    def error(self) -> RestError:
        lists = {"Applied": self.applied, "Not applied": self.not_applied, "Perhaps applied": self.uncertain}
        account = [f"{label}: {_some(writes)}." for label, writes in lists.items() if writes]
        return RestError(" ".join([*map(str, self.errors[:_MOST_NAMED]), *account]), self.errors[0].status)


def carry_out(store: Store, plans: list[Plan], check_mode: bool) -> Outcome:
    """Send the plans' writes up to the first that fails.

    Afterwards, ``store`` has what the router has, or would have.
    """
    queue = [(plan, write) for plan in plans for write in plan.writes]
    if check_mode:
        for plan in plans:
            store.assume(plan.change.target, plan.after)
        return Outcome([write for _plan, write in queue], changed=bool(queue))
    outcome = Outcome()
    for number, (plan, write) in enumerate(queue):
        try:
            _send(store, write)
        except RestError as error:
            _settle(store, plan, write, error, outcome)
            outcome.not_applied += [later for _plan, later in queue[number + 1 :]]
            break
        outcome.applied.append(write)
        outcome.changed = True
    outcome.changed |= bool(outcome.applied or outcome.uncertain)
    _read_back(store, outcome, {plan.writes[-1]: plan for plan in plans})
    return outcome


def _send(store: Store, write: Write) -> None:
    store.expire(write.change.target)
    store.calls.request(write.method, write.path, write.body, hide=write.change.secrets)


def _settle(store: Store, plan: Plan, write: Write, error: RestError, outcome: Outcome) -> None:
    """Find out what became of a write that failed, and put back what its plan has removed."""
    outcome.errors.append(_explained(store, write, error))
    verdict = outcome.not_applied
    if error.may_have_been_applied:
        verdict = outcome.uncertain
        with suppress(RestError):
            if write.change.is_visible:
                verdict = outcome.not_applied if _unmet(store, write, time.monotonic()) else outcome.applied
    verdict.append(write)
    if plan.undo and plan.writes[0] not in outcome.not_applied and plan.writes[-1] not in outcome.applied:
        _put_back(store, plan.writes[0], plan.undo, outcome)


def _put_back(store: Store, removal: Write, undo: Write, outcome: Outcome) -> None:
    with suppress(RestError):
        if removal in outcome.applied and store.get(removal.change.target) is not None:
            outcome.applied.remove(removal)
            outcome.not_applied.insert(0, removal)
            return
    try:
        _send(store, undo)
    except RestError as error:
        outcome.errors.append(RestError(f"Putting the old one back failed too: {error}"))
    else:
        outcome.errors.append(RestError("The old one was put back."))
        outcome.applied.append(undo)


def _explained(store: Store, write: Write, error: RestError) -> RestError:
    target = write.change.target
    if isinstance(error, StatusError) and write.method == "PUT" and error.status in (405, 501):
        return no_put(target, error.status)
    return rules_of(store, target.kind).explained(write, error)


def _read_back(store: Store, outcome: Outcome, final_writes: dict[Write, Plan]) -> None:
    start = time.monotonic()
    for write in [write for write in outcome.applied if write in final_writes]:
        target = write.change.target
        try:
            unmet = _unmet(store, write, start)
        except RestError as error:
            outcome.errors.append(RestError(f"The change was made, but: {error}", error.status))
            return
        if unmet and not set(unmet) & {"", *target.kind.fields}:
            # Of a field that the catalogue lacks, the router may have a spelling of its own.
            store.calls.warn(
                f"After the write, {target.path} still differs in: {', '.join(unmet)}. Every run will report a change. "
                "Spell these as the router does, or add them to write_only."
            )
        elif unmet:
            _reject(store, final_writes[write], unmet, outcome)


def _reject(store: Store, plan: Plan, unmet: list[str], outcome: Outcome) -> None:
    """Record that the router accepted a plan's writes but shows something else, and put back what they removed."""
    write, change = plan.writes[-1], plan.change
    found = store.get(change.target)
    if write.method == "DELETE":
        fault, had_effect = "it is still there", False
    elif found is None:
        fault, had_effect = f"it has nothing at {change.target.path}", False
    else:
        asked = change.differences(change.before or {}, change.wanted or {})
        fault, had_effect = (
            f"it still differs in: {', '.join(unmet)}",
            write.method == "POST" or not set(asked) <= set(unmet),
        )
    outcome.errors.append(RestError(f"The router accepted the {write}, but {fault}."))
    if not had_effect:
        outcome.applied.remove(write)
        outcome.not_applied.append(write)
        if plan.undo:
            _put_back(store, plan.writes[0], plan.undo, outcome)


def _unmet(store: Store, write: Write, since: float) -> list[str]:
    """The fields in which the router does not show the write, or "" for the object as a whole."""
    change, pause = write.change, 0.1
    expected = _expected(write)
    while True:
        found = store.get(change.target)
        if found is None or write.method == "DELETE":
            return [] if found is None and write.method == "DELETE" else [""]
        unmet = change.differences(found, expected)
        if not unmet or time.monotonic() - since >= change.target.kind.lag:
            return unmet
        time.sleep(pause)
        pause = min(2 * pause, 2)
        store.expire(change.target)


def _expected(write: Write) -> Object:
    """The fields that a read must show after a write, including those that it only repeated.

    A password is left out: it is not given back, and may be stored in another encoding.
    """
    fields, body, wanted = write.change.target.kind.fields, write.body or {}, write.change.wanted or {}
    known = {key: value for key, value in {**body, **wanted}.items() if key in fields}
    readable = {k: v for k, v in known.items() if fields[k].type is not password and fields[k].encodes not in body}
    return {**readable, **{key: value for key, value in wanted.items() if key not in fields}}


def _some(writes: list[Write]) -> str:
    more = f" and {len(writes) - _MOST_NAMED} more" if len(writes) > _MOST_NAMED else ""
    return ", ".join(map(str, writes[:_MOST_NAMED])) + more
