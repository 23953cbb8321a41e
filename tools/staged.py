"""Runs the checks that want the collection under ansible_collections/iosxe/rest, on a copy of the work tree."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOME = ROOT / ".build/home"
PYTHON = f"{sys.version_info.major}.{sys.version_info.minor}"
# ansible-test runs this in each new environment, to give that a pip. The pip of our own environment installs it.
OFFLINE_GET_PIP = f"""\
import subprocess, sys
wanted = [word for word in sys.argv[1:] if word not in ("--no-setuptools", "--no-wheel")]
subprocess.check_call([{sys.executable!r}, "-m", "pip", "--python", sys.executable, "install", *wanted])
"""


def copy_work_tree(folder: Path) -> None:
    """Copy the files that git does not ignore, committed or not, into a new repository at ``folder``."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for file in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / file).is_file():
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / file, folder / file)
    subprocess.run(["git", "init", "--quiet", folder], check=True)


class Stage:
    def __init__(self, name: str) -> None:
        self.base = ROOT / ".build/stage" / f"{name}-{Path(sys.prefix).name}"
        self.folder = self.base / "ansible_collections/iosxe/rest"
        shutil.rmtree(self.base, ignore_errors=True)
        # A repository of its own: the tools ask git for the files, and the outer one ignores all of these.
        copy_work_tree(self.folder)
        HOME.mkdir(exist_ok=True)
        self.environment = {
            **os.environ,
            # ansible-test keeps its environments in the home folder. pip should still find the user's settings.
            "HOME": str(HOME),
            "XDG_CONFIG_HOME": os.environ.get("XDG_CONFIG_HOME", str(Path.home() / ".config")),
            "ANSIBLE_COLLECTIONS_PATH": str(self.base),
            "LC_ALL": "C.UTF-8",
        }

    def run(self, *command: str | Path) -> None:
        print("+", *command, flush=True)
        done = subprocess.run(command, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, check=False)
        if done.returncode:
            sys.exit(done.returncode)

    def capture(self, *command: str | Path) -> tuple[int, str]:
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout + done.stderr


def lint(stage: Stage) -> None:
    stage.run("ansible-lint", "--offline", "--strict")
    # The kit imports the collection by its full name, which only this copy has.
    stage.environment["MYPYPATH"] = str(stage.base)
    cache = ROOT / ".build/cache/mypy-kit"
    stage.run("mypy", "--follow-imports=silent", "--cache-dir", cache, "-m", "ansible_collections.iosxe.rest.tests.kit")


def sanity(stage: Stage) -> None:
    # Not by its shebang line, which on 2.16 breaks at a space in the path.
    start = (sys.executable, f"{sys.prefix}/bin/ansible-test", "sanity", "--python", PYTHON)
    command, trial = (*start, *sys.argv[2:]), (*start, "--test", "pylint", "--prime-venvs")
    status, output = stage.capture(*trial)
    if status and (wanted := re.search(r"get_pip_[0-9_]+\.py", output)):
        script = HOME / ".ansible/test/cache" / wanted[0]
        if not script.exists():
            print("ansible-test cannot download its pip bootstrap script, so it gets one of ours.")
            script.parent.mkdir(parents=True, exist_ok=True)
            script.write_text(OFFLINE_GET_PIP)
            status, output = stage.capture(*trial)
    if status and re.search(r"Could not install packages .*host='github.com'", output):
        print("SKIPPED: the sanity test pylint. This core installs a part of it from GitHub, which is out of reach.")
        stage.run(*command, "--skip-test", "pylint")
    else:
        stage.run(*command)


def _ansible_test(stage: Stage, *arguments: str | Path) -> None:
    # ansible-test puts its Python's path into a shebang line, where a space would break it.
    with tempfile.TemporaryDirectory() as name:
        link = Path(name, "environment")
        link.symlink_to(sys.prefix)
        stage.run(link / "bin/python", link / "bin/ansible-test", *arguments, "--python", PYTHON)


def units(stage: Stage) -> None:
    _ansible_test(stage, "units", *sys.argv[2:])


def targets(stage: Stage) -> None:
    # A short home, since Ansible keeps its sockets there.
    with tempfile.TemporaryDirectory() as stage.environment["HOME"]:
        _ansible_test(stage, "network-integration", "--inventory", Path(sys.argv[2]).resolve(), *sys.argv[3:])


def publishing(stage: Stage) -> None:
    stage.run("antsibull-changelog", "lint-changelog-yaml", "--strict", "changelogs/changelog.yaml")
    stage.run("antsibull-docs", "lint-collection-docs", "--plugin-docs", "--validate-collection-refs=self", ".")
    stage.run("ansible-galaxy", "collection", "build", "--output-path", stage.base)
    status, output = stage.capture("python", "-m", "galaxy_importer.main", next(stage.base.glob("*.tar.gz")))
    if (
        status
        or "WARNING:" in output
        or "ERROR:" in output
        or "Importer processing completed successfully" not in output
    ):
        sys.exit(f"{output}\ngalaxy-importer has complaints.")
    print("galaxy-importer accepts the tarball without a warning.")
    status, output = stage.capture("ansible-builder", "introspect", stage.base)
    wanted = [*(ROOT / "requirements.txt").read_text().split(), "PySocks"]
    if status or not all(each in output for each in wanted):
        sys.exit(f"{output}\nansible-builder does not find all of: {', '.join(wanted)}.")
    print(f"ansible-builder finds the dependencies: {', '.join(wanted)}.")


if __name__ == "__main__":
    {check.__name__: check for check in (lint, sanity, units, targets, publishing)}[sys.argv[1]](Stage(sys.argv[1]))
