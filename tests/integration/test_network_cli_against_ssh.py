"""One play of cisco.ios's modules, over SSH and over iosxe.rest.network_cli, on two routers that start alike."""

from __future__ import annotations

import re

import pytest

from tests.simulator.inventory import SSH_CONNECTION
from tests.simulator.reading import Question
from tests.simulator.router import PASSWORD
from tests.simulator.ssh import SshFront

from .support.config import text_of
from .support.runner import SUPPORT
from .support.tasks import BOTH_READINGS, ios, show, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]
# Of Ansible itself, of the moment, or of the folder that each connection backs up into.
NOT_COMPARED = ("host", "warnings", "deprecations", "date", "time", "backup_path", "invocation")


def comparable(value):
    if isinstance(value, dict):
        return {
            key: comparable(each) for key, each in value.items() if key not in NOT_COMPARED and key[:8] != "_ansible"
        }
    return list(map(comparable, value)) if isinstance(value, list) else value


def without_stamps(text):
    return re.sub(r"(?m)^! Last configuration change.*", "", text)


@pytest.fixture
def twin(new_router):
    return new_router()


@pytest.fixture
def front(twin, cli_play):
    """The host "ssh"."""
    started = SshFront(twin)
    # So that the SSH library reads none of the user's settings.
    cli_play.environment["HOME"] = str(cli_play.folder)
    cli_play.hosts["ssh"] = {**SSH_CONNECTION, "ansible_host": twin.host, "ansible_port": started.port}
    # The wait for more output after each prompt, which on loopback only takes time.
    cli_play.hosts["ssh"]["ansible_buffer_read_timeout"] = 0
    yield started
    started.stop()


@BOTH_READINGS
def test_the_results_and_the_configuration_are_those_over_ssh(router, twin, front, cli_play):
    for each in (router, twin):
        each.device.ports.add_port("GigabitEthernet2")
        # As on a router, whose configuration has no login's password in it.
        each.device.cli.configure(f"username netops secret {PASSWORD}")
    twin.device.cli.objects.hashes.update(router.device.cli.objects.hashes)
    (cli_play.folder / "ios_play.yml").write_text((SUPPORT / "ios_play.yml").read_text())
    run = cli_play.playbook("ios_play.yml")
    ours, theirs = ([comparable(each) for each in run if each["host"] == host] for host in ("r1", "ssh"))
    for mine, expected in zip(ours, theirs, strict=True):
        assert mine == expected
    resources = [each["results"] for each in ours if "state" in str(each.get("results", [{}])[0].get("item"))]
    assert [[item["changed"] for item in results] for results in resources] == [[True] * 3] * 12
    assert [each["changed"] for each in ours[3:12]] == [True, True, False, True, False, True, False, True, True]

    assert without_stamps(text_of(router)) == without_stamps(text_of(twin))
    assert (router.device.saves, twin.device.saves, router.device.cli.strays) == (2, 2, [])
    backups = [without_stamps(path.read_text()) for path in cli_play.folder.glob("*network_cli/r1.cfg")]
    assert (len(backups), len(set(backups)), "banner login ^C\nKeep out" in backups[0]) == (2, 1, True)
    assert (run.says("does not show these lines"), twin.requests, front.sessions) == (0, [], 1)
    assert (router.logins, router.live_tokens) == (1, [])


def ask_for_a_certificate():
    raise Question("Enter the base 64 encoded certificate.\nEnd with a blank line", str)


def commands(*texts, **keywords):
    return ios("command", {"commands": list(texts)}, **keywords)


def with_patterns(command, **entry):
    return show(command, vars={"ansible_terminal_stderr_re": [entry]})


OUTPUTS = {
    "show logging": lambda: "Log Buffer (4096 bytes):\n\nERROR: a\nfile b not found\nthe last message\n",
    "configure replace *": lambda _words: "Total number of passes: 5\nRollback aborted after 5 passes\n",
    "crypto pki import *": lambda _words: ask_for_a_certificate(),
}
SAME = [
    (show("verify /md5 flash:a 0123456789abcdef0123456789abcdef"), "failed"),
    (show("verify /md5 flash:a"), "ok"),
    (show("show route-map X"), "failed"),
    (show("reload cancel"), "ok"),
    (show("show frobnicator"), "failed"),
    (ios("snmp_server", {"config": {"location": "Hall 1"}}), "ok"),
    (ios("config", {"before": "do write memory", "lines": "ip cef"}), "ok"),
    (commands("conf t", "interface Loopback1", "mtu 1400", "do show privilege", "description a", "end"), "ok"),
    (commands("conf t", "cdp run", "exit", "ping 192.0.2.1"), "ok"),
    (with_patterns("show privilege", pattern="PRIVILEGE LEVEL", flags="re.I"), "failed"),
    (with_patterns("show privilege", pattern="PRIVILEGE LEVEL"), "ok"),
    (with_patterns("show frobnicator", pattern="never"), "ok"),
]
# With the outcome here, and that over SSH. The connection's documentation lists each.
DIFFERENT = [
    (show("show logging"), "ok", "failed"),
    (show("configure replace flash:a force"), "failed", "ok"),
    (
        commands({"command": "crypto pki import A certificate", "prompt": "blank line", "answer": "quit"}),
        "failed",
        "ok",
    ),
    (ios("user", {"name": "bob", "state": "absent"}), "failed", "ok"),
]


@BOTH_READINGS
def test_the_unhappy_paths_end_as_over_ssh_or_differ_on_purpose(router, twin, front, cli_play):
    for each in (router, twin):
        each.device.cli.configure(f"username netops secret {PASSWORD}\nusername bob")
        each.device.exec_mode.commands.update(OUTPUTS)
    twin.device.cli.objects.hashes.update(router.device.cli.objects.hashes)
    run = cli_play(tolerated(*(case[0] for case in SAME + DIFFERENT)))
    ours, theirs = ([comparable(each) for each in run if each["host"] == host] for host in ("r1", "ssh"))
    outcomes = [(mine["outcome"], other["outcome"]) for mine, other in zip(ours, theirs, strict=True)]
    assert outcomes == [(case[1], case[1]) for case in SAME] + [case[1:] for case in DIFFERENT]
    for mine, other, (_task, outcome) in zip(ours, theirs, SAME, strict=False):
        # Only a terminal gets the greeting of configuration mode.
        printed = [text * (not text.startswith("Enter configuration")) for text in other.get("stdout", [])]
        assert outcome == "failed" or (mine.get("stdout", []), mine["changed"]) == (printed, other["changed"])
    assert without_stamps(text_of(router)).replace("username bob\n", "") == without_stamps(text_of(twin))
    assert [(each.device.saves, b"ip cef" in each.device.startup_config) for each in (router, twin)] == [(1, False)] * 2
    assert (run.says("r1: reload is taken to have run, as over SSH. The router said: %No reload"), front.sessions) == (
        1,
        1,
    )
