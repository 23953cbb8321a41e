"""Each state of interfaces, l3_interfaces, static_routes and user."""

from __future__ import annotations

import json

import pytest

from .support.network import addressed, as_requests, differences, furnish, holdings, named, routes, via
from .support.tasks import BOTH_READINGS, at, checked, task

pytestmark = pytest.mark.one_connection
PORT = "GigabitEthernet0/0/2"
NEW = "Newer-Pa55word"
WORDS = {"Loopback0 description": ""}


def loopback(name, description="", address=""):
    return {f"{name} description": description, f"{name} ip-address": address, f"{name} proxy-arp": True}


# The module, its state, its data, and all that must differ on the router afterwards.
CASES = [
    (
        "interfaces",
        "merged",
        [{"name": "gi0/0/2", "enabled": False}, {"name": "Lo7", "description": "New\n", "enabled": False}],
        {f"{PORT} down": True, "Loopback7 down": True, **loopback("Loopback7", "New")},
    ),
    (
        "interfaces",
        "replaced",
        [{"name": "Lo0"}, {"name": PORT, "description": 7}],
        {**WORDS, f"{PORT} description": "7"},
    ),
    ("interfaces", "overridden", [{"name": PORT, "description": "Old"}], WORDS),
    ("interfaces", "deleted", [{"name": "Lo0"}, {"name": "Lo9"}], WORDS),
    ("interfaces", "deleted", None, {**WORDS, f"{PORT} description": ""}),
    ("interfaces", "purged", [{"name": "Lo0"}], dict.fromkeys(loopback("Loopback0"))),
    (
        "l3_interfaces",
        "merged",
        [addressed(PORT, "198.51.100.2/25"), addressed("Lo7", "203.0.113.7/32"), {"name": "Lo0"}],
        {f"{PORT} ip-address": "198.51.100.2", **loopback("Loopback7", address="203.0.113.7")},
    ),
    ("l3_interfaces", "replaced", [{"name": "Lo0"}], {"Loopback0 ip-address": ""}),
    (
        "l3_interfaces",
        "overridden",
        [addressed("Lo0", "203.0.113.9 255.255.255.255")],
        {"Loopback0 ip-address": "203.0.113.9", f"{PORT} ip-address": ""},
    ),
    ("l3_interfaces", "deleted", [{"name": PORT}], {f"{PORT} ip-address": ""}),
    (
        "static_routes",
        "merged",
        routes({"10.1.0.0/16": [via(1, 9), via(2)], "0.0.0.0/0": [{"interface": "gi0/0/2"}, {"interface": "null0"}]}),
        {"10.1.0.0_16_192.0.2.1": 9, f"0.0.0.0_0_{PORT}": 1, "0.0.0.0_0_Null0": 1},
    ),
    (
        "static_routes",
        "replaced",
        routes({"10.1.0.0/16": [via(2)]}),
        {"10.1.0.0_16_192.0.2.1": None, "10.1.0.0_16_192.0.2.2": 1},
    ),
    (
        "static_routes",
        "overridden",
        routes({"10.1.0.0/16": [via(1), via(3)]}),
        {"10.1.0.0_16_192.0.2.2": None, "10.1.0.0_16_192.0.2.3": 1, "10.2.0.0_16_192.0.2.1": None},
    ),
    (
        "static_routes",
        "deleted",
        routes({"10.1.0.0/16": None}),
        {"10.1.0.0_16_192.0.2.1": None, "10.1.0.0_16_192.0.2.2": None},
    ),
    ("static_routes", "deleted", routes({"10.1.0.0/16": [via(2), via(3)]}), {"10.1.0.0_16_192.0.2.2": None}),
    (
        "user",
        "present",
        {"aggregate": [{"name": "bob", "privilege": 0}, {"name": "eve"}], "privilege": 5, "configured_password": NEW},
        {"bob": (0, "Old-Pa55word"), "eve": (5, NEW)},
    ),
    ("user", "absent", {"name": "bob"}, {"bob": None}),
    ("user", "present", {"name": "eve", "configured_password": NEW, "purge": True}, {"bob": None, "eve": (1, NEW)}),
]


@BOTH_READINGS
def test_check_mode_predicts_the_run_and_a_second_run_changes_nothing(new_router, play):
    routers, tasks = [new_router() for _case in CASES], []
    for router, (module, state, data, _expected) in zip(routers, CASES, strict=True):
        furnish(router)
        options = {**data, "update_password": "on_create"} if module == "user" else {"config": data} if data else {}
        change = task(module, {**options, "state": state})
        tasks.append(at(router, checked(change), change, change))
    start = holdings(routers[0])
    run = play(*tasks, args=["--diff", "-vvvv"])
    for router, case, (predicted, done, again) in zip(routers, CASES, run.in_groups(3), strict=True):
        assert [result["changed"] for result in (predicted, done, again)] == [True, True, False], case
        assert differences(start, holdings(router)) == case[3], case
        assert [predicted[key] for key in ("before", "after", "requests", "diff")] == [
            done[key] for key in ("before", "after", "requests", "diff")
        ], case
        assert (again["before"], again["after"], again["requests"]) == (done["after"], done["after"], []), case
        assert router.writes == as_requests(router.applied) == named(done["requests"]), case
        assert len(router.seen("GET", "global/running-config")) <= 3, case
    assert (run.screen.count("--- before"), NEW in run.output + json.dumps(run)) == (2 * len(CASES), False)


