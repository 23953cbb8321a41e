"""What the simulator has for other people's plays: a start from a backup, unknown lines, and the show commands."""

from __future__ import annotations

import base64
import json

import pytest

from ansible_collections.iosxe.rest.tests.simulator.backups import load
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.messages import BASE, Seen
from ansible_collections.iosxe.rest.tests.simulator.reading import Question, Reading, Refused
from ansible_collections.iosxe.rest.tests.simulator.recordings import Recordings
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER, Router

LOGIN = "Basic " + base64.b64encode(f"{USER}:{PASSWORD}".encode()).decode()
BACKUP = """Building configuration...

Current configuration : 999 bytes
!
version 15.5
no platform punt-keepalive disable-kernel-core
hostname edge9
aaa authentication fail-message ^C
interface Fake1
^C
username bob privilege 15 secret 5 $1$abcd$0123456789
username eve password 7 0822455D0A16
crypto pki certificate chain TP
 certificate self-signed 01
  30820330 30820218
   quit
interface GigabitEthernet0/0/2
 bandwidth 9
 description Uplink
 ip vrf forwarding blue
 ip address 198.51.100.2 255.255.255.0
 negotiation auto
 no mop enabled
!
interface GigabitEthernet0/0/3
 no ip address
 shutdown
interface VirtualPortGroup0
 ip unnumbered GigabitEthernet0/0/2
router eigrp NAMED
 !
 address-family ipv4 unicast autonomous-system 1
  network 198.51.100.0
 exit-address-family
ip route 0.0.0.0 0.0.0.0 198.51.100.1
ip route vrf blue 0.0.0.0 0.0.0.0 198.51.100.1
ip access-list extended IN
 permit tcp any any eq www
 remark The rest
 permit udp any range 1 9 any
access-list 1 permit 192.0.2.1
access-list 1 deny any
ntp server 192.0.2.123 prefer
ntp server vrf blue 192.0.2.124
banner motd ^C
end
^C
line vty 0 4
 login local
end
"""


@pytest.fixture
def device():
    started = Device("netops", "secret", Reading())
    load(started, BACKUP.replace("\n", "\r\n").encode("utf-16"))
    return started


def test_a_backup_lies_behind_both_the_objects_and_the_command_line(device):
    shown = device.running_config().decode().splitlines()
    assert [row for row in BACKUP.splitlines()[3:] if row not in shown] == []
    assert list(device.interfaces) == ["GigabitEthernet0/0/2", "GigabitEthernet0/0/3", "VirtualPortGroup0"]
    assert (device.interfaces["GigabitEthernet0/0/2"]["description"], device.name) == ("Uplink", "edge9")
    assert (list(device.routes), list(device.users)) == (["0.0.0.0_0_198.51.100.1"], ["bob", "eve"])
    device.cli.configure("int gi0/0/2\nnegotiation auto\ndescription New\nrouter eigrp NAMED\nexit")
    assert device.interfaces["GigabitEthernet0/0/2"]["description"] == "New"
    with pytest.raises(Refused, match="Invalid input"):
        device.cli.configure("interface GigabitEthernet1")


def test_a_backup_reads_back_in_its_own_order_until_a_line_is_typed_again(device):
    assert device.running_config().decode().splitlines()[3:] == BACKUP.splitlines()[4:]
    device.cli.configure("int gi0/0/2\nip address 198.51.100.3 255.255.255.0\nno access-list 1")
    device.cli.configure("access-list 1 deny any\naccess-list 1 permit 192.0.2.1")
    text = device.running_config().decode()
    assert " ip vrf forwarding blue\n ip address 198.51.100.3 " in text
    assert "access-list 1 deny any\naccess-list 1 permit 192.0.2.1\n" in text


def test_a_router_id_stays_in_its_vrf_and_a_ports_state_ends_in_a_space(device):
    device.cli.configure("vrf definition a\nrd 1:1\nrouter bgp 1\naddress-family ipv4 vrf a\nbgp router-id 192.0.2.1")
    assert b" address-family ipv4 vrf a\n  bgp router-id 192.0.2.1\n" in device.running_config()
    assert device.exec_mode.run("show interfaces").startswith("GigabitEthernet0/0/2 is up, line protocol is up \n")


BGP_TABLE = "   Network    Next Hop\n*> 10.1.0.0   192.0.2.1\nr>i10.2.0.0   192.0.2.2\n"
LOG = f"""login as: netops
edge9>enable
edge9#sh ip bgp
{BGP_TABLE}edge9#show ip route 10.1.1.1
Routing entry
 --More-- \b\b\b\b\b\b\b\b\b         \b\b\b\b\b\b\b\b\b  Known via bgp
edge9#SHOW INVENTORY
NAME: mine
edge9#show int gi1 stats
Switching path
edge9#show arp | i 0.2.1
Internet 192.0.2.1
edge9#sh ip int br
Stale
edge9#show run vrf
Stale
edge9(config)#do show ip policy A
Policy A
edge9(config)#"""


