"""Input of the kinds that people report: resource does what it says, or refuses before any write."""

from __future__ import annotations

import json

import pytest

from tests.simulator.messages import Answer, html_page, json_answer

from .support.tasks import BOTH_READINGS, HOST_NAME, checked, resource, task, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow, BOTH_READINGS]
PORT = "interfaces/GigabitEthernet1"
ROUTES = "routing-svc/static-routes"
BOB = "global/local-users/bob"
RULE = {"sequence": 10, "protocol": "tcp", "source": "any", "destination": "any", "action": "permit"}


def changes(run):
    return [result["changed"] for result in run]


def test_a_put_repeats_what_is_set_and_nothing_else(router, play):
    router.device.interfaces["GigabitEthernet1"].update({"proxy-arp": False, "nat-direction": "outside"})
    before = dict(router.device.interfaces["GigabitEthernet1"])
    play(resource(PORT, {"description": "Uplink"}))
    unsent = ("mac-address", "ipv6-enable")
    assert router.applied[0].json == {k: v for k, v in {**before, "description": "Uplink"}.items() if k not in unsent}
    assert router.device.interfaces["GigabitEthernet1"] == {**before, "description": "Uplink"}


def test_a_dhcp_port_is_written_only_with_an_address(router, play):
    router.device.ports.add_port("GigabitEthernet2", "198.51.100.20", dhcp=True)
    describe = resource("interfaces/Gi2", {"description": "WAN"})
    run = play(tolerated(checked(describe), describe))
    assert ["DHCP" in result["msg"] and "global/cli" in result["msg"] for result in run] == [True] * 2
    assert (router.writes, router.device.ports.leased) == ([], {"GigabitEthernet2"})

    router.inject("GET", "running-config", answer=html_page(404))
    run = play(resource(PORT, {"description": "LAN"}), resource("interfaces/Gi2", {"ip-address": "198.51.100.21"}))
    assert (changes(run), router.device.ports.leased) == ([True, True], set())
    assert run.says("whether GigabitEthernet1 uses DHCP")


def test_short_names_mean_the_full_name(router, play):
    router.device.ports.add_port("GigabitEthernet0/0/1")
    present = [
        resource("interfaces/lo 0", {"if-name": "Lo0", "ip-address": "198.51.100.1", "subnet-mask": 32}),
        resource("interfaces/Gi0/0/1/state", {"enabled": False}),
        resource(f"{ROUTES}/203.0.113.0_24_gi0/0/1", {"outgoing-interface": "Gig0/0/1"}),
        resource("acl/WEB", {"rules": [RULE]}),
        resource("acl/WEB/interfaces/g1_inside", {}),
    ]
    assert changes(play(*present, *present)) == [True] * 5 + [False] * 5
    device = router.device
    assert (list(device.routes), device.ports.shut_down) == (
        ["203.0.113.0_24_GigabitEthernet0/0/1"],
        {"GigabitEthernet0/0/1"},
    )
    assert (list(device.acls), list(device.bindings["WEB"].rows)) == (["WEB"], ["GigabitEthernet1_inside"])
    assert changes(play(resource("interfaces/Lo0", state="absent"))) == [True]
    assert "Loopback0" not in device.interfaces


def test_an_id_whose_slash_the_router_spells_otherwise_is_not_taken_for_missing(router, play):
    router.reading.slash_in_ids = "-"
    router.device.ports.add_port("GigabitEthernet0/0/1")
    path = f"{ROUTES}/203.0.113.0_24_Gi0/0/1"
    run = play(resource(path, {}), resource(path, {}), resource(path, state="absent"), fails=True)
    assert [(result["outcome"], result["changed"]) for result in run] == [
        ("ok", True),
        ("ok", False),
        ("failed", False),
    ]
    assert len(router.device.routes) == 1


def test_values_from_the_command_line_are_sent_in_the_routers_types(router, play):
    router.reading.state_lag = 0.5
    tasks = [resource(f"{PORT}/state", {"enabled": "{{ up }}"}), resource(BOB, {"privilege": "{{ level }}"})]
    assert changes(play(*tasks, *tasks, args=["-e", "up=false level=7"])) == [True, True, False, False]
    assert [seen.json for seen in router.applied] == [
        {"if-name": "GigabitEthernet1", "enabled": False},
        {"username": "bob", "privilege": 7},
    ]


def test_update_write_only_decides_about_a_new_password(router, play):
    router.device.tables["global/local-users"].store(
        {"username": "bob", "password": "Old", "privilege": 7, "pw-type": 7}
    )
    new = {"password": "Newer-Pa55\n"}
    assert "was not sent" not in play(resource(BOB, new, update_write_only="with_changes")).output
    run = play(
        resource(BOB, new),
        resource(BOB, {}, update_write_only="always"),
        resource(BOB, new, update_write_only="always"),
    )
    assert (changes(run), "[WARNING]: r1: password of the user bob was not sent" in run.output) == (
        [False, False, True],
        True,
    )
    assert [seen.json for seen in router.applied] == [
        {"username": "bob", "password": "Newer-Pa55", "privilege": 7, "pw-type": 0}
    ]


def test_an_acl_has_the_id_of_its_path_and_its_rules_are_compared_whole(router, play):
    web = {**RULE, "l4-options": {"dest-port-start": 80}}
    deny = {**RULE, "sequence": "20", "action": "Deny"}
    run = play(*(resource("acl/101", {"rules": rules}) for rules in ([web, deny], [deny, web], [RULE, deny])))
    assert changes(run) == [True, False, True]
    assert router.applied[0].json["acl-id"] == "101"
    assert router.device.acls["101"]["rules"] == [RULE, {**RULE, "sequence": 20, "action": "deny"}]


