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
  - Their commands go through C(global/cli). B(No reply of that resource from a router has been published.)
  - Lines are sent and read back as by M(iosxe.rest.config). One that does not show gets a warning, and a refusal fails
    the task. Which lines to send, and whether the task is changed, is for C(cisco.ios) to say.
  - A command's output is passed on as over SSH, with any secret that it holds. Messages and the trace are masked.
  - C(write memory) and C(copy running-config startup-config), however shortened, go to C(global/save-config). Their
    output is IOS's usual C([OK]), once the router has answered with success.
  - A command fails if its output matches the error patterns of C(cisco.ios), or O(terminal_stderr_re), as over SSH.
    A C(do) command runs at its place among the lines.
  - B(Four outcomes differ from SSH on purpose.) A question, or a match of the task's C(prompt), fails the task, since
    it cannot be answered; C(no username) and C(reload) ask one. An error that C(cisco.ios) overlooks fails it too, such
    as C(Rollback aborted). Words such as C(ERROR:) or C(not found) among the other lines of a C(show), or picked by its
    filter, are only text. Any other line with a percent sign from an exec command passes, but with a warning.
  - In a task's C(prompt), brackets around a word, as in C([confirm]), stand for themselves.
  - These fail before any write. C(net_get) and C(net_put); C(async) for those modules; macros and other texts of
    several lines, but for the banners C(exec), C(login) and C(motd); the commit-confirm options and
    C(configure terminal revert); and another platform's C(ansible_network_os).
  - On ansible-core 2.19, ansible.netcommon 8.2.0 does not render the C(src) of C(ios_config), so a template's braces
    reach the router. Its 8.7.1 renders one, but deprecates that. Use M(iosxe.rest.config), or give C(ios_config) the
    result of a C(template) lookup as C(content), if it has that option.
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
  terminal_stderr_re:
    description:
      - The patterns that mark an output as an error, in place of those of C(cisco.ios) and of this collection.
      - Each has a C(pattern), and perhaps C(flags) such as V(re.I). It has no effect on this collection's modules.
    type: list
    elements: dict
    version_added: 1.4.0
    vars:
      - name: ansible_terminal_stderr_re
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

from ansible.errors import AnsibleError
from ansible.plugins.loader import cliconf_loader

from ..plugin_utils._terminal import limits
from ..plugin_utils._terminal.server import ServedTask, Server
from ..plugin_utils._worker import launcher
from ..plugin_utils._worker.connection import CISCO_IOS
from .httpapi import Connection as _OwnConnection

_UNDER_NO_LOG = "A line is unconfirmed, or drew a remark from the router. Run the task without no_log to see which."
# One for the worker. Each item of a loop has a connection of its own, and only the last is closed.
_server = Server(launcher.worker_socket)


class Connection(_OwnConnection):
    # cisco.ios and ansible.netcommon take any connection whose name ends so.
    transport = "iosxe.rest.network_cli"

    @property
    def socket_path(self) -> str:
        # A job in the background outlasts the worker.
        return self.keeper_socket() if self._is_async else _server.serve(self._served)

    def update_vars(self, variables: dict[str, Any]) -> None:
        # The item before this one has ended.
        _server.stop()
        super().update_vars(variables)
        keywords, network_os = self.httpapi.task_keywords, self._play_context.network_os
        self._is_async = bool(keywords.get("async_val"))
        if refusal := limits.of_a_task(str(keywords.get("action")), self._is_async):
            raise AnsibleError(refusal)
        if network_os and network_os not in (*CISCO_IOS, "iosxe.rest.iosxe"):
            self._fault = limits.of_a_platform(network_os)
        own = variables.get("ansible_delegated_vars", {}).get(keywords.get("delegate_to"), variables)
        self._served = ServedTask(
            self.keeper_socket,
            self._warn,
            variables=own,
            action=str(keywords.get("action")),
            errors=lambda: self.get_option("terminal_stderr_re"),
        )

    def close(self) -> None:
        _server.stop()
        super().close()

    def _before_ios_facts(self) -> None:
        if not cliconf_loader.has_plugin(limits.CLICONF):
            raise AnsibleError(limits.NO_CISCO_IOS)

    def _warn(self, text: str) -> None:
        self.warn_of_the_router(_UNDER_NO_LOG if self.httpapi.task_keywords.get("no_log") else text)
