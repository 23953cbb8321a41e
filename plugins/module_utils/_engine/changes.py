# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a task wants of one object, and the writes that bring it about."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from .._objects.compare import differing
from .._objects.fields import Object
from .._objects.hidden_fields import secret_values, with_fields_hidden
from .._objects.targets import Target


@dataclass(frozen=True)
class Change:
    target: Target
    # None for an object that does not exist, or is not to.
    before: Object | None
    wanted: Object | None
    # Fields that are sent with every write, and never compared.
    write_only: Collection[str] = ("password",)
    # Whether those alone are a reason to write.
    forced: bool = False
    # Whether an object without a PUT may be deleted and made anew.
    recreates: bool = False
    # Whether it could cut the connection off, and so must wait for all other changes.
    last: bool = False

    def differences(self, found: Object, wanted: Object) -> list[str]:
        """The keys of ``wanted`` whose values ``found`` does not have."""
        compared = {key: value for key, value in wanted.items() if key not in self.target.named}
        return differing(found, compared, self.write_only, self.target.kind.fields)

    @property
    def is_visible(self) -> bool:
        """Whether a read can tell that the change was made."""
        if self.before is None or self.wanted is None:
            return (self.before is None) != (self.wanted is None)
        return bool(self.differences(self.before, self.wanted))

    @property
    def is_needed(self) -> bool:
        return self.is_visible or self.forced

    @property
    def secrets(self) -> list[str]:
        return list(secret_values([self.before, self.wanted], self.write_only))


@dataclass(frozen=True, eq=False)
class Write:
    change: Change
    method: str
    body: Object | None = None

    @property
    def path(self) -> str:
        return self.change.target.collection if self.method == "POST" else self.change.target.path

    def describe(self) -> dict[str, Any]:
        return {"method": self.method, "path": self.path, "body": with_fields_hidden(self.body, self.change.write_only)}

    def __str__(self) -> str:
        return f"{self.method} of {self.change.target}"


@dataclass(frozen=True)
class Plan:
    change: Change
    writes: list[Write]
    # The object as it is expected to read afterwards.
    after: Object | None
    # Puts the old object back, if the writes leave none where there should be one.
    undo: Write | None = None
