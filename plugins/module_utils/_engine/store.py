# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The router's objects as one task sees them. Each is read once, and again only after a write to it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from .._calls.keeper_calls import KeeperCalls
from .._cli.text.configuration import Configuration, Line
from .._lines.reading import read_running
from .._objects.fields import Object
from .._objects.kinds import Kind
from .._objects.targets import Target, not_an_object, target_of
from .._wire.reply import StatusError, complaint
from ..errors import RestError


class Unlisted:
    """What the running configuration tells of a kind of object, and the API does not. This base class adds nothing."""

    # Finds the kind's objects in a configuration, for a kind that the API may not list in full.
    configured: Callable[[Configuration], dict[Target, Line]] | None = None

    def amended(self, store: Store, listed: dict[Target, Object]) -> dict[Target, Object]:
        """Those objects of a collection of which the running configuration tells more, as they really are."""
        return {}


class Store:
    """Reads a task's objects, each once.

    What it gives is unmasked, and must pass ``fit_to_show``, which also knows the secrets in ``task_data``. With
    ``amends``, a collection also shows what only the running configuration tells.
    """

    def __init__(
        self, calls: KeeperCalls, kinds: Mapping[Kind, Unlisted], task_data: object, amends: bool = False
    ) -> None:
        self.calls = calls
        self.kinds = kinds
        self._task_data = [task_data]
        self._amends = amends
        # None marks a collection that must be read again.
        self._collections: dict[str, dict[Target, Object] | None] = {}
        self._objects: dict[Target, Object | None] = {}
        self._configured: dict[Kind, dict[Target, Line]] = {}
        self.read_singly: set[Target] = set()
        # The objects that were amended, as the API shows them.
        self.unamended: dict[Target, Object] = {}

    def all(self, kind: Kind, parent: Target | None = None) -> dict[Target, Object]:
        """All objects of a kind. From now on, ``get`` also takes them from this one read."""
        path = target_of(kind, {}, parent).collection
        if (listed := self._collections.get(path)) is None:
            listed = self._collections[path] = self._read_collection(kind, path, parent)
        return listed

    def get(self, target: Target) -> Object | None:
        if target.collection in self._collections:
            return self.all(target.kind, target.parent).get(target)
        if target not in self._objects:
            self._objects[target] = self._read_object(target)
            self.read_singly.add(target)
        return self._objects[target]

    def get_surely(self, target: Target) -> Object | None:
        """An object, or None if it is surely absent. One with a slash in its id is looked for in its collection.

        How a router spells that slash is unknown, so a 404 for it would prove nothing.
        """
        if "/" in target.id:
            if target.parent and self.get(target.parent) is None:
                return None
            self.all(target.kind, target.parent)
        return self.get(target)

    def expire(self, target: Target) -> None:
        self._objects.pop(target, None)
        if target in self.unamended:
            vars(self).pop("running", None)
            self.calls.forget_reads()
        if target.collection in self._collections:
            self._collections[target.collection] = None

    def assume(self, target: Target, found: Object | None) -> None:
        """Take an object to be as given, without a write. Check mode predicts its result so."""
        if (listed := self._collections.get(target.collection)) is None:
            self._objects[target] = found
            self.read_singly.add(target)
        elif found is None:
            del listed[target]
        else:
            listed[target] = found

    @cached_property
    def running(self) -> Configuration | None:
        """The running configuration, or None if it cannot be read."""
        self._configured.clear()
        try:
            return read_running(self.calls)[0]
        except RestError:
            return None

    def configured(self, kind: Kind) -> dict[Target, Line]:
        """This kind's objects in the running configuration, which may show more than the API does."""
        running = self.running
        if kind not in self._configured:
            find = self.kinds.get(kind, Unlisted()).configured
            self._configured[kind] = find(running) if find and running else {}
        return self._configured[kind]

    def fit_to_show(self, value: Any) -> Any:
        return self.calls.masker.hide_in_data(value)

    def _read_collection(self, kind: Kind, path: str, parent: Target | None) -> dict[Target, Object]:
        found = self._read(path)
        items = found.get(kind.list_key, found.get("items")) if isinstance(found, dict) else None
        if isinstance(found, dict) and found.keys() <= {"kind"}:
            items = []
        if not (isinstance(items, list) and all(isinstance(item, dict) and kind.id[0] in item for item in items)):
            raise RestError(f"The router's {path} has an unknown shape: it is no list of objects with {kind.id[0]}.")
        listed = {target_of(kind, item, parent): item for item in items}
        amended = self.kinds.get(kind, Unlisted()).amended(self, listed) if self._amends else {}
        self.unamended = {target: listed[target] for target in amended}
        return {**listed, **amended}

    def _read_object(self, target: Target) -> Object | None:
        try:
            found = self._read(target.path)
        except StatusError as error:
            if error.status != 404 or "already exists" in complaint(error.reply).lower():
                raise
            if error.reply.json is None and error.reply.text.strip():
                raise RestError(f"{error} The API has no such path; check its spelling.", 404) from None
            return None
        if not isinstance(found, dict):
            raise RestError(f"{target.path} is not a JSON object. Use iosxe.rest.request for it.")
        if not target.kind.fields and _is_collection(found):
            raise not_an_object(target.path)
        return found

    def _read(self, path: str) -> Any:
        raw = self.calls.read_unmasked(path, self._task_data)
        self._task_data = []
        return raw.decoded.json


def _is_collection(found: Object) -> bool:
    only_items = found.keys() - {"kind"} == {"items"} and isinstance(found["items"], list)
    return only_items or str(found.get("kind")).startswith("collection#")
