"""The rules of the module config, under both readings of a bad line. Each case has a router of its own."""

from __future__ import annotations

import json
import re

import pytest

from tests.simulator.messages import Answer, error, html_page, json_answer

from .support.config import HIDDEN, OSPF, config, sent, text_of, with_sections
from .support.tasks import BOTH_READINGS, at, checked, tolerated

pytestmark = [pytest.mark.one_connection, BOTH_READINGS]
ACL = "ip access-list extended WEB"
BGP = "router bgp 65000"
PORT = "interface GigabitEthernet1"


@pytest.fixture
def routers(new_router):
    return lambda count: [with_sections(new_router()) for _number in range(count)]


def within(header, *lines):
    """An interface is left by naming it again, and an exit."""
    return [header, *lines, header, "exit"]


def test_rule_1_the_commands_are_predicted_sent_and_not_needed_again(routers, play):
    rules = ["permit tcp any any eq www", "deny   ip any any"]
    cases = [
        (config("snmp-server location Hall 1, rack 2"), ["snmp-server location Hall 1, rack 2"]),
        (config(["router-id 192.0.2.1", {"config_line": "shutdown"}], OSPF), [OSPF, "shutdown"]),
        (config(["router-id 192.0.2.1", "shutdown"], OSPF, replace="block"), [OSPF, "router-id 192.0.2.1", "shutdown"]),
        (config(rules, ACL, before=f"no {ACL}", match="exact"), [f"no {ACL}", ACL, *rules]),
        (
            config(rules[::-1], "ip access-list extended NEW", match="strict"),
            ["ip access-list extended NEW", *rules[::-1]],
        ),
        (config(commands=["description A"], parents=PORT, after=["shutdown"]), [PORT, "description A", "shutdown"]),
        (
            config(content=f"hostname r1\n{PORT}\n  mtu 1400\n  exit\nip cef\nend\n"),
            [PORT, "mtu 1400", "exit", "ip cef"],
        ),
    ]
    each = routers(len(cases))
    run = play(*(at(router, checked(case[0]), case[0], case[0]) for router, case in zip(each, cases, strict=True)))
    for router, (_task, commands), results in zip(each, cases, run.in_groups(3), strict=True):
        assert [(result["changed"], result["commands"]) for result in results] == [(True, commands)] * 2 + [(False, [])]
        assert (results[1]["updates"], results[1]["unconfirmed"]) == (commands, [])
        assert [seen.method for seen in router.calls] == ["GET", "GET", "PUT", "GET", "GET"]
    assert list(map(sent, each)) == [
        [["snmp-server location Hall 1, rack 2"]],
        [[OSPF, "shutdown"]],
        [[OSPF, "router-id 192.0.2.1", "shutdown"]],
        [[f"no {ACL}", ACL, *rules]],
        [["ip access-list extended NEW", *rules[::-1]]],
        [[PORT, "description A", "shutdown"]],
        [[*within(PORT, "mtu 1400"), "ip cef"]],
    ]
    assert [rule["action"] for rule in each[3].device.acls["WEB"]["rules"]] == ["permit", "deny"]
    assert each[5].device.ports.shut_down == {"GigabitEthernet1"}


