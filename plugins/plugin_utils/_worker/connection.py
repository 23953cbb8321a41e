# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a connection does while it hosts the httpapi plugin: it sends its tasks to the keeper."""

from __future__ import annotations

import os
from collections.abc import Collection
from typing import Any, NoReturn

from ansible.constants import LOCALHOST, config
from ansible.plugins.connection import ConnectionBase
from ansible.utils.display import Display

from ...module_utils._wire import rpc
from ...module_utils.errors import RestError
from . import delegation, launcher, options, preload
from .processes import ask_for_reset, in_worker

_CONTROLLERS_FACTS = (
    "Ansible's default facts are those of the controller, and not the router's. "
    "Set ansible_facts_modules: [iosxe.rest.facts], or gather_facts: false."
)
_FACTS_OF_CISCO_IOS = (
    "With this ansible_network_os, Ansible gathers facts with cisco.ios.ios_facts, which this connection cannot run. "
    "Set ansible_connection: iosxe.rest.network_cli, or ansible_facts_modules: [iosxe.rest.facts]."
)
CISCO_IOS = ("cisco.ios.ios", "ios")


class KeeperConnection(ConnectionBase):
    """A mix-in for Ansible's network connections. It replaces each of their ways to the network."""

    httpapi: Any
    # To be kept out of the trace.
    no_log_values: Collection[str] = ()
    # Fails each call of this task, and leaves alone a task that makes none.
    _fault = ""
    # Set on the class: each item of a loop has a connection of its own, and only the last is closed.
    _last_socket = ""
    # True would make Ansible start a Python before every task, and keep one more for each router.
    force_persistence = False

    @property
    def socket_path(self) -> str:
        """The keeper's socket for this task's options. Ansible passes it to every module."""
        return self.keeper_socket()

    def keeper_socket(self) -> str:
        plugin = self.httpapi
        chosen = options.for_keeper(plugin.get_options(), plugin.task_keywords)
        chosen.update(fault=self._fault, router_name=self._router_name)
        path = KeeperConnection._last_socket = launcher.attach(plugin.inventory_host, chosen)
        return path

    def warn_of_the_router(self, text: str) -> None:
        """Show a warning with the router's name before it, since Ansible shows equal warnings only once."""
        Display().warning(f"{self._router_name}: {text}")

    @property
    def _router_name(self) -> str:
        """The inventory's name for the router that this task calls."""
        delegate = self.httpapi.task_keywords.get("delegate_to")
        return str(delegate if delegate and delegate not in LOCALHOST else self.httpapi.inventory_host)

    def set_options(self, task_keys: Any = None, var_options: Any = None, direct: Any = None) -> None:
        super().set_options(task_keys=task_keys, var_options=options.usable_variables(var_options), direct=direct)

    def set_option(self, option: str, value: Any) -> None:
        """Set an option, also on the httpapi plugin, by whose options the keeper goes."""
        super().set_option(option, value)
        if option in self.httpapi.option_definitions:
            self.httpapi.set_option(option, value)
            options.register_secrets(self.httpapi.get_options())

    def update_vars(self, variables: dict[str, Any]) -> None:
        """Check the task that is about to run. Ansible calls this before each, with all of its variables."""
        super().update_vars(variables)
        keywords = self.httpapi.task_keywords
        self._fault = delegation.fault(keywords.get("delegate_to"), self.httpapi.variables, variables)
        modules = {_short(keywords.get("action"))}
        if modules == {"gather_facts"}:
            modules = set(map(_short, config.get_config_value("FACTS_MODULES", variables=variables)))
        if "smart" in modules and self._play_context.network_os in CISCO_IOS:
            self._before_ios_facts()
        elif {"smart", "setup"} & modules:
            Display().warning(_CONTROLLERS_FACTS)
        if modules == {"iosxe.rest.facts"} or (modules == {"async_status"} and self._has_own_job(keywords["args"])):
            self.set_become_plugin(None)

    def _before_ios_facts(self) -> None:
        Display().warning(_FACTS_OF_CISCO_IOS)

    def _has_own_job(self, arguments: dict[str, Any]) -> bool:
        """Whether the job that async_status asks for was started without become, as those of this collection are."""
        folder = os.path.expanduser(self._shell.get_option("async_dir"))
        return os.path.isfile(os.path.join(folder, str(arguments.get("jid"))))

    def _connect(self) -> KeeperConnection:
        """Nothing to do: the keeper connects when a call needs it."""
        return self

    def send(self, *args: Any, **kwargs: Any) -> NoReturn:
        """Refuse the call. ansible.netcommon's method would send the password past the pin, and perhaps without TLS."""
        raise RestError("This connection has no method send. Call the router with send_request.")

    def close(self) -> None:
        """End a task's use of the connection.

        Every worker closes its own copy, so the logout is left to the play's end.
        """
        if self._last_socket and in_worker() and not ask_for_reset(self._last_socket):
            # A token must not depend on the keeper outliving the playbook, which in a container it does not.
            self.httpapi.logout()
        launcher.show_trace(self.httpapi.inventory_host, self.no_log_values)

    def reset(self) -> None:
        """Log out, for a meta: reset_connection that Ansible did not send to the socket itself."""
        # wait_for_connection resets too, in a worker. That is no reason to give up a good token.
        if not in_worker():
            self.httpapi.logout()

    def transport_test(self, connect_timeout: float) -> None:
        """Raise unless the API answers. wait_for_connection calls this."""
        rpc.call(self.keeper_socket(), "probe", seconds=connect_timeout)


def _short(action: object) -> str:
    return str(action).removeprefix("ansible.builtin.").removeprefix("ansible.legacy.")


def adopt(connection: Any) -> None:
    """Give one instance of another collection's connection the mix-in.

    Left as it is, ansible.netcommon.httpapi gives two routers behind one address the same process,
    forgets a token after 30 idle seconds, and lets wait_for_connection knock without TLS.
    """
    if not isinstance(connection, KeeperConnection):
        preload.note_use(connection.transport)
        base = type(connection)
        # Ansible takes a plugin's type from the name of its class.
        connection.__class__ = type(base.__name__, (KeeperConnection, base), {})
