# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Describes an unexpected exception without its text, which could hold a secret."""

from __future__ import annotations

import os
import traceback
from collections.abc import Callable
from types import FrameType


def describe_bug(
    error: Exception, owner: str = "iosxe.rest", is_the_owners: Callable[[FrameType], bool] = lambda _frame: True
) -> str:
    """The exception's type, and the last line that its owner wrote. That may have called a library, which raised."""
    places = list(traceback.walk_tb(error.__traceback__))
    frame, line = next((place for place in reversed(places) if is_the_owners(place[0])), places[-1])
    return f"Bug in {owner}: {type(error).__name__} at {os.path.basename(frame.f_code.co_filename)}:{line}."
