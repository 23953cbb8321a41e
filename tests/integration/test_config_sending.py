"""The router gets the task's lines, and a warning names only what did not take. Each case has a router of its own."""

from __future__ import annotations

import json

import pytest

from tests.simulator.messages import Answer, error

from .support.config import HIDDEN, config, sent, text_of
from .support.tasks import BOTH_READINGS, at, ios, tolerated

pytestmark = pytest.mark.one_connection
PORT = "interface GigabitEthernet1"
WARNING = "does not show these lines"
# In a router's layout, with lines that could open a section for all that a reader can tell.
BACKUP = """\
service timestamps log datetime msec
platform console auto
!
hostname {}
!
aaa new-model
!
aaa session-id common
multilink bundle-name authenticated
!
redundancy
!
ip access-list standard EMPTY
logging alarm minor
logging origin-id {}
!
line con 0
 stopbits 1
line aux 0
line vty 0 4
!
end
"""


@pytest.fixture
def having(new_router):
    def start(lines=""):
        router = new_router()
        router.device.cli.configure(lines)
        return router

    return start


def asked_for_defaults(router):
    return sum(seen.json == {"show": "running-config all"} for seen in router.seen("PUT", "global/cli"))


def test_a_backup_with_one_line_edited_sends_that_line(new_router, play):
    edits = {"hostname edge": ("edge", "ip"), "logging origin-id hostname": ("r1", "hostname")}
    routers = [new_router() for _edit in edits]
    for router in routers:
        router.device.reading.accepts_unknown = True
        router.device.extra_config = BACKUP.format("r1", "ip").removesuffix("end\n").encode()
    tasks = [config(content=BACKUP.format(*words)) for words in edits.values()]
    run = play(*map(at, routers, tasks))
    assert [result["commands"] for result in run] == [[line] for line in edits]
    assert list(map(sent, routers)) == [[[line]] for line in edits]


def test_nothing_closes_a_call_and_a_removed_list_stays_gone(having, play):
    removal = ["ip access-list standard 10", "permit 192.0.2.2", "no access-list 10"]
    port, removing = having(), having("ip access-list standard 10\npermit 192.0.2.1")
    run = play(at(port, config("description x", PORT)), at(removing, config(removal)))
    assert (sent(port), sent(removing)) == ([[PORT, "description x"]], [removal])
    assert ("access-list" in text_of(removing), run.says(WARNING)) == (False, 0)


def test_a_section_that_no_line_needs_is_not_typed_but_ends_the_one_before_it(having, play):
    bgp, neighbor = "router bgp 1", "neighbor 192.0.2.9 remote-as 9"
    router = having(f"{bgp}\naddress-family ipv6\nredistribute static")
    needed = ["address-family ipv4", "redistribute connected"]
    run = play(at(router, config([*needed, "address-family ipv6", "exit", neighbor], bgp)))
    assert (sent(router), run.says(WARNING)) == ([[bgp, *needed, bgp, neighbor]], 0)
    assert f"\n {neighbor}\n" in text_of(router)


def test_an_address_and_its_route_are_one_call(having, play):
    address, route = "ip address 198.51.100.2 255.255.255.0", "ip route 0.0.0.0 0.0.0.0 198.51.100.1"
    tasks = [
        config(content=f"{PORT}\n {address}\n mtu 1400\n{route}"),
        config([PORT, address, "mtu 1400", "exit", route]),
    ]
    routers = [having() for _task in tasks]
    play(*map(at, routers, tasks))
    assert list(map(sent, routers)) == [[[PORT, address, "mtu 1400", PORT, "exit", route]]] * 2


def test_a_channel_is_not_taken_for_a_port_that_is_missing(router, play):
    names = ["Serial0/1/0.1/1/1/1:0", "Serial0/2/0.1"]
    for name in names:
        router.device.ports.store({"if-name": name, "type": "ethernet"})
    play(*(config("description x", f"interface {name}") for name in names))
    assert [router.device.interfaces[name]["description"] for name in names] == ["x"] * 2


def test_one_banner_leaves_the_others_even_if_a_put_resets_them(router, play):
    router.device.set_banners({"login": f"Keep out {play.variables['ansible_password']}"})
    before, router.reading.resets_banners = dict(router.device.settings["global/banner"]), True
    play(config(content="banner motd #Hi#"))
    assert router.device.settings["global/banner"] == {**before, "motd": "Hi"}


def test_a_line_that_drifts_is_sent_if_the_task_types_it(router, play):
    run = play(*[config("ntp clock-period 17179869")] * 2, config(content="ntp clock-period 1\nhostname r1"))
    assert [(result["changed"], result["unconfirmed"]) for result in run] == [(True, []), (False, []), (False, [])]
    assert sent(router) == [["ntp clock-period 17179869"]] * 2


RESPELT = [
    config("snmp-server community c ro"),
    config("ipv6 address 2001:db8::a/64", PORT),
    config("10 permit host 192.0.2.1", "ip access-list standard A"),
    config("permit tcp any any sequence 10", "ipv6 access-list B"),
    config("permit tcp any host 192.0.2.1 eq 80", "ip access-list extended C"),
    config("match as-path 100 200", "route-map M permit 10"),
]
DEFAULTS = [config("exec-timeout 10 0", "line con 0"), config(["mtu 1500", "standby version 1"], PORT)]


