# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Runs a module's ``run()``, with the same result in the worker, as an ordinary module and in the test kit."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from types import FrameType
from typing import Any

from .._calls.ansible_core import hide_no_log
from .._calls.keeper_calls import KeeperCalls
from .._wire import rpc
from .._wire.bugs import describe_bug
from ..client import Client
from ..errors import RestError
from .arguments import Checked, Params, Spec
from .through_json import as_a_result

Result = dict[str, Any]
# It is given a Client, or what ``gets_calls`` asks for.
Run = Callable[[Any, Params, bool], Result]
_GET_CALLS: set[Run] = set()
_WROTE_IN_CHECK_MODE = (
    "The module wrote to the router in check mode. Its run() must heed check_mode, or its SPEC must say "
    "supports_check_mode: false. If the call changed nothing, say supports_check_mode: true."
)


@dataclass
class Task:
    spec: Spec
    params: Params
    check_mode: bool
    no_log_values: set[str]
    find_socket: Callable[[], str | None]
    warn: Callable[[str], None]
    # How a method of the keeper is called on that socket.
    call: Callable[..., Any] = rpc.call
    # Gets an unexpected exception, of which the result has only the type and the place.
    on_bug: Callable[[Exception], None] = lambda _error: None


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
    def warn(text: object) -> None:
        task.warn(hide_no_log(str(text), task.no_log_values))

    calls = KeeperCalls(task.find_socket, warn, task.call, task.no_log_values)
    try:
        result = _fit_to_return(run(calls if run in _GET_CALLS else Client(calls), task.params, task.check_mode), run)
    except RestError as error:
        result = failure(error, changed=calls.wrote)
    except Exception as error:  # noqa: BLE001 - a bug must fail one task, without a traceback
        task.on_bug(error)
        result = failure(RestError(describe_bug(error, _owner(run), partial(_is_the_authors, run))), calls.wrote)
    warnings = result.pop("warnings", None) or []
    for warning in warnings if isinstance(warnings, list) else [warnings]:
        warn(warning)
    if task.check_mode and calls.wrote and "supports_check_mode" not in task.spec:
        warn(_WROTE_IN_CHECK_MODE)
    if not task.params.diff_mode:
        result.pop("diff", None)
    # Ansible reads a return code so.
    if "failed" not in result and result.get("rc", 0) not in (0, "0"):
        result["failed"] = True
    if result.get("failed"):
        result.setdefault("msg", "The module failed, and gave no reason.")
    return dict(hide_no_log(result, task.no_log_values - calls.shown_secrets))


def _fit_to_return(returned: object, run: Run) -> Result:
    if not isinstance(returned, Mapping):
        raise RestError(f"Bug in {_owner(run)}: run() returned {type(returned).__name__}, and not a dictionary.")
    try:
        return as_a_result({"changed": False, **returned})
    except (TypeError, ValueError) as error:
        raise RestError(f"Bug in {_owner(run)}: the result of run() cannot be written as JSON: {error}.") from None


def failure(error: RestError, changed: bool = False) -> Result:
    status = {} if error.status is None else {"status": error.status}
    return {"changed": changed, "failed": True, "msg": str(error), **status}


def _owner(run: Run) -> str:
    return _collection_of(getattr(run, "__globals__", {})) or "the module"


def _is_the_authors(run: Run, frame: FrameType) -> bool:
    """Whether a frame is of the module's own file or collection."""
    return frame.f_globals is getattr(run, "__globals__", None) or _collection_of(frame.f_globals) == _owner(run)


def _collection_of(file_globals: Mapping[str, Any]) -> str:
    top, *rest = str(file_globals.get("__package__")).split(".")
    return ".".join(rest[:2]) if top == "ansible_collections" else ""