@pytest.mark.parametrize(
    ("code", "end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("utf-8", "\r\r\n")]
)
def test_a_logs_outputs_are_replayed_and_replace_nothing_that_the_configuration_gives(device, code, end):
    derived = device.exec_mode.run("show ip interface brief")
    device.exec_mode.recordings = Recordings(LOG.replace("\n", end).encode(code))
    replayed = {
        "show ip bgp": BGP_TABLE,
        "show ip bgp | include 10.2": "r>i10.2.0.0   192.0.2.2\n",
        "sh ip ro 10.1.1.1": "Routing entry\n  Known via bgp\n",
        "show inventory": "NAME: mine\n",
        "show interfaces GigabitEthernet1 stats": "Switching path\n",
        "show arp | include 0.2.1": "Internet 192.0.2.1\n",
        "show ip policy A": "Policy A\n",
        "show ip interface brief": derived,
    }
    assert {command: device.exec_mode.run(command) for command in replayed} == replayed
    for command in ("show ip route 10.1.1.10", "show ipv6 bgp", "show ip policy AB", "show arp", "show run vrf"):
        with pytest.raises(Refused, match="with --outputs"):
            device.exec_mode.run(command)


def test_a_server_is_known_by_its_role_and_its_vrf(device):
    def servers():
        return {row for row in device.running_config().decode().splitlines() if "server" in row}

    before, added = servers(), {"ip name-server 192.0.2.123", "ntp server vrf red 192.0.2.123"}
    device.cli.configure("\n".join(added))
    assert (servers(), list(device.tables["global/ntp/servers"].rows)) == (before | added, ["192.0.2.123"])
    device.cli.configure("\n".join(f"no {line}" for line in added))
    assert servers() == before


def test_an_unknown_line_is_refused_by_name_or_kept_in_the_open_section(device):
    lines = "router eigrp NAMED\naddress-family ipv4 unicast autonomous-system 1\nno network 198.51.100.0\nmetric x"
    with pytest.raises(Refused, match="The simulator does not know"):
        device.cli.configure(lines)
    device.reading.accepts_unknown = True
    device.cli.configure(lines)
    assert b"autonomous-system 1\n  metric x\n exit-address-family" in device.running_config()


@pytest.mark.parametrize("line", ["username kim nopassword", "username kim view ops secret 5 $1$abcd$0123456789"])
def test_an_unknown_form_of_a_known_command_is_an_unknown_line(device, line):
    with pytest.raises(Refused, match="The simulator does not know"):
        device.cli.configure(line)
    device.reading.accepts_unknown = True
    device.cli.configure(line)
    assert line in device.running_config().decode().splitlines()


@pytest.mark.parametrize(
    ("command", "rows"),
    [
        ("sh run | i ^interface G.*[23]$", ["interface GigabitEthernet0/0/2", "interface GigabitEthernet0/0/3"]),
        (
            "show run | include _bob_|^hostname",
            ["hostname edge9", "username bob privilege 15 secret 5 $1$abcd$0123456789"],
        ),
        ("show run | section ^line", ["line vty 0 4", " login local"]),
        ("show run | begin login", [" login local", "end"]),
        (
            "show run int gi 0/0/3 | exclude ^[BC!]|^$",
            ["interface GigabitEthernet0/0/3", " no ip address", " shutdown", "end"],
        ),
        ("sh ip int br | i down", ["GigabitEthernet0/0/3   unassigned      YES unset  administratively down down"]),
        ("show clock | exclude UTC", []),
    ],
)
def test_the_show_commands(device, command, rows):
    assert device.exec_mode.run(command).splitlines() == rows


@pytest.mark.parametrize("command", ["reload", "show frobnicator", "show run | count a", "copy a b"])
def test_no_command_gets_a_made_up_answer(device, command):
    with pytest.raises(Refused, match="The simulator does not know"):
        device.exec_mode.run(command)


def test_only_a_change_moves_the_last_change():
    router = Router()
    router.stop()
    login = Seen("POST", f"{BASE}auth/token-services", {"authorization": LOGIN, "content-length": "0"}, b"")
    headers = {"x-auth-token": json.loads(router.respond(login).body)["token-id"], "content-type": "application/json"}
    moved = []
    for body in ({"show": "clock"}, {"exec": "dir"}, {"config": "ip cef"}):
        router.device.changed_at = 0
        assert router.respond(Seen("PUT", f"{BASE}global/cli", headers, json.dumps(body).encode())).status < 300
        moved.append(bool(router.device.changed_at))
    assert moved == [False, False, True]


SAVED = """\
!
hostname edge9
interface GigabitEthernet1
 description Two  spaces
 ip address 192.0.2.10 255.255.255.0
 vrrp 1 address-family ipv4
  address 192.0.2.1 primary
  exit-vrrp
router eigrp NAMED
 !
 address-family ipv4 unicast autonomous-system 1
  af-interface default
   passive-interface
  exit-af-interface
  topology base
  exit-af-topology
 exit-address-family
policy-map P
 class A
    bandwidth 20
ip access-list extended IN
 10 deny   tcp any any eq www
 25 permit udp any range 1 9 any
ip access-list standard 10
 10 deny   any log
snmp-server host 192.0.2.9 version 2c public  tty bgp
line vty 0
 login
line vty 1 15
 login
end
"""


def rows_of(device):
    return [row for row in device.running_config().decode().splitlines()[4:] if not row.startswith("username netops")]


def test_a_backup_keeps_its_padding_its_indentation_and_its_exits():
    device = Device(USER, PASSWORD, Reading())
    load(device, SAVED.encode())
    assert rows_of(device) == SAVED.splitlines()
    device.cli.configure("policy-map P\nclass A\nset dscp ef\nip access-list extended IN\ndeny ip any any")
    assert [row for row in rows_of(device) if row not in SAVED.splitlines()] == [
        "    set dscp ef",
        " 35 deny   ip any any",
    ]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("line vty 0 15; login local", "line vty 0 4;  login local; line vty 5 15;  login local"),
        ("line vty 0 4; line vty 1; length 0", "line vty 0; line vty 1;  length 0; line vty 2 4"),
        (
            "line console 0; exec-timeout 5; transport input ssh telnet",
            "line con 0;  exec-timeout 5 0;  transport input telnet ssh",
        ),
        ("interface range lo2 - 3; mtu 1400", "interface Loopback2;  no ip address;  mtu 1400; !; interface Loopback3"),
        (
            "ip access-list standard 10; permit host 192.0.2.1; deny any",
            "access-list 10 permit 192.0.2.1; access-list 10 deny   any",
        ),
        ("ip name-server 192.0.2.1; ip name-server 192.0.2.2", "ip name-server 192.0.2.1 192.0.2.2"),
        (
            "logging 192.0.2.9; logging trap 3; no ip domain-lookup",
            "logging host 192.0.2.9; logging trap errors; no ip domain lookup",
        ),
        ("router ospf 1; network 192.0.2.9 0.0.0.255 area 0", " network 192.0.2.0 0.0.0.255 area 0"),
    ],
)
def test_lines_show_as_ios_shows_them(typed, shown):
    device = Device(USER, PASSWORD, Reading())
    device.cli.configure(typed.replace("; ", "\n"))
    assert f"\n{shown}\n".replace("; ", "\n") in device.running_config().decode()