def test_rule_2_no_line_lands_in_another_section(routers, play, lenient):
    neighbor = "neighbor 192.0.2.9 remote-as 1"
    shared = f"{PORT}\n description A\n{OSPF}\n passive-interface GigabitEthernet1\n"
    cases = [
        [config(content=f"{shared}interface Loopback7\n mtu 1400\ninterface Loopback8\n mtu 1401")],
        [config(content=f"{PORT}\n description A\ninterface Bogus1\n shutdown")],
        [config([PORT, "description A", "interface Bogus1", "shutdown"])],
        [config("description A", PORT), config("shutdown", "interface Bogus1")],
        [config("shutdown", "interface Bogus1", before=[PORT, "description A"])],
        [config(neighbor, [BGP, "address-family ipv4 vrf MISSING"])],
        [config(content=f"{BGP}\n address-family ipv4 vrf blue\n  redistribute static\n {neighbor}")],
        [
            config(content=f"{PORT}\n description A\ninterface Gi 9\n shutdown"),
            checked(config("mtu 1400", "int gi9.1")),
        ],
    ]
    each = routers(len(cases))
    run = play(tolerated(*(at(router, *tasks) for router, tasks in zip(each, cases, strict=True))))
    new, *refused, missing_vrf, nested, missing_port = each
    assert sent(new) == [
        list(map(str.strip, shared.splitlines())),
        ["interface Loopback7", "mtu 1400"],
        ["interface Loopback8", "mtu 1401"],
    ]
    first, second = [PORT, "description A"], ["interface Bogus1", "shutdown"]
    in_one_call = [within(*first) + second]
    assert list(map(sent, refused)) == [in_one_call, in_one_call, [first, second], in_one_call]
    for router in refused:
        assert (router.device.ports.shut_down, f"{PORT}\n description A\n" in text_of(router)) == (set(), True)
    for result in (run[1], run[2], run[4], run[5]):
        assert (result["outcome"], result["unconfirmed"]) == (
            "ok" if lenient else "failed",
            ["interface Bogus1", "shutdown"],
        )
    assert (run[6]["outcome"], run[6]["changed"], neighbor in text_of(missing_vrf)) == ("failed", False, False)
    assert f"vrf blue\n  redistribute static\n exit-address-family\n {neighbor}\n" in text_of(nested)
    assert (["port GigabitEthernet9 does not exist" in result["msg"] for result in run[-2:]], missing_port.writes) == (
        [True] * 2,
        [],
    )
    assert [router.device.cli.strays for router in each] == [[]] * len(each)


def test_rule_3_what_does_not_show_is_unconfirmed_and_fails_no_task(routers, play):
    rewritten = f"{ACL}\n permit tcp any any eq 23\nline vty 0 15\n login local\nip routing\n! A note\nip cef\nend"
    cases = [
        (config(["desc Up", "ip add 192.0.2.11 255.255.255.0", "no shut", "no ip redir", "exit"], "int gi 1"), []),
        (config(["enable secret Enable-Pa55", "user eve priv 7 secret Eves-Pa55", f"no {OSPF}"]), []),
        (config(["shutdown", "no shutdown"], PORT), []),
        (config(content=rewritten), []),
        (
            config(["hostname r", f"no {ACL}", "enable secret Other-Pa55"]),
            ["hostname r", f"no {ACL}", f"enable secret {HIDDEN}"],
        ),
    ]
    each = routers(len(cases))
    each[-1].device.cli.configure("hostname router\nenable secret Old-Pa55")
    each[-1].inject("PUT", answer=Answer(204))
    run = play(*(at(router, case[0]) for router, case in zip(each, cases, strict=True)))
    assert [result["unconfirmed"] for result in run] == [case[1] for case in cases]
    assert [result["changed"] for result in run] == [True] * len(cases)
    assert run.says("r1: The running configuration does not show these lines as they were sent: 'hostname r', ") == 1
    assert run.says("[WARNING]") == 1
    assert (each[0].device.interfaces["GigabitEthernet1"]["ip-address"], OSPF in text_of(each[1])) == (
        "192.0.2.11",
        False,
    )
    assert "eq telnet" in text_of(each[3])


