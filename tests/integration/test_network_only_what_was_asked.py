"""Ordinary input never makes a green task remove what nobody named. Each case has a router of its own."""

from __future__ import annotations

import json

import pytest

from tests.simulator.messages import Answer

from .support.network import addressed, differences, furnish, holdings, routes, via
from .support.tasks import at, checked, resource, task, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]
PORT = "GigabitEthernet0/0/2"
RULE = {"sequence": 10, "protocol": "tcp", "source": "any", "destination": "any", "action": "permit"}
BEYOND_THE_API = f"""
interface {PORT}
 ip address 198.51.101.1 255.255.255.0 secondary
interface Loopback0
 ipv6 address 2001:db8::1/128
interface Tunnel0
 description Backup
 ip address 10.9.9.1 255.255.255.252
interface Loopback5
ip route 10.2.0.0 255.255.0.0 192.0.2.1 name Branch
ip route 10.3.0.0 255.255.0.0 192.0.2.1
ip route vrf blue 10.4.0.0 255.255.0.0 192.0.2.1
username carol privilege 7 secret Carols-Pa55
"""


def beyond_the_api(router):
    device = router.device
    device.cli.configure(BEYOND_THE_API)
    device.ports.unlisted.add("Loopback5")
    device.tables["routing-svc/static-routes"].unlisted.add("10.3.0.0_16_192.0.2.1")
    device.tables["global/local-users"].unlisted.add("carol")


@pytest.fixture
def run_cases(new_router, play):
    """A case is a task, and either words of its refusal or all that it changes."""

    def run_all(cases, prepare=lambda router: None):
        routers = [new_router() for _case in cases]
        for router in routers:
            furnish(router)
            prepare(router)
        start = holdings(routers[0])
        run = play(tolerated(*(at(router, case[0]) for router, case in zip(routers, cases, strict=True))))
        for router, (given, expected), result in zip(routers, cases, run, strict=True):
            if isinstance(expected, str):
                assert (result["outcome"], router.writes) == ("failed", []), (given, result)
                assert expected in result["msg"], (given, result)
            else:
                assert (result["outcome"], result["changed"]) == ("ok", bool(expected)), (given, result)
                assert differences(start, holdings(router)) == expected, given
        return run

    return run_all


def network(module, state, config):
    return task(module, {"config": config, "state": state})


def family(**keys):
    return [{"address_families": [{"afi": "ipv4", **keys}]}]


def test_a_null_never_widens_what_is_removed(run_cases):
    kept = routes({"10.1.0.0/16": [via(1)]})
    no_hops = family(routes=[{"dest": "10.1.0.0/16", "next_hops": None}])
    cases = [
        (network("static_routes", "deleted", family(routes=None)), "routes is null"),
        ({**network("static_routes", "deleted", family(routes=None)), "async": 30, "poll": 1}, "routes is null"),
        (network("static_routes", "deleted", json.dumps(family(routes=None))), "routes is null"),
        (network("static_routes", "deleted", list(map(json.dumps, family(routes=None)))), "routes is null"),
        (network("static_routes", "deleted", no_hops), "next_hops is null"),
        (network("static_routes", "deleted", [{"vrf": None, **family()[0]}]), "vrf is null"),
        (network("static_routes", "deleted", family(route=None)), "Unsupported parameters: route."),
        (network("static_routes", "overridden", kept + family(routes=None)), "routes is null"),
        (network("static_routes", "overridden", [*kept, {"address_families": None}]), "address_families is null"),
        *(
            (network("l3_interfaces", state, [{"name": "Lo0", "ipv4": ipv4}]), "null")
            for state in ("replaced", "overridden", "deleted")
            for ipv4 in (None, [{"address": None}])
        ),
        (task("user", {"aggregate": [{"name": "bob", "state": None}], "state": "absent"}), "state must be one of"),
        (resource("acl/WEB", {"rules": None}), "rules is null"),
        (resource("acl/WEB", {"rules": ""}), "rules is null"),
        (resource("global/snmp", {"v3": {"hosts": None}}), "hosts is null"),
        (network("l3_interfaces", "deleted", [{"name": "Lo0", "ipv4": []}]), {}),
        (network("l3_interfaces", "merged", [{"name": "Lo0", "ipv4": None}]), {}),
        (network("static_routes", "merged", family(routes=None)), {}),
        (
            network("static_routes", "deleted", family()),
            dict.fromkeys(["10.1.0.0_16_192.0.2.1", "10.1.0.0_16_192.0.2.2", "10.2.0.0_16_192.0.2.1"]),
        ),
    ]

    def prepare(router):
        router.device.tables["acl"].store({"acl-id": "WEB", "rules": [RULE]})
        router.device.settings["global/snmp"] = {"v3": {"hosts": ["192.0.2.1"]}}

    run_cases(cases, prepare)


