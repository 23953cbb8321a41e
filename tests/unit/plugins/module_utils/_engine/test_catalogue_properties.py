"""The rules for a write hold for any configuration of any object in the catalogue, under both readings."""

from __future__ import annotations

import copy

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.module_utils._objects import field_types
from ansible_collections.iosxe.rest.plugins.module_utils._objects.catalogue import KINDS
from ansible_collections.iosxe.rest.plugins.modules import resource
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

RULE = {"sequence": 10, "protocol": "tcp", "source": "any", "destination": "any", "action": "permit"}
# The ids of objects that exist, that are missing, and that cannot be.
IDS = {
    "interfaces": ["Gi1", "GigabitEthernet2", "lo0", "Loopback7", "gi1.100", "Gi9.100", "Gi9"],
    "interfaces/{}/state": ["Gi1", "Lo0", "Lo7"],
    "routing-svc/static-routes": ["10.0.0.0_8_192.0.2.1", "10.0.0.0_8_gi1", "10.0.0.0_8_192.0.2.1_Lo0", "10.0.0.0_8"],
    "global/local-users": ["bob", "7", ""],
    "acl": ["WEB", "101"],
    "acl/{}/interfaces": ["Gi1_inside", "Lo0_outside", "Gi9_inside"],
    "global/ntp/servers": ["192.0.2.1", "192.0.2"],
    "global/dns-servers": ["192.0.2.1", "192.0.2.2"],
}
# For each type, values that it takes in several spellings. Numbers and choices share the last list.
VALUES = {
    field_types.flag: [True, False, "false", "yes"],
    field_types.line: ["Uplink", "Uplink\n", 7, "", None],
    field_types.lines: ["a\nb\n", "a\r\nb", 7, ""],
    field_types.word: ["edge1", 7, "WEB\n"],
    field_types.password: ["Their-Pa55", 12345678],
    field_types.keyword: ["ethernet", "Loopback"],
    field_types.address: ["192.0.2.1", "198.51.100.9\n", ""],
    field_types.any_address: ["192.0.2.1"],
    field_types.mask: ["255.255.255.0", 25],
    field_types.network: ["10.0.0.0/8"],
    field_types.interface: ["gi1", "Loopback0"],
    field_types.entries: [[], [RULE], [{**RULE, "sequence": "20", "l4-options": {"dest-port-start": 80}}, RULE]],
}
OTHERS = [7, "7", "inside", "Outside"]
JUNK = ["a\nb", -1, [1], {"a": 1}, "", None, True]


def paths(kind):
    if kind.parent and not kind.id:
        return [kind.path.format(name) for name in IDS[kind.path]]
    return [f"{kind.path.format('WEB')}/{name}" for name in IDS[kind.path]] if kind.id else [kind.path]


@st.composite
def configs(draw, kind):
    keys = draw(st.lists(st.sampled_from(list(kind.fields)), max_size=3, unique=True))
    config = {key: draw(st.sampled_from(VALUES.get(kind.fields[key].type, OTHERS))) for key in keys}
    if keys and not draw(st.integers(0, 5)):
        config[draw(st.sampled_from([keys[0], keys[0].replace("-", "_").upper()]))] = draw(st.sampled_from(JUNK))
    return config


def furnished(reading):
    device = Device(USER, PASSWORD, reading)
    device.ports.add_port("GigabitEthernet2", "10.9.2.20", dhcp=True)
    # Apart from the addresses that the tasks give, since an overlap is for the router to refuse.
    device.interfaces["GigabitEthernet1"]["ip-address"] = "10.9.1.10"
    device.interfaces["GigabitEthernet1"].update({"description": "Old", "proxy-arp": False, "ipv6-enable": True})
    device.ports.store({"if-name": "Loopback0", "type": "loopback", "nat-direction": "inside"})
    device.tables["global/local-users"].store({"username": "bob", "password": "Old", "privilege": 5})
    device.tables["acl"].store({"acl-id": "WEB", "description": "Old", "rules": [RULE]})
    device.tables["global/dns-servers"].store({"ip-address": "192.0.2.1"})
    device.settings["global/banner"]["login"] = "Keep out"
    return device


def fields_of(device):
    rows = {f"{path}/{name}": row for path, table in device.tables.items() for name, row in table.rows.items()}
    found = {(path, key): value for path, row in {**rows, **device.settings}.items() for key, value in row.items()}
    for name in device.interfaces:
        found[f"interfaces/{name}", "enabled"] = name not in device.ports.shut_down
        found[f"interfaces/{name}", "leased"] = name in device.ports.leased
    return copy.deepcopy(found)


def apply(bench, path, config, check_mode):
    state = "absent" if config is None else "present"
    arguments = {"path": path, "config": config, "state": state, "update_write_only": "with_changes"}
    result = bench.run(resource, arguments, check_mode)
    assert bench.warnings == []
    return {"refused": result["msg"]} if result.get("failed") and not bench.router.writes else result


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.noun)
def test_the_rules_for_a_write(bench, kind):
    router, written = bench.router, []

    @settings(max_examples=300 if len(kind.fields) > 4 else 80, suppress_health_check=[HealthCheck.too_slow])
    @given(st.sampled_from(paths(kind)), st.none() | configs(kind) | configs(kind))
    def check(path, config):
        router.device = furnished(router.reading)
        router.requests.clear()
        before = fields_of(router.device)
        predicted = apply(bench, path, config, check_mode=True)
        assert router.writes == []
        done = apply(bench, path, config, check_mode=False)
        if "refused" in done:
            assert (predicted, router.writes) == (done, [])
            return
        assert not done.get("failed"), done
        for result in (predicted, done):
            (result["after"] or {}).pop("kind", None)
            for key, value in list((result["after"] or {}).items()):
                if value is None:
                    del result["after"][key]
        assert (predicted["changed"], predicted["after"]) == (done["changed"], done["after"])
        assert len(router.writes) == done["changed"]
        after = fields_of(router.device)
        touched = {key for key in before.keys() & after.keys() if before[key] != after[key]}
        # An address brings its mask with it when it goes, and ends a lease.
        named = {*(config or ()), *(("subnet-mask", "leased") if "ip-address" in (config or ()) else ())}
        assert {field for _path, field in touched} <= named
        assert len({path for path, _field in touched | (before.keys() ^ after.keys())}) <= 1
        assert (apply(bench, path, config, check_mode=False)["changed"], len(router.writes)) == (False, done["changed"])
        written.append(done["changed"])

    check()
    assert True in written
