"""How often the router builds its running configuration, and each way in which what was read of it is forgotten."""

from __future__ import annotations

import json
import threading

import pytest

from tests.benchmark.sources import new_vrfs
from tests.simulator.inventory import host_vars
from tests.simulator.messages import Answer, html_page, json_answer

from .support.config import config, sent, text_of
from .support.tasks import BOTH_READINGS, RESET, at, cli, get, ios, rename, shell, task, then, tolerated

MODE = "ansible_network_single_user_mode"
SINGLE_USER = {MODE: True}
# An empty output is never remembered, so this one always has the version.
LOOK = task("command", {"commands": "show running-config | include ^version|^snmp"})
OLD = "version 16.6"
one_connection = pytest.mark.one_connection


def ten(each):
    """A loop's items count as tasks."""
    return [*map(each, range(6)), {**each("{{ item }}"), "loop": [6, 7, 8, 9]}]


def behind_its_back(router, text="elsewhere"):
    return then(router, lambda: router.device.cli.configure(f"snmp-server location {text}"))


@pytest.mark.quick
def test_ten_tasks_take_one_build_and_one_more_for_each_change(router, new_router, play):
    changing, by_default = new_router(), new_router()
    unchanged = ten(lambda _number: config("hostname r1"))
    play(
        {"block": [*unchanged, at(changing, *ten(lambda number: config(f"hostname a{number}")))], "vars": SINGLE_USER},
        at(by_default, *unchanged[-1:]),
    )
    assert ([each.device.builds for each in (router, changing, by_default)], changing.device.name) == ([1, 11, 4], "a9")


@one_connection
@pytest.mark.slow
def test_the_builds_for_ten_tasks_of_cisco_ios(new_router, cli_play):
    naming = ten(lambda number: ios("hostname", {"config": {"hostname": f"a{number}"}}))
    cases = [
        ([ios("config", {"lines": "hostname r1"})] * 10, True, 1),
        ([ios("config", {"lines": f"hostname a{number}"}) for number in range(10)], True, 11),
        (naming, True, 22),
        (naming, False, 31),
    ]
    routers = [new_router() for _case in cases]
    cli_play(
        *({"block": [at(each, *case[0])], "vars": {MODE: case[1]}} for each, case in zip(routers, cases, strict=True))
    )
    assert [(each.device.builds, each.device.name) for each in routers] == [
        (1, "r1"),
        (11, "a9"),
        (22, "a9"),
        (31, "a9"),
    ]


@one_connection
def test_objects_facts_and_backups_share_one_read_and_a_backup_keeps_its_bytes(router, play):
    play.environment["ANSIBLE_NETWORK_SINGLE_USER_MODE"] = "yes"
    router.device.extra_config = b"snmp-server contact K\xf6ln\r\n"
    backup = config(backup=True, backup_options={"dir_path": "kept", "filename": "a.cfg"})
    role = {"import_role": {"name": "iosxe.rest.backup"}, "vars": {"backup_dir": "kept"}}
    play(task("facts", {"gather_subset": "config"}), task("static_routes", {"state": "gathered"}), backup, role)
    kept = [file.read_bytes() for file in (play.folder / "kept").iterdir()]
    assert (router.device.builds, kept) == (1, [router.device.running_config()] * 2)


