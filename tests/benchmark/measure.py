"""Times one whole ansible-playbook run against fresh simulated routers."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil
import trustme

from tests.simulator.certificates import modern
from tests.simulator.inventory import ROOT, SSH_CONNECTION, ansible_environment, group_vars, host_vars, write_inventory
from tests.simulator.router import Router
from tests.simulator.ssh import SshFront

CORE = ROOT / ".build/benchmark"
# On 2.19, ansible.netcommon's own single user mode fails.
NEWEST_CORE = ROOT / ".build/core-2.22"
# A GET of a path with this in it makes the benchmark read the keeper's memory.
SAMPLE = "sample-memory"
MB = 10**6

Play = dict[str, Any]


@dataclass
class Outcome:
    seconds: float = 0
    # Without the login and the logout.
    calls: int = 0
    builds: int = 0
    logins: int = 0
    handshakes: int = 0
    tokens_left: int = 0
    # The keeper's proportional set size at each sample, and its highest resident size, in MB.
    pss: list[float] = field(default_factory=list)
    peak: float = 0


def versions(core: Path = CORE) -> str:
    """Of what runs the playbooks."""
    script = "import platform, ansible.release as core; print(core.__version__, platform.python_version())"
    release, python = subprocess.check_output([core / "bin/python", "-c", script], text=True).split()
    return f"ansible-core {release}, Python {python}"


def measure(
    play: Play, count: int = 1, prepare: Callable[[Router], object] = lambda router: None, core: Path = CORE
) -> Outcome:
    """Each router has a loopback address of its own, which needs Linux."""
    ca = trustme.CA()
    addresses = [f"127.0.1.{number + 1}" for number in range(count)]
    routers = [Router(modern(ca, address), host=address) for address in addresses]
    outcome = Outcome()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for router in routers:
            prepare(router)
        routers[-1].inject("GET", SAMPLE, times=None, run=lambda: _sample(folder, outcome))
        hosts = {f"r{number}": host_vars(router) for number, router in enumerate(routers)}
        is_over_ssh = play["vars"].get("ansible_connection") == SSH_CONNECTION["ansible_connection"]
        fronts = [SshFront(router) for router in routers if is_over_ssh]
        for variables, front in zip(hosts.values(), fronts, strict=False):
            variables["ansible_port"] = front.port
        inventory = write_inventory(folder, hosts, group_vars(folder, ca))
        (folder / "play.json").write_text(json.dumps([{"hosts": "routers", "gather_facts": False, **play}]))
        others = (core / "netcommon", core / "cisco", ROOT / "tests/integration/support/collections")
        # A home of its own, so that no SSH library reads or writes the user's keys.
        environment = {**ansible_environment(folder, *others), "HOME": name}
        command: list[str | Path] = [core / "bin/ansible-playbook", "--forks=5", "-i", inventory, folder / "play.json"]
        start = time.perf_counter()
        done = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        outcome.seconds = time.perf_counter() - start
    if done.returncode:
        sys.exit((done.stdout + done.stderr).decode()[-3000:])
    for front in fronts:
        front.stop()
    for router in routers:
        router.stop()
        outcome.calls += len(router.calls)
        outcome.builds += router.device.builds
        outcome.logins += router.logins
        outcome.handshakes += len(router.handshakes)
        outcome.tokens_left += len(router.live_tokens)
    return outcome


def _sample(folder: Path, outcome: Outcome) -> None:
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            is_keeper = any(word.endswith("._keeper") for word in process.cmdline())
            if is_keeper and process.environ().get("ANSIBLE_HOME") == str(folder / "home"):
                outcome.pss.append(process.memory_full_info().pss / MB)
                status = Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8")
                outcome.peak = int(status.partition("VmHWM:")[2].split()[0]) * 1024 / MB
