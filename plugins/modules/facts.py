#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: facts
short_description: Gather facts through the IOS XE REST API
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Gathers the C(ansible_net_*) facts that this API can supply, under the names that C(cisco.ios.ios_facts) uses.
  - A resource that the router lacks, a command that fails, and a configuration that is cut off are skipped with a
    warning, and their facts stay undefined.
  - Some come from C(show version) and C(dir) through C(global/cli), which no capture from a router shows.
  - For C(gather_facts=true), set C(ansible_facts_modules) to this module.
extends_documentation_fragment:
  - iosxe.rest._module
options:
  gather_subset:
    description:
      - Any of V(min), V(hardware), V(interfaces), V(config) and V(all).
        V(min), also called V(default), is always gathered.
      - A leading C(!) leaves a subset out. The configuration is gathered only if V(config) or V(all) is named.
      - Under P(iosxe.rest.httpapi#connection), Ansible does not pass on the play's C(gather_subset) keyword;
        set this option in C(module_defaults).
    type: list
    elements: str
    default: ["!config"]
attributes:
  facts:
    description: Returns C(ansible_facts), which become the host's variables.
    support: full
"""

EXAMPLES = r"""
- name: Gather all but the configuration
  iosxe.rest.facts:

- name: Gather the host name, the version and the configuration
  iosxe.rest.facts:
    gather_subset: [config]
"""

RETURN = r"""
ansible_facts:
  description: The facts.
  returned: success
  type: dict
  contains:
    ansible_net_gather_subset:
      description: The subsets that were asked for.
      type: list
      elements: str
      sample: [default, hardware, interfaces]
    ansible_net_hostname:
      description: The host name.
      type: str
    ansible_net_version:
      description: The version, as the API words it, or else as the first version line of C(show version) does.
      type: str
    ansible_net_model:
      description: The model.
      type: str
      sample: CSR1000V
      version_added: 1.2.0
    ansible_net_serialnum:
      description: The serial number.
      type: str
      sample: 9SIMULATED1
      version_added: 1.2.0
    ansible_net_image:
      description: The file that the router started from.
      type: str
      sample: bootflash:packages.conf
      version_added: 1.2.0
    ansible_net_system:
      description: Always V(ios).
      type: str
      sample: ios
      version_added: 1.2.0
    ansible_net_iostype:
      description: V(IOS-XE) or V(IOS).
      type: str
      sample: IOS-XE
      version_added: 1.2.0
    ansible_net_filesystems:
      description: The file systems that C(dir) lists.
      returned: with V(hardware)
      type: list
      elements: str
      sample: ["bootflash:"]
      version_added: 1.2.0
    ansible_net_filesystems_info:
      description: The size of each, in KiB.
      returned: with V(hardware)
      type: dict
      sample: {"bootflash:": {spacetotal_kb: 7651972.0, spacefree_kb: 6457788.0}}
      version_added: 1.2.0
    ansible_net_memtotal_mb:
      description: Used and free memory together, in MiB. The router's figures are taken to be bytes.
      returned: with V(hardware)
      type: float
    ansible_net_memfree_mb:
      description: Free memory, in MiB.
      returned: with V(hardware)
      type: float
    ansible_net_interfaces:
      description: Each interface by its name.
      returned: with V(interfaces)
      type: dict
      sample:
        Loopback0: {type: loopback, description: null, macaddress: null, ipv4: [{address: 192.0.2.1, subnet: "32"}]}
    ansible_net_all_ipv4_addresses:
      description: The interfaces' IPv4 addresses.
      returned: with V(interfaces)
      type: list
      elements: str
    ansible_net_config:
      description: The running configuration. The connection's password is hidden in it; other secrets are not.
      returned: with V(config)
      type: str
"""

from collections.abc import Callable
from typing import Any

from ..module_utils._cli.api import Command, filesystem_facts, of_a_router, version_facts
from ..module_utils._lines.api import run_command
from ..module_utils._objects.api import field_types
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls
from ..module_utils._wire.api import RUNNING_CONFIG, Reply, Reuse, StatusError, warn_if_altered
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {"argument_spec": {"gather_subset": {"type": "list", "elements": "str", "default": ["!config"]}}}

Facts = dict[str, Any]


def _memory(reply: Reply) -> Facts:
    used, free = (int(reply.json[key]) / 2**20 for key in ("total-used", "total-free"))
    return {"memtotal_mb": used + free, "memfree_mb": free}


def _interfaces(reply: Reply) -> Facts:
    interfaces: Facts = {
        item["if-name"]: {
            "type": item.get("type") or None,
            "description": item.get("description") or None,
            "macaddress": item.get("mac-address") or None,
            "ipv4": _ipv4(item),
        }
        for item in reply.json["items"]
    }
    addresses = [entry["address"] for interface in interfaces.values() for entry in interface["ipv4"]]
    return {"interfaces": interfaces, "all_ipv4_addresses": addresses}


def _ipv4(item: dict[str, Any]) -> list[dict[str, str]]:
    address = field_types.address_of(item)
    return [{"address": str(address.ip), "subnet": str(address.network.prefixlen)}] if address else []


def _config(reply: Reply) -> Facts:
    of_a_router(reply.text, "running configuration")
    return {"config": reply.text}


_SUBSETS: dict[str, dict[str, Callable[[Reply], Facts]]] = {
    "default": {
        "global/host-name": lambda reply: {"hostname": reply.json["host-name"]},
        "global/version": lambda reply: {"version": reply.json["version"]},
    },
    "hardware": {"global/memory/processes": _memory},
    "interfaces": {"interfaces": _interfaces},
    "config": {RUNNING_CONFIG: _config},
}
_COMMANDS = {"default": (Command("show version"), version_facts), "hardware": (Command("dir"), filesystem_facts)}
_GROUPS = {"all": set(_SUBSETS), "min": {"default"}, **{name: {name} for name in _SUBSETS}}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    subsets = _chosen(params["gather_subset"] or [])
    facts: Facts = {"gather_subset": subsets}
    for subset in subsets:
        for path, extract in _SUBSETS[subset].items():
            facts.update(_gather(calls, path, extract))
        if subset in _COMMANDS:
            # What the API itself gives comes first.
            facts = {**_ask(calls, *_COMMANDS[subset]), **facts}
    warn_if_altered(calls.warn, facts.get("config", ""))
    return {"changed": False, "ansible_facts": {f"ansible_net_{name}": value for name, value in facts.items()}}


def _chosen(words: list[str]) -> list[str]:
    named: set[str] = set()
    left_out: set[str] = set()
    for word in (word.strip().lower() for word in words):
        if word.removeprefix("!") not in _GROUPS:
            raise RestError(f"gather_subset has no {word!r}. Choose from {', '.join(_GROUPS)}, with or without a '!'.")
        if word == "!all":
            # As in ansible.builtin.setup: start from nothing, and keep what is named.
            named.add("default")
        else:
            (left_out if word.startswith("!") else named).update(_GROUPS[word.removeprefix("!")])
    chosen = (named or set(_SUBSETS) - {"config"}) - left_out
    return [name for name in _SUBSETS if name in chosen or name == "default"]


def _gather(calls: KeeperCalls, path: str, extract: Callable[[Reply], Facts]) -> Facts:
    try:
        reply = calls.request("GET", path, reuse=Reuse.IF_SINGLE_USER if path == RUNNING_CONFIG else Reuse.NEVER)
    except StatusError as error:
        if error.status not in (404, 405, 501):
            raise
        calls.warn(f"The router has no {path} ({error.status}), so its facts were skipped.")
        return {}
    try:
        with calls.forgetting_on_error():
            return extract(reply)
    except RestError as error:
        calls.warn(f"{error} Its facts were skipped.")
        return {}
    except (AttributeError, KeyError, TypeError, ValueError):
        calls.warn(f"The router's {path} has an unknown shape, so its facts were skipped.")
        return {}


def _ask(calls: KeeperCalls, command: Command, extract: Callable[[str], Facts]) -> Facts:
    try:
        return extract(run_command(calls, command))
    except RestError as error:
        calls.warn(f"The command {command} failed, so its facts were skipped: {error}")
    except ValueError:
        calls.warn(f"The output of {command} has an unknown shape, so its facts were skipped.")
    return {}


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
