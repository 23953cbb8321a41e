"""The integration targets that a router's owner runs, against the simulator."""

from __future__ import annotations

import copy
import os
import subprocess
import sys

import pytest

from tests.simulator.inventory import ROOT, host_vars, write_inventory
from tests.simulator.messages import error

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]
TARGETS = ROOT / "tests/integration/targets"
PLAYBOOK = TARGETS / "all.yml"


def everything(router):
    return copy.deepcopy(({path: table.rows for path, table in router.device.tables.items()}, router.live_tokens))


def test_ansible_test_runs_each_on_any_inventory_and_leaves_nothing(router, new_router, play):
    other, start = new_router(), everything(router)
    play.hosts["switch"] = {**host_vars(other), "ansible_connection": "ssh"}
    inventory = write_inventory(play.folder, play.hosts, play.variables)
    environment = {**os.environ, "PATH": f"{ROOT}/.build/dev/bin:{os.environ['PATH']}"}
    command = [sys.executable, ROOT / "tools/staged.py", "targets", inventory]
    done = subprocess.run(
        command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    modules = sorted(path.name for path in TARGETS.iterdir() if (path / "meta").exists())
    assert [name for name in modules if f"Running {name} integration test role" in done.stdout] == modules
    assert {seen.path.split("/")[0] for seen in router.applied} == {"interfaces", "routing-svc", "global"}
    assert (len(modules), everything(router), other.handshakes) == (9, start, [])


def test_they_clean_up_after_a_failure_and_touch_nothing_that_was_there(new_router, play):
    faults = [
        ("PUT", "state"),
        ("PUT", "Loopback55444"),
        ("DELETE", "static-routes"),
        ("PUT", "local-users"),
        ("GET", "host-name"),
    ]
    *failing, occupied, sound = routers = [new_router() for _number in range(len(faults) + 2)]
    routers.append(new_router(lenient=True))
    for each, fault in zip(failing, faults, strict=True):
        each.inject(*fault, answer=error(400, "no"))
    occupied.device.ports.store({"if-name": "Loopback55443", "type": "loopback"})
    start = list(map(everything, routers))
    play.hosts = {f"r{number}": host_vars(each) for number, each in enumerate(routers)}
    run = play.playbook(PLAYBOOK, fails=True)
    assert (list(map(everything, routers)), occupied.writes) == (start, [])
    assert (run.says("failed=1"), len(sound.seen("PUT", "global/cli"))) == (len(routers) - 2, 3 + 13)
    readings = ["an error, keeps the line before, and stops.", "success, keeps the line before, and runs the rest."]
    assert [run.says(f"At a bad line this router reports {each}") for each in readings] == [1, 1]
    assert run.says("a call starts in global configuration mode") == 2
    assert run.says("This router does not answer show configuration id.") == 2


def test_with_cisco_ios_one_task_reads_over_network_cli(router, cli_play):
    run = cli_play.playbook(PLAYBOOK)
    assert (
        run.says("Show the version with a module of cisco.ios"),
        sum(b"vlan" in seen.body for seen in router.calls),
    ) == (1, 1)
    assert (router.logins, router.live_tokens) == (2, [])


def test_an_inventory_without_a_router_is_not_green(play):
    play.variables["ansible_connection"] = "local"
    assert play.playbook(PLAYBOOK, fails=True).says("nothing to test")


def test_a_router_whose_mode_lasts_or_that_has_a_configuration_id_is_reported(router, new_router, play):
    configure = router.device.cli.configure
    lasting = {"description In a call of its own": "interface Loopback55443\ndescription In a call of its own"}
    router.device.cli.configure = lambda text: configure(lasting.get(text, text))
    restless, deaf = new_router(), new_router()
    router.device.exec_mode.commands["show configuration id"] = lambda: f"{router.device.changed_at}\n"
    restless.device.exec_mode.commands["show configuration id"] = lambda: f"{len(restless.requests)}\n"
    deaf.device.exec_mode.commands["show configuration id"] = lambda: "7\n"
    play.hosts.update(r2=host_vars(restless), r3=host_vars(deaf))
    run = play.playbook(PLAYBOOK)
    assert run.says("a call starts in the mode in which the last one ended") == 1
    reports = ["moves with a write, and stays", "moves with a write, and moves", "stays with a write, and stays"]
    assert [run.says(f"The answer {each} without one.") for each in reports] == [1, 1, 1]
