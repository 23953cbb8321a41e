from __future__ import annotations

import json

import pytest
import yaml

from ansible_collections.iosxe.rest.plugins.doc_fragments._connection import ModuleDocFragment
from ansible_collections.iosxe.rest.tests.simulator import fleet, saving
from ansible_collections.iosxe.rest.tests.simulator.ansible_command import find_ansible, names_an_inventory
from ansible_collections.iosxe.rest.tests.simulator.backups import like_its_backup, load
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.exec_mode import only_reads
from ansible_collections.iosxe.rest.tests.simulator.fences import HARMLESS, Fences
from ansible_collections.iosxe.rest.tests.simulator.own_objects import OwnObjects
from ansible_collections.iosxe.rest.tests.simulator.reading import Reading
from ansible_collections.iosxe.rest.tests.simulator.recordings import Recordings


def test_each_variable_of_the_connection_is_overridden_or_listed_as_harmless(tmp_path):
    options = yaml.safe_load(ModuleDocFragment.DOCUMENTATION)["options"]
    variables = {each["name"] for option in options.values() for each in option["vars"]}
    with Fences(tmp_path) as fences:
        overridden = json.loads(fences.extra_variables().read_text())
    assert variables - set(overridden) == set(HARMLESS)


@pytest.mark.parametrize(
    ("command", "fenced", "reader"),
    [
        ("ansible-playbook a.yml", "ansible-playbook a.yml LAST", "ansible-inventory"),
        ("ansible-playbook -- a.yml", "ansible-playbook LAST -- a.yml", "ansible-inventory"),
        ("ansible all", "ansible all LAST", "ansible-inventory"),
        ("timeout 9 /v/bin/ansible all", "timeout 9 /v/bin/ansible all LAST", "timeout 9 /v/bin/ansible-inventory"),
        ("python -m ansible playbook a", "python -m ansible playbook a LAST", "python -m ansible inventory"),
        ("x -u ansible ansible-playbook a", "x -u ansible ansible-playbook a LAST", "x -u ansible ansible-inventory"),
    ],
)
def test_ansible_is_found_behind_any_launcher(tmp_path, monkeypatch, command, fenced, reader):
    (tmp_path / "ansible").mkdir()
    monkeypatch.chdir(tmp_path)
    found = find_ansible(command.split())
    assert (found.with_last(["LAST"]), found.sibling("inventory")) == (fenced.split(), reader.split())


@pytest.mark.parametrize(
    "command",
    ["sh deploy.sh", "make ansible", "make -C ansible all", "ansible-runner run ansible -p a", "python -m ansible doc"],
)
def test_a_folder_or_a_target_is_not_taken_for_ansible(tmp_path, monkeypatch, command):
    (tmp_path / "ansible").mkdir()
    monkeypatch.chdir(tmp_path)
    assert find_ansible(command.split()) is None


@pytest.mark.parametrize("options", ["-i x", "-ix", "-oi x", "-vvbi x", "-Ji x", "--inventory=x", "--inv x", "--i x"])
@pytest.mark.parametrize("program", ["ansible", "env A=1 /bin/ansible-playbook", "ansible-navigator run"])
def test_an_inventory_is_seen_however_it_is_named(program, options):
    assert names_an_inventory(f"{program} a {options}".split())


@pytest.mark.parametrize("command", ["ansible a -uadmin -ei=1 -lidle --limit i", "env -i ansible a", "make -i"])
def test_no_other_option_is_taken_for_an_inventory(command):
    assert not names_an_inventory(command.split())


def test_the_inventory_is_read_with_the_commands_sources_variables_and_vaults():
    command = "ansible-playbook -la -vi one --inv two -e @x.yml plays/a.yml --vault-id b@c --vault-pass-file k -J"
    assert find_ansible(command.split()).inventory_options == [
        *("--inventory=one", "--inventory=two", "--extra-vars=@x.yml", "--vault-id=b@c", "--vault-password-file=k"),
        *("--playbook-dir=plays", "--ask-vault-password"),
    ]


def test_each_host_starts_from_its_own_file_and_other_files_are_ignored(tmp_path):
    for name in ("a%2Fb.cfg", "c.example.com", "other.cfg", "other.txt"):
        (tmp_path / name).touch()
    assert fleet.backups_for(tmp_path, None, ["a/b", "c.example.com"]) == {
        "a/b": tmp_path / "a%2Fb.cfg",
        "c.example.com": tmp_path / "c.example.com",
    }
    with pytest.raises(SystemExit, match=r"no file for d, e\. Add d\.cfg"):
        fleet.backups_for(tmp_path, None, ["a/b", "d", "e"])


