# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Describes an unexpected exception without its text, which could hold a secret."""

from __future__ import annotations

import os
import traceback


def describe_bug(error: Exception, owner: str = "iosxe.rest") -> str:
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"Bug in {owner}: {type(error).__name__} at {os.path.basename(place.filename)}:{place.lineno}."
