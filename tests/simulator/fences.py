"""The two fences that keep a rehearsal from real routers.

The first is a file of extra variables, which outrank all others. It needs Ansible's own command line.
The second is in the environment, and so also holds within scripts: the collection dials no address that it lacks.
"""

from __future__ import annotations

import json
import socket
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .certificates import usual
from .inventory import CLI_CONNECTION, NETCOMMON_CONNECTION, OWN_CONNECTION, group_vars
from .own_inventory import LOCAL, LOCALHOST, OwnInventory
from .router import PASSWORD, USER, Router

# The extra variables are the same for all hosts, so they refer to these two of each host. A table by
# inventory_hostname would not do: among a delegate's variables, that is the name of the host that delegates.
_PORT, _CONNECTION = "iosxe_rehearsal_port", "iosxe_rehearsal_connection"
# A host's ansible_connection as its inventory has it, which the extra variables hide.
_OWN = "iosxe_rehearsal_own_connection"
_CLI = CLI_CONNECTION["ansible_connection"]
_KEPT = (OWN_CONNECTION["ansible_connection"], NETCOMMON_CONNECTION["ansible_connection"], "httpapi", _CLI, *LOCAL)
# No such plugin exists, so the task fails with these words. Under ours, a server's task would run on the controller.
_NO_CONNECTION = "this_host_is_not_simulated_in_the_rehearsal"

# The connection takes an empty variable as not set.
_EMPTIED = (
    *("ansible_iosxe_cert_fingerprint", "ansible_iosxe_proxy"),
    *("ansible_httpapi_ciphers", "ansible_httpapi_client_cert", "ansible_httpapi_client_key"),
)
_PASSWORDS = (
    *("ansible_password", "ansible_ssh_pass", "ansible_ssh_password"),
    *("ansible_httpapi_pass", "ansible_httpapi_password"),
)
# The connection's other variables, which cannot lead it elsewhere.
HARMLESS = (
    # A play may lend a token that it has made. In a rehearsal, the connection ignores any other.
    *("ansible_iosxe_token", "ansible_httpapi_session_key"),
    *("inventory_hostname", "ansible_iosxe_logout", "ansible_httpapi_http_agent"),
    *("ansible_network_single_user_mode", "ansible_command_timeout"),
)


class Fences:
    """Writes the fences' files into ``folder``. They hold for the length of a ``with`` block."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        (folder / "receipts").mkdir()
        # It never listens, so its port refuses SSH, and no other program can take it.
        self._closed = socket.socket()
        self._closed.bind(("127.0.0.1", 0))

    def __enter__(self) -> Fences:
        return self

    def __exit__(self, *_error: object) -> None:
        self._closed.close()

    def environment(self, routers: Mapping[str, Router]) -> dict[str, str]:
        return {
            "IOSXE_REST_REHEARSAL": ",".join(f"{router.host}:{router.port}" for router in routers.values()),
            "IOSXE_REST_REHEARSAL_RECEIPTS": str(self.folder / "receipts"),
            # Simulated facts stay out of the user's cache, and real ones out of the rehearsal.
            "ANSIBLE_CACHE_PLUGIN": "memory",
        }

    def extra_variables(self) -> Path:
        closed_port = self._closed.getsockname()[1]
        variables = {
            "ansible_connection": f"{{{{ {_CONNECTION} | default('{_NO_CONNECTION}') }}}}",
            "ansible_httpapi_port": f"{{{{ {_PORT} | default({closed_port}) }}}}",
            **dict.fromkeys(("ansible_host", "ansible_ssh_host"), "127.0.0.1"),
            **dict.fromkeys(("ansible_port", "ansible_ssh_port"), closed_port),
            **group_vars(self.folder, usual()[0]),
            "ansible_ssh_user": USER,
            **dict.fromkeys(_PASSWORDS, PASSWORD),
            **dict.fromkeys(_EMPTIED, ""),
            "ansible_httpapi_validate_certs": True,
            "ansible_iosxe_legacy_tls": False,
            "ansible_httpapi_use_proxy": False,
        }
        return _written(self.folder / "variables.json", variables)

    def added_inventory(self, routers: Mapping[str, Router], own: OwnInventory) -> Path:
        """An inventory to follow the user's own. It adds variables to their hosts, and no host and no group."""
        hosts: dict[str, dict[str, Any]] = {}
        for name, connection in own.connections.items():
            if name in routers:
                hosts[name] = {**host_variables(routers[name]), _CONNECTION: _own_or(_CLI, _KEPT), _OWN: connection}
            else:
                hosts[name] = {_CONNECTION: _own_or(_NO_CONNECTION, LOCAL), _OWN: connection}
        self.allow_the_implicit_localhost(hosts)
        return _written(self.folder / "inventory.json", {"all": {"hosts": hosts}})

    def allow_the_implicit_localhost(self, hosts: Mapping[str, object]) -> None:
        """That host is in no inventory, but gets the variables in the folder host_vars beside one."""
        (self.folder / "host_vars").mkdir()
        for name in LOCALHOST:
            if name not in hosts:
                _written(self.folder / f"host_vars/{name}.json", {_CONNECTION: "local"})


def host_variables(router: Router) -> dict[str, Any]:
    """The variables by which the first fence lets a host through to its simulated router."""
    return {_PORT: router.port, _CONNECTION: _CLI}


def _own_or(other: str, allowed: tuple[str, ...]) -> str:
    """A template for the host's own connection if that is allowed, and else the other. Its own may be a template."""
    return f"{{{{ {_OWN} if {_OWN} | default('') in {list(allowed)} else '{other}' }}}}"


def _written(path: Path, value: object) -> Path:
    path.write_text(json.dumps(value, indent=2))
    return path