def test_what_the_api_does_not_show_is_not_taken_as_absent(run_cases):
    unlisted = "does not list it. Use iosxe.rest.config"
    hidden_route = routes({"10.3.0.0/16": [via(1)]})
    cases = [
        (network("l3_interfaces", "deleted", [addressed(PORT, "198.51.101.1/24")]), "is a secondary address"),
        (network("l3_interfaces", "deleted", [addressed(PORT, "198.51.100.1/24")]), "has a secondary address"),
        (network("l3_interfaces", "replaced", [{"name": PORT}]), "has a secondary address"),
        (resource(f"interfaces/{PORT}", {"ip-address": ""}), "has a secondary address"),
        *((network("interfaces", state, [{"name": "Tu0"}]), unlisted) for state in ("merged", "deleted", "purged")),
        (network("interfaces", "purged", [{"name": "Lo5"}]), unlisted),
        (network("l3_interfaces", "deleted", [{"name": "Tunnel0"}]), unlisted),
        (resource("interfaces/Tunnel0", state="absent"), unlisted),
        (network("interfaces", "merged", [{"name": "Tunnel1"}]), "loopbacks and subinterfaces. Use iosxe.rest.config"),
        (network("static_routes", "deleted", hidden_route), unlisted),
        (network("static_routes", "merged", routes({"10.2.0.0/16": [via(1, 9)]})), "name Branch"),
        (task("user", {"name": "carol", "state": "absent"}), unlisted),
        (network("l3_interfaces", "deleted", [addressed("Lo0", "203.0.113.2/32")]), {}),
        (network("l3_interfaces", "replaced", [addressed(PORT, "198.51.100.1/24")]), {}),
        (task("l3_interfaces", {"state": "deleted"}), {"Loopback0 ip-address": ""}),
        (task("interfaces", {"state": "gathered"}), {}),
        (network("static_routes", "deleted", routes({"10.3.0.0/16": None})), {}),
        (task("static_routes", {"state": "gathered"}), {}),
        (task("user", {"name": "bob", "purge": True}), {}),
    ]
    run = run_cases(cases, beyond_the_api)
    warnings = [
        "Loopback0 has 203.0.113.1/32, which the task does not name",
        f"leaves them out: {PORT}: ip address 198.51.101.1 255.255.255.0 secondary. Use iosxe.rest.config",
        f"Spared the interface {PORT}: it has a secondary address",
        "Loopback0: ipv6 address 2001:DB8::1/128; Tunnel0: ip address 10.9.9.1 255.255.255.252.",
        "leaves them out: interface Tunnel0; interface Loopback5.",
        "leaves them out: ip route 10.3.0.0 255.255.0.0 192.0.2.1. Use",
        "name Branch; ip route 10.3.0.0 255.255.0.0 192.0.2.1; ip route vrf blue",
        "leaves them out: carol.",
    ]
    assert [text for text in warnings if not run.says(text)] == []


def test_a_name_makes_no_account_and_a_hash_no_password(run_cases, play):
    hashes = [
        "5 $1$salt$qJH7.N4xYta3aEG/dfqo/0",
        "$1$salt$qJH7.N4xYta3aEG/dfqo/0",
        "secret 9 $9$nhEmQVczB7dqsO$X.HsgL6x1il0RxkOSSvyQYwucySCt7qFm4v7pqCxkKM\n",
        "8 $8$dsYGNam3K1SIJO$7nv/35M/qr6t.dVc7UY9zrJDWRVqncHub1PE9UlMQFs",
        "7 0822455D0A16",
        "4 tnhtc92DXBhelxjYk8LWJrPV36S2i4ntXrpb4RFmfqY",
    ]
    play.variables["hashes"] = hashes
    secret = "one of IOS's hashes"
    cases = [
        (task("user", {"aggregate": [{"name": "gone"}, {"name": "bob"}], "purge": True}), {}),
        (task("user", {"name": "gone2"}), {}),
        (task("user", {"name": "eve", "privilege": 0}), {"eve": (0, None)}),
        *((task("user", {"name": "bob", "configured_password": f"{{{{ hashes[{n}] }}}}"}), secret) for n in range(6)),
        (task("user", {"aggregate": [{"name": "eve", "configured_password": "{{ hashes[0] }}"}]}), secret),
        (resource("global/local-users/bob", {"password": "{{ hashes[0] }}", "privilege": 2}), secret),
        (task("user", {"name": "bob", "configured_password": "5 golden rings"}), {"bob": (7, "5 golden rings")}),
    ]
    run = run_cases(cases)
    assert [run.says(f"Did not create the user {name},") for name in ("gone", "gone2")] == [1, 1]
    assert not any(each.split()[-1] in run.output + json.dumps(run) for each in hashes)


