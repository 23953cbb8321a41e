"""The collection installs offline, outside the checkout, and runs the README's example."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from tests.simulator.inventory import ROOT, ansible_environment, group_vars, host_vars
from tools.staged import copy_work_tree

from .support.config import config
from .support.examples import blocks
from .support.tasks import show, task

pytestmark = pytest.mark.slow
SIMULATOR = [sys.executable, "-m", "tests.simulator", "--port", "0"]


@pytest.fixture
def run(folder):
    environment = {**ansible_environment(folder), "ANSIBLE_COLLECTIONS_PATH": str(folder / "empty")}

    def run_command(*command, fails=False, **more):
        done = subprocess.run(
            command,
            cwd=folder,
            env={**environment, **more},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )
        assert bool(done.returncode) == fails, done.stdout + done.stderr
        return done.stdout

    return run_command


@pytest.fixture
def tarball(run, core, folder):
    """Built from the checkout itself, with its environments and caches lying about."""
    run(core / "bin/ansible-galaxy", "collection", "build", ROOT)
    return next(folder.glob("*.tar.gz"))


@pytest.fixture
def git_url(run, folder):
    """A repository with the work tree's files, so that uncommitted changes are tested too."""
    source = folder / "source"
    copy_work_tree(source)
    settings = ("-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false")
    run("git", "-C", source, "add", ".")
    run("git", "-C", source, *settings, "commit", "--message=Snapshot")
    return f"git+file://{source}"


@pytest.fixture
def readme_example(run, folder, router, ca):
    for block in blocks("README.md", "yaml"):
        (folder / block.split()[1]).write_text(block)
    trust = group_vars(folder, ca)
    # Extra variables outrank the example's address.
    where = json.dumps({**host_vars(router), "ansible_httpapi_ca_path": trust["ansible_httpapi_ca_path"]})
    arguments = ("-m", "ansible.cli.playbook", "-i", "inventory.yml", "play.yml", "-e", where)
    return lambda python, **more: run(python, *arguments, ROUTER_PASSWORD=trust["ansible_password"], **more)


@pytest.mark.parametrize("source", ["tarball", "git_url"])
def test_a_clean_install_runs_the_readmes_example(request, run, core, folder, router, readme_example, source):
    run(core / "bin/ansible-galaxy", "collection", "install", "--offline", request.getfixturevalue(source))
    readme_example(core / "bin/python")
    assert [(seen.method, seen.path.split("/")[0]) for seen in router.requests] == [
        ("POST", "auth"),
        ("GET", "global"),
        ("GET", "auth"),
        ("DELETE", "auth"),
    ]
    assert (router.logins, router.live_tokens) == (1, [])

    # Only now are there other collections.
    others = os.pathsep.join(str(each) for each in (folder / "empty", core / "netcommon", core / "cisco"))
    (folder / "inventory.yml").write_text((folder / "inventory.yml").read_text().replace(".httpapi", ".network_cli"))
    (folder / "play.yml").write_text(json.dumps([{"hosts": "r1", "gather_facts": False, "tasks": [show()]}]))
    readme_example(core / "bin/python", ANSIBLE_COLLECTIONS_PATH=others)
    assert (router.calls[-1].json, router.logins, router.live_tokens) == ({"show": "clock"}, 2, [])


def test_without_requests_the_error_says_what_to_install(run, core, folder, tarball, readme_example):
    run(core / "bin/ansible-galaxy", "collection", "install", "--offline", tarball)
    run(core / "bin/python", "-m", "venv", "--without-pip", "bare")
    for package in core.glob("lib/*/site-packages/*"):
        if not package.name.startswith(("requests", "urllib3")):
            (folder / "bare" / package.relative_to(core)).symlink_to(package)
    python = folder / "bare/bin/python"
    assert f"{python} -m pip install requests" in readme_example(python, fails=True)


