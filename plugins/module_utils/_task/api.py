# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What modules use of a task: its arguments, its result, and its calls to the keeper."""

from __future__ import annotations

from .._calls.keeper_calls import KeeperCalls
from .arguments import Params, Spec, asks_nothing, refuse_null
from .execution import Result, failure, gets_calls

__all__ = [
    "KeeperCalls",
    "Params",
    "Result",
    "Spec",
    "asks_nothing",
    "failure",
    "gets_calls",
    "refuse_null",
]
