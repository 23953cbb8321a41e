# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The action behind a module: it calls the module's ``run()`` in the worker, and starts no Python."""

from __future__ import annotations

from types import ModuleType
from typing import Any

from ansible.plugins.action.normal import ActionModule as _NormalAction
from ansible.utils.display import Display

from ..module_utils._task import arguments
from ..module_utils._task.execution import Result, Task, execute, failure, result_without_a_run
from ..module_utils._wire.rpc import WRONG_CONNECTION
from ..module_utils.errors import RestError
from ._worker import launcher, preload, values
from ._worker.connection import KeeperConnection
from ._worker.processes import at_playbook_exit

__all__ = ["ModuleAction"]

# Ansible imports an action in its main process, where it offers a connection no hook.
preload.own_plugins()
at_playbook_exit(launcher.finish)


class ModuleAction(_NormalAction):
    """Subclass this as ``ActionModule``, and set ``module`` to the Python module that has ``SPEC`` and ``run``."""

    module: ModuleType
    # Ansible's main process reads this before each task.
    BYPASS_HOST_LOOP = preload.NetcommonOnceInUse()

    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> Result:
        return values.never_a_template(self._outcome(tmp, task_vars))

    def _outcome(self, tmp: str | None, task_vars: dict[str, Any] | None) -> Result:
        if not isinstance(self._connection, KeeperConnection):
            return failure(RestError(WRONG_CONNECTION))
        spec = getattr(self.module, "SPEC", {})
        if "argument_spec" not in spec:
            return failure(RestError(f"{self.module.__name__} needs a SPEC with the key argument_spec."))
        self._task.args.update(values.without_omitted_entries(self._task.args))
        # A retry (until) of an async task finds here what the attempt before it added.
        given = values.decrypted(arguments.without_internals(self._task.args))
        # An option's fallback may read the environment.
        with values.environment_of(self._task.environment):
            checked = arguments.check(spec, given)
        secrets = self._connection.no_log_values = checked.no_log_values
        _show_notices(checked)
        if result := result_without_a_run(spec, checked, self._task.check_mode):
            return result
        try:
            found = self._from_the_controller(checked.values, task_vars or {})
        except RestError as error:
            return failure(error)
        if self._task.async_val:
            return self._in_the_background(found, tmp, task_vars)
        params = arguments.Params({**checked.values, **found}, checked.given, self._task.diff)
        connection = self._connection
        find_socket, warn = connection.keeper_socket, connection.warn_of_the_router
        return execute(self.module.run, Task(spec, params, self._task.check_mode, secrets, find_socket, warn))

    def _from_the_controller(self, params: dict[str, Any], task_vars: dict[str, Any]) -> dict[str, Any]:
        """Values for those options that need the task's files or variables, which a module cannot reach."""
        return {}

    def _in_the_background(self, found: dict[str, Any], tmp: str | None, task_vars: dict[str, Any] | None) -> Result:
        # The module runs on the controller, and needs no other user there.
        self._connection.set_become_plugin(None)
        args = self._task.args
        # A retry (until) must find the task's own values again.
        own = {name: args.get(name) for name in found}
        args.update(found)
        try:
            return dict(super().run(tmp, task_vars))
        finally:
            args.update(own)


def _show_notices(checked: arguments.Checked) -> None:
    for warning in checked.warnings:
        Display().warning(warning)
    for deprecation in checked.deprecations:
        # The version and the collection are in the module's SPEC, where pylint does not see them.
        # pylint: disable-next=ansible-deprecated-no-collection-name,ansible-deprecated-no-version
        Display().deprecated(**deprecation)