@pytest.mark.parametrize("folder", ["configs", "configs/after", "link", "real", "real/../configs"])
def test_configurations_are_never_saved_where_the_routers_start_from(tmp_path, folder):
    for name in ("configs", "real"):
        (tmp_path / name).mkdir()
    (tmp_path / "link").symlink_to("configs")
    (tmp_path / "real/r1.cfg").touch()
    (tmp_path / "configs/r1.cfg").symlink_to("../real/r1.cfg")
    with pytest.raises(SystemExit, match="the routers start from there"):
        saving.prepare(tmp_path / folder, tmp_path / "configs", [tmp_path / "configs/r1.cfg"])
    assert not (tmp_path / "configs/after").exists()


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_saved_configuration_differs_from_its_backup_only_by_what_changed(end):
    backup = (
        "Building configuration...\n\n! Last configuration change at 09:26\n!\n!\nversion 15.5\nhostname a\n!\n!\n"
        "interface Loopback1\n description old \n no ip address\n!\nip options drop\nbanner motd ^C\n!\n^C\n"
        "line vty 0 4\n!\nend\n\n"
    ).replace("\n", end)
    device = Device("netops", "secret", Reading())
    load(device, backup.encode())
    assert like_its_backup(device).decode() == backup
    device.cli.configure("interface Loopback1\ndescription new\nline vty 0 4\nlogin local\nexit\nno ip options drop")
    changed = backup.replace("old ", "new").replace(f"ip options drop{end}", "").replace("0 4", f"0 4{end} login local")
    assert like_its_backup(device).decode() == changed


def test_only_a_command_that_changes_nothing_counts_as_a_read():
    reads = ["sh run | i a|b", "dir", "ping 192.0.2.1", "more flash:a", "wr t"]
    writes = ["write", "wr mem", "clear counters", "show run | redirect flash:a", "sh run | i a | tee flash:a", ""]
    assert [command for command in reads + writes if only_reads(command)] == reads


@pytest.mark.parametrize(
    ("logged", "asked", "is_the_same"),
    [
        ("show ip bgp vpnv4 vrf blue summary", "sh ip bgp vpnv4 vrf blue sum", True),
        ("sh ip ospf nei", "show ip ospf neigh", True),
        ("show ip vrf int", "show ip vrf interfaces", True),
        ("show standby po1 br", "show standby Port-channel1 brief", True),
        ("show ip bgp vpnv4 vrf blue summary", "show ip bgp vpnv4 vrf bluebird summary", False),
        ("show ip bgp vpnv4 vrf blue summary", "show ip bgp vpnv4 vrf Blue summary", False),
        ("show ip route vrf in", "show ip route vrf int", False),
        ("show ip route vrf a1", "show ip route vrf ab1", False),
        ("show key chain ke", "show key chain keys", False),
        ("show ip prefix-list ext", "show ip prefix-list external", False),
    ],
)
def test_only_a_keyword_or_an_interface_may_be_shortened(logged, asked, is_the_same):
    for one, other in ((logged, asked), (asked, logged)):
        assert Recordings(f"r1#{one}\noutput\nr1#".encode()).find(other) == ("output\n" if is_the_same else None)


@pytest.mark.parametrize("text", ['{"objects":\t{"/a": "2020-01-01"}}', "objects:\r\n  a: 2020-01-01\r\ncollections:"])
@pytest.mark.parametrize("code", ["utf-8", "utf-8-sig", "utf-16"])
def test_objects_are_read_from_json_or_yaml(text, code):
    own = OwnObjects()
    own.load(text.encode(code))
    assert own.objects == {"a": "2020-01-01"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "must have the key objects or collections"),
        ("acme/logging: {}", "must have the key objects or collections"),
        ("objects: {a: 1}\ncolections: {}", "and no other"),
        ("objects: [a]", "objects must be a dictionary"),
        ("collections: {a: }", "the collection a needs the name of the field"),
        ("objects: {a: [}", "neither JSON nor YAML: .* line 1"),
    ],
)
def test_a_bad_file_of_objects_is_refused_with_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        OwnObjects().load(text.encode())
