# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Runs a module's ``run()``, with the same result in the worker and as an ordinary module."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .._calls.ansible_core import hide_no_log
from .._calls.keeper_calls import KeeperCalls
from .._wire import rpc
from .._wire.bugs import describe_bug
from ..client import Client
from ..errors import RestError
from .arguments import Checked, Params, Spec

Result = dict[str, Any]
# It is given a Client, or what ``gets_calls`` asks for.
Run = Callable[[Any, Params, bool], Result]
_GET_CALLS: set[Run] = set()


@dataclass
class Task:
    params: Params
    check_mode: bool
    no_log_values: set[str]
    find_socket: Callable[[], str | None]
    warn: Callable[[str], None]
    # How a method of the keeper is called on that socket.
    call: Callable[..., Any] = rpc.call


def gets_calls(run: Callable[[KeeperCalls, Params, bool], Result]) -> Run:
    """Mark a ``run()`` of this collection, which is given ``KeeperCalls`` in place of the public ``Client``."""
    _GET_CALLS.add(run)
    return run


def result_without_a_run(spec: Spec, checked: Checked, check_mode: bool) -> Result | None:
    """The result of a task whose arguments are wrong, or that check mode skips. None for a task that is to run."""
    if checked.fault:
        return failure(RestError(hide_no_log(checked.fault, checked.no_log_values)))
    if check_mode and not spec.get("supports_check_mode", True):
        return {"changed": False, "skipped": True, "msg": "This module does not support check mode."}
    return None


def execute(run: Run, task: Task) -> Result:
    calls = KeeperCalls(task.find_socket, lambda text: task.warn(hide_no_log(str(text), task.no_log_values)), task.call)
    try:
        result = {"changed": False, **run(calls if run in _GET_CALLS else Client(calls), task.params, task.check_mode)}
    except RestError as error:
        result = failure(error, changed=calls.wrote)
    except Exception as error:  # noqa: BLE001 - a bug must fail one task, without a traceback
        result = failure(RestError(describe_bug(error, _owner(run))), changed=calls.wrote)
    for warning in result.pop("warnings", None) or ():
        calls.warn(warning)
    if not task.params.diff_mode:
        result.pop("diff", None)
    if result.get("failed"):
        result.setdefault("msg", "The module failed, and gave no reason.")
    return dict(hide_no_log(result, task.no_log_values - calls.shown_secrets))


def failure(error: RestError, changed: bool = False) -> Result:
    status = {} if error.status is None else {"status": error.status}
    return {"changed": changed, "failed": True, "msg": str(error), **status}


def _owner(run: Run) -> str:
    top, *rest = str(getattr(run, "__globals__", {}).get("__package__")).split(".")
    return ".".join(rest[:2]) if top == "ansible_collections" else "the module"