@BOTH_READINGS
def test_what_was_gathered_changes_nothing_as_overridden(router, play):
    furnish(router)
    router.device.ports.add_port("GigabitEthernet3", "192.0.2.77", dhcp=True)
    router.device.ports.shut_down.add("Loopback0")
    tasks = []
    for module in ("interfaces", "l3_interfaces", "static_routes"):
        back = {"config": "{{ found.gathered }}", "state": "overridden"}
        tasks += [task(module, {"state": "gathered"}, register="found"), task(module, back)]
    run = play(*tasks)
    assert ([result["changed"] for result in run], router.writes) == ([False] * 6, [])
    assert run[0]["gathered"][2:] == [
        {"name": "Loopback0", "description": "ID", "enabled": False},
        {"name": "GigabitEthernet3", "enabled": True},
    ]
    assert run[2]["gathered"][2:] == [addressed("Loopback0", "203.0.113.1/32"), addressed("GigabitEthernet3", "dhcp")]
    assert run[4]["gathered"] == routes({"10.1.0.0/16": [via(1), via(2, 5)], "10.2.0.0/16": [via(1)]})


def test_a_collection_is_read_once_and_read_back_once(router, play):
    for number in range(2, 101):
        router.device.ports.add_port(f"GigabitEthernet{number}")
    describe = task("interfaces", {"config": [{"name": name, "description": "A"} for name in router.device.interfaces]})
    play(describe, describe)
    assert [seen.path if seen.method == "GET" else seen.method for seen in router.calls] == [
        *["interfaces", "global/running-config", *["PUT"] * 100, "interfaces"],
        "interfaces",
    ]


def test_a_state_is_read_only_where_it_is_given_and_may_lag(router, play):
    furnish(router)
    router.reading.state_lag = 0.5
    (result,) = play(task("interfaces", {"config": [{"name": "Lo0", "enabled": False}, {"name": PORT}]}))
    assert {seen.path for seen in router.calls} == {"interfaces", "interfaces/Loopback0/state"}
    assert (len(router.applied), result["after"][2]["enabled"]) == (1, False)


def test_what_the_connection_needs_is_spared_with_a_warning_unless_it_is_named(router, play):
    furnish(router)
    unnamed = [task("l3_interfaces", {"state": "deleted"}), task("user", {"purge": True})]
    run = play(*unnamed, task("interfaces", {"config": [{"name": "Gi1"}], "state": "deleted"}))
    spared = ("the interface GigabitEthernet1", "the user netops", "the user admin")
    assert [run.says(f"Spared {name}") for name in spared] == [1] * 3
    assert [(row["ip-address"], row["description"]) for row in router.device.interfaces.values()] == [
        ("127.0.0.1", ""),
        ("", "Old"),
        ("", "ID"),
    ]
    assert list(router.device.users) == ["netops", "admin"]


def test_behind_nat_a_dhcp_port_is_spared_and_only_a_given_address_ends_its_lease(router, play):
    router.device.ports.add_port("GigabitEthernet2", "198.51.100.20", dhcp=True)
    run = play(task("l3_interfaces", {"state": "deleted"}))
    assert (run.says("No interface has the connection's address"), router.writes) == (
        1,
        [("PUT", "interfaces/GigabitEthernet1")],
    )
    static = task("l3_interfaces", {"config": [addressed("Gi2", "198.51.100.20/24")]})
    assert [result["changed"] for result in play(static, static)] == [True, False]
    assert router.device.ports.leased == set()


def test_what_adds_comes_first_unless_it_needs_a_subnet_that_is_in_use(router, play):
    furnish(router)
    moved = {"config": [addressed("Lo7", "198.51.100.7/24")], "state": "overridden"}
    rerouted = {"config": routes({"10.9.0.0/16": [via(1)]}), "state": "overridden"}
    addresses, ways = play(task("l3_interfaces", moved), task("static_routes", rerouted))
    assert named(addresses["requests"]) == [
        ("PUT", f"interfaces/{PORT}"),
        ("POST", "interfaces"),
        ("PUT", "interfaces/Loopback0"),
    ]
    assert [request["method"] for request in ways["requests"]] == ["POST", "DELETE", "DELETE", "DELETE"]


def test_by_default_a_password_is_always_written_and_the_connections_own_last(router, play):
    furnish(router)
    rotate = task("user", {"users": [{"name": "netops"}, {"name": "bob"}], "configured_password": NEW})
    run = play(rotate, {**rotate, "async": 30, "poll": 1}, args=["-vvv"])
    assert [seen.json for seen in router.applied] == [
        {"username": name, "privilege": level, "pw-type": 0, "password": NEW}
        for name, level in (("bob", 7), ("netops", 15))
    ] * 2
    assert NEW not in run.output + json.dumps(run)
