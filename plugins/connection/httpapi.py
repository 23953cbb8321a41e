# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
name: httpapi
short_description: Connect to the token-authenticated REST API of Cisco IOS XE
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Logs in at the first task that calls the router, sends the token with every call, and logs out when the play ends.
  - Hosts the httpapi plugin P(iosxe.rest.iosxe#httpapi), and needs no other collection.
  - Ignores C(ansible_network_os), so that may stay set for other collections.
  - Modules of other kinds, such as M(ansible.builtin.copy), run on the controller.
extends_documentation_fragment:
  - iosxe.rest._connection
"""

EXAMPLES = r"""
- name: Call a router
  hosts: routers
  gather_facts: false
  vars:
    ansible_connection: iosxe.rest.httpapi
  tasks:
    - name: Read the host name
      iosxe.rest.request:
        path: global/host-name
"""

from typing import Any

from ansible.plugins.connection import NetworkConnectionBase

from ..httpapi.iosxe import HttpApi
from ..plugin_utils._worker.connection import KeeperConnection


class _Hosted(HttpApi):
    """The httpapi plugin with the connection's options, which include its own.

    Ansible's loader would parse them twice.
    """

    plugin_type = "connection"

    def __init__(self, connection: Any) -> None:
        super().__init__(connection)
        self._load_name, self.ansible_name = connection._load_name, connection.ansible_name


class Connection(KeeperConnection, NetworkConnectionBase):
    transport = "iosxe.rest.httpapi"
    has_pipelining = True

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.httpapi = _Hosted(self)
        # Lends the plugin's methods to action plugins. "external" keeps Ansible from setting its options again.
        self._sub_plugin = {"type": "external", "obj": self.httpapi}

    def _update_connection_state(self) -> None:
        """Do nothing. Ansible would look for its own persistent process here before every task, and there is none."""

    # Both plugins have the same options, so they are worked out once, and the httpapi plugin keeps them.
    def set_options(self, *args: Any, **kwargs: Any) -> None:
        self.httpapi.set_options(*args, **kwargs)

    def get_option(self, *args: Any, **kwargs: Any) -> Any:
        return self.httpapi.get_option(*args, **kwargs)

    def get_options(self, *args: Any, **kwargs: Any) -> Any:
        return self.httpapi.get_options(*args, **kwargs)

    def get_option_and_origin(self, *args: Any, **kwargs: Any) -> Any:
        return self.httpapi.get_option_and_origin(*args, **kwargs)

    def has_option(self, option: str) -> bool:
        return bool(self.httpapi.has_option(option))
