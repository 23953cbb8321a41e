"""Starts the routers that the command line asks for."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar
from urllib.parse import unquote

from .backups import load
from .recordings import Recordings
from .router import Router

# In a folder of backups, the name of a file without one of these is its router's.
_ENDINGS = (".cfg", ".conf", ".txt", ".log")
_Loaded = TypeVar("_Loaded")


def start(options: Namespace) -> dict[str, Router]:
    """The routers, by their names in the inventory. Ends the program if an option will not do."""
    recordings = _from_a_file(options.outputs, Recordings) if options.outputs else Recordings()
    routers: dict[str, Router] = {}
    for name, backup in _backups(options.running_config, options.routers).items():
        router = routers[name] = _listening(0 if routers else options.port, options)
        router.reading.accepts_unknown = options.accept_unknown
        router.device.exec_mode.recordings = recordings
        router.device.settings["global/host-name"]["host-name"] = name
        if backup:
            _from_a_file(backup, partial(load, router.device))
        else:
            router.device.add_usual_ports()
    return routers


def summary(name: str, router: Router) -> str:
    """A show command is a PUT, and no write."""
    writes = sum(seen.method != "GET" and not seen.body.startswith(b'{"show"') for seen in router.calls)
    return f"{name}: logins: {router.logins}, writes: {writes}, live tokens: {len(router.live_tokens)}"


def _backups(given: Path | None, count: int | None) -> dict[str, Path | None]:
    """The file from which each router starts, if any."""
    if not (given and given.is_dir()):
        return {f"r{number + 1}": given for number in range(count or 1)}
    if count:
        sys.exit(f"{given} gives a router for each of its files, so leave --routers out.")
    backups: dict[str, Path | None] = {}
    for file in sorted(each for each in given.iterdir() if each.is_file() and not each.name.startswith(".")):
        # The role backup escapes a slash and a percent sign.
        name = unquote(file.stem if file.suffix.lower() in _ENDINGS else file.name)
        if backups.setdefault(name, file) != file:
            sys.exit(f"{backups[name]} and {file} are both for the router {name}. Keep one of them.")
    return backups or sys.exit(f"Cannot start from {given}: it has no file.")


def _listening(port: int, options: Namespace) -> Router:
    behaviour = {name: getattr(options, name) for name in ("dialect", "share_tokens", "allow_listing", "lenient")}
    try:
        return Router(port=port, **behaviour)
    except (OSError, OverflowError) as error:
        advice = "Choose another with --port." if port else "Ask for fewer routers."
        sys.exit(f"Cannot listen on port {port}: {error}. {advice}")


def _from_a_file(path: Path, read: Callable[[bytes], _Loaded]) -> _Loaded:
    try:
        return read(path.read_bytes())
    except (OSError, ValueError) as error:
        sys.exit(f"Cannot start from {path}: {getattr(error, 'strerror', error)}.")