def test_what_yaml_does_to_a_value_is_no_change_on_every_run(router, play):
    tasks = [
        resource(PORT, {"description": "Uplink\n"}),
        resource("global/banner", {"motd": "  Keep\r\nout\n"}),
        resource(HOST_NAME, {"host-name": 1001}),
        resource("global/local-users/42", {"username": 42, "password": 12345678}, update_write_only="with_changes"),
        resource("global/domain-name", json.dumps(json.dumps({"domain-name": "example.com"}))),
    ]
    twice = task("request", {"method": "PUT", "path": "global/banner", "body": json.dumps(json.dumps({"login": "Hi"}))})
    assert changes(play(*tasks, *tasks, twice)) == [True] * 5 + [False] * 5 + [True]
    assert router.device.settings["global/banner"] == {"exec": "", "login": "Hi", "motd": "  Keep\nout"}
    assert (router.device.settings[HOST_NAME], router.device.users["42"]["password"]) == (
        {"host-name": "1001"},
        "12345678",
    )


def test_bad_input_is_refused_before_any_write_in_check_mode_too(router, play):
    router.inject("GET", "nat-svc/pool$", times=None, answer=json_answer({"kind": "collection#nat-pool", "items": []}))
    hop = {"destination-network": "203.0.113.0/24", "next-hop-router": "192.0.2.1"}
    cases = [
        (f"{ROUTES}/203.0.113.0_24", None, "The right form is 203.0.113.0_24_192.0.2.1"),
        (f"{ROUTES}/203.0.113.0_24", hop, "The right form is 203.0.113.0_24_192.0.2.1."),
        (f"{ROUTES}/203.0.113.0/24_192.0.2.1", None, "The right form is"),
        (f"{ROUTES}/203.0.113.9_24_192.0.2.1", None, "no host bits"),
        (f"{ROUTES}/203.0.113.0_24_192.0.2.2", hop, "the path is routing-svc/static-routes/203.0.113.0_24_192.0.2.1"),
        (f"{ROUTES}/203.0.113.0_24_Gi9", {}, "port GigabitEthernet9 does not exist"),
        ("global/local-users/", None, "is a collection"),
        ("acl", {"acl-id": "WEB"}, "is a collection"),
        ("nat-svc/pool/", None, "is a collection"),
        ("interfaces//state", {"enabled": False}, "empty segment"),
        ("acl/WEB/interfaces/Gi1_in", None, "inside or outside"),
        ("acl/WEB/interfaces/Gi1_inside", {}, "ACL WEB does not exist"),
        ("acl/WEB", {"rules": [{**RULE, "l4_options": {}}]}, "spelt l4-options"),
        (PORT, {"ip_address": "192.0.2.11"}, "spelt ip-address"),
        (PORT, {"descripton": "a"}, "spelt description"),
        (PORT, {"description": "a\nshutdown"}, "line break"),
        (PORT, {"description": True}, "quotes"),
        (PORT, {"subnet-mask": "0.0.0.255"}, "a mask such as"),
        (PORT, {"mac-address": "0000.5e00.5399"}, "cannot be changed"),
        (PORT, None, "is a port"),
        (f"{PORT}/state", {"enabled": "flase"}, "true or false"),
        ("interfaces/GigabitEthernet9", {"description": "a"}, "port GigabitEthernet9 does not exist"),
        ("interfaces/Gi9.100", {}, "port GigabitEthernet9 does not exist"),
        ("interfaces/Lo7", {"type": "ethernet"}, "is loopback"),
        ("interfaces/Gi9/state", {"enabled": True}, "port GigabitEthernet9 does not exist"),
        (BOB, {"privilege": 20}, "from 0 to 15"),
        (BOB, {"privilege": ""}, "cannot be empty"),
        ("global/banner", None, 'to "" in config'),
        ("global/save-config", {}, "iosxe.rest.request"),
    ]
    options = [
        {"path": path, "config": config, "state": "absent" if config is None else "present"}
        for path, config, _cause in cases
    ]
    loop = task("resource", {key: f"{{{{ item.{key} }}}}" for key in options[0]}, loop=options)
    for outcome in play(tolerated(checked(loop), loop)):
        for result, (_path, _config, cause) in zip(outcome["results"], cases, strict=True):
            assert (cause in result.get("msg", ""), result["changed"]) == (True, False), (cause, result)
    assert router.writes == []


def test_nothing_is_deleted_if_config_is_about_another_object(router, play):
    path = f"{ROUTES}/203.0.113.0_24_192.0.2.1"
    _made, refused = play(
        resource(path, {}), resource(path, {"next-hop-router": "192.0.2.2"}, state="absent"), fails=True
    )
    assert ("Make them agree" in refused["msg"], len(router.device.routes)) == (True, 1)


def test_a_delete_that_the_router_ignores_is_not_green(router, play):
    router.inject("DELETE", "local-users", answer=Answer(204))
    _made, kept = play(resource(BOB, {}), resource(BOB, state="absent"), fails=True)
    assert "still there" in kept["msg"]


def test_a_router_that_wants_an_address_in_every_write_gets_that_said(router, play):
    router.reading.needs_address = True
    (refused,) = play(resource("interfaces/Lo7", {"description": "Spare"}), fails=True)
    assert ("may want an address" in refused["msg"], refused["changed"], router.applied) == (True, False, [])
