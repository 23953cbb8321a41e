# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Makes an ordinary Ansible module of a ``run()`` and a ``SPEC``."""

from __future__ import annotations

from contextlib import suppress as _suppress
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from ._calls import ansible_core as _core
from ._task import arguments as _arguments
from ._task import execution as _execution
from ._task import notices as _notices
from ._wire import rpc as _rpc
from .errors import RestError as _RestError

__all__ = ["run_module"]


class _Module(AnsibleModule):
    def __init__(self, spec: _arguments.Spec) -> None:
        self._spec = spec
        self.given: dict[str, Any] = {}
        # Only AnsibleModule knows that one.
        unknown = [key for key in _notices.unknown_keys(spec) if key != "add_file_common_args"]
        known = {key: spec[key] for key in spec if key not in ("_unsupported", *unknown)}
        super().__init__(**{"supports_check_mode": True, **known})
        if unknown:
            self.fail_json(_notices.about_an_unknown_key(unknown[0]), invocation={})

    def _load_params(self) -> None:
        # Private to ansible-core: test_a_list_may_be_json_text and test_a_null_link_is_refused hold it.
        super()._load_params()
        self.params: dict[str, object] = _arguments.with_json_read(self._spec, self.params)
        self.given = _arguments.without_internals(self.params)
        self.params = _arguments.without_empty_unsupported(self._spec, self.params)

    def fail_json(self, msg: str, **result: Any) -> None:
        """Fail the module.

        A failure of Ansible's own validation, which has no invocation, gets the words of the action's.
        """
        if self.given and "invocation" not in result:
            msg = (
                _arguments.first_fault(self._spec, _arguments.without_empty_unsupported(self._spec, self.given)) or msg
            )
        super().fail_json(msg, **{"invocation": {}, **result})

    def warn_of_the_router(self, text: str) -> None:
        """Warn with the router's name first, if the keeper tells it. Ansible shows equal warnings only once."""
        prefix = ""
        with _suppress(_RestError):
            if socket := _core.socket_of(self):
                prefix = f"{_rpc.call(socket, 'router_name')}: "
        self.warn(prefix + text)

    def log(self, msg: str, log_args: object = None) -> None:
        """Keep the arguments out of the controller's syslog: a body or a config may hold passwords."""


def run_module(run: _execution.Run, spec: _arguments.Spec) -> None:
    """Call ``run(client, params, check_mode)``, and exit with the dictionary that it returns.

    ``spec`` holds ``argument_spec`` and the rules between options, as AnsibleModule takes them.
    """
    module = _Module(spec)
    task = _execution.Task(
        spec=spec,
        params=_arguments.Params(module.params, module.given, _core.in_diff_mode(module)),
        check_mode=module.check_mode,
        no_log_values=module.no_log_values,
        find_socket=lambda: _core.socket_of(module),
        warn=module.warn_of_the_router,
    )
    # Left unset, the invocation would be filled with the arguments.
    result = {**_execution.execute(run, task), "invocation": {}}
    # They are hidden already, but for a token that the task was asked to show.
    module.no_log_values = set()
    if result.get("failed"):
        module.fail_json(**result)
    module.exit_json(**result)
