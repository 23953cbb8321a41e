"""Runs simulated routers: for one command that follows "--", or else until Ctrl-C. No real router is involved."""

from __future__ import annotations

import argparse
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from . import fleet, saving
from .ansible_command import find_ansible, names_an_inventory
from .certificates import usual
from .fences import Fences, host_variables
from .inventory import CLI_CONNECTION, ROOT, group_vars, host_vars, linked_into, write_inventory
from .own_inventory import OwnInventory
from .router import PASSWORD, USER, Router

_ACCEPT_UNKNOWN = (
    "keep a line that the simulator does not know in the section that is open; it cannot know whether the line is "
    "valid, belongs further out, opens a section, replaces another or is a hidden default"
)
_NAMES_AN_INVENTORY = (
    "the command names an inventory, so it would reach those routers. To simulate them, add --hosts PATTERN before "
    'the "--". Or leave its -i out'
)
_CANNOT_COVER = (
    "--hosts needs ansible-playbook or ansible as a word of the command. Within a script or another tool, the "
    "simulator cannot take the place of your routers"
)
_ONE_FENCE = (
    "The simulator cannot see into this command. The connections of iosxe.rest will refuse real routers, but SSH, "
    "other modules and containers are not stopped."
)
_NO_CALL = (
    "The command succeeded, but called no simulated router, so nothing was rehearsed. Check that a play's hosts and "
    "--limit match one of the routers above. Without --hosts PATTERN, their only group is 'routers'."
)
_USUAL_COLLECTIONS = "~/.ansible/collections:/usr/share/ansible/collections"
# For so long after a playbook's end, its logout may still be on its way.
_LOGOUT_SECONDS = 3


def main() -> int:
    options, command = _parsed(sys.argv[1:])
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    routers: dict[str, Router] = {}
    # As a shell has it after Ctrl-C.
    status = 130 if command else 0
    with tempfile.TemporaryDirectory() as name, Fences(Path(name)) as fences, suppress(KeyboardInterrupt):
        own = _own_inventory(options.hosts, command, fences)
        backups = fleet.backups_for(options.running_config, options.routers, own.routers if own else None)
        if options.save_configs:
            saving.prepare(options.save_configs, options.running_config, backups.values())
        routers = fleet.start(backups, options)
        if command:
            status = _rehearse(command, routers, fences, own)
        else:
            _announce(routers, fences)
            signal.pause()
    for name, router in routers.items():
        router.stop()
        print(fleet.summary(name, router), flush=True)
    if options.save_configs:
        saving.save(options.save_configs, routers)
    if command and not status:
        _check_the_success(routers)
    return status


def _parsed(words: list[str]) -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(prog="simulator", usage="%(prog)s [options] [-- COMMAND ...]", description=__doc__)
    add = parser.add_argument
    add("--hosts", metavar="PATTERN", help="simulate these hosts of your own inventory")
    add("--routers", type=int, metavar="N", help="start r1 to rN (default: 1)")
    add("--port", type=int, help="of the first router; 0 takes a free one (default: 55443, or with a command 0)")
    add("--dialect", choices=("device", "guide"), default="device")
    add("--share-tokens", action="store_true", help="give a user's second login the same token")
    add("--allow-listing", action="store_true", help="answer a GET of all tokens")
    add("--lenient", action="store_true", help="accept the writes that routers may or may not")
    add("--running-config", type=Path, metavar="PATH", help="start from this backup, or from each in this folder")
    add("--save-configs", type=Path, metavar="DIR", help="write each router's final configuration into this folder")
    add("--accept-unknown", action="store_true", help=_ACCEPT_UNKNOWN)
    add("--outputs", type=Path, metavar="FILE", help="replay the show commands of this terminal's log")
    add("--objects", type=Path, metavar="FILE", help="serve the objects and collections of this YAML or JSON file")
    end = words.index("--") if "--" in words else len(words)
    options, command = parser.parse_args(words[:end]), words[end + 1 :]
    if "--" in words and not command:
        parser.error('a command must follow "--"')
    if fault := _fault_in(options, command):
        parser.error(fault)
    if options.port is None:
        options.port = 0 if command else 55443
    return options, command


