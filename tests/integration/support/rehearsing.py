"""Runs the simulator's command line, as a user does in a clone."""

from __future__ import annotations

import json
import os
import subprocess
import sys

import yaml

from tests.simulator.inventory import ROOT, ansible_environment

from .runner import SUPPORT

BACKUP = "version 15.5\nhostname {}\n{}\ninterface GigabitEthernet7\n no ip address\nline vty 0 4\n login local\nend\n"


class Simulator:
    def __init__(self, folder, core):
        self.folder = folder
        self.core = core
        (core / "compiled").mkdir(exist_ok=True)
        self.environment = {
            **ansible_environment(folder),
            "ANSIBLE_COLLECTIONS_PATH": str(folder / "empty"),
            "PYTHONPATH": f"{ROOT}{os.pathsep}{SUPPORT / 'quick_start'}",
            "COMPILED_CODE_FOLDER": str(core / "compiled"),
            "PATH": f"{core / 'bin'}{os.pathsep}{os.environ['PATH']}",
        }

    def add_cisco_ios(self):
        self.environment["ANSIBLE_COLLECTIONS_PATH"] = f"{self.core / 'netcommon'}{os.pathsep}{self.core / 'cisco'}"

    def write(self, files):
        """Each file is given as its text, or as data for YAML."""
        for name, content in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(content if isinstance(content, str) else yaml.safe_dump(content))

    def play(self, *tasks, **keywords):
        play = {"hosts": "routers", "gather_facts": False, "tasks": tasks, **keywords}
        (self.folder / "play.yml").write_text(json.dumps([play]))

    def start(self, *words, program=(sys.executable, "-m", "tests.simulator")):
        return subprocess.Popen(  # pylint: disable=consider-using-with
            [*program, *words],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def __call__(self, *words, status=0, **more):
        with self.start(*words, **more) as process:
            output = process.communicate(timeout=300)[0]
        assert (process.returncode, "Traceback" in output) == (status, False), output
        return output
