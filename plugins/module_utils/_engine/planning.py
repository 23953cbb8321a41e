# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Turns changes into writes that a router is known to accept, and refuses what it would not."""

from __future__ import annotations

import json
from dataclasses import replace

from .._objects.compare import updated
from .._objects.fields import Object, is_empty, refuse_emptied, without_empties
from .._objects.targets import Target
from .._wire.masking import refuse_hidden
from ..errors import RestError
from .changes import Change, Plan, Write
from .rules import rules_of
from .store import Store


def plan(store: Store, changes: list[Change]) -> list[Plan]:
    """Check every change and give its writes, sending nothing. What adds comes before what removes."""
    for change in changes:
        if change.before is None and rules_of(store, change.target.kind).configured:
            _confirm_absence(store, change)
    needed = sorted((each for each in changes if each.is_needed), key=lambda each: (each.last, each.wanted is None))
    for kind in dict.fromkeys(each.target.kind for each in needed):
        needed = rules_of(store, kind).ordered(store, needed)
    plans = [_plan(store, rules_of(store, each.target.kind).checked(store, each)) for each in needed]
    for write in (write for each in plans for write in each.writes):
        refuse_hidden(json.dumps(write.body))
    return plans


def without_the_spared(store: Store, unnamed: list[Change]) -> list[Change]:
    """The changes that may be made, of those to objects of one kind that the task does not name.

    It warns of the rest.
    """
    changes = [change for change in unnamed if change.is_needed]
    reasons = rules_of(store, changes[0].target.kind).spared(store, changes) if changes else {}
    for change in changes:
        if change.target in reasons:
            store.calls.warn(f"Spared {change.target}: {reasons[change.target]}")
    return [change for change in changes if change.target not in reasons]


def require_delete(target: Target) -> None:
    if "DELETE" not in target.kind.verbs:
        raise RestError(f"The API has no DELETE for {target}. {target.kind.instead_of_delete}", 405)


def _confirm_absence(store: Store, change: Change) -> None:
    if change.target in store.configured(change.target.kind):
        raise RestError(
            f"The running configuration has {change.target}, but the API does not list it. Use iosxe.rest.config."
        )
    if store.running is None and change.wanted is None:
        store.calls.warn(
            f"The API does not list {change.target}, and the running configuration could not be read to confirm that."
        )


def _plan(store: Store, change: Change) -> Plan:
    target, before, wanted = change.target, change.before, change.wanted
    if wanted is None:
        return Plan(change, [Write(change, "DELETE")], None)
    differing = change.differences(before or {}, wanted)
    _check_fields(change, differing)
    merged = _merged(change, wanted, differing)
    body = _body(target, merged, differing)
    unread = (wanted.keys() & set(change.write_only)) - (before or {}).keys()
    after = {key: value for key, value in merged.items() if key not in unread}
    if before is None:
        _check_creation(store, target, body)
        defaults = {key: field.default for key, field in target.kind.fields.items() if field.default is not None}
        return Plan(change, [Write(change, "POST", body)], {**defaults, **after})
    if "PUT" in target.kind.verbs:
        return Plan(change, [Write(change, "PUT", body)], after)
    if not change.recreates:
        raise no_put(target)
    undo = Write(replace(change, before=None, wanted=before), "POST", _body(target, before, []))
    return Plan(change, [Write(change, "DELETE"), Write(change, "POST", body)], after, undo)


def no_put(target: Target, status: int | None = 405) -> RestError:
    return RestError(
        f"{target.path} differs from config, but the router has no PUT for it. "
        "To replace it, remove it with state: absent first.",
        status,
    )


def _check_fields(change: Change, differing: list[str]) -> None:
    fields = change.target.kind.fields
    for key in differing:
        if key in fields and (fields[key].read_only or (fields[key].fixed and change.before is not None)):
            raise RestError(f"{key} of {change.target} cannot be changed through this API. Leave it out.")
    refuse_emptied(change.before, change.wanted)


def _merged(change: Change, wanted: Object, differing: list[str]) -> Object:
    """The object with the change made. What agrees already keeps the router's spelling."""
    target, fields = change.target, change.target.kind.fields
    unknown = {key: value for key, value in wanted.items() if key not in fields}
    merged = updated({**target.named, **(change.before or {})}, unknown, change.write_only)
    for key, field in fields.items():
        if key in wanted and (key in differing or key in change.write_only or change.before is None):
            merged[key] = wanted[key]
        elif key not in wanted and field.encodes in wanted and key in merged:
            merged[key] = field.default
    return merged


def _body(target: Target, merged: Object, differing: list[str]) -> Object:
    """A write's body: every field that is set, since a PUT may reset the rest, and an empty one only to clear it."""
    if not target.kind.fields:
        return {key: value for key, value in merged.items() if key != "kind"}
    body = {}
    for key, value in merged.items():
        field = target.kind.fields.get(key)
        needless = is_empty(value) or (field and field.rarely_sent and value == field.default)
        if key != "kind" and not (field and field.read_only) and (key in differing or not needless):
            body[key] = without_empties(value) if field else value
    return body


def _check_creation(store: Store, target: Target, body: Object) -> None:
    if target.parent and store.get_surely(target.parent) is None:
        raise rules_of(store, target.parent.kind).missing(target.parent)
    if "POST" not in target.kind.verbs:
        raise RestError(f"The router has nothing at {target.path}, and the API cannot create it.", 404)
    if missing := [key for key, field in target.kind.fields.items() if field.required and key not in body]:
        raise RestError(f"There is no {target.kind.noun} {target.id}, and to create it the API needs its {missing[0]}.")