def test_each_way_in_which_the_memory_ends(new_router, play):
    write = {"method": "PUT", "path": "global/host-name", "body": {"host-name": "r2"}}
    ways = {
        "nothing": lambda _router: [get(), task("command", {"commands": ["show clock", "ping 192.0.2.1"]})],
        "request": lambda _router: [rename()],
        "another collection": lambda _router: [task("other.demo.client_call", write)],
        "a bare socket": lambda _router: [task("ansible.legacy.bare_call", write)],
        "a delegate": lambda _router: [rename(delegate_to="alias")],
        "async": lambda _router: [rename(**{"async": 30, "poll": 1})],
        "another login": lambda _router: [rename(vars={"ansible_httpapi_validate_certs": False, MODE: False})],
        "a refused write": lambda _router: [tolerated(task("request", {**write, "body": {"a": 1}}))],
        "an exec command": lambda _router: [task("command", {"commands": "clear arp-cache"})],
        "a wait": lambda _router: [task("ansible.builtin.wait_for_connection")],
        "a new login": lambda router: [then(router, router.advance_clock), get()],
        "the token's end": lambda _router: [
            task("token_info", register="held"),
            task("token", {"state": "absent", "link": "{{ held.token.link }}"}),
        ],
        "the logout": lambda _router: [RESET],
    }
    routers, plays = {name: new_router() for name in ways}, []
    play.variables.update(SINGLE_USER)
    for number, (name, router) in enumerate(routers.items()):
        play.hosts.update(dict.fromkeys([f"h{number}", *["alias"] * (name == "a delegate")], host_vars(router)))
        plays.append({"hosts": f"h{number}", "tasks": [LOOK, behind_its_back(router), *ways[name](router), LOOK]})
    last = {result["host"]: result for result in play.playbook(plays)}
    seen = {name: last[f"h{number}"]["stdout"] for number, name in enumerate(ways)}
    assert seen == {name: [OLD if name == "nothing" else f"{OLD}\nsnmp-server location elsewhere"] for name in ways}


@one_connection
@pytest.mark.parametrize("fault", [{"delay": 3}, {"answer": html_page(504)}], ids=["time-out", "504"])
def test_nothing_is_remembered_after_a_write_whose_end_was_not_seen(router, play, fault):
    router.inject("PUT", "host-name", **fault)
    lost = tolerated(rename(vars={"ansible_command_timeout": 1}))
    run = play(LOOK, lost, LOOK, behind_its_back(router, "late"), LOOK, vars=SINGLE_USER)
    assert (run[1]["outcome"], run[-1]["stdout"]) == ("failed", [f"{OLD}\nsnmp-server location late"])


@one_connection
def test_a_read_beside_a_write_in_the_background_is_not_remembered(router, play):
    was_read = threading.Event()

    def hold_the_write():
        (play.folder / "writing").touch()
        was_read.wait(60)
        router.device.cli.configure("snmp-server location late")

    router.inject("PUT", "host-name", run=hold_the_write)
    background = rename(register="job", **{"async": 60, "poll": 0})
    finish = task(
        "ansible.builtin.async_status",
        {"jid": "{{ job.ansible_job_id }}"},
        register="end",
        until="end is finished",
        delay=1,
        retries=30,
    )
    arrival = shell("until [ -e writing ]; do sleep 0.05; done")
    run = play(background, arrival, LOOK, then(router, was_read.set), finish, LOOK, vars=SINGLE_USER)
    assert (run[2]["stdout"], run[-1]["stdout"]) == ([OLD], [f"{OLD}\nsnmp-server location late"])


@one_connection
def test_a_reply_that_is_no_good_is_not_given_again(router, play):
    router.inject("GET", "running-config", answer=Answer(200, router.device.running_config()[:-9]))
    run = play(tolerated(config("hostname r1")), config("hostname r1"), vars=SINGLE_USER)
    assert [result["outcome"] for result in run] == ["failed", "ok"]


@one_connection
def test_a_task_that_retries_is_not_given_a_busy_routers_reply_again(router, play):
    for output in ("", "Try again later"):
        router.inject("PUT", answer=json_answer({"results": output}))
    retrying = task("command", {"commands": "show running-config"}, register="shown", delay=0)
    (result,) = play({**retrying, "until": "'hostname' in shown.stdout[0]"}, vars=SINGLE_USER)
    assert result["attempts"] == 3


@one_connection
def test_by_default_a_change_by_someone_else_is_seen_and_a_typo_is_refused(router, play):
    wanted = config("snmp-server location here")
    run = play(wanted, behind_its_back(router), wanted, tolerated({**wanted, "vars": {MODE: "ture"}}))
    assert ([result["changed"] for result in run[::2]], f"{MODE} must be true or false" in run[3]["msg"]) == (
        [True] * 2,
        True,
    )


