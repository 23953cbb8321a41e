"""The module resource."""

from __future__ import annotations

import datetime
import json

import pytest

from tests.simulator.messages import Answer, error, json_answer

from .support.tasks import BOTH_READINGS, HOST_NAME, resource, task, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow, BOTH_READINGS]
LOOPBACK = {"if-name": "loopback7", "type": "loopback", "ip-address": "198.51.100.7", "subnet-mask": "255.255.255.255"}
ROUTE_PATH = "routing-svc/static-routes/203.0.113.0_24_192.0.2.1"
ROUTE = {"destination-network": "203.0.113.0/24", "next-hop-router": "192.0.2.1", "outgoing-interface": ""}
BOB = "global/local-users/bob"


@pytest.mark.parametrize(
    ("path", "config"),
    [("interfaces/loopback7", LOOPBACK), (BOB, {"privilege": "7", "password": "Bobs-Pa55"}), (ROUTE_PATH, ROUTE)],
    ids=["interface", "user", "route"],
)
def test_an_object_is_created_once_and_deleted_once(router, play, path, config):
    present, absent = resource(path, config), resource(path, state="absent")
    check = {"check_mode": True}
    run = play({**present, **check}, present, present, {**absent, **check}, absent, absent)
    assert [result["changed"] for result in run] == [True, True, False, True, True, False]
    assert [(result["before"] is None, result["after"] is None) for result in run] == [
        *[(True, False)] * 2,
        (False, False),
        *[(False, True)] * 2,
        (True, True),
    ]
    assert router.writes == [("POST", path.rpartition("/")[0]), ("DELETE", path)]


@pytest.mark.parametrize(
    ("path", "change"),
    [
        (HOST_NAME, {"host-name": "R1"}),
        ("global/banner", {"motd": "Hi"}),
        ("interfaces/gigabitethernet1", {"description": "Up"}),
    ],
    ids=["host name", "banner", "interface"],
)
def test_an_update_keeps_the_other_fields_and_shows_a_diff(router, play, path, change):
    router.device.settings["global/banner"]["login"] = "Keep out"
    update = resource(path, change)
    predicted, changed, again = run = play({**update, "check_mode": True}, update, update, args=["--diff"])
    assert [result["changed"] for result in run] == [True, True, False]
    assert predicted["after"] == changed["after"] == again["before"] == {**changed["before"], **change}
    assert router.writes == [("PUT", path)]
    ((key, value),) = change.items()
    assert f'+    "{key}": "{value}"' in run.output


def test_values_are_compared_as_the_router_would(router, play):
    router.device.tables["interfaces"].store({**LOOPBACK, "description": "Core"})
    path = "interfaces/LOOPBACK7"
    same = [
        {"if-name": "loopback7"},
        {"nat-direction": None},
        {"proxy-arp": "true"},
        '\ufeff{"description": "Core"}\r\n',
    ]
    run = play(*(resource(path, config) for config in (*same, {"description": "core"}, {"description": None})))
    assert [result["changed"] for result in run] == [False] * 4 + [True] * 2
    assert [seen.json["description"] for seen in router.applied] == ["core", ""]


def test_yamls_dates_and_numeric_keys_are_compared_as_text(router, play):
    router.inject("GET", answer=json_answer({"10": "a", "since": "2017-03-07"}))
    (result,) = play(resource("acl/7", {10: "a", "since": datetime.date(2017, 3, 7)}))
    assert (result["changed"], router.writes) == (False, [])


def test_a_write_only_key_goes_with_every_write_and_never_shows(router, play):
    first, second, third = "First-Pa55", "Second-Pa55", "Third-Pa55"
    steps = [(first, 7), (second, 7), (third, 15)]
    run = play(
        *(resource(BOB, {"password": word, "privilege": level}) for word, level in steps), args=["-vvv", "--diff"]
    )
    assert [result["changed"] for result in run] == [True, False, True]
    assert [seen.json["password"] for seen in router.applied] == [first, third]
    assert not any(word in run.output + json.dumps(run) for word, _level in steps)


def test_other_secrets_never_show_and_are_written_back_whole(router, play):
    password = play.variables["ansible_password"]
    stored = {"community-string": "c0mmunity", "peers": [{"key": "pre5hared"}], "note": password, "pin": "9137x"}
    router.inject("GET", "snmp", times=None, answer=json_answer(stored))
    router.inject("PUT", "snmp", answer=error(400, "bad community n3w-c0mmunity, was c0mmunity"))
    update = resource("global/snmp", {"community-string": "n3w-c0mmunity"}, write_only=["pin"])
    run = play({**update, "check_mode": True}, tolerated(update), args=["-vvv", "--diff"])
    assert "(changed)" in run[0]["after"]["community-string"]
    assert router.seen("PUT")[0].json == {**stored, "community-string": "n3w-c0mmunity"}
    assert not any(secret in run.output + json.dumps(run) for secret in ("c0mmunity", "pre5hared", "9137x", password))


def test_a_404_is_not_always_missing(router, play):
    router.inject("GET", "bob", answer=error(404, "user bob already exists"))
    router.inject("POST", "local-users", answer=error(404, "user bob already exists"))
    typo = "global/local-user/bob"
    run = play(
        tolerated(resource(BOB, state="absent"), resource(BOB, {}), resource(typo, {}), resource(typo, state="absent"))
    )
    assert [(result["outcome"], result["status"]) for result in run] == [("failed", 404)] * 4
    assert ["already exists" in result["msg"] for result in run[:2]] + [
        "spelling" in result["msg"] for result in run[2:]
    ] == [True] * 4
    assert router.writes == [("POST", "global/local-users")]


def test_an_object_without_put_is_never_deleted_to_be_recreated(router, play):
    _made, refused = play(resource(ROUTE_PATH, ROUTE), resource(ROUTE_PATH, {"admin-distance": 9}), fails=True)
    assert (refused["status"], "no PUT" in refused["msg"]) == (405, True)
    assert [method for method, _path in router.writes] == ["POST"]
    assert [row["admin-distance"] for row in router.device.routes.values()] == [1]


def test_a_config_that_can_never_match_is_reported(router, play):
    router.inject("PUT", times=None, answer=Answer(204))
    router.inject("GET", "snmp", times=None, answer=json_answer({"contact": "noc"}))
    misplaced = resource("routing-svc/static-routes/other", ROUTE)
    bad = [resource("interfaces/Loopback8", LOOPBACK), resource(BOB, [1]), task("resource", {"path": BOB}), misplaced]
    run = play(
        tolerated(*bad, resource(HOST_NAME, {"host-name": "ignored"})), resource("global/snmp", {"contact": "NOC"})
    )
    causes = ["Make them agree", "dictionary", "config", "203.0.113.0_24_192.0.2.1", "still differs in: host-name"]
    assert [cause in result["msg"] for cause, result in zip(causes, run, strict=False)] == [True] * 5
    assert [result["changed"] for result in run] == [False] * 4 + [True] * 2
    assert "stilldiffersin:contact" in "".join(run.output.split())


def test_an_interface_name_may_hold_slashes(router, play):
    router.device.ports.add_port("GigabitEthernet0/0/1")
    play(resource("interfaces/GigabitEthernet0/0/1.100", {"type": "ethernet"}))
    assert [(seen.path, seen.json["if-name"]) for seen in router.applied] == [
        ("interfaces", "GigabitEthernet0/0/1.100")
    ]