def test_addresses_move_in_an_order_that_the_router_takes_or_not_at_all(run_cases):
    def prepare(router):
        lines = [f"int Lo{n}\nip address 10.0.{n}.1 255.255.255.252" for n in (1, 2, 3)]
        router.device.cli.configure("\n".join(lines))
        router.device.cli.configure("vrf definition a\nint Lo4\nvrf forwarding a\nip address 10.0.4.1 255.255.255.252")
        router.device.ports.add_port("GigabitEthernet5", "10.0.5.1", dhcp=True)

    def move(subnets):
        config = [addressed(f"Gi{n}" if n == 5 else f"Lo{n}", f"10.0.{to}.1/30") for n, to in subnets.items()]
        names = {f"GigabitEthernet{n}" if n == 5 else f"Loopback{n}": to for n, to in subnets.items()}
        return network("l3_interfaces", "merged", config), {f"{n} ip-address": f"10.0.{names[n]}.1" for n in names}

    cycle = "IOS refuses an overlap. Nothing was written"
    cases = [
        *map(move, ({1: 2, 2: 3, 3: 9}, {3: 9, 1: 2, 2: 3}, {2: 1, 3: 2, 1: 9}, {1: 4, 4: 1}, {1: 5, 5: 9})),
        (move({1: 2, 2: 3, 3: 1})[0], cycle),
        (checked(move({3: 9, 1: 2, 2: 1})[0]), cycle),
    ]
    run_cases(cases, prepare)


def test_data_that_asks_for_nothing_is_accepted_and_an_unnamed_dhcp_port_is_spared(run_cases):
    def prepare(router):
        router.device.ports.add_port("GigabitEthernet3", "192.0.2.77", dhcp=True)
        router.device.interfaces["GigabitEthernet3"]["description"] = "WAN"

    def l3(name, **entry):
        return network("l3_interfaces", "replaced", [{"name": name, "ipv4": [entry], "ipv6": []}])

    described = network("interfaces", "merged", [{"name": "Lo0", "description": "A", "mtu": None, "logging": {}}])
    hop = {**via(1), "tag": None, "name": "", "permanent": False, "interface": None}
    cleared = {"Loopback0 description": "", f"{PORT} description": ""}
    cases = [
        (described, {"Loopback0 description": "A"}),
        ({**described, "async": 30, "poll": 1}, {"Loopback0 description": "A"}),
        (l3("Lo0", address="203.0.113.1/32", secondary=False, dhcp={"enable": False, "hostname": None}), {}),
        (l3("Gi3", dhcp={"enable": True}), {}),
        (network("static_routes", "merged", [{"vrf": None, **routes({"10.1.0.0/16": [hop]})[0]}]), {}),
        (task("user", {"users": [{"name": "bob", "sshkey": [], "nopassword": False}], "view": None}), {}),
        (l3("Lo0", dhcp={"enable": True}), "not turn on"),
        (l3("Gi3", dhcp={"enable": True, "hostname": "a"}), "hostname"),
        (l3("Lo0", address="203.0.113.1/32", redirects=False), "redirects"),
        (network("interfaces", "merged", [{"name": "Lo0", "logging": {"link_status": False}}]), "logging"),
        (network("static_routes", "merged", routes({"10.1.0.0/16": [{**hop, "tag": 0}]})), "tag"),
        (network("interfaces", "overridden", [{"name": "Gi1", "description": "Management"}]), cleared),
        (task("interfaces", {"state": "deleted"}), cleared),
    ]
    assert run_cases(cases, prepare).says("Spared the interface GigabitEthernet3: it gets its address from DHCP") == 1


def test_an_error_text_or_a_cut_off_reply_is_no_configuration(router, play):
    router.device.ports.add_port("GigabitEthernet2", "198.51.100.20", dhcp=True)
    whole = router.device.running_config()
    bodies = [b"% Invalid input detected\n", b"% Error\nend\n", whole[: whole.index(b" ip address dhcp")]]
    bodies.append(whole.replace(b"end\n", b"banner motd ^C\nend\n"))
    readers = [
        task("facts", {"gather_subset": "config"}),
        checked(resource("interfaces/Gi2", {"description": "WAN"})),
        tolerated(task("role_backup", {"folder": "saved", "name": "r1"})),
    ]
    for body in bodies:
        router.inject("GET", "running-config", times=len(readers), answer=Answer(200, body))
    run = play(*readers * len(bodies))
    for facts, _describe, backup in run.in_groups(len(readers)):
        assert ("ansible_net_config" in facts["ansible_facts"], backup["outcome"]) == (False, "failed")
    assert (run.says("whether GigabitEthernet2 uses DHCP"), (play.folder / "saved").exists()) == (1, False)
    assert len(router.seen("GET", "global/running-config")) == len(run)
