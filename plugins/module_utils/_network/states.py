# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The states of the network modules. A module brings only a ``Mapping`` between cisco.ios's data and the API's."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from .._cli.text.configuration import Line
from .._engine.changes import Change
from .._engine.planning import plan, without_the_spared
from .._engine.rules import rules_of
from .._engine.store import Store
from .._engine.writing import carry_out
from .._objects.fields import Object
from .._objects.kinds import Kind
from .._objects.targets import Target
from .._task.arguments import Params, Spec, refuse_null
from .._task.execution import Result, failure
from ..errors import RestError
from .unseen import Unseen, warn_of_unseen

Data = list[dict[str, Any]]
# An object, and those of its fields that the task gives.
Entry = tuple[Target, Object]


@dataclass(frozen=True)
class Mapping:
    kind: Kind
    # What one item of config names, under a state. Objects of another kind are always merged.
    entries: Callable[[Store, Params, str], Iterable[Entry]]
    # The objects as config; the flag asks for everything, even what costs a call for each.
    show: Callable[[Store, bool], Data]
    # The fields that the module manages.
    fields: tuple[str, ...]
    # What the running configuration has of them, and the API does not show.
    unseen: Unseen
    # Whether there can be such a thing even of an object that the API lists.
    shown_in_part: bool = True
    # Whether deleted and overridden remove an object, and not just reset its fields.
    removes: bool = False
    # Under replaced, an object goes if it is not named and another of its group is.
    group: Callable[[Target], object] = lambda target: target

    @property
    def reset(self) -> Object:
        """The values that the fields have where config leaves them out."""
        return {key: self.kind.fields[key].default for key in self.fields}


def spec_for(entry: Spec, unsupported: dict[str, str], more_states: Iterable[str] = ()) -> Spec:
    """The ``SPEC`` of a module whose items of config have the options ``entry``.

    ``unsupported`` names the options of cisco.ios that this API lacks, as ``without_empty_unsupported`` takes them.
    """
    states = ["merged", "replaced", "overridden", "deleted", "gathered", *more_states]
    return {
        "argument_spec": {
            "config": {"type": "list", "elements": "dict", "options": entry},
            "state": {"type": "str", "choices": states, "default": "merged"},
        },
        "required_if": [("state", state, ["config"]) for state in ("merged", "replaced", "overridden")],
        "_unsupported": {"": "running_config", **unsupported},
    }


def manage(mapping: Mapping, store: Store, params: Params, check_mode: bool) -> Result:
    state = params["state"]
    if state == "gathered":
        warn_of_unseen(store, mapping.kind, mapping.unseen)
        return {"changed": False, "gathered": store.fit_to_show(mapping.show(store, True))}
    if state == "deleted":
        refuse_null(params, "config", "everything")
    elif params["config"] is None:
        raise RestError(f"state {state} needs config.")
    named = entries_of(params.entries("config"), "config", lambda item: mapping.entries(store, item, state))
    if state == "overridden" and not named:
        raise RestError(
            "state overridden with an empty config would remove everything. To mean that, use state deleted."
        )
    if params["config"] == [] and state in ("deleted", "purged"):
        store.calls.warn(f"config is an empty list, so nothing was {state}.")
    have = store.all(mapping.kind)
    changes = [change for entry in named.items() for change in _changes(mapping, store, state, *entry)]
    groups = set(map(mapping.group, named)) if state == "replaced" else set()
    everything = state == "overridden" or params["config"] is None
    unnamed = [target for target in have if target not in named and (everything or mapping.group(target) in groups)]
    removed = None if mapping.removes else mapping.reset
    changes += without_the_spared(store, [Change(target, have[target], removed) for target in unnamed])
    if everything or (mapping.shown_in_part and state != "merged"):
        going = {change.target for change in changes if change.wanted is None}

        def left(target: Target, line: Line, listed: bool) -> list[str]:
            is_meant = everything or target in named or mapping.group(target) in groups
            return mapping.unseen(target, line, listed) if is_meant and target not in going else []

        warn_of_unseen(store, mapping.kind, left)
    return converge(store, changes, lambda: mapping.show(store, False), check_mode)


def entries_of(items: list[Params], option: str, read: Callable[[Params], Iterable[Entry]]) -> dict[Target, Object]:
    """Read all of a task's items into objects. An error says which item it is about."""
    named: dict[Target, Object] = {}
    for number, item in enumerate(items, 1):
        try:
            for target, fields in read(item):
                if target in named:
                    raise RestError(f"{target} is given twice.")
                named[target] = fields
        except RestError as error:
            label = f" ({' '.join(item['name'].split())})" if item.get("name") else ""
            raise RestError(f"{option} entry {number}{label}: {error}", error.status) from None
    return named


def converge(store: Store, changes: list[Change], show: Callable[[], Data], check_mode: bool) -> Result:
    before = show()
    outcome = carry_out(store, plan(store, changes), check_mode)
    try:
        after = show()
    except RestError as error:
        outcome.errors = outcome.errors or [error]
        after = None
    result: Result = {"before": before, "after": after, "requests": [write.describe() for write in outcome.applied]}
    if after is not None:
        result["diff"] = {"before": {"config": before}, "after": {"config": after}}
    if outcome.errors:
        result["not_applied"] = [write.describe() for write in outcome.not_applied]
        result["uncertain"] = [write.describe() for write in outcome.uncertain]
        result.update(failure(outcome.error))
    return {**store.fit_to_show(result), "changed": outcome.changed}


def _changes(mapping: Mapping, store: Store, state: str, target: Target, fields: Object) -> Iterator[Change]:
    removal = state in ("deleted", "purged")
    if target.kind is not mapping.kind:
        if not removal:
            # An object that belongs to one still to be made cannot be read yet.
            is_new = target.parent is not None and store.get(target.parent) is None
            yield Change(target, {} if is_new else store.get(target), fields)
        return
    change = Change(
        target, store.get(target), fields if state == "merged" else {**mapping.reset, **fields}, recreates=True
    )
    if change.before is None:
        rules_of(store, target.kind).check_absent(store, target)
    if removal:
        resets = change.before is not None and not mapping.removes and state != "purged"
        change = replace(change, wanted=mapping.reset if resets else None)
    yield change
