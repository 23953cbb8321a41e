"""Reads the user's own inventory with ansible-inventory, which runs no task and so connects to no host."""

from __future__ import annotations

import json
import re
import subprocess
import sys
from contextlib import suppress
from typing import Any

from .ansible_command import AnsibleCommand

LOCALHOST = ("localhost", "127.0.0.1", "::1")
LOCAL = ("local", "ansible.builtin.local", "ansible.legacy.local")
_ELSEWHERE = ("ansible_host", "ansible_ssh_host", "ansible_port", "ansible_ssh_port")


class OwnInventory:
    """The hosts as the command will see them. Ends the program if they cannot be read, or none is a router."""

    def __init__(self, ansible: AnsibleCommand, pattern: str, environment: dict[str, str]) -> None:
        # With "export", the hosts would lack the variables of their groups.
        environment = {**environment, "ANSIBLE_INVENTORY_EXPORT": "false"}
        # In what it prints itself, ansible-core 2.22 masks a vault's values, even within a host's name or as a number.
        listing = [*ansible.sibling("inventory"), "--list", "--output=/dev/stdout", *ansible.inventory_options]
        chosen = _hosts_in(_json_from([*listing, f"--limit={pattern}"], environment))
        self.routers = [name for name, variables in chosen.items() if _connection(variables) not in LOCAL]
        if not self.routers:
            which = "only hosts whose connection is local" if chosen else "no host of the inventory"
            sys.exit(f"--hosts {pattern} matches {which}. To see the groups, run: ansible-inventory --graph")
        # Each host's ansible_connection, which may be a template. It is empty if the inventory has none.
        self.connections: dict[str, str] = {}
        for name, variables in _hosts_in(_json_from(listing, environment)).items():
            is_the_controller = name in LOCALHOST and all(variables.get(each, name) in LOCALHOST for each in _ELSEWHERE)
            self.connections[name] = "local" if is_the_controller and name not in chosen else _connection(variables)
        # Those that ansible.cfg or the environment names. A command with -i has none.
        self.implied_sources: list[str] = []
        if not ansible.inventories:
            settings = _json_from([*ansible.sibling("config"), "dump", "--format=json"], environment)
            self.implied_sources = next(each["value"] for each in settings if each.get("name") == "DEFAULT_HOST_LIST")


def _hosts_in(listing: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """The variables of each host. A host that has none is only in its groups."""
    names = {name for group in listing.values() for name in group.get("hosts", [])}
    return {name: listing["_meta"]["hostvars"].get(name, {}) for name in sorted(names)}


def _connection(variables: dict[str, Any]) -> str:
    value = variables.get("ansible_connection") or ""
    if isinstance(value, dict):
        # Ansible marks so what it must never evaluate, such as a value from a dynamic inventory.
        return re.sub(r"[^\w.]", "", value.get("__ansible_unsafe", ""))
    return str(value)


def _json_from(command: list[str], environment: dict[str, str]) -> Any:
    try:
        done = subprocess.run(command, env=environment, capture_output=True, text=True, errors="replace", check=False)
    except OSError as error:
        sys.exit(f"Cannot read the inventory, since {command[0]} cannot be run: {error.strerror}.")
    # A launcher, or Ansible's verbosity, may print lines before it.
    start = re.search(r"(?m)^[\[{]$", done.stdout)
    if start and not done.returncode:
        with suppress(ValueError):
            return json.JSONDecoder().raw_decode(done.stdout, start.start())[0]
    sys.exit(f"{done.stderr}Cannot read the inventory, so nothing was started.")
