"""What config reports, on a router that knows no grammar: it shows one text before the first write and one after."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import config

PORTS = "interface Loopback0;interface GigabitEthernet3;"
PORT = "interface GigabitEthernet2"
NEIGHBOUR = "neighbor 192.0.2.2"
BGP = (
    f"router bgp 1; {NEIGHBOUR} remote-as 2; {NEIGHBOUR} update-source Loopback0; address-family ipv4;"
    f"  {NEIGHBOUR} activate; exit-address-family; address-family vpnv4;  bgp scan-time 9; exit-address-family"
)
IN_VPNV4 = BGP.replace("bgp scan-time 9", f"{NEIGHBOUR} activate")
VPNV4 = ["router bgp 1", "address-family vpnv4"]
REMOTE_AS = f"{NEIGHBOUR} remote-as 2"


@pytest.fixture
def outcome(plain_bench):
    """Runs a task, and gives "skipped" if it sent nothing, or else "ok", "changed" or "loud"."""
    device = plain_bench.router.device

    def run(old, new, check_mode=False, **task):
        def text(_defaults=False):
            return f"{PORTS}{new if plain_bench.calls else old};end;".replace(";", "\n").encode()

        plain_bench.router.requests.clear()
        device.running_config, device.cli.configure = text, lambda _lines: ""
        if "content" in task:
            task["content"] = task["content"].replace(";", "\n")
        result = plain_bench.run(config, task, check_mode)
        if result.get("failed") or plain_bench.warnings:
            return "loud"
        return "changed" if result["changed"] else "ok" if plain_bench.calls else "skipped"

    return run


@pytest.mark.parametrize(
    ("router", "task"),
    [
        (f"{PORT}; mtu 9", {"before": f"default {PORT}", "parents": PORT, "lines": ["mtu 9", "no shutdown"]}),
        (f"{PORT}; no ip redirects", {"before": "default int Gi2", "content": "int Gi2; no ip redirects"}),
        (PORT, {"parents": PORT, "lines": ["shutdown", "no shutdown"]}),
        (PORT, {"lines": ["int Gi2", "shut", "no shut"]}),
        (PORT, {"parents": PORT, "lines": "shutdown", "after": "no shutdown"}),
        (f"{PORT}; shutdown", {"parents": PORT, "lines": ["no shutdown", "shutdown"]}),
        (BGP, {"parents": "router bgp 1", "lines": [f"{NEIGHBOUR} shutdown", f"no {NEIGHBOUR} shutdown"]}),
        (BGP, {"parents": VPNV4, "lines": [f"{NEIGHBOUR} activate", REMOTE_AS, f"no {NEIGHBOUR} activate"]}),
        ("ntp server 192.0.2.1", {"lines": ["no ntp server 192.0.2.1", "ntp server 192.0.2.1"]}),
        ("", {"lines": ["interface Loopback9", "description a", "no interface Lo9"]}),
        ("ip access-list standard A; permit any", {"content": "ip access-list standard A; no 10; 10 permit any"}),
    ],
)
def test_a_task_that_disturbs_the_router_on_its_way_is_changed(outcome, router, task):
    assert outcome(router, router, **task) == "changed"


@pytest.mark.parametrize(
    ("router", "task"),
    [
        ("", {"lines": "no ntp server 192.0.2.1"}),
        (PORT, {"parents": PORT, "lines": "no shutdown"}),
        (f"{PORT}; no ip address", {"lines": f"default {PORT}"}),
        (f"{PORT}; no ip address", {"parents": "int Gi2", "lines": "no ip address"}),
        (f"mpls ip;{PORT}", {"content": f"{PORT}; no mpls ip;mpls ip"}),
        ("ip sla 1", {"content": "no ip sla 10;ip sla 1"}),
    ],
)
def test_a_removal_that_finds_nothing_stays_ok(outcome, router, task):
    assert outcome(router, router, **task) == "ok"


@pytest.mark.parametrize(
    ("router", "typed"),
    [
        (BGP, BGP.replace("Loopback0", "Lo0")),
        (BGP, BGP.replace("; exit-address-family", "").replace("Loopback0", "Lo0")),
        (
            "vrf definition A; rd 1:1; address-family ipv4; exit-address-family",
            "vrf def A; rd 1:1; address-family ipv4; exit-address-family",
        ),
        (
            "ip sla 1; icmp-echo 192.0.2.1 source-interface Loopback0",
            "ip sla 1; icmp-echo 192.0.2.1 source-interface Lo0",
        ),
    ],
)
def test_a_rebuild_is_skipped_if_the_router_has_that_very_block_and_only_then(outcome, router, typed):
    task = {"before": f"no {router.partition(';')[0]}", "content": typed}
    assert outcome(router, router, **task) == "skipped"
    assert outcome(f"{router}; one more", router, **task) == "changed"


@pytest.mark.parametrize(
    "task",
    [
        {"parents": VPNV4, "lines": [REMOTE_AS, f"{NEIGHBOUR} activate"]},
        {"parents": ["router bgp 1", "address-family vpnv4 unicast"], "lines": [REMOTE_AS, "nei 192.0.2.2 activate"]},
        {"lines": [*VPNV4, REMOTE_AS, f"{NEIGHBOUR} activate"]},
    ],
)
def test_a_neighbour_that_is_active_in_ipv4_says_nothing_of_another_family(outcome, task):
    assert outcome(BGP, BGP, check_mode=True, **task) == "changed"
    assert [outcome(BGP, after, **task) for after in (BGP, IN_VPNV4)] == ["loud", "changed"]


def test_a_removal_in_a_family_is_judged_there(outcome):
    task = {"parents": VPNV4, "lines": [REMOTE_AS, f"no {NEIGHBOUR} activate"]}
    assert [outcome(IN_VPNV4, after, **task) for after in (IN_VPNV4, BGP)] == ["loud", "changed"]


@pytest.mark.parametrize(
    "content",
    [
        f"router bgp 1; address-family vpnv4;  bgp scan-time 9; {NEIGHBOUR} activate",
        f"router bgp 1;address-family vpnv4;bgp scan-time 9;exit-address-family;{NEIGHBOUR} activate",
    ],
)
def test_a_line_after_the_end_of_a_family_moves_into_ipv4(outcome, content):
    assert outcome(BGP, BGP, content=content) == "ok"


@pytest.mark.parametrize(
    "shown",
    [
        "ip route static bfd GigabitEthernet3 192.0.2.2",
        "snmp-server source-interface informs Loopback0",
        "ip msdp originator-id Loopback0",
    ],
)
def test_a_short_name_is_the_interface_that_the_router_shows_in_full(outcome, shown):
    typed = shown.replace("GigabitEthernet", "Gi").replace("Loopback", "Lo")
    assert [outcome(each, each, lines=typed) for each in (shown, shown.replace("0", "1"), "")] == ["ok", "loud", "loud"]
    assert [outcome(shown, after, lines=f"no {typed}") for after in (shown, "")] == ["loud", "changed"]


@pytest.mark.parametrize(
    ("shown", "typed"),
    [
        ("ip nat source list 1 x S3", "ip nat source list 1 x s3"),
        ("ip route vrf Loopback0 a b", "ip route vrf Lo0 a b"),
        ("ip route vrf static a b", "ip route vrf stat a b"),
    ],
)
def test_a_name_is_never_short_for_another(outcome, shown, typed):
    assert outcome(shown, shown, lines=typed) == "loud"


def test_server_is_not_short_for_server_private(outcome):
    header = "aaa group server radius G"
    old, new = f"{header}; server-private 192.0.2.1", f"{header}; server 192.0.2.1"
    task = {"before": f"no {header}", "content": new}
    assert [outcome(old, after, **task) for after in (new, old)] == ["changed", "loud"]


def test_a_word_that_ends_at_a_hyphen_proves_nothing(outcome):
    router = "a; passive-interface Loopback0"
    assert outcome(router, router, before="no a", content="a; passive Loopback0") == "changed"


def test_a_line_of_another_vrf_confirms_nothing(outcome):
    pair = ("ip name-server vrf M 192.0.2.1", "ip name-server 192.0.2.1")
    for typed, shown in (pair, pair[::-1]):
        assert [outcome(before, shown, lines=typed) for before in ("", shown)] == ["loud", "loud"]


@pytest.mark.parametrize("shown", ["cisco", "7 0822455D0A16"])
@pytest.mark.parametrize("indent", ["", " "])
def test_a_password_under_bgp_does_not_confirm_one_in_a_vrf(outcome, shown, indent):
    line, family = f"{NEIGHBOUR} password", "address-family ipv4 vrf A"
    router = f"router bgp 1; {line} {shown}; {family};  {REMOTE_AS}"
    task = {"content": f"router bgp 1;{indent}{family};{indent * 2}{line} cisco"}
    assert [outcome(router, after, **task) for after in (router, f"{router};  {line} {shown}")] == ["loud", "changed"]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("snmp-server host 192.0.2.1 trap version 2c Sekret", "snmp-server host 192.0.2.1 version 2c Sekret"),
        ("snmp-server host 192.0.2.1 inform version 2c Sekret", "snmp-server host 192.0.2.1 informs version 2c Sekret"),
        ("crypto isakmp key 0 Sekret address 0.0.0.0 0.0.0.0", "crypto isakmp key Sekret address 0.0.0.0"),
    ],
)
def test_a_respelt_line_is_quiet_unless_its_secret_differs(outcome, typed, shown):
    assert [outcome(before, shown, lines=typed) for before in ("", shown)] == ["changed", "ok"]
    assert outcome("", shown.replace("Sekret", "sekret"), lines=typed) == "loud"


def test_a_plain_key_with_its_type_is_confirmed_by_a_new_line_that_lacks_a_word(outcome):
    typed = "crypto isakmp key 0 Sekret address 192.0.2.1 255.255.255.255"
    assert outcome("", "crypto isakmp key Sekret address 192.0.2.1", lines=typed) == "changed"


@pytest.mark.parametrize("secret", ["Z", "Zebra-1", "7 Z"])
def test_the_echo_of_a_malformed_line_shows_no_secret(bench, secret):
    result = bench.run(config, {"lines": f"key chain A key 1 key-string {secret}"})
    assert (bool(result["unconfirmed"]), "Z" in str([result, bench.warnings])) == (True, False)