def _fault_in(options: argparse.Namespace, command: list[str]) -> str:
    if options.routers is not None and options.routers < 1:
        return "--routers must be 1 or more"
    if options.hosts is None:
        return _NAMES_AN_INVENTORY if names_an_inventory(command) else ""
    # Ansible would take a pattern without a name for all hosts.
    if not options.hosts.replace(",", "").replace(":", "").strip():
        return "--hosts is empty. Give it a pattern, such as the group of your routers"
    if options.routers:
        return "--hosts gives a router for each host, so leave --routers out"
    return "" if find_ansible(command) else _CANNOT_COVER


def _own_inventory(pattern: str | None, command: list[str], fences: Fences) -> OwnInventory | None:
    ansible = find_ansible(command)
    return OwnInventory(ansible, pattern, {**os.environ, **_environment(fences, {})}) if pattern and ansible else None


def _rehearse(command: list[str], routers: dict[str, Router], fences: Fences, own: OwnInventory | None) -> int:
    """Run the command within both fences, or within the second if it is not Ansible's own, and give its status."""
    environment = {**os.environ, **_environment(fences, routers)}
    if own:
        sources = [*own.implied_sources, str(fences.added_inventory(routers, own))]
    else:
        sources = [str(_inventory_in(fences, routers))]
        environment["ANSIBLE_INVENTORY"] = sources[0]
    if ansible := find_ansible(command):
        command = ansible.with_last(_first_fence(fences, sources))
        for router in routers.values():
            # The extra variables also outrank the password that a play sets after it has changed the router's.
            router.device.standing_logins[USER] = PASSWORD
    else:
        print(_ONE_FENCE, file=sys.stderr, flush=True)
    status = _run(command, environment)
    _await_logouts(routers)
    return status


def _first_fence(fences: Fences, sources: list[str]) -> list[str]:
    return [*(word for source in sources for word in ("-i", source)), "-e", f"@{fences.extra_variables()}"]


def _environment(fences: Fences, routers: dict[str, Router]) -> dict[str, str]:
    return {**_finding_this_copy(fences.folder), **fences.environment(routers)}


def _check_the_success(routers: dict[str, Router]) -> None:
    if not any(router.requests for router in routers.values()):
        sys.exit(_NO_CALL)
    if alive := [name for name, router in routers.items() if router.live_tokens]:
        sys.exit(f"The command succeeded, but left a token alive on: {', '.join(alive)}.")


def _inventory_in(fences: Fences, routers: dict[str, Router]) -> Path:
    """The simulator's own inventory. It is complete, since a script gets no extra variables."""
    # Without cisco.ios, that ansible_network_os would make Ansible's default facts fail.
    connection = CLI_CONNECTION if _has_cisco_ios() else {"ansible_connection": CLI_CONNECTION["ansible_connection"]}
    shared = {
        **connection,
        **group_vars(fences.folder, usual()[0]),
        "ansible_httpapi_use_proxy": False,
        "ansible_python_interpreter": "{{ ansible_playbook_python }}",
    }
    fences.allow_the_implicit_localhost(routers)
    # As each host's own, they outrank the group_vars beside a playbook.
    hosts = {name: {**shared, **host_vars(router), **host_variables(router)} for name, router in routers.items()}
    return write_inventory(fences.folder, hosts, {})


def _finding_this_copy(folder: Path) -> dict[str, str]:
    """The variable by which Ansible finds the collection. An installed one leaves the user's collections_path alone."""
    if ROOT.parts[-3:] == ("ansible_collections", "iosxe", "rest"):
        return {"PYTHONPATH": os.pathsep.join(filter(None, (os.environ.get("PYTHONPATH"), str(ROOT.parents[2]))))}
    return {"ANSIBLE_COLLECTIONS_PATH": f"{linked_into(folder)}{os.pathsep}{_users_collections()}"}


def _announce(routers: dict[str, Router], fences: Fences) -> None:
    address = f"https://127.0.0.1:{next(iter(routers.values())).port}"
    which = f"{len(routers)} simulated routers are listening, the first" if len(routers) > 1 else ""
    print(f"{which or 'A simulated router is listening'} on {address}. Ctrl-C stops the simulator. To use it:")
    settings = " ".join(f"{name}={shlex.quote(value)}" for name, value in _environment(fences, routers).items())
    options = shlex.join(_first_fence(fences, [str(_inventory_in(fences, routers))]))
    print(f"{settings} ansible-playbook {options} YOUR_PLAYBOOK", flush=True)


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
