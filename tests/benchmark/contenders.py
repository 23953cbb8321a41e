"""The plays that do the same work in different ways."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from tests.simulator.inventory import CLI_CONNECTION, NETCOMMON_CONNECTION, OWN_CONNECTION, SSH_CONNECTION

from .measure import SAMPLE, Play

LOCAL = {
    "ansible_connection": "local",
    "ansible_pipelining": True,
    "ansible_python_interpreter": "{{ ansible_playbook_python }}",
}
NEXT_HOP = "192.0.2.1"
GET = {"iosxe.rest.request": {"path": "global/host-name"}}
SAMPLING_GET = {"iosxe.rest.request": {"path": f"global/host-name?{SAMPLE}"}}


def ours(gets: int, connection: dict[str, str]) -> Play:
    return {"vars": connection, "tasks": [*[GET] * (gets - 1), SAMPLING_GET]}


def theirs(gets: int) -> Play:
    """A module of another collection."""
    return {"vars": OWN_CONNECTION, "tasks": [{"other.demo.based_get": {"path": "global/host-name"}}] * gets}


def described(text: str, count: int) -> Play:
    config = [{"name": f"GigabitEthernet{number + 1}", "description": text} for number in range(count)]
    return {"vars": OWN_CONNECTION, "tasks": [{"iosxe.rest.interfaces": {"config": config}}]}


def described_in_a_loop(text: str, count: int) -> Play:
    arguments = {"path": "interfaces/GigabitEthernet{{ item + 1 }}", "config": {"description": text}}
    return {"vars": OWN_CONNECTION, "tasks": [{"iosxe.rest.resource": arguments, "loop": list(range(count))}]}


def described_by_config(text: str, count: int) -> str:
    return "".join(f"interface GigabitEthernet{number + 1}\n description {text}\n" for number in range(count))


def configured(source: Path) -> Play:
    return {"vars": OWN_CONNECTION, "tasks": [{"iosxe.rest.config": {"src": str(source)}}]}


def configured_by_each(source: Path) -> dict[str, Play]:
    tasks = [{"cisco.ios.ios_config": {"src": str(source)}}]
    return {
        "config": configured(source),
        "ios_config over iosxe.rest.network_cli": {"vars": CLI_CONNECTION, "tasks": tasks},
        "ios_config over SSH": {"vars": SSH_CONNECTION, "tasks": tasks},
    }


def sections(lines: int) -> str:
    """Five lines each."""
    body = " description Branch {0}\n match ip address prefix-list P{0}\n set metric {0}\n set community 65000:{0}\n"
    return "".join(f"route-map R{number} permit 10\n{body.format(number)}" for number in range(lines // 5))


def prefixes(count: int) -> list[str]:
    return [f"10.{number // 256}.{number % 256}.0/24" for number in range(count)]


def routed(count: int) -> Play:
    routes = [{"dest": prefix, "next_hops": [{"forward_router_address": NEXT_HOP}]} for prefix in prefixes(count)]
    arguments = {"config": [{"address_families": [{"afi": "ipv4", "routes": routes}]}], "state": "overridden"}
    return {"vars": OWN_CONNECTION, "tasks": [{"iosxe.rest.static_routes": arguments}]}


def uri(gets: int) -> Play:
    """At its best: local, pipelined, one login with its token reused, and no time spent on a logout."""

    def call(path: str, **options: Any) -> dict[str, Any]:
        url = "https://{{ ansible_host }}:{{ ansible_httpapi_port }}/api/v1/" + path
        return {"ansible.builtin.uri": {"url": url, "ca_path": "{{ ansible_httpapi_ca_path }}", **options}}

    credentials = {"url_username": "{{ ansible_user }}", "url_password": "{{ ansible_password }}"}
    login = call("auth/token-services", method="POST", force_basic_auth=True, **credentials)
    get = call("global/host-name", headers={"X-auth-token": "{{ login.json['token-id'] }}"})
    return {"vars": LOCAL, "tasks": [{**login, "register": "login"}, *[get] * gets]}


def floor(gets: int) -> Play:
    return {"vars": LOCAL, "tasks": [{"ansible.builtin.debug": {"msg": "nothing"}}] * gets}


def shows_and_changes(pairs: int, modules: str, connection: dict[str, Any]) -> Play:
    """``modules`` is what their names start with."""
    tasks: list[dict[str, Any]] = []
    for number in range(pairs):
        change = {"parents": f"interface Loopback{number}", "lines": [f"description Link {number}"]}
        tasks += [{f"{modules}command": {"commands": ["show ip interface brief"]}}, {f"{modules}config": change}]
    return {"vars": connection, "tasks": tasks}


def mostly_unchanged(modules: str, connection: dict[str, Any], single_user: bool = True) -> Play:
    """Twenty tasks, for loopbacks that are described as Old. Every fifth changes one."""
    texts = ["Old", "Old", "New", "Old", "Old"] * 4
    changes = [{"parents": f"interface Loopback{n}", "lines": [f"description {text}"]} for n, text in enumerate(texts)]
    tasks = [{f"{modules}config": change} for change in changes]
    return {"vars": {**connection, "ansible_network_single_user_mode": single_user}, "tasks": tasks}


ON_A_SLOW_ROUTER = {
    "our modules": mostly_unchanged("iosxe.rest.", OWN_CONNECTION),
    "our modules, by default": mostly_unchanged("iosxe.rest.", OWN_CONNECTION, single_user=False),
    "cisco.ios over iosxe.rest.network_cli": mostly_unchanged("cisco.ios.ios_", CLI_CONNECTION),
    "cisco.ios over SSH": mostly_unchanged("cisco.ios.ios_", SSH_CONNECTION),
}
BESIDE_SSH: dict[str, Callable[[int], Play]] = {
    "our modules": partial(shows_and_changes, modules="iosxe.rest.", connection=OWN_CONNECTION),
    "cisco.ios over iosxe.rest.network_cli": partial(
        shows_and_changes, modules="cisco.ios.ios_", connection=CLI_CONNECTION
    ),
    **{
        f"cisco.ios over SSH, {library}": partial(
            shows_and_changes,
            modules="cisco.ios.ios_",
            connection={**SSH_CONNECTION, "ansible_network_cli_ssh_type": library},
        )
        for library in ("libssh", "paramiko")
    },
}
CONTENDERS: dict[str, Callable[[int], Play]] = {
    "iosxe.rest.httpapi": partial(ours, connection=OWN_CONNECTION),
    "ansible.netcommon.httpapi": partial(ours, connection=NETCOMMON_CONNECTION),
    "another collection's module": theirs,
    "uri": uri,
    "debug (the floor)": floor,
}