def test_rule_4_a_refusal_stops_the_task_and_says_what_now_shows(routers, play, lenient):
    content = "ip cef\nbogus line\ncdp run\ninterface Loopback7\n mtu 1400\nbanner motd #Hi#"
    bad_line, first, in_output, lost, unread = each = routers(5)
    first.inject("PUT", answer=error(400, "no"))
    in_output.inject("PUT", applied=True, answer=json_answer({"results": "% Incomplete command.\n"}))
    lost.inject("PUT", applied=True, delay=30)
    unread.inject("GET")
    unread.inject("GET", times=None, answer=html_page(500))
    good = config(content=content.replace("bogus line\n", ""), save_when="always")
    tasks = [
        config(content=content, save_when="always"),
        good,
        good,
        {**good, "vars": {"ansible_command_timeout": 2}},
        good,
    ]
    run = play(tolerated(*map(at, each, tasks)))
    assert [result["changed"] for result in run] == [True, False, True, True, True]
    assert [result["outcome"] for result in run] == ["ok" if lenient else "failed", *["failed"] * 4]
    assert [(len(router.writes), router.device.saves) for router in each] == [
        # Two calls of lines, the banner, the look at the defaults, and the save.
        (5, 1) if lenient else (1, 0),
        *[(1, 0)] * 3,
        # Both calls of lines went out before the first read failed.
        (2, 0),
    ]
    if lenient:
        assert (run[0]["unconfirmed"], "cdp run" in text_of(bad_line)) == (["bogus line"], True)
    else:
        assert run[0]["unconfirmed"] == ["bogus line", "cdp run", "interface Loopback7", "mtu 1400", "banner motd"]
        assert re.search("Invalid input.* these now show: 'ip cef'.$", run[0]["msg"])
    words = ["now show: none.", "now show: 'ip cef', 'cdp run'.", "may have been applied", "now has is unknown"]
    assert [word in result["msg"] for word, result in zip(words, run[1:], strict=True)] == [True] * 4


def test_rule_5_no_secret_shows_and_a_backup_keeps_them(routers, play):
    lines = [
        "enable secret Sec1-a",
        "username eve password 0 Sec2 with-Sec3",
        "snmp-server community Sec4-a RO",
        "snmp-server host 192.0.2.9 version 2c Sec5-a",
        "ntp authentication-key 1 md5 Sec6-a",
        "tacacs-server key Sec7-new",
        "snmp-server location {{ ansible_password }}",
    ]
    (play.folder / "keys.j2").write_text("key chain A\n key 1\n  key-string Sec8-a\nline con 0\n pass Sec9-a\n")
    (play.folder / "broken.j2").write_text("enable secret Sec1-a\nenable secret Sec1-a {{ a b }}\n")
    play.variables.update(
        secret_lines=lines, bad=["enable secret Sec1-a", "bogus key Sec1-b"], odd="enable secret Sec1-a\x07"
    )
    router, quoting = routers(2)
    router.device.cli.configure("tacacs-server key Sec7-old\ncrypto isakmp key Sec0-a address 192.0.2.9")
    quoting.inject("PUT", answer=error(400, "cannot take Sec1-b", "it clashes with: tacacs-server key Sec7-old\nAgain"))
    change = config("{{ secret_lines }}", backup=True)
    tasks = [checked(change), change, config(src="keys.j2"), {**change, "async": 30, "poll": 1}]
    failing = [config("{{ bad }}"), config(content="{{ odd }}"), config(src="broken.j2")]
    run = play(
        at(router, *tasks, config(diff_against="startup"), tolerated(*failing)),
        at(quoting, tolerated(failing[0])),
        args=["-vvvvvv", "--diff"],
    )
    assert re.findall(r"Sec\d", run.output + json.dumps(run)) == []
    assert (run[1]["commands"][0], run[2]["commands"][:2]) == (f"enable secret {HIDDEN}", ["key chain A", "key 1"])
    assert (f"+tacacs-server key {HIDDEN} (changed)" in run.screen, run[-1]["msg"].count("Again")) == (True, 1)
    assert [word in text_of(router) for word in ("Sec2 with-Sec3", "Sec7-new", "key-string Sec8-a")] == [True] * 3
    kept = min((play.folder / "backup").iterdir()).read_text()
    assert [word in kept for word in ("Sec7-old", "Sec0-a", play.variables["ansible_password"])] == [True] * 3


