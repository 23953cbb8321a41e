"""cisco.ios rebuilds, from nothing, each configuration that its authors captured from a device.

The router here knows no grammar. After a write it shows the capture, as the device did; an idle one shows nothing new.
"""

from __future__ import annotations

import json
import re
from collections import defaultdict

import pytest

from tests.simulator.inventory import host_vars

from .support.captures import captures_in
from .support.config import sent
from .support.tasks import task

REDACTED = re.compile(r"VALUE_SPECIFIED_IN_NO_LOG_PARAMETER|\*{8}")
pytestmark = [pytest.mark.one_connection, pytest.mark.slow]


def starting_empty(router, capture, is_idle):
    """It has the capture's ports, which no line can make."""
    device = router.device
    device.interfaces.clear()
    ports = re.findall(r"(?m)^interface \w*(?:Ethernet|GigE|Serial)[\d/]+", capture)
    device.extra_config = "".join(f"{port}\n" for port in dict.fromkeys(ports)).encode()
    device.settings["global/host-name"]["host-name"] = ""

    def configure(_text):
        device.extra_config = device.extra_config if is_idle else capture.encode()
        return ""

    device.cli.configure = configure
    # Some captures are a switch's.
    device.exec_mode.commands["show vlan"] = str
    return router


def parsed(play, captures):
    by_module = defaultdict(list)
    for module, capture in captures:
        by_module[module].append(capture)
    arguments = {"state": "parsed", "running_config": "{{ item }}"}
    run = play(
        *(task(f"cisco.ios.{name}", arguments, loop=texts, ignore_errors=True) for name, texts in by_module.items())
    )
    return [item.get("parsed") for result in run for item in result["results"]]


def rebuilding(module, hosts):
    """One task for all these hosts, since each task imports cisco.ios anew."""
    wanted = {"config": "{{ hostvars[item].wanted }}"}
    return task(f"cisco.ios.{module}", wanted, loop=hosts, delegate_to="{{ item }}", ignore_errors=True)


def with_its_key(value, capture):
    """cisco.ios takes an NTP key out of its results."""
    key = re.search(r"ntp authentication-key \d+ md5 (\S+)", capture)
    return json.loads(REDACTED.sub(key[1], json.dumps(value))) if key else value


def without_parents(calls, typed):
    """A later call may start by naming sections again, which an earlier one has typed."""
    lines = []
    for call in calls:
        while call[0] in lines and call[0] != typed[len(lines)]:
            call.pop(0)
        lines += call
    return lines


def test_the_router_gets_the_typed_lines_few_draw_a_warning_and_an_idle_router_is_caught(core, new_router, cli_play):
    captures = captures_in(core)
    groups, routers = defaultdict(list), {}
    for number, ((module, capture), config) in enumerate(zip(captures, parsed(cli_play, captures), strict=True)):
        for kind in ("takes", "idle") if config else ():
            host = f"{kind}-{number}"
            routers[host] = starting_empty(new_router(), capture, kind == "idle")
            cli_play.hosts[host] = {**host_vars(routers[host]), "wanted": with_its_key(config, capture)}
            groups[module].append(host)
    run = cli_play(*(rebuilding(module, hosts) for module, hosts in groups.items()), hosts="r1")
    results = {item["item"]: item for result in run for item in result["results"]}
    rebuilt = [number for number in range(len(captures)) if results.get(f"takes-{number}", {}).get("commands")]
    for number in rebuilt:
        typed = [line.strip() for line in with_its_key(results[f"takes-{number}"]["commands"], captures[number][1])]
        assert without_parents(sent(routers[f"takes-{number}"]), typed) == typed
    failed = [host for host, result in results.items() if host.startswith("takes") and result["failed"]]
    # From these captures, that module of cisco.ios makes a list with a null in it.
    assert (set(failed) <= set(groups["ios_lag_interfaces"]), [host for host in failed if sent(routers[host])]) == (
        True,
        [],
    )
    warned = [number for number in rebuilt if run.says(f" takes-{number}: The running configuration does not show")]
    caught = [
        number
        for number in rebuilt
        if run.says(f" idle-{number}: The running configuration does not show")
        or "does not show the section" in results[f"idle-{number}"].get("msg", "")
    ]
    print(f"{len(captures)} captures, {len(rebuilt)} rebuilt, {len(warned)} with a warning, {len(caught)} caught idle")
    assert (len(rebuilt) > 100, caught) == (True, rebuilt)
    assert len(warned) <= len(rebuilt) * 4 / 100, [captures[number] for number in warned]