@pytest.mark.parametrize(("kind", "end"), [("standard", ""), ("extended", " any")])
def test_rules_are_numbered_as_ios_numbers_them(kind, end):
    device = Device(USER, PASSWORD, Reading(shows_rule_numbers=True))
    a, b, c, d = (f"permit {'ip ' * bool(end)}10.{number}.0.0 0.0.255.255{end}" for number in range(4))
    device.cli.configure("\n".join([f"ip access-list {kind} L", a, "remark R", b, a, f"15 {c}", "no 10", d]))
    assert f"L\n 15 {c}\n remark R\n 20 {b}\n 30 {d}\n" in device.running_config().decode()
    with pytest.raises(Refused, match="Duplicate sequence"):
        device.cli.configure(f"ip access-list {kind} L\n20 {a}")


def test_a_copy_of_the_configuration_is_listed_put_back_and_deleted(device):
    run = device.exec_mode.run
    with pytest.raises(Question, match="Destination filename"):
        run("copy running-config bootflash:a.cfg")
    device.cli.configure("file prompt quiet")
    start = device.running_config()
    run("copy running-config bootflash:a.cfg")
    assert ("a.cfg" in run("dir"), run("more bootflash:a.cfg").encode()) == (True, start)
    for _time in range(2):
        device.cli.configure("hostname other\ninterface Loopback1\nno access-list 1\nline vty 0 15\nlength 0")
        assert run("configure replace bootflash:a.cfg force").endswith("Rollback Done\n")
        assert device.running_config() == start
    assert (run("delete /force bootflash:a.cfg"), "a.cfg" in run("dir")) == ("", False)
    assert run("configure replace bootflash:a.cfg force").startswith("Error")


def test_the_login_works_whatever_a_backup_has_for_its_user_until_that_is_changed():
    device = Device("netops", "secret", Reading())
    load(device, BACKUP.replace("username bob", "username netops").encode())
    assert (device.passwords()["netops"], b"netops privilege 15 secret 5 $1$abcd$" in device.running_config()) == (
        "secret",
        True,
    )
    device.cli.configure("username netops secret Other-Pa55")
    assert device.passwords()["netops"] == "Other-Pa55"


def test_a_new_router_has_terminal_lines_and_takes_ordinary_hardening():
    device = Device("netops", "secret", Reading())
    lines = ["ip options drop", "file privilege 15", "ip tcp synwait-time 10"]
    device.cli.configure("\n".join(lines))
    assert {"line vty 0 4", *lines} <= set(device.running_config().decode().splitlines())


def test_a_usual_header_opens_a_section_for_unknown_lines():
    for header in (
        "class-map match-any V",
        "ip dhcp pool L",
        "control-plane",
        "router eigrp 1",
        "crypto map V 10 ipsec-isakmp",
    ):
        device = Device("netops", "secret", Reading(accepts_unknown=True))
        device.cli.configure(f"{header}\nunheard of")
        assert f"\n{header}\n unheard of\n".encode() in device.running_config()
