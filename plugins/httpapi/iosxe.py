# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
name: iosxe
short_description: Token authentication for the REST API of Cisco IOS XE
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Logs in at the first task that calls the router, sends the token with every call, and logs out when the play ends.
  - The connection P(iosxe.rest.httpapi#connection) loads this plugin by itself.
    Under C(ansible.netcommon.httpapi), set C(ansible_network_os=iosxe.rest.iosxe).
  - The options and their defaults are the same under both.
extends_documentation_fragment:
  - iosxe.rest._connection
"""

EXAMPLES = r"""
- name: Call a router under ansible.netcommon's connection
  hosts: routers
  gather_facts: false
  vars:
    ansible_connection: ansible.netcommon.httpapi
    ansible_network_os: iosxe.rest.iosxe
  tasks:
    - name: Read the host name
      iosxe.rest.request:
        path: global/host-name
"""

from typing import Any

from ansible.plugins.httpapi import HttpApiBase

from ..module_utils._wire import rpc
from ..plugin_utils._worker import launcher, options, values
from ..plugin_utils._worker.connection import adopt


class HttpApi(HttpApiBase):
    """Logs in, logs out and sends requests for one task, by asking the keeper, which holds the token for all tasks."""

    def __init__(self, connection: Any) -> None:
        super().__init__(connection)
        self.inventory_host = ""
        self.variables: dict[str, Any] = {}
        self.task_keywords: dict[str, Any] = {}
        adopt(connection)

    def set_options(self, task_keys: Any = None, var_options: Any = None, direct: Any = None) -> None:
        self.variables = options.usable_variables(var_options)
        self.inventory_host = str(self.variables.get("inventory_hostname"))
        self.task_keywords = task_keys or {}
        # The address of last resort. For a delegate, Ansible gives the name of the host that delegates.
        name = {"inventory_hostname": self.task_keywords.get("delegate_to") or self.inventory_host}
        with values.without_empty_settings():
            super().set_options(task_keys=task_keys, var_options={**self.variables, **name}, direct=direct)
        options.register_secrets(self.get_options())

    def login(self, username: object = None, password: object = None) -> None:
        """Have a token now, if there is none. The credentials are the inventory's, whatever is passed."""
        rpc.call(self.connection.keeper_socket(), "login")

    def logout(self) -> None:
        """Log out now, as meta: reset_connection does. The next call logs in again."""
        launcher.reset(self.inventory_host)

    def send_request(self, data: object, **message_kwargs: Any) -> Any:
        return rpc.call(self.connection.keeper_socket(), "send_request", data=data, **message_kwargs)
