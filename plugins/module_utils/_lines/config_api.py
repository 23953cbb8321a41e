# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the module config uses. It is apart from api.py, so that other modules load no code that plans or verifies."""

from __future__ import annotations

from .task import configure
from .wanted import RENDERED

__all__ = ["RENDERED", "configure"]
