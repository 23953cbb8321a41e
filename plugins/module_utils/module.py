# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Runs a module's ``run()``, in the worker or as an ordinary module, with the same result."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from ._worker.ansible_core import in_diff_mode
from ._worker.keeper_calls import OwnClient
from .errors import RestError

Params = dict[str, Any]
Result = dict[str, Any]
Run = Callable[[OwnClient, Params, bool], Result]


def execute(run: Run, client: OwnClient, params: Params, check_mode: bool, diff_mode: bool) -> Result:
    try:
        result = run(client, params, check_mode)
    except RestError as error:
        result = failure(error)
    if not diff_mode:
        result.pop("diff", None)
    return result


def failure(error: RestError) -> Result:
    status = {} if error.status is None else {"status": error.status}
    return {"changed": False, "failed": True, "msg": str(error), **status}


class _QuietModule(AnsibleModule):
    def log(self, msg: str, log_args: object = None) -> None:
        """Keep the arguments out of the controller's syslog: a body or a config may hold passwords."""


def run_as_module(run: Run, spec: dict[str, Any]) -> None:
    """``spec`` holds ``argument_spec`` and the rules between options, as AnsibleModule takes them."""
    module = _QuietModule(**spec, supports_check_mode=True)
    client = OwnClient.from_module(module)
    result = execute(run, client, module.params, module.check_mode, in_diff_mode(module))
    for warning in client.warnings:
        module.warn(warning)
    # Left unset, this would be filled with the arguments.
    result["invocation"] = {}
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)
