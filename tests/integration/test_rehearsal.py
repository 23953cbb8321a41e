"""The simulator's command line, as a user runs it in a clone."""

from __future__ import annotations

import os
import signal
import socket

import pytest
import yaml

from tests.simulator.inventory import ROOT

from .support.config import config
from .support.examples import blocks
from .support.rehearsing import BACKUP
from .support.runner import eventually
from .support.tasks import get, shell, show, task

pytestmark = pytest.mark.slow
PLAYBOOK = ("--", "ansible-playbook", "play.yml", "-v")
QUIET = "r1: logins: 1, writes: 0, live tokens: 0"


def test_each_router_has_its_name_and_its_line_and_outranks_the_playbooks_group_vars(simulator, folder):
    (folder / "group_vars").mkdir()
    (folder / "group_vars/routers.yml").write_text("ansible_password: of the real fleet\n")
    named = task("ansible.builtin.assert", {"that": "name.json['host-name'] == inventory_hostname"})
    change = {**config("ip options drop"), "when": "inventory_hostname == 'r2'"}
    reads = task("command", {"commands": ["show clock", "ping 192.0.2.1"]}), task("facts")
    simulator.play(get(register="name"), named, *reads, change)
    lines = simulator("--routers", "2", *PLAYBOOK).splitlines()
    assert lines[-2:] == [QUIET, "r2: logins: 1, writes: 1, live tokens: 0"]


def test_it_exits_with_the_commands_status_and_fails_for_a_token_that_is_left_alive(simulator):
    assert simulator("--routers", "100", "--", "sh", "-c", "exit 7", status=7).count("logins: 0") == 100
    assert "Cannot run no-such-program" in simulator("--", "no-such-program", status=127)
    simulator.play(task("token", no_log=True))
    assert simulator(*PLAYBOOK, status=1).endswith("left a token alive on: r1.\n")


def test_a_rehearsal_that_calls_no_router_fails(simulator):
    simulator.play(get(), hosts="iosxe")
    assert "called no simulated router" in simulator(*PLAYBOOK, status=1)


def test_a_play_that_changes_its_own_password_can_still_log_in(simulator):
    (recipe,) = (yaml.safe_load(block) for block in blocks("docs/recipes.md", "yaml") if "new_password" in block)
    simulator.play(*recipe, vars={"new_password": "New-Pa55word"})
    assert simulator(*PLAYBOOK).endswith("r1: logins: 2, writes: 2, live tokens: 0\n")


@pytest.mark.parametrize("stop", [(os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM)], ids=["Ctrl-C", "kill"])
def test_a_signal_ends_the_command_and_then_the_routers(simulator, folder, stop):
    simulator.play(get(), shell("echo {{ ansible_httpapi_port }} > next; mv next port; sleep 20"))
    with simulator.start(*PLAYBOOK) as process:
        eventually((folder / "port").exists)
        stop[0](process.pid, stop[1])
        output = process.communicate(timeout=60)[0]
    assert (process.returncode > 0, output.splitlines()[-1]) == (True, QUIET), output
    with socket.socket() as probe:
        assert probe.connect_ex(("127.0.0.1", int((folder / "port").read_text()))) != 0


def test_a_folder_of_backups_is_a_fleet_that_has_no_drift(simulator, folder):
    (folder / "configs").mkdir()
    for name, user in (("edge1.example.com", "netops"), ("core", "admin")):
        line = f"username {user} privilege 15 secret 5 $1$abcd$0123456789"
        (folder / f"configs/{name}.cfg").write_text(BACKUP.format(name.partition(".")[0], line))
    ((drift,),) = (yaml.safe_load(block) for block in blocks("docs/recipes.md", "yaml") if "register: drift" in block)
    simulator.play(drift, task("ansible.builtin.assert", {"that": "drift is not changed"}))
    lines = simulator("--running-config", "configs", *PLAYBOOK).splitlines()
    assert lines[-2:] == [QUIET.replace("r1", name) for name in ("core", "edge1.example.com")]


