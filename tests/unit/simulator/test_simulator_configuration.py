"""The simulator's configuration mode, and the objects behind it."""

from __future__ import annotations

from contextlib import suppress

import pytest

from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.reading import Reading, Refused
from ansible_collections.iosxe.rest.tests.simulator.terminal import Terminal


def configured(text, lenient=False):
    device = Device("netops", "secret", Reading(harsh=not lenient))
    with suppress(Refused):
        device.cli.configure(text)
    return device


def test_a_change_through_the_command_line_shows_in_the_objects_and_back():
    device = configured(
        "host edge\nint lo 7\n desc A b\n ip add 203.0.113.7 255.255.255.255\n no ip proxy-arp\n shut\nexit\n"
        "ip route 10.0.0.0 255.0.0.0 192.0.2.1 9\nuser bob priv 7 secret Bobs-Pa55\nip access-list ext WEB\n"
        "permit tcp any any eq 80\nint gi1\nip access-group WEB in\nmtu 1500\ninterface Tunnel0"
    )
    loopback = device.interfaces["Loopback7"]
    assert (loopback["description"], loopback["ip-address"], loopback["proxy-arp"]) == ("A b", "203.0.113.7", False)
    assert (device.routes["10.0.0.0_8_192.0.2.1"]["admin-distance"], device.users["bob"]["privilege"]) == (9, 7)
    assert (device.ports.shut_down, device.ports.unlisted) == ({"Loopback7"}, {"Tunnel0"})
    assert list(device.bindings["WEB"].rows) == ["GigabitEthernet1_inside"]
    device.ports.update("Loopback7", {"if-name": "Loopback7", "type": "loopback", "description": "New"})
    text = device.running_config().decode()
    shown = [
        "hostname edge\n",
        "Loopback7\n description New\n",
        "ip route 10.0.0.0 255.0.0.0 192.0.2.1 9\n",
        "eq www\n",
    ]
    assert [line in text for line in (*shown, "bob privilege 7 secret 5 $1$", "Bobs-Pa55", "mtu")] == [True] * 5 + [
        False
    ] * 2
    device.cli.configure("no ip route 10.0.0.0 255.0.0.0 192.0.2.1\nno interface Loopback7")
    terminal = Terminal(device)
    asked = [(terminal.type(line), terminal.prompt)[1] for line in ("conf t", "no username bob", "")]
    assert [asked[0], asked[1][-9:], asked[2]] == ["edge(config)#", "[confirm]", "edge(config)#"]
    assert (device.routes, list(device.users), "Loopback7" in device.interfaces) == ({}, ["netops"], False)


@pytest.mark.parametrize("lenient", [False, True])
def test_a_bad_line_stops_the_rest_or_lets_it_land_in_the_section_before(lenient):
    device = configured("interface Gi1\n description A\ninterface Gi9\n shutdown", lenient)
    assert device.interfaces["GigabitEthernet1"]["description"] == "A"
    assert device.ports.shut_down == ({"GigabitEthernet1"} if lenient else set())
    with suppress(Refused):
        device.cli.configure("description B")
    # The next call starts at the top.
    assert device.interfaces["GigabitEthernet1"]["description"] == "A"


def test_it_respells_and_hides_as_routers_were_seen_to():
    shown = {
        "snmp-server community ro ro": "snmp-server community ro RO",
        "int gi1\nipv6 address 2001:db8::a/64": " ipv6 address 2001:DB8::A/64",
        "ip access-list standard A\n10 permit host 192.0.2.1": " permit 192.0.2.1",
        "ipv6 access-list B\npermit tcp any any sequence 15": " sequence 15 permit tcp any any",
        "route-map M permit 10\nmatch as-path 100 200": " match as-path 200 100",
    }
    hidden = ["logging on", "standby version 1", "standby 1 priority 100", "mtu 1500", "exec-timeout 10 0"]
    lines = [*shown, hidden[0], "int gi1", "standby 1 ip 192.0.2.1", *hidden[1:4], "line con 0", hidden[4]]
    device = configured("\n".join(lines))
    plain, whole = (device.running_config(defaults).decode().splitlines() for defaults in (False, True))
    assert set(shown.values()) <= set(plain)
    assert [set(hidden) & set(map(str.strip, rows)) for rows in (plain, whole)] == [set(), set(hidden)]


def test_a_vrf_without_an_rd_gets_no_address_family():
    device = configured("vrf definition a\nrouter bgp 1")
    with pytest.raises(Refused, match="VRF a does not have an RD"):
        device.cli.configure("router bgp 1\naddress-family ipv4 unicast vrf a")
    device.cli.configure("vrf definition a\nrd 1:1\nrouter bgp 1\naddress-family ipv4 unicast vrf a")
    assert b" address-family ipv4 vrf a\n" in device.running_config()


def test_an_overlap_is_refused_outside_a_vrf():
    device = configured("vrf definition a\nint Lo1\nvrf forwarding a\nip address 192.0.2.1 255.255.255.252")
    assert device.interfaces["Loopback1"]["ip-address"] == "192.0.2.1"
    with pytest.raises(Refused, match="overlaps with GigabitEthernet1"):
        device.cli.configure("int Lo2\nip address 192.0.2.5 255.255.255.252")
