"""Runs simulated routers: for one command that follows "--", or else until Ctrl-C. No real router is involved."""

from __future__ import annotations

import argparse
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from . import fleet
from .certificates import usual
from .inventory import CLI_CONNECTION, ROOT, group_vars, host_vars, linked_into, write_inventory
from .router import Router

_ACCEPT_UNKNOWN = (
    "keep a line that the simulator does not know in the section that is open; it cannot know whether the line is "
    "valid, belongs further out, opens a section, replaces another or is a hidden default"
)
_USUAL_COLLECTIONS = "~/.ansible/collections:/usr/share/ansible/collections"
# Ansible also takes "-iFILE", "-vi FILE" and a shortened "--inventory".
_AN_INVENTORY = re.compile(r"-[vCDbkKJ]*i|--inv")
# For so long after a playbook's end, its logout may still be on its way.
_LOGOUT_SECONDS = 3


def main() -> int:
    options, command = _parsed(sys.argv[1:])
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    routers: dict[str, Router] = {}
    # As a shell has it after Ctrl-C.
    status = 130 if command else 0
    with tempfile.TemporaryDirectory() as name, suppress(KeyboardInterrupt):
        routers, folder = fleet.start(options), Path(name)
        inventory = _inventory_in(folder, routers)
        if command:
            status = _run(command, {**os.environ, **_finding_this_copy(folder), "ANSIBLE_INVENTORY": str(inventory)})
            _await_logouts(routers)
        else:
            _announce(routers, folder, inventory)
            signal.pause()
    for name, router in routers.items():
        router.stop()
        print(fleet.summary(name, router), flush=True)
    alive = [name for name, router in routers.items() if router.live_tokens]
    if command and alive and not status:
        sys.exit(f"The command succeeded, but left a token alive on: {', '.join(alive)}.")
    return status


def _parsed(words: list[str]) -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(prog="simulator", usage="%(prog)s [options] [-- COMMAND ...]", description=__doc__)
    add = parser.add_argument
    add("--routers", type=int, metavar="N", help="start r1 to rN (default: 1)")
    add("--port", type=int, help="of the first router; 0 takes a free one (default: 55443, or with a command 0)")
    add("--dialect", choices=("device", "guide"), default="device")
    add("--share-tokens", action="store_true", help="give a user's second login the same token")
    add("--allow-listing", action="store_true", help="answer a GET of all tokens")
    add("--lenient", action="store_true", help="accept the writes that routers may or may not")
    add("--running-config", type=Path, metavar="PATH", help="start from this backup, or from each in this folder")
    add("--accept-unknown", action="store_true", help=_ACCEPT_UNKNOWN)
    add("--outputs", type=Path, metavar="FILE", help="replay the show commands of this terminal's log")
    end = words.index("--") if "--" in words else len(words)
    options, command = parser.parse_args(words[:end]), words[end + 1 :]
    if options.routers is not None and options.routers < 1:
        parser.error("--routers must be 1 or more")
    if "--" in words and not command:
        parser.error('a command must follow "--"')
    if command and Path(command[0]).name.startswith("ansible") and any(map(_AN_INVENTORY.match, command)):
        parser.error("the command names an inventory, so it would reach those routers. Leave its -i out")
    if options.port is None:
        options.port = 0 if command else 55443
    return options, command


def _inventory_in(folder: Path, routers: dict[str, Router]) -> Path:
    # Without cisco.ios, that ansible_network_os would make Ansible's default facts fail.
    connection = CLI_CONNECTION if _has_cisco_ios() else {"ansible_connection": CLI_CONNECTION["ansible_connection"]}
    shared = {
        **connection,
        **group_vars(folder, usual()[0]),
        "ansible_httpapi_use_proxy": False,
        "ansible_python_interpreter": "{{ ansible_playbook_python }}",
    }
    # As each host's own, they outrank the group_vars beside a playbook.
    return write_inventory(folder, {name: {**shared, **host_vars(router)} for name, router in routers.items()}, {})


def _finding_this_copy(folder: Path) -> dict[str, str]:
    """The variable by which Ansible finds the collection. An installed one leaves the user's collections_path alone."""
    if ROOT.parts[-3:] == ("ansible_collections", "iosxe", "rest"):
        return {"PYTHONPATH": os.pathsep.join(filter(None, (os.environ.get("PYTHONPATH"), str(ROOT.parents[2]))))}
    return {"ANSIBLE_COLLECTIONS_PATH": f"{linked_into(folder)}{os.pathsep}{_users_collections()}"}


def _announce(routers: dict[str, Router], folder: Path, inventory: Path) -> None:
    address = f"https://127.0.0.1:{next(iter(routers.values())).port}"
    which = f"{len(routers)} simulated routers are listening, the first" if len(routers) > 1 else ""
    print(f"{which or 'A simulated router is listening'} on {address}. Ctrl-C stops the simulator. To use it:")
    (setting,) = (f"{name}={value}" for name, value in _finding_this_copy(folder).items())
    print(f"{setting} ansible-playbook -i {inventory} YOUR_PLAYBOOK", flush=True)


def _run(command: list[str], environment: dict[str, str]) -> int:
    """The command's status. The routers must outlive it, so that it can log out."""
    try:
        child = subprocess.Popen(command, env=environment)  # pylint: disable=consider-using-with
    except OSError as error:
        print(f"Cannot run {command[0]}: {error.strerror}.", file=sys.stderr)
        return 127
    try:
        child.wait()
    except KeyboardInterrupt:
        # Ctrl-C has reached the command too. A signal that was sent to this process alone has not.
        with suppress(subprocess.TimeoutExpired, KeyboardInterrupt):
            child.wait(timeout=2)
        child.terminate()
    status = child.wait()
    return status if status >= 0 else 128 - status


def _await_logouts(routers: dict[str, Router]) -> None:
    end = time.monotonic() + _LOGOUT_SECONDS
    while any(router.live_tokens for router in routers.values()) and time.monotonic() < end:
        time.sleep(0.05)


def _users_collections() -> str:
    return os.environ.get("ANSIBLE_COLLECTIONS_PATH", _USUAL_COLLECTIONS)


def _has_cisco_ios() -> bool:
    """Among the user's collections, beside this one, or beside Ansible itself, where the package ansible puts it."""
    folders = [Path(each).expanduser() for each in _users_collections().split(os.pathsep)]
    folders += [Path("collections"), ROOT.parent.parent]
    if program := shutil.which("ansible-playbook"):
        folders += Path(program).resolve().parents[1].glob("lib/python*/*-packages")
    return any((folder / below / "cisco/ios").is_dir() for folder in folders for below in ("ansible_collections", ""))
