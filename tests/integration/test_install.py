"""The collection installs offline, outside the checkout, and runs the README's example."""

from __future__ import annotations

import gzip
import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from tests.simulator.inventory import ROOT, ansible_environment, group_vars, host_vars, linked_into
from tools.staged import copy_work_tree

from .support.config import config
from .support.examples import blocks, write_files_of
from .support.rehearsing import BACKUP
from .support.tasks import show

pytestmark = pytest.mark.slow
INSTALLED = "ansible_collections.iosxe.rest.tests"
SNMP = ["snmp-server location {{ place }}", "snmp-server contact {{ contact }}"]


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
        ("GET", "global"),
    ]
    assert (router.logins, router.live_tokens) == (1, [])
    shipped = (folder / "empty/ansible_collections/iosxe/rest/tests").iterdir()
    assert sorted(each.name for each in shipped) == ["__init__.py", "kit.py", "simulator"]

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


def test_the_tarball_is_small_and_holds_only_the_product_and_the_kit(tarball):
    with tarfile.open(tarball) as archive:
        files = {member.name: archive.extractfile(member).read() for member in archive if member.isfile()}
    for folders, most in (({"tests"}, 60_000), ({name.partition("/")[0] for name in files} - {"tests"}, 300_000)):
        packed = gzip.compress(b"".join(content for name, content in files.items() if name.split("/")[0] in folders))
        assert len(packed) < most
    assert {name.split("/")[1] for name in files if name.startswith("tests/")} == {"__init__.py", "kit.py", "simulator"}
    folders = {"changelogs", "docs", "meta", "playbooks", "plugins", "roles", "tests"}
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
def as_a_user(run, folder, tarball):
    """Runs lines of the manual in a shell, with a home folder of its own and none of this checkout's paths."""
    # By way of a link, since ansible-test cannot run a Python that has a space in its path.
    (folder / "environment").symlink_to(sys.prefix)
    unset = [f"--unset={name}" for name in ("PYTHONPATH", "ANSIBLE_HOME", "ANSIBLE_COLLECTIONS_PATH")]
    own = {"HOME": str(folder), "SOURCE": str(tarball), "PATH": f"{folder}/environment/bin:{os.environ['PATH']}"}
    return lambda lines, fails=False: run("env", *unset, "bash", "-ec", lines, fails=fails, **own)


def test_the_readmes_play_is_rehearsed_from_the_tarball(as_a_user, folder):
    (command,) = (block for block in blocks("README.md", "sh") if "simulator" in block)
    for block in blocks("README.md", "yaml"):
        # Should the fences fail, the play still stays on this machine.
        (folder / block.split()[1]).write_text(block.replace("192.0.2.10", "127.0.0.9"))
    output = as_a_user(f'ansible-galaxy collection install --offline "$SOURCE"\n{command}')
    assert output.splitlines()[-1] == "r1: logins: 1, writes: 0, live tokens: 0"


def test_a_repository_is_rehearsed_unchanged_by_the_manuals_command(as_a_user, simulator, folder, new_router):
    production = new_router(host="127.0.0.2")
    files = {
        "ansible.cfg": "[defaults]\ninventory = inventory/hosts\nvault_password_file = key\n",
        "key": "vault key",
        "inventory/hosts": "[edge]\ne1\n[core]\nc1\n[wan:children]\nedge\ncore\n[servers]\nweb\n",
        "inventory/group_vars/wan/vars.yml": {"ansible_connection": "iosxe.rest.httpapi", "ansible_user": "admin"},
        "inventory/group_vars/wan/vault.yml": {"ansible_httpapi_password": "real", "contact": "the vault"},
        "group_vars/edge.yml": {"place": "the edge"},
        "group_vars/core.yml": {"place": "the core"},
        **{f"host_vars/{name}.yml": host_vars(production) for name in ("e1", "c1")},
        **{f"configs/{name}.cfg": BACKUP.format(name, "!") for name in ("e1", "c1")},
        "configs/README": "Ignored.",
        "site.yml": [{"hosts": "wan", "gather_facts": False, "tasks": [config(SNMP)]}],
    }
    simulator.write({f"repository/{name}": content for name, content in files.items()})
    as_a_user('ansible-galaxy collection install --offline "$SOURCE"')
    start = "cd repository; unset ANSIBLE_CONFIG"
    as_a_user(f"{start}; ansible-vault encrypt inventory/group_vars/wan/vault.yml")
    before = {name: (folder / "repository" / name).read_bytes() for name in files}
    # diff fails since there is a difference.
    output = as_a_user(f"{start}\n{blocks('docs/simulator.md', 'sh')[0]}", fails=True)
    assert all(f"{name}: logins: 1, writes: 1, live tokens: 0" in output for name in ("c1", "e1"))
    assert [line for line in output.splitlines() if line.startswith(("< ", "> "))] == [
        line.replace("{{ place }}", place).replace("{{ contact }}", "the vault")
        for place in ("the core", "the edge")
        for line in (f"> {each}" for each in SNMP)
    ]
    assert {name: (folder / "repository" / name).read_bytes() for name in files} == before

    in_ci = "\n".join(line for line in blocks("docs/simulator.md", "sh")[1].splitlines() if "pip install" not in line)
    requirements = 'echo "collections: [$SOURCE]" > requirements.yml; rm -r ~/.ansible/collections; VAULT_KEY_FILE=key'
    assert as_a_user(f"{start}; {requirements}\n{in_ci}").endswith("e1: logins: 1, writes: 1, live tokens: 0\n")
    assert production.connections == 0


def test_the_manual_takes_an_author_from_an_empty_folder_to_passing_tests(as_a_user, folder):
    setting_up, testing, rehearsing = blocks("docs/modules.md", "sh")
    # These tests install nothing from outside, and their own environment has those packages.
    as_a_user("\n".join(line for line in setting_up.splitlines() if "pip install" not in line))
    write_files_of("docs/modules.md", folder)
    assert as_a_user(testing).count(" 2 passed") == 2
    for block in blocks("docs/modules.md", "yaml")[:2]:
        (folder / block.split()[1]).write_text(block)
    assert as_a_user(rehearsing).endswith("r1: logins: 1, writes: 1, live tokens: 0\n")
    assert "From 0 to 7." in as_a_user("ANSIBLE_COLLECTIONS_PATH=collections ansible-doc acme.net.log_level")


@pytest.mark.parametrize(
    "start", ["runpy.run_module('{}.simulator', run_name='__main__')", "importlib.import_module('{}.kit')"]
)
@pytest.mark.parametrize("missing", ["trustme", "cryptography"])
def test_without_trustme_one_line_says_what_to_install(folder, start, missing):
    script = f"import importlib, runpy, sys; sys.modules['{missing}'] = None; {start.format(INSTALLED)}"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=linked_into(folder), capture_output=True, text=True, check=False
    )
    lines = done.stderr.splitlines()
    assert (done.returncode, lines[-1].endswith(f"{sys.executable} -m pip install trustme")) == (1, True)
    assert len(lines) == 1 or "kit" in start


def test_the_demo_ends_with_the_simulators_counts(run):
    output = run(sys.executable, "-m", "demo.run", PYTHONPATH=str(ROOT))
    assert "The invalidated token got status 401." in output
    assert "+router ospf 1\n+ router-id 192.0.2.10\n" in output
    assert output.endswith("logins: 2, live tokens: 0\n")
