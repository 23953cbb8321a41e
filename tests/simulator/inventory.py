"""What Ansible needs in order to reach simulated routers."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .router import PASSWORD, USER, Router

if TYPE_CHECKING:
    import trustme

ROOT = Path(__file__).resolve().parents[2]
OWN_CONNECTION = {"ansible_connection": "iosxe.rest.httpapi"}
NETCOMMON_CONNECTION = {"ansible_connection": "ansible.netcommon.httpapi", "ansible_network_os": "iosxe.rest.iosxe"}
CLI_CONNECTION = {"ansible_connection": "iosxe.rest.network_cli", "ansible_network_os": "cisco.ios.ios"}
SSH_CONNECTION = {
    "ansible_connection": "ansible.netcommon.network_cli",
    "ansible_network_os": "cisco.ios.ios",
    # The front's key is made at its start.
    "ansible_host_key_checking": False,
    "ansible_paramiko_record_host_keys": False,
}


def host_vars(router: Router) -> dict[str, Any]:
    return {"ansible_host": router.host, "ansible_httpapi_port": router.port}


def group_vars(folder: Path, ca: trustme.CA) -> dict[str, Any]:
    """Also writes the CA's certificate into ``folder``."""
    ca.cert_pem.write_to_path(folder / "ca.pem")
    return {"ansible_user": USER, "ansible_password": PASSWORD, "ansible_httpapi_ca_path": str(folder / "ca.pem")}


def write_inventory(folder: Path, hosts: Mapping[str, Any], variables: Mapping[str, Any]) -> Path:
    path = folder / "inventory.json"
    path.write_text(json.dumps({"routers": {"hosts": hosts, "vars": variables}}, indent=2))
    return path


def linked_into(folder: Path) -> Path:
    """A folder of collections, within this one, that has this copy of the collection as iosxe.rest."""
    link = folder / "installed/ansible_collections/iosxe/rest"
    if not link.exists():
        link.parent.mkdir(parents=True)
        link.symlink_to(ROOT)
    return folder / "installed"


def ansible_environment(folder: Path, *more_collections: Path) -> dict[str, str]:
    """An environment in which Ansible finds this checkout as iosxe.rest, and none of the user's settings."""
    (folder / "ansible.cfg").touch()
    return {
        **{k: v for k, v in os.environ.items() if not k.startswith("ANSIBLE_") and not k.lower().endswith("_proxy")},
        "ANSIBLE_CONFIG": str(folder / "ansible.cfg"),
        "ANSIBLE_HOME": str(folder / "home"),
        "ANSIBLE_REMOTE_TMP": str(folder / "home/tmp"),
        "ANSIBLE_ASYNC_DIR": str(folder / "home/async"),
        "ANSIBLE_COLLECTIONS_PATH": os.pathsep.join(map(str, (linked_into(folder), *more_collections))),
        "LC_ALL": "C.UTF-8",
    }
