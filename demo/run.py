"""Runs the demo's playbook against a simulated router, with certificate checks on."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

import trustme

from tests.simulator.certificates import modern
from tests.simulator.inventory import OWN_CONNECTION, ansible_environment, group_vars, host_vars, write_inventory
from tests.simulator.router import Router


def main() -> int:
    ca = trustme.CA()
    router = Router(modern(ca, "127.0.0.1"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        inventory = write_inventory(folder, {"r1": host_vars(router)}, {**OWN_CONNECTION, **group_vars(folder, ca)})
        command = [Path(sys.executable).with_name("ansible-playbook"), Path(__file__).with_name("playbook.yml")]
        done = subprocess.run(
            [*command, "-i", inventory], env=ansible_environment(folder), stdin=subprocess.DEVNULL, check=False
        )
    router.stop()
    print(f"Simulator (not a real router): logins: {router.logins}, live tokens: {len(router.live_tokens)}")
    return done.returncode or len(router.live_tokens)


if __name__ == "__main__":
    sys.exit(main())
