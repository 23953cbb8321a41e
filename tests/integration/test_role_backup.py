"""The role backup."""

from __future__ import annotations

import pytest

from tests.simulator.inventory import host_vars
from tests.simulator.messages import Answer, html_page

from .support.tasks import task, tolerated

pytestmark = [pytest.mark.one_connection, pytest.mark.slow]
BACKUP = task("ansible.builtin.import_role", {"name": "iosxe.rest.backup"})


@pytest.fixture
def saved(play):
    return play.folder / "backups/r1.cfg"


def changed(run):
    return [result["changed"] for result in run if "path" in result]


def test_each_host_gets_a_private_file_with_the_routers_bytes(router, new_router, play):
    routers = {"r1": router, "../r2": new_router()}
    router.device.extra_config = b"banner exec ^C\xe4 {{ 6 * 7 }}\r\n^C\n"
    play.hosts = {name: host_vars(each) for name, each in routers.items()}
    play(BACKUP, vars={"backup_dir": str(play.folder / "a/b")}, args=["-vvv", "--diff"])
    files = {path.name: (path.read_bytes(), path.stat().st_mode & 0o777) for path in (play.folder / "a/b").iterdir()}
    assert files == {
        f"{name.replace('/', '%2F')}.cfg": (each.device.running_config(), 0o600) for name, each in routers.items()
    }
    assert play.variables["ansible_password"].encode() in files["r1.cfg"][0]


def test_the_file_is_replaced_only_for_a_real_change(router, play, saved):
    assert changed(play(BACKUP, args=["--check"])) == [True]
    assert not saved.parent.exists()
    assert changed(play(BACKUP)) == [True]
    first, inode = saved.read_bytes(), saved.stat().st_ino

    router.device.changed_at += 3600
    stamps = b"Building configuration...\n\nCurrent configuration : 9 bytes\n!\n! NVRAM config last updated at 9\n"
    router.inject("GET", answer=Answer(200, stamps + router.device.running_config()))
    assert changed(play(BACKUP, BACKUP)) == [False, False]
    saved.chmod(0o644)
    assert changed(play(BACKUP)) == [True]
    assert (saved.read_bytes(), saved.stat().st_ino, saved.stat().st_mode & 0o777) == (first, inode, 0o600)

    router.device.extra_config = b"ip routing\n"
    with saved.open("rb") as reader:
        assert changed(play({**BACKUP, "check_mode": True}, BACKUP)) == [True, True]
        assert reader.read() == first
    assert saved.read_bytes() == router.device.running_config()
    assert list(saved.parent.iterdir()) == [saved]


def test_an_empty_or_cut_off_reply_never_replaces_a_good_file(router, play, saved):
    play(BACKUP)
    good = saved.read_bytes()
    bodies = [
        b"",
        b"end\n",
        good[:-20],
        good[:-20] + b"\n description back-end",
        iter([good[:-20]]),
        html_page(200).body,
    ]
    for body in bodies:
        router.inject("GET", answer=Answer(200, body))
    router.inject("GET", times=None, answer=Answer(200, b"a\nend\n", {"Content-Length": "99", "Connection": "close"}))
    run = play(tolerated(*[BACKUP] * (len(bodies) + 1)))
    assert len([result for result in run if result["outcome"] == "failed"]) == len(bodies) + 1
    assert (saved.read_bytes(), list(saved.parent.iterdir())) == (good, [saved])


def test_a_folder_that_cannot_be_made_is_named(play):
    assert "backup_dir" in play(BACKUP, vars={"backup_dir": "ansible.cfg"}, fails=True)[-1]["msg"]


def test_a_line_that_the_router_rewrites_is_no_change(router, play, saved):
    router.device.extra_config = b"ntp clock-period 17179869\nntp server 192.0.2.123\n"
    play(BACKUP)
    first = saved.read_bytes()
    router.device.extra_config = b"ntp clock-period 17179911\nntp server 192.0.2.123\n"
    assert (changed(play(BACKUP)), saved.read_bytes()) == ([False], first)
    assert b"ntp clock-period 17179869" in first


def test_the_folder_may_be_a_number_or_a_block_scalar(play):
    run = play(*({**BACKUP, "vars": {"backup_dir": folder}} for folder in (2026, "2026\n")))
    assert (changed(run), (play.folder / "2026/r1.cfg").exists()) == ([True, False], True)


@pytest.mark.one_connection
def test_the_modules_of_the_roles_keep_their_old_names_too(router, play):
    run = play({"iosxe.rest._backup": {"folder": "kept", "name": "a"}}, {"iosxe.rest._auth_check": {}})
    assert ((play.folder / "kept/a.cfg").read_bytes(), "report" in run[1]) == (router.device.running_config(), True)
