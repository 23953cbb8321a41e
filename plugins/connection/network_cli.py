# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
name: network_cli
short_description: Run the modules of cisco.ios over the token-authenticated REST API of Cisco IOS XE
version_added: 1.3.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Does all that P(iosxe.rest.httpapi#connection) does. It also runs the modules of C(cisco.ios), and C(cli_command),
    C(cli_config) and C(cli_backup) of C(ansible.netcommon), on the same login. Those collections must be installed.
  - B(No reply of C(global/cli), which carries their commands, has been published from a router.)
  - Lines are sent and read back as by M(iosxe.rest.config). One that does not show gets a warning, and a refusal fails
    the task. Which lines to send, and whether the task is changed, is for C(cisco.ios) to say.
  - A command's output is passed on as over SSH, with any secret that it holds. Messages and the trace are masked.
  - C(write memory) and C(copy running-config startup-config), however shortened, go to C(global/save-config). Their
    output is IOS's usual C([OK]), once the router has answered with success.
  - A command with C(prompt) and C(answer) is sent, and fails if the router does ask, as it does for C(no username).
  - These fail before any write. C(net_get) and C(net_put); C(async) for those modules; macros and other texts of
    several lines, but for the banners C(exec), C(login) and C(motd); the commit-confirm options; and another
    platform's C(ansible_network_os).
  - Configuration mode does not last from one task, or item of a loop, to the next.
  - Ansible passes a play's C(gather_subset) only to ansible.netcommon's connections, and warns here. Give it to a task
    of C(cisco.ios.ios_facts).
extends_documentation_fragment:
  - iosxe.rest._connection
options:
  import_modules:
    description: Whether the modules of C(cisco.ios) run in Ansible's worker, and not in a Python of their own.
    type: boolean
    default: true
    ini:
      - section: ansible_network
        key: import_modules
    env:
      - name: ANSIBLE_NETWORK_IMPORT_MODULES
    vars:
      - name: ansible_network_import_modules
"""

EXAMPLES = r"""
- name: Run a play that was written for SSH
  hosts: routers
  vars:
    ansible_connection: iosxe.rest.network_cli
    ansible_network_os: cisco.ios.ios
  tasks:
    - name: Set the time server
      cisco.ios.ios_config:
        lines: ntp server 192.0.2.123
"""

from typing import Any

from ansible.constants import config
from ansible.errors import AnsibleError
from ansible.plugins.loader import cliconf_loader
from ansible.utils.display import Display

from ..plugin_utils._terminal import limits
from ..plugin_utils._terminal.server import Server, Task
from ..plugin_utils._worker import launcher, values
from ..plugin_utils._worker.connection import CISCO_IOS
from .httpapi import Connection as _OwnConnection

_UNDER_NO_LOG = "A line is unconfirmed, or drew a remark from the router. Run the task without no_log to see which."
# One for the worker. Each item of a loop has a connection of its own, and only the last is closed.
_server = Server()


class Connection(_OwnConnection):
    # cisco.ios and ansible.netcommon take any connection whose name ends so.
    transport = "iosxe.rest.network_cli"

    @property
    def socket_path(self) -> str:
        # A job in the background outlasts the worker.
        return self.keeper_socket() if self._is_async else _server.serve(launcher.worker_socket(), self._served)

    def set_options(self, task_keys: Any = None, var_options: Any = None, direct: Any = None) -> None:
        super().set_options(task_keys=task_keys, var_options=var_options, direct=direct)
        with values.without_empty_settings():
            self._import_modules = config.get_config_value(
                "import_modules",
                plugin_type="connection",
                plugin_name=self._load_name,
                variables=self.httpapi.variables,
            )

    def get_option(self, option: str, *args: Any, **kwargs: Any) -> Any:
        return self._import_modules if option == "import_modules" else super().get_option(option, *args, **kwargs)

    def update_vars(self, variables: dict[str, Any]) -> None:
        super().update_vars(variables)
        keywords, network_os = self.httpapi.task_keywords, self._play_context.network_os
        self._is_async = bool(keywords.get("async_val"))
        if refusal := limits.of_a_task(str(keywords.get("action")), self._is_async):
            raise AnsibleError(refusal)
        if network_os and network_os not in (*CISCO_IOS, "iosxe.rest.iosxe"):
            self._fault = limits.of_a_platform(network_os)
        own = variables.get("ansible_delegated_vars", {}).get(keywords.get("delegate_to"), variables)
        self._served = Task(self.keeper_socket, self._warn, own, str(keywords.get("action")))

    def close(self) -> None:
        _server.stop()
        super().close()

    def _before_ios_facts(self) -> None:
        if not cliconf_loader.has_plugin(limits.CLICONF):
            raise AnsibleError(limits.NO_CISCO_IOS)

    def _warn(self, text: str) -> None:
        """With the host, since Ansible shows equal warnings only once."""
        host = self.httpapi.inventory_host
        Display().warning(f"{host}: {_UNDER_NO_LOG if self.httpapi.task_keywords.get('no_log') else text}")
