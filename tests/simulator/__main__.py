"""Runs a simulated router until Ctrl-C, for trying out playbooks."""

from __future__ import annotations

import argparse
import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

import trustme

from .backups import load
from .certificates import modern
from .inventory import CLI_CONNECTION, ansible_environment, group_vars, host_vars, write_inventory
from .recordings import Recordings
from .router import Router

_ACCEPT_UNKNOWN = (
    "keep a line that the simulator does not know in the section that is open; it cannot know whether the line is "
    "valid, belongs further out, opens a section, replaces another or is a hidden default"
)
_Loaded = TypeVar("_Loaded")


def main() -> None:
    parser = argparse.ArgumentParser(prog="simulator", description=__doc__)
    parser.add_argument("--port", type=int, default=55443, help="0 takes a free one (default: %(default)s)")
    parser.add_argument("--dialect", choices=("device", "guide"), default="device")
    parser.add_argument("--share-tokens", action="store_true", help="give a user's second login the same token")
    parser.add_argument("--allow-listing", action="store_true", help="answer a GET of all tokens")
    parser.add_argument("--lenient", action="store_true", help="accept the writes that routers may or may not")
    parser.add_argument("--running-config", type=Path, metavar="FILE", help="start from this backup of a router")
    parser.add_argument("--accept-unknown", action="store_true", help=_ACCEPT_UNKNOWN)
    parser.add_argument("--outputs", type=Path, metavar="FILE", help="replay the show commands of this terminal's log")
    arguments = parser.parse_args()
    backup, accepts_unknown, log = (
        vars(arguments).pop(name) for name in ("running_config", "accept_unknown", "outputs")
    )
    ca = trustme.CA()
    try:
        router = Router(modern(ca, "127.0.0.1", "localhost"), **vars(arguments))
    except (OSError, OverflowError) as error:
        sys.exit(f"Cannot listen on port {arguments.port}: {error}. Choose another with --port.")
    router.reading.accepts_unknown = accepts_unknown
    if log:
        router.device.exec_mode.recordings = _from_a_file(log, Recordings)
    if backup:
        _from_a_file(backup, partial(load, router.device))
    else:
        router.device.ports.add_port("GigabitEthernet2", "198.51.100.20", dhcp=True)
        router.device.ports.add_port("GigabitEthernet0/0/1")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as name, suppress(KeyboardInterrupt):
        folder = Path(name)
        # After this checkout, the user's own: a play may need cisco.ios.
        theirs = os.environ.get("ANSIBLE_COLLECTIONS_PATH", "~/.ansible/collections:/usr/share/ansible/collections")
        # Without cisco.ios, that ansible_network_os would make Ansible's default facts fail.
        connection = CLI_CONNECTION if _has_cisco_ios(theirs) else {"ansible_connection": "iosxe.rest.network_cli"}
        inventory = write_inventory(folder, {"r1": host_vars(router)}, {**connection, **group_vars(folder, ca)})
        collections = ansible_environment(folder, Path(theirs))["ANSIBLE_COLLECTIONS_PATH"]
        print(f"A simulated router is listening on https://127.0.0.1:{router.port}. Ctrl-C stops it. To use it:")
        print(f"ANSIBLE_COLLECTIONS_PATH={collections} ansible-playbook -i {inventory} YOUR_PLAYBOOK", flush=True)
        signal.pause()
    router.stop()
    print(f"Logins: {router.logins}. Live tokens: {len(router.live_tokens)}.")


def _from_a_file(path: Path, read: Callable[[bytes], _Loaded]) -> _Loaded:
    try:
        return read(path.read_bytes())
    except (OSError, ValueError) as error:
        sys.exit(f"Cannot start from {path}: {getattr(error, 'strerror', error)}.")


def _has_cisco_ios(collections_path: str) -> bool:
    """On that path, or beside Ansible itself, where the package ansible puts it."""
    folders = [Path(each).expanduser() for each in collections_path.split(os.pathsep)]
    if program := shutil.which("ansible-playbook"):
        folders += Path(program).resolve().parents[1].glob("lib/python*/*-packages")
    return any((folder / below / "cisco/ios").is_dir() for folder in folders for below in ("ansible_collections", ""))


if __name__ == "__main__":
    main()
