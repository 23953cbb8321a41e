"""Whatever the input, a network module writes only what the task names or overrides, and settles in one run."""

from __future__ import annotations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.modules import interfaces, l3_interfaces, static_routes, user
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

CONFIGURATION = """
interface GigabitEthernet1
 ip address 127.0.0.1 255.255.255.0
 description Management
interface GigabitEthernet2
 description WAN
interface Loopback0
 ip address 10.0.0.1 255.255.255.252
 description ID
interface Loopback1
 ip address 10.0.1.1 255.255.255.252
 ip address 10.0.7.1 255.255.255.252 secondary
interface Loopback2
 ip address 10.0.2.1 255.255.255.252
interface Tunnel0
 description Backup
ip route 10.1.0.0 255.255.0.0 192.0.2.1
ip route 10.1.0.0 255.255.0.0 192.0.2.2 5
ip route 10.2.0.0 255.255.0.0 192.0.2.1
username admin privilege 15 password Admins-Pa55
username bob privilege 7 password Bobs-Pa55
"""
NAMES = ["Loopback0", "Loopback1", "Loopback2", "Loopback7", "GigabitEthernet2", "Tunnel0"]
one = st.sampled_from


def mostly(values, *empties):
    """A value, and now and then a null or an empty one."""
    return st.integers(0, 7).flatmap(lambda roll: values if roll < 7 else one([None, *empties]))


def some(entries):
    return mostly(st.lists(entries, min_size=1, max_size=2), [])


def entry(required, **optional):
    return st.fixed_dictionaries(required, optional=optional)


ADDRESS = entry({"address": mostly(one([f"10.0.{n}.1/30" for n in (0, 2, 7, 8)]), "")}, secondary=one([None, False]))
HOP = entry({"forward_router_address": mostly(one(["192.0.2.1", "192.0.2.2"]))}, distance_metric=mostly(one([1, 9])))
ROUTE = entry({"dest": one(["10.1.0.0/16", "10.2.0.0/16", "10.9.0.0/16"])}, next_hops=some(HOP))
ITEMS = {
    interfaces: entry({"name": one(NAMES)}, description=mostly(one(["A"]), ""), enabled=mostly(st.booleans())),
    l3_interfaces: entry({"name": one(NAMES)}, ipv4=some(ADDRESS), ipv6=one([None, []])),
    static_routes: entry({"address_families": some(entry({"afi": one(["ipv4"])}, routes=some(ROUTE)))}, vrf=st.none()),
    user: entry(
        {"name": one(["bob", "eve"])},
        privilege=mostly(one([0, 7])),
        configured_password=mostly(one(["Newer-Pa55"]), ""),
        state=mostly(one(["present", "absent"])),
    ),
}
STATES = [(each, state) for each in ITEMS for state in each.SPEC["argument_spec"]["state"]["choices"]]


def holdings(device):
    """Each value by its object and its field."""
    tables = {**device.interfaces, **device.routes, **device.users}
    found = {(name, key): value for name, row in tables.items() for key, value in row.items()}
    for name in device.interfaces:
        found[name, "enabled"] = name not in device.ports.shut_down
        found[name, "leased"] = name in device.ports.leased
        found[name, "more"] = list(device.ports.more[name].shown()) if name in device.ports.more else []
    return found


def has_null(value, *keys):
    if isinstance(value, dict):
        return any((item is None and key in keys) or has_null(item, *keys) for key, item in value.items())
    return isinstance(value, list) and any(has_null(item, *keys) for item in value)


def may_touch_a_route(name, state, config):
    for family in (family for item in config for family in item["address_families"] or []):
        if state == "deleted" and "routes" not in family:
            return True
        for route in family.get("routes") or []:
            start = route["dest"].replace("/", "_")
            hops = [f"{start}_{hop['forward_router_address']}" for hop in route.get("next_hops") or []]
            is_whole = (state == "replaced" and hops) or (state == "deleted" and "next_hops" not in route)
            if name in hops or (is_whole and name.startswith(start)):
                return True
    return state == "overridden" and not has_null(config, "address_families", "routes", "next_hops")


def may_touch_a_user(name, existed, exists, arguments):
    config = arguments["aggregate"] or []
    if not (item := next((item for item in config if item["name"] == name), None)):
        return arguments["purge"] and bool(config) and name == "bob" and not exists
    if not exists:
        return item.get("state", arguments["state"]) == "absent"
    return existed or item.get("privilege") is not None or bool(item.get("configured_password"))


def may_touch(module, arguments, name, field, before, after):
    state, config = arguments["state"], arguments.get("config") or []
    if module is user:
        return may_touch_a_user(name, (name, "username") in before, (name, "username") in after, arguments)
    if module is static_routes:
        return "_" in name and may_touch_a_route(name, state, config)
    items = [item for item in config if item["name"] == name]
    existed, exists = ((name, field) in each for each in (before, after))
    if existed != exists:
        return bool(items) and (state == "purged" if existed else state not in ("deleted", "purged"))
    if not items and state == "overridden" and config and name != "GigabitEthernet1":
        items = [{}]
    return any(may_touch_a_field(module, state, item, field, before[name, "ip-address"]) for item in items)


def may_touch_a_field(module, state, item, field, address):
    if module is interfaces:
        if field == "enabled":
            return item.get("enabled") is not None
        return field == "description" and (state != "merged" or item.get("description") is not None)
    named = [each["address"] for each in item.get("ipv4") or [] if each["address"]]
    if state == "deleted" and "ipv4" in item:
        is_meant = f"{address}/30" in named
    else:
        is_meant = bool(named) or (state != "merged" and not has_null(item, "ipv4", "address"))
    return is_meant and field in ("ip-address", "subnet-mask", "leased")


@pytest.mark.parametrize(
    ("module", "state"), STATES, ids=lambda value: getattr(value, "__name__", value).split(".")[-1]
)
def test_only_what_was_asked_is_written_and_a_second_run_changes_nothing(bench, module, state):
    router, changed = bench.router, set()

    @settings(max_examples=20 if state == "gathered" else 100)
    @given(some(ITEMS[module]), st.booleans())
    def check(config, purge):
        device = router.device = Device(USER, PASSWORD, router.reading)
        device.ports.add_port("GigabitEthernet2", "198.51.100.20", dhcp=True)
        device.cli.configure(CONFIGURATION)
        for_users = {"aggregate": config, "purge": purge, "update_password": "on_create"}
        arguments = {"state": state, **(for_users if module is user else {"config": config})}
        before = holdings(device)
        done = bench.run(module, arguments)
        after = holdings(device)
        touched = {key for key in before.keys() | after.keys() if before.get(key, ...) != after.get(key, ...)}
        assert [key for key in touched if not may_touch(module, arguments, *key, before, after)] == []
        assert done["changed"] == bool(touched)
        again = bench.run(module, arguments)
        assert (again["changed"], holdings(device)) == (False, after)
        changed.add(done["changed"])

    check()
    assert changed == ({False} if state == "gathered" else {False, True})