def test_rule_6_src_is_found_rendered_and_read_however_it_was_saved(routers, play):
    files = {
        "templates/a.j2": "{% include 'part.j2' %}\n\nbanner motd @\n  Hello, {{ inventory_hostname }}\n!\nend\n@\n",
        "templates/part.j2": "\ufeffsnmp-server location {{ inventory_hostname }}\n",
        "a.j2": "bogus",
        "beside.cfg": "ip cef",
        "roles/own/templates/a.j2": "cdp run",
        "roles/own/tasks/main.yml": json.dumps([config(src="a.j2", backup=True)]),
        "raw.yml": "raw: !unsafe 'snmp-server contact {{ 6 * 7 }}'",
    }
    for name, text in files.items():
        (play.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (play.folder / name).write_text(text)
    router, same = routers(2)
    same.device.cli.configure(f"{PORT}\ndescription Gr\u00fc\u00dfe\nntp clock-period 17179869")
    same.device.settings["global/banner"]["login"] = "Keep\n  out"
    own = "Building configuration...\n\nCurrent configuration : 9 bytes\n" + text_of(same).replace("17179869", "1")
    saved = [own.replace("\n", end).encode(code) for code, end in SAVED_AS]
    for number, content in enumerate(saved):
        (play.folder / f"own{number}").write_bytes(content)
    background = {**config(src="a.j2"), "async": 30, "poll": 1}
    retried = {**config(src="beside.cfg"), "register": "tried", "until": "tried.attempts == 2", "delay": 0}
    tasks = [background, config(src="a.j2"), retried, config(content="{{ raw }}"), {"import_role": {"name": "own"}}]
    unchanged = [config(src=f"own{number}", match=match) for number in range(len(saved)) for match in ("line", "exact")]
    run = play(at(router, *tasks), at(same, *unchanged), args=["-e", "@raw.yml"])
    assert [result["changed"] for result in run] == [True, False, False, True, True] + [False] * len(unchanged)
    assert sent(router) == [["snmp-server location r1"], ["ip cef"], ["snmp-server contact {{ 6 * 7 }}"], ["cdp run"]]
    assert [seen.json for seen in router.seen("PUT", "global/banner")] == [{"motd": "  Hello, r1\n!\nend"}]
    assert (run[0]["unconfirmed"], same.writes, len(list(play.folder.glob("roles/own/backup/r1_config.*")))) == (
        [],
        [],
        1,
    )


SAVED_AS = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r"), ("utf-8", " \t\r\r\n")]


def test_rule_7_a_backup_has_the_name_of_cisco_ios_and_the_care_of_the_role(routers, play):
    router, cut = routers(2)
    start = router.device.running_config()
    fixed = config(backup=True, backup_options={"filename": "r1.cfg", "dir_path": "kept"})
    cut.inject("GET", times=None, answer=Answer(200, start[:-9]))
    unwritable = config("cdp run", backup=True, backup_options={"dir_path": "ansible.cfg"})
    predicted = checked(config(backup=True, backup_options={"dir_path": "never"}))
    run = play(
        at(router, predicted, config("ip cef", backup=True), fixed, fixed, tolerated(unwritable)),
        at(cut, tolerated(fixed)),
    )
    assert [result["changed"] for result in run] == [True, True, True, False, False, False]
    (named,), (kept,), result = (play.folder / "backup").iterdir(), (play.folder / "kept").iterdir(), run[1]
    assert re.fullmatch(r"r1_config\.\d{4}-\d\d-\d\d@\d\d:\d\d:\d\d", named.name)
    assert (result["backup_path"], result["filename"]) == (str(named), f"r1_config.{result['date']}@{result['time']}")
    assert (result["shortname"], (play.folder / "never").exists()) == (str(play.folder / "backup/r1_config"), False)
    assert [(file.read_bytes(), file.stat().st_mode & 0o777) for file in (named, kept)] == [
        (start, 0o600),
        (router.device.running_config(), 0o600),
    ]
    assert ("backup_options" in run[4]["msg"], "cut off" in run[5]["msg"], sent(router)) == (True, True, [["ip cef"]])
