# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The time that one whole call may take."""

from __future__ import annotations

import time
from collections.abc import Callable


class Deadline:
    """The time that a call has left, counted from its creation. ``wanted`` says whether anyone still waits for it."""

    def __init__(self, seconds: float, wanted: Callable[[], bool] = lambda: True) -> None:
        self.wanted = wanted
        self._seconds = seconds
        self._end = time.monotonic() + seconds

    @property
    def remaining(self) -> float:
        return max(0.0, self._end - time.monotonic())

    def anew(self) -> Deadline:
        """The whole time once more, for the next part of a call that has many."""
        return Deadline(self._seconds, self.wanted)

    def sleep(self, seconds: float) -> None:
        """Wait for so long, or until nobody waits for the call any more."""
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0 and self.wanted():
            time.sleep(min(left, 0.1))

    def __str__(self) -> str:
        return f"ansible_command_timeout ({self._seconds:g} s)"
