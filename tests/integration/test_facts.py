"""The module facts."""

from __future__ import annotations

import pytest

from tests.simulator import outputs
from tests.simulator.messages import html_page, json_answer

from .support.tasks import get, task, tolerated

EXPECTED = {
    "ansible_net_gather_subset": ["default", "hardware", "interfaces"],
    "ansible_net_hostname": "r1",
    "ansible_net_version": "16.6.1",
    "ansible_net_model": "CSR1000V",
    "ansible_net_serialnum": "9SIMULATED1",
    "ansible_net_image": "bootflash:packages.conf",
    "ansible_net_system": "ios",
    "ansible_net_iostype": "IOS-XE",
    "ansible_net_filesystems": ["bootflash:"],
    "ansible_net_filesystems_info": {"bootflash:": {"spacetotal_kb": 7651972, "spacefree_kb": 6457788}},
    "ansible_net_memtotal_mb": 2048,
    "ansible_net_memfree_mb": 1748,
    "ansible_net_all_ipv4_addresses": ["192.0.2.10"],
    "ansible_net_interfaces": {
        "GigabitEthernet1": {
            "type": "ethernet",
            "description": None,
            "macaddress": "0000.5e00.5301",
            "ipv4": [{"address": "192.0.2.10", "subnet": "24"}],
        },
        "Loopback0": {"type": "loopback", "description": "Spare", "macaddress": None, "ipv4": []},
    },
}


@pytest.mark.one_connection
def test_the_default_is_everything_but_the_configuration(router, play):
    router.device.tables["interfaces"].store({"if-name": "loopback0", "type": "loopback", "description": "Spare"})
    (result,) = play(task("facts"), args=["--check"])
    assert (result["changed"], result["ansible_facts"]) == (False, EXPECTED)
    assert router.seen("GET", "global/running-config") == []


@pytest.mark.one_connection
def test_gather_subset_chooses(router, play):
    cases = {
        "min": [],
        "!all": [],
        "config": ["config"],
        "all,!hardware": ["interfaces", "config"],
        "!hardware": ["interfaces"],
        "!all,interfaces": ["interfaces"],
    }
    *run, unknown = play(
        *(task("facts", {"gather_subset": words}) for words in cases),
        tolerated(task("facts", {"gather_subset": "bgp"})),
    )
    assert [result["ansible_facts"]["ansible_net_gather_subset"][1:] for result in run] == list(cases.values())
    assert "hostname r1\n" in run[2]["ansible_facts"]["ansible_net_config"]
    assert [seen.headers["accept"] for seen in router.seen("GET", "global/running-config")] == ["text/plain"] * 2
    assert "'bgp'" in unknown["msg"]


@pytest.mark.one_connection
def test_a_missing_resource_is_a_warning_and_a_broken_one_a_failure(router, play):
    router.inject("GET", "version", answer=html_page(404))
    router.inject("GET", "memory", answer=json_answer([]))
    router.inject("GET", "memory", answer=html_page(500))
    skipped, broken = run = play(task("facts"), tolerated(task("facts")))
    missing = EXPECTED.keys() - skipped["ansible_facts"].keys()
    assert missing == {"ansible_net_memtotal_mb", "ansible_net_memfree_mb"}
    assert "[WARNING]: r1: The router has no global/version" in run.output
    assert (broken["outcome"], broken["status"]) == ("failed", 500)


@pytest.mark.one_connection
def test_show_version_may_have_two_version_lines_and_a_command_may_fail(router, play):
    def facts(result):
        return {name.removeprefix("ansible_net_"): value for name, value in result["ansible_facts"].items()}

    router.device.show_version = outputs.ASR1001
    router.inject("GET", "version", times=2, answer=html_page(404))
    router.inject("PUT", answer=json_answer({"results": "Command authorization failed."}))
    router.inject("PUT", answer=html_page(404))
    run = play(*[task("facts")] * 3)
    neither, from_the_command, from_the_api = map(facts, run)
    assert neither.keys().isdisjoint({"version", "model", "system", "filesystems"})
    assert [run.says(f"The command {name} failed") for name in ("show version", "dir")] == [1, 1]
    assert [from_the_command[name] for name in ("version", "model", "serialnum", "iostype", "image")] == [
        *("03.13.04.S", "ASR1001", "SIM0000002A", "IOS-XE"),
        "bootflash:/asr1001-universalk9.03.13.04.S.154-3.S4-ext.bin",
    ]
    assert (from_the_api["version"], neither["hostname"]) == ("16.6.1", "r1")


@pytest.mark.slow
def test_gather_facts_uses_the_plays_login(router, play):
    play.variables["ansible_facts_modules"] = ["iosxe.rest.facts"]
    check = task(
        "ansible.builtin.assert", {"that": ["ansible_facts.net_hostname == 'r1'", "'net_config' not in ansible_facts"]}
    )
    play(check, get(), gather_facts=True)
    assert (router.logins, router.live_tokens) == (1, [])
    defaults = {"iosxe.rest.facts": {"gather_subset": ["config"]}}
    (gathered,) = play(gather_facts=True, module_defaults=defaults)
    assert "ansible_net_config" in gathered["ansible_facts"]


@pytest.mark.slow
def test_the_controllers_facts_come_with_a_warning_that_names_the_setting(router, play):
    play.variables["ansible_python_interpreter"] = "{{ ansible_playbook_python }}"
    warning = "Set ansible_facts_modules: [iosxe.rest.facts]"
    # Where ansible_network_os is set, later cores fail the task by themselves.
    run = play(gather_facts=True, gather_subset=["!all", "!min"], ignore_errors=True)
    assert (run.says(warning), router.requests) == (1, [])
    run = play(
        gather_facts=True, gather_subset=["!all", "!min"], vars={"ansible_facts_modules": ["ansible.builtin.setup"]}
    )
    assert run.says(warning) == 1
    run = play(gather_facts=True, vars={"ansible_facts_modules": ["iosxe.rest.facts"]})
    assert not run.says(warning)
