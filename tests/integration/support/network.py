"""A router with something on it, and short ways to write cisco.ios's data."""

from __future__ import annotations


def furnish(router):
    """The connection's address is on GigabitEthernet1."""
    device = router.device
    device.interfaces["GigabitEthernet1"].update({"ip-address": "127.0.0.1", "description": "Management"})
    device.ports.add_port("GigabitEthernet0/0/2", "198.51.100.1")
    device.interfaces["GigabitEthernet0/0/2"].update({"description": "Old", "proxy-arp": False})
    loopback = {"ip-address": "203.0.113.1", "subnet-mask": "255.255.255.255", "description": "ID"}
    device.ports.store({"if-name": "Loopback0", "type": "loopback", **loopback})
    for network, hop, distance in (("10.1.0.0/16", 1, 1), ("10.1.0.0/16", 2, 5), ("10.2.0.0/16", 1, 1)):
        route = {"destination-network": network, "next-hop-router": f"192.0.2.{hop}", "admin-distance": distance}
        device.tables["routing-svc/static-routes"].store(route)
    for name in ("admin", "bob"):
        device.tables["global/local-users"].store({"username": name, "password": "Old-Pa55word", "privilege": 7})


def addressed(name, *addresses):
    return {"name": name, "ipv4": [{"address": address} for address in addresses]}


def via(number, distance=None):
    return {
        "forward_router_address": f"192.0.2.{number}",
        **({"distance_metric": distance} if distance is not None else {}),
    }


def routes(destinations):
    entries = [{"dest": dest, **({"next_hops": hops} if hops else {})} for dest, hops in destinations.items()]
    return [{"address_families": [{"afi": "ipv4", "routes": entries}]}]


def holdings(router):
    """Everything that the four modules manage, and one field that none does."""
    device = router.device
    return {
        **{
            f"{name} {key}": row[key]
            for name, row in device.interfaces.items()
            for key in ("description", "ip-address", "proxy-arp")
        },
        **{f"{name} down": True for name in device.ports.shut_down},
        **{name: row["admin-distance"] for name, row in device.routes.items()},
        **{name: (row["privilege"], row.get("password")) for name, row in device.users.items()},
    }


def differences(before, after):
    return {key: after.get(key) for key in before.keys() | after.keys() if before.get(key) != after.get(key)}


def as_requests(writes):
    return [(seen.method, seen.path) for seen in writes]


def named(requests):
    return [(request["method"], request["path"]) for request in requests]
