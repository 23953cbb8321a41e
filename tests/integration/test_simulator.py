"""The simulator's resources that no other test touches, seen through the collection."""

from __future__ import annotations

import pytest

from .support.tasks import BOTH_READINGS, get, task, then, tolerated

pytestmark = pytest.mark.one_connection


def test_the_remaining_resources_keep_state(router, play):
    wanted = {
        "interfaces/GigabitEthernet1/state": {"enabled": False},
        "global/ntp/servers/192.0.2.123": {},
        "global/dns-servers/192.0.2.53": {"primary": True},
        "routing-svc/static-routes/0.0.0.0_0_192.0.2.1": {
            "destination-network": "0.0.0.0/0",
            "next-hop-router": "192.0.2.1",
        },
    }
    tasks = [task("resource", {"path": path, "config": config}) for path, config in wanted.items()]
    merge = task("request", {"method": "PUT", "path": "global/running-config", "body": "ip cef"})
    reads = [get("routing-svc/routing-table"), get("global/local-users"), get("global/running-config")]
    *run, table, users, config = play(*tasks, *tasks, merge, *reads)
    assert [result["changed"] for result in run] == [True] * 4 + [False] * 4 + [True]
    assert [route["next-hop-router"] for route in table["json"]["items"]] == ["192.0.2.1"]
    assert [user.keys() for user in users["json"]["users"]] == [{"kind", "username", "privilege", "pw-type"}]
    assert config["text"].endswith("ip cef\nend\n")


def test_use_keeps_a_token_from_expiring(router, play):
    play(*(then(router, lambda: router.advance_clock(600)) for _step in range(3)), get())
    assert router.logins == 1
    assert router.requests[-1].status == 204


def send(method, path, body):
    return task("request", {"method": method, "path": path, "body": body})


@BOTH_READINGS
def test_the_harsh_reading_refuses_and_resets_what_the_lenient_one_does_not(router, play, lenient):
    router.device.interfaces["GigabitEthernet1"]["description"] = "Old"
    port = {"if-name": "GigabitEthernet1", "type": "ethernet", "ip-address": "192.0.2.10", "subnet-mask": "255.0.0.0"}
    doubtful = [{"mac-address": "0000.5e00.5301"}, {"nat-direction": ""}, {"proxy-arp": "true"}, {"if-name": "Gi1"}]
    puts = [send("PUT", "interfaces/GigabitEthernet1", {**port, **more}) for more in (*doubtful, {})]
    run = play(tolerated(*puts, get("interfaces/Gi1")))
    assert [result["status"] for result in run] == ([204] * 5 + [200] if lenient else [400] * 4 + [204, 404])
    assert router.device.interfaces["GigabitEthernet1"]["description"] == ("Old" if lenient else "")


@BOTH_READINGS
def test_what_was_seen_on_routers_holds_under_both_readings(router, play):
    port = "interfaces/GigabitEthernet1"
    run = play(
        tolerated(send("POST", "global/local-users", {"username": "bob", "privilege": 20})),
        send("PUT", "global/banner", {"motd": "a"}),
        send("PUT", "global/banner", {"login": "b"}),
        send("POST", f"{port}/statistics", {"action": "clear"}),
        send("PUT", "global/cli", {"exec": "clear counters"}),
        *map(get, (port, f"{port}/state", f"{port}/statistics")),
    )
    executed, interface, state, statistics = (result["json"] for result in run[4:])
    assert [result["status"] for result in run[:4]] == [400, 204, 204, 204]
    assert router.device.settings["global/banner"] == {"exec": "", "login": "b", "motd": "a"}
    assert [interface[flag] for flag in ("proxy-arp", "icmp-redirects", "icmp-unreachable")] == [True] * 3
    assert ("results" in executed, "kind" in state, statistics["in-total-packets"]) == (True, True, 0)
