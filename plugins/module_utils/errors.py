# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The exception that every call of this collection raises."""

from __future__ import annotations

__all__ = ["RestError"]


class RestError(Exception):
    """A call failed. ``str(error)`` is fit to show; ``status`` is the router's HTTP status, or None.

    ``may_have_been_applied`` is true for a write that could have taken effect all the same.
    """

    def __init__(self, message: str, status: int | None = None, *, may_have_been_applied: bool = False) -> None:
        super().__init__(message)
        self.status = status
        self.may_have_been_applied = may_have_been_applied
