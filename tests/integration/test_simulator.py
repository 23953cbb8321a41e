"""The simulator's resources that no other test touches, seen through the collection."""

from __future__ import annotations

from .support.tasks import get, task, then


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