@one_connection
@pytest.mark.slow
def test_cisco_ios_sees_a_change_and_a_new_port_by_default_and_polls_any_other_show(router, cli_play):
    wanted = ios("config", {"lines": "snmp-server location here"})
    typing = cli("cli_command", {"command": "conf t\ninterface GigabitEthernet2\nmtu 1400\nend"})
    plugging = then(router, lambda: router.device.ports.add_port("GigabitEthernet2"))
    states = iter(["down", "down", "up"])
    router.device.exec_mode.commands["show bfd"] = lambda: next(states)
    polling = ios("command", {"commands": "show bfd", "wait_for": "result[0] == up", "interval": 0}, vars=SINGLE_USER)
    run = cli_play(wanted, behind_its_back(router), wanted, plugging, typing, polling)
    assert (run[2]["changed"], " mtu 1400\n" in text_of(router), run[-1]["stdout"]) == (True, True, ["up"])


@one_connection
def test_what_is_remembered_reaches_no_file_and_no_output(router, play):
    router.device.cli.configure("snmp-server contact Only-In-Memory")
    search = shell("grep -rl 'Only-In-Memor[y]' . || true")
    run = play(config("hostname r1"), config("hostname r1"), search, vars=SINGLE_USER, args=["-vvvvvv"])
    assert (router.device.builds, run[2]["stdout"], "Only-In-Memory" in run.output + json.dumps(run)) == (1, "", False)


@one_connection
@BOTH_READINGS
def test_200_new_subinterfaces_take_few_writes_and_a_refused_one_changes_no_other(router, new_router, play, lenient):
    refusing, names = new_router(), [f"GigabitEthernet1.{number}" for number in range(1, 201)]
    refusing.device.refused.add(f"interface {names[99]}")
    making = config(content="".join(f"interface {name}\n description {name}\n" for name in names))
    run = play(making, at(refusing, tolerated(making)))
    described = [
        {name: row["description"] for name, row in each.device.interfaces.items() if row["description"]}
        for each in (router, refusing)
    ]
    assert (described[0], len(sent(router)), router.device.builds) == ({name: name for name in names}, 2, 3)
    assert (described[1], len(sent(refusing))) == (
        ({name: name for name in names if name != names[99]}, 2)
        if lenient
        else ({name: name for name in names[:99]}, 2)
    )
    assert (run[1]["outcome"], f"interface {names[99]}" in run[1]["unconfirmed"]) == (
        "ok" if lenient else "failed",
        True,
    )


@one_connection
@BOTH_READINGS
def test_100_new_vrfs_or_classes_take_few_builds(router, new_router, play):
    classes = "policy-map P\n" + "".join(f" class C{number}\n  bandwidth {number}\n" for number in range(1, 101))
    policing = new_router()
    run = play(config(content=new_vrfs(100)), at(policing, config(content=classes)))
    assert ([result["unconfirmed"] for result in run], run.says("[WARNING]")) == ([[], []], 0)
    assert (text_of(router).count("  redistribute connected\n"), classes in text_of(policing)) == (100, True)
    assert [(each.device.builds, len(sent(each))) for each in (router, policing)] == [(6, 6), (4, 3)]


@one_connection
@pytest.mark.slow
@BOTH_READINGS
def test_new_vrfs_of_ios_config_take_few_builds_and_one_without_an_rd_harms_no_other(router, new_router, cli_play):
    lacking = new_router()
    for name, text in (("all", new_vrfs(20)), ("lacking", new_vrfs(20).replace(" rd 65000:9\n", ""))):
        (cli_play.folder / name).write_text(text)
    run = cli_play(ios("config", {"src": "all"}), at(lacking, tolerated(ios("config", {"src": "lacking"}))))
    assert (text_of(router).count("  redistribute connected\n"), router.device.builds) == (20, 5)
    assert (run[1]["outcome"], text_of(lacking).count("  redistribute connected\n")) == ("failed", 8)