def test_the_tarball_is_small_and_holds_only_the_product(tarball):
    with tarfile.open(tarball) as archive:
        files = {member.name: archive.extractfile(member).read() for member in archive if member.isfile()}
    assert tarball.stat().st_size < 300_000
    folders = {"changelogs", "docs", "meta", "playbooks", "plugins", "roles"}
    loose = {
        "CHANGELOG.rst",
        "CONTRIBUTING.md",
        "COPYING",
        "FILES.json",
        "MANIFEST.json",
        "README.md",
        "requirements.txt",
    }
    assert {name.partition("/")[0] for name in files} == folders | loose
    assert {Path(name).suffix for name in files} == {"", ".json", ".md", ".py", ".rst", ".txt", ".yaml", ".yml"}
    assert [name for name, content in files.items() if "/." in name or b"PRIVATE KEY" in content] == []


@pytest.fixture
def rehearse(run, core, folder):
    """Runs play.yml by the command that the simulator prints. Gives the play's output, and the simulator's last."""

    def run_play(*options, collections=()):
        environment = {
            **os.environ,
            "ANSIBLE_COLLECTIONS_PATH": os.pathsep.join(map(str, (folder / "empty", *collections))),
        }
        command = [*SIMULATOR, *options]
        with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True) as simulator:
            try:
                simulator.stdout.readline()
                setting, program, *arguments, _placeholder = simulator.stdout.readline().split()
                output = run("env", setting, core / "bin" / program, *arguments, "play.yml", "-v")
            finally:
                simulator.terminate()
            return output, simulator.stdout.read()

    return run_play


def test_the_simulators_command_prints_a_command_that_works(rehearse, folder):
    (folder / "play.yml").write_text(
        blocks("README.md", "yaml")[1].replace("gather_facts: false", "gather_facts: true")
    )
    assert rehearse("--dialect", "guide")[1] == "Logins: 1. Live tokens: 0.\n"


def test_that_command_runs_cisco_ios_too_on_a_routers_own_outputs(rehearse, core, folder):
    (folder / "log").write_text("r9#sh ip ospf nei\nFULL/DR\nr9#")
    tasks = [
        show("show ip ospf neighbor"),
        task("ansible.builtin.debug", {"var": "ansible_net_model"}),
        config("ip cef"),
    ]
    (folder / "play.yml").write_text(json.dumps([{"hosts": "r1", "tasks": tasks}]))
    output, counts = rehearse("--outputs", folder / "log", collections=[core / "netcommon", core / "cisco"])
    assert ('["FULL/DR"]' in output, '"CSR1000V"' in output, counts) == (True, True, "Logins: 1. Live tokens: 0.\n")


def test_the_simulator_starts_from_a_backup(rehearse, folder):
    (folder / "r9.cfg").write_text("hostname r9\ninterface GigabitEthernet7\nend\n")
    tasks = [config("frobnicate", "interface GigabitEthernet7"), task("command", {"commands": "show run"})]
    (folder / "play.yml").write_text(json.dumps([{"hosts": "r1", "gather_facts": False, "tasks": tasks}]))
    output, _counts = rehearse("--accept-unknown", "--running-config", folder / "r9.cfg")
    assert ("hostname r9" in output, "GigabitEthernet7\\n no ip address\\n frobnicate" in output) == (True, True)


@pytest.mark.parametrize(("option", "cause"), [("--running-config", "final 'end'"), ("--outputs", "no prompt")])
def test_the_simulator_says_why_a_file_will_not_do(folder, option, cause):
    (folder / "file").write_text("Gateway of last resort is not set\n")
    refused = subprocess.run(
        [*SIMULATOR, option, folder / "file"], cwd=ROOT, capture_output=True, text=True, check=False
    )
    assert (refused.returncode, refused.stderr.count("\n"), cause in refused.stderr) == (1, 1, True)


def test_the_demo_ends_with_the_simulators_counts(run):
    output = run(sys.executable, "-m", "demo.run", PYTHONPATH=str(ROOT))
    assert "The invalidated token got status 401." in output
    assert "+router ospf 1\n+ router-id 192.0.2.10\n" in output
    assert output.endswith("logins: 2, live tokens: 0\n")
