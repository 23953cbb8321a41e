"""Starts the routers that the command line asks for."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar
from urllib.parse import unquote

from .backups import load
from .exec_mode import only_reads
from .messages import Seen
from .recordings import Recordings
from .router import Router
from .saving import file_name

# In a folder of backups, the name of a file without one of these is its router's.
_ENDINGS = (".cfg", ".conf", ".txt", ".log")
_Loaded = TypeVar("_Loaded")


def backups_for(given: Path | None, count: int | None, hosts: list[str] | None) -> dict[str, Path | None]:
    """The routers' names, and the file from which each starts, if any. ``hosts`` are from the user's inventory."""
    if not (given and given.is_dir()):
        return dict.fromkeys(hosts or [f"r{number + 1}" for number in range(count or 1)], given)
    if count:
        sys.exit(f"{given} gives a router for each of its files, so leave --routers out.")
    backups: dict[str, Path | None] = {}
    for file in sorted(each for each in given.iterdir() if each.is_file() and not each.name.startswith(".")):
        # The role backup escapes a slash and a percent sign.
        name = unquote(file.stem if file.suffix.lower() in _ENDINGS else file.name)
        if (hosts is None or name in hosts) and backups.setdefault(name, file) != file:
            sys.exit(f"{backups[name]} and {file} are both for the router {name}. Keep one of them.")
    if missing := [name for name in hosts or [] if name not in backups]:
        advice = f"Add {file_name(missing[0])}, or narrow --hosts."
        sys.exit(f"Cannot start from {given}: it has no file for {', '.join(missing)}. {advice}")
    return backups or sys.exit(f"Cannot start from {given}: it has no file.")


def start(backups: dict[str, Path | None], options: Namespace) -> dict[str, Router]:
    """The routers, by their names in the inventory. Ends the program if an option will not do."""
    recordings = _from_a_file(options.outputs, Recordings) if options.outputs else Recordings()
    routers: dict[str, Router] = {}
    for name, backup in backups.items():
        router = routers[name] = _listening(0 if routers else options.port, options)
        router.reading.accepts_unknown = options.accept_unknown
        router.device.exec_mode.recordings = recordings
        router.device.settings["global/host-name"]["host-name"] = name
        if options.objects:
            _from_a_file(options.objects, router.device.own_objects.load)
        if backup:
            _from_a_file(backup, partial(load, router.device))
        else:
            router.device.add_usual_ports()
    return routers


def summary(name: str, router: Router) -> str:
    writes = sum(map(_is_a_write, router.calls))
    return f"{name}: logins: {router.logins}, writes: {writes}, live tokens: {len(router.live_tokens)}"


def _is_a_write(seen: Seen) -> bool:
    """Whether a call asks for a change. Each command is a PUT, even one that only reads."""
    with suppress(ValueError, AttributeError, TypeError):
        if seen.path == "global/cli" and seen.json.keys() in ({"show"}, {"exec"}):
            return not only_reads(seen.json.get("exec") or f"show {seen.json.get('show')}")
    return seen.method not in ("GET", "HEAD")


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
