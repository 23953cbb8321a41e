# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The action behind every module: it calls the module's ``run()`` in the worker, and starts no Python."""

from __future__ import annotations

from types import ModuleType
from typing import Any

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator
from ansible.module_utils.errors import UnsupportedError
from ansible.plugins.action.normal import ActionModule as NormalAction
from ansible.plugins.loader import connection_loader, httpapi_loader
from ansible.release import __version__ as core_version
from ansible.utils.display import Display

from ..module_utils._wire.rpc import WRONG_CONNECTION
from ..module_utils._worker.ansible_core import SOCKET_ARGUMENT
from ..module_utils._worker.keeper_calls import OwnClient
from ..module_utils.errors import RestError
from ..module_utils.module import Result, execute, failure
from ._worker.connection import KeeperConnection

# Ansible imports an action in its main process. What is loaded there, no worker has to load again.
connection_loader.get("iosxe.rest.httpapi", class_only=True)
httpapi_loader.get("iosxe.rest.iosxe", class_only=True)


class ModuleAction(NormalAction):
    module: ModuleType

    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> Result:
        if not isinstance(self._connection, KeeperConnection):
            return failure(RestError(WRONG_CONNECTION))
        # A retry (until) finds here what the attempt before it added.
        args = {name: value for name, value in self._task.args.items() if not name.startswith("_ansible_")}
        checked = ArgumentSpecValidator(**self.module.SPEC).validate(args)
        if checked.error_messages:
            prefix = "Unsupported parameters: " if isinstance(checked.errors[0], UnsupportedError) else ""
            return failure(RestError(prefix + checked.error_messages[0]))
        if self._task.async_val:
            return dict(super().run(tmp, task_vars))
        client = OwnClient(self._socket_path)
        result = execute(self.module.run, client, checked.validated_parameters, self._task.check_mode, self._task.diff)
        for warning in client.warnings:
            Display().warning(warning)
        return _never_a_template(result)

    def _socket_path(self) -> str:
        path = self._task.args[SOCKET_ARGUMENT] = self._connection.socket_path
        return str(path)


def _never_a_template(result: Result) -> Result:
    """From 2.19 on, Ansible evaluates only strings that it knows to be the playbook's."""
    if tuple(map(int, core_version.split(".")[:2])) >= (2, 19):
        return result
    from ansible.utils.unsafe_proxy import wrap_var  # noqa: PLC0415 - due for removal from later cores

    return dict(wrap_var(result))