@pytest.mark.parametrize("remark", ["", "% Note the time"])
def test_a_line_that_is_respelt_or_hidden_is_confirmed_on_every_run(having, play, remark):
    respelling, hiding, commanding = routers = having(), having("line con 0"), having()
    for router in routers if remark else ():
        configure = router.device.cli.configure
        router.device.cli.configure = lambda text, configure=configure: configure(text) or remark
    run = play(at(respelling, *RESPELT, *RESPELT), at(hiding, *DEFAULTS), at(commanding, config("do clear arp-cache")))
    assert ([result["unconfirmed"] for result in run], run.says(WARNING)) == ([[]] * len(run), 0)
    assert [result["changed"] for result in run] == [True] * 6 + [False] * 6 + [False] * 2 + [True]
    assert list(map(asked_for_defaults, routers)) == [0, 2, 0]


def test_a_router_that_refuses_to_show_its_defaults_gets_the_warning(router, play):
    router.inject("PUT")
    router.inject("PUT", answer=error(400, "no"))
    (result,) = run = play(config("mtu 1500", PORT))
    assert (result["unconfirmed"], run.says(WARNING), asked_for_defaults(router)) == (["mtu 1500"], 1, 1)


def test_an_unknown_spelling_vouches_for_its_own_line_alone(router, play):
    def respell(_seen):
        router.device.extra_config = b"logging trap errors\naccess-list 101 permit tcp any any eq cmd\n"
        return Answer(204)

    router.inject("PUT", answer=respell)
    lines = ["access-list 101 permit udp any any eq 514", "access-list 101 permit tcp any any eq 514", "logging trap 3"]
    assert play(config(lines))[0]["unconfirmed"] == lines[:1]


def test_a_removal_that_is_refused_in_silence_is_unconfirmed(having, play):
    start = "snmp-server community c rw\nsnmp-server community C rw\nip access-list standard A\npermit 192.0.2.1"
    removals = [
        config("no snmp-server community c rw"),
        config("no permit host 192.0.2.1", "ip access-list standard A"),
    ]
    silent, willing = having(start), having(start)
    silent.inject("PUT", times=None, answer=Answer(204))
    run = play(at(silent, *removals), at(willing, *removals, removals[0]))
    assert [len(result["unconfirmed"]) for result in run] == [1, 1, 0, 0, 0]
    assert "community C RW" in text_of(willing)


def test_a_log_from_configuration_mode_and_a_secret_in_a_query(router, play):
    play.variables["line"] = "path https://192.0.2.1/up?user=a&password=Sec1&b=c"
    log = "r1(config)#do show running-config\nBuilding configuration...\nip cef\nend\n\nr1(config)#"
    run = play(config(content=log), config("{{ line }}", "archive"), args=["-v", "--diff"])
    assert (sent(router)[0], "Sec1" in text_of(router), "Sec1" in run.output + json.dumps(run)) == (
        ["ip cef"],
        True,
        False,
    )
    assert run[1]["commands"][1] == f"path https://192.0.2.1/up?user=a&password={HIDDEN}&b=c"


@pytest.mark.slow
def test_what_cisco_ios_generates_goes_as_it_is(having, cli_play):
    users, timing = having(), having()
    users.reading.accepts_unknown = True
    keys = [{"name": f"user{number}", "sshkey": ["ssh-rsa AAAAB3NzaC1yc2EAAAADAQABAAAAAQE="]} for number in range(20)]
    run = cli_play(
        at(users, ios("user", {"aggregate": keys})), at(timing, ios("ntp_global", {"config": {"clock_period": 5}}))
    )
    assert (sent(users), len(run[0]["commands"]), run.says(WARNING)) == ([run[0]["commands"]], 100, 0)
    assert (text_of(users).count("\n  key-hash"), sent(timing)) == (20, [["ntp clock-period 5"]])


@pytest.mark.slow
@BOTH_READINGS
def test_the_networks_of_a_vrf_without_an_rd_are_not_sent(having, cli_play):
    network = {"address": "10.1.0.0", "mask": "255.255.0.0"}
    family = {"afi": "ipv4", "safi": "unicast", "vrf": "blue", "networks": [network]}
    flat = ["router bgp 1", "address-family ipv4 vrf blue", "network 10.1.0.0 mask 255.255.0.0"]
    tasks = [ios("bgp_address_family", {"config": {"as_number": "1", "address_family": [family]}}), config(flat)]
    lacking = [having("vrf definition blue\nrouter bgp 1") for _task in tasks]
    complete = [having("vrf definition blue\nrd 1:1\nrouter bgp 1") for _task in tasks]
    run = cli_play(tolerated(*map(at, lacking + complete, tasks * 2)))
    assert [result["outcome"] for result in run] == ["failed", "failed", "ok", "ok"]
    assert ["network" in str(sent(router)) for router in lacking] == [False] * 2
    assert ["vrf blue\n  network 10.1.0.0" in text_of(router) for router in complete] == [True] * 2