def test_the_readmes_test_for_a_lab_passes(simulator):
    output = simulator("--", "ansible-playbook", ROOT / "tests/integration/targets/all.yml")
    assert "At a bad line this router reports" in output


def test_without_a_command_it_prints_one_that_works(simulator, folder):
    (folder / "play.yml").write_text(
        blocks("README.md", "yaml")[1].replace("gather_facts: false", "gather_facts: true")
    )
    with simulator.start("--port", "0", "--dialect", "guide") as process:
        try:
            process.stdout.readline()
            simulator(*process.stdout.readline().split()[:-1], "play.yml", program=["env"])
        finally:
            process.terminate()
        assert (process.stdout.read(), process.wait()) == (f"{QUIET}\n", 0)


def test_it_runs_cisco_ios_too_on_a_routers_own_outputs(simulator, folder):
    simulator.add_cisco_ios()
    (folder / "log").write_text("r9#sh ip ospf nei\nFULL/DR\nr9#")
    model = task("ansible.builtin.debug", {"var": "ansible_net_model"})
    simulator.play(show("show ip ospf neighbor"), model, config("ip cef"), gather_facts=True)
    output = simulator("--outputs", "log", *PLAYBOOK)
    assert ('["FULL/DR"]' in output, '"CSR1000V"' in output, "r1: logins: 1," in output) == (True, True, True)


def test_it_starts_from_a_backup_and_keeps_unknown_lines_in_their_sections(simulator, folder):
    (folder / "r9.cfg").write_text(BACKUP.format("r9", "!"))
    policy = config(["encr aes", "group 14", "frobnicate"], "crypto isakmp policy 10")
    unknown = config("frobnicate", "interface GigabitEthernet7")
    simulator.play(unknown, policy, policy, task("command", {"commands": "show run"}))
    output = simulator("--accept-unknown", "--running-config", "r9.cfg", *PLAYBOOK)
    assert ("hostname r9" in output, "GigabitEthernet7\\n no ip address\\n frobnicate" in output) == (True, True)
    assert ("changed=2" in output, "[WARNING]" in output) == (True, False)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--running-config file", "final 'end'"),
        ("--outputs file", "no prompt"),
        ("--objects file", "must have the key objects"),
        ("--running-config none", "it has no file"),
        ("--running-config twice", "both for the router a"),
        ("--running-config twice --routers 2", "leave --routers out"),
        ("--running-config file --save-configs none/..", "the routers start from there"),
        ("--save-configs file", "Cannot save into file"),
    ],
)
def test_one_line_says_why_a_file_will_not_do(simulator, folder, words, cause):
    for name in ("none", "twice"):
        (folder / name).mkdir()
    for name in ("file", "twice/a.cfg", "twice/a.txt"):
        (folder / name).write_text("Gateway of last resort is not set\n")
    (line,) = simulator(*words.split(), "--", "true", status=1).splitlines()
    assert cause in line


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--routers 0", "1 or more"),
        ("--", "a command must follow"),
        ("-- ansible-playbook -i hosts.yml play.yml", "names an inventory"),
        ("-- timeout 60 ansible-playbook play.yml --inventory=hosts.yml", "add --hosts PATTERN"),
        ("-- ansible routers -oi hosts.yml -m ping", "add --hosts PATTERN"),
        ("--hosts wan -- sh deploy.sh", "--hosts needs ansible-playbook or ansible"),
        ("--hosts wan", "--hosts needs ansible-playbook or ansible"),
        ("--hosts= -- ansible-playbook play.yml", "--hosts is empty"),
        ("--hosts , -- ansible-playbook play.yml", "--hosts is empty"),
        ("--hosts wan --routers 2 -- ansible-playbook play.yml", "leave --routers out"),
    ],
)
def test_a_wrong_option_starts_nothing(simulator, words, cause):
    assert cause in simulator(*words.split(), status=2)
