"""A router's baseline, in the spellings that people type, runs quietly and still catches a refusal."""

from __future__ import annotations

from pathlib import Path

import pytest

from tests.simulator.inventory import host_vars
from tests.simulator.messages import json_answer
from tests.simulator.syntax import understand

from .support.config import HIDDEN, config, sent, text_of
from .support.tasks import BOTH_READINGS, at, checked, ios, task, tolerated

pytestmark = pytest.mark.one_connection
BASELINE = Path(__file__).parent / "support/baseline.cfg"
APPLY = config(src=str(BASELINE))
KEYS = "crypto key generate rsa modulus 2048"
SNMP_USER = "snmp-server user eve NOC v3 auth sha Auth-Pa55 priv aes 128 Priv-Pa55"
# Releases differ in whether these show. Where one does not, nothing tells a refusal from the default.
CANNOT_BE_CAUGHT = ["no service pad", "no ip source-route"]


@pytest.fixture
def with_ports(new_router):
    def start():
        router = new_router()
        for number in (2, 3):
            router.device.ports.add_port(f"GigabitEthernet{number}")
        return router

    return start


@BOTH_READINGS
@pytest.mark.parametrize("shows_numbers", [False, True])
def test_it_is_changed_once_and_then_unchanged_and_quiet_in_check_mode_too(with_ports, play, shows_numbers):
    router = with_ports()
    router.reading.shows_rule_numbers = shows_numbers
    saving = config(src=str(BASELINE), save_when="modified")
    run = play(at(router, checked(APPLY), saving, saving, checked(saving)), args=["--diff"])
    assert len(BASELINE.read_text().splitlines()) >= 40
    assert [(result["changed"], result["unconfirmed"]) for result in run] == [(True, [])] * 2 + [(False, [])] * 2
    assert (run.says("[WARNING]"), "Pa55" in run.output, router.device.saves) == (0, False, 1)
    assert text_of(router).count(" transport input telnet ssh\n") == 2
    assert run.says(f"+snmp-server community {HIDDEN} ro 10+") == run.says("+ntp trusted-key 7+") / 2 == 1


@pytest.mark.slow
def test_it_is_quiet_under_network_cli(with_ports, cli_play):
    servers = ios("system", {"name_servers": ["192.0.2.53", "192.0.2.54", "192.0.2.55"]})
    tasks = [ios("config", {"src": str(BASELINE)}), ios("config", {"lines": [KEYS, SNMP_USER]}), servers]
    router = with_ports()
    run = cli_play(at(router, *tasks, *tasks))
    assert (run.says("[WARNING]: r1"), list(router.device.cli.traceless.keys)) == (0, ["r1.example.com"])
    assert "ip name-server 192.0.2.53 192.0.2.54 192.0.2.55\n" in text_of(router)


def as_the_router_reads_them(rows):
    modes = ["global"]
    for row in rows:
        text, depth = row.strip(), len(row) - len(row.lstrip())
        command = understand(modes[depth], text.removeprefix("no "), text.startswith("no "))
        modes[depth + 1 :] = [command.enters]
        yield "no " * text.startswith("no ") + str(command)


@pytest.mark.slow
@pytest.mark.parametrize("lenient", [True])
def test_a_silent_refusal_of_each_line_is_caught(with_ports, play):
    rows = BASELINE.read_text().splitlines()
    routers = [with_ports() for _row in rows]
    for router, line in zip(routers, as_the_router_reads_them(rows), strict=True):
        router.device.refused.add(line)
    run = play(tolerated(*(at(router, APPLY) for router in routers)))

    def names(result, row):
        # The ports of a range show anyway, so its refusal is told by its lines.
        expected = "no ip redirects" if row.startswith("interface range") else row.strip()
        return any(expected.startswith(line.partition(HIDDEN)[0]) for line in result["unconfirmed"])

    assert [row for row, result in zip(rows, run, strict=True) if not names(result, row)] == CANNOT_BE_CAUGHT


@BOTH_READINGS
def test_a_range_of_which_a_part_refuses_is_caught(with_ports, play):
    router = with_ports()
    refusals = {("line vty 9", "access-class 10 in"), ("interface GigabitEthernet3", "shutdown")}
    router.device.refused_in.update(refusals)
    run = play(at(router, APPLY, APPLY, checked(APPLY)))
    assert [(result["changed"], result["unconfirmed"]) for result in run] == [
        *[(True, ["shutdown", "access-class 10 in"])] * 2,
        (True, []),
    ]
    assert [run.says(f"'{line}' under '{header}'") for header, line in refusals] == [1, 1]


@BOTH_READINGS
def test_keys_and_snmp_users_are_a_quiet_change_unless_the_router_objects(new_router, play):
    router, nameless, objecting = new_router(), new_router(), new_router()
    objecting.inject("PUT", answer=json_answer({"results": "% The key is in use"}))
    lines = ["ip domain-name example.com", KEYS, "ip ssh version 2", SNMP_USER]
    enabling = config(lines, save_when="changed")
    run = play(at(router, enabling, enabling), tolerated(at(nameless, config(KEYS)), at(objecting, config(KEYS))))
    assert [(result["changed"], result["unconfirmed"]) for result in run[:2]] == [(True, [])] * 2
    assert (sent(router)[:4], router.device.saves, run.says("[WARNING]")) == ([[line] for line in lines], 2, 0)
    assert ("define a domain-name" in run[2]["msg"], "key is in use" in run[3]["msg"]) == (True, True)


@pytest.mark.parametrize("lenient", [True])
def test_a_warning_names_its_router(new_router, play):
    play.hosts = {name: host_vars(new_router()) for name in ("r1", "r2")}
    in_the_background = {**config("bogus two"), "async": 30, "poll": 1}
    delegated = task("config", {"lines": "bogus three"}, delegate_to="r2", run_once=True)
    run = play(config("bogus one"), in_the_background, delegated)
    warning = "{}: The running configuration does not show these lines as they were sent: 'bogus {}'"
    said = [run.says(warning.format(host, word)) for word in ("one", "two", "three") for host in play.hosts]
    assert said == [1, 1, 1, 1, 0, 1]
