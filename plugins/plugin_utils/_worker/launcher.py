# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds this playbook run's keeper from one of Ansible's processes, and starts it if there is none."""

from __future__ import annotations

import base64
import fcntl
import hashlib
import itertools
import json
import os
import subprocess
import sys
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

from ansible import constants
from ansible.utils.display import Display

from ...module_utils._wire import rpc
from ...module_utils._wire.masking import hide_all
from ...module_utils._wire.sockets import listen
from ...module_utils.errors import RestError
from .processes import playbook_pid

# It has a random name, and every worker inherits it. The children of a job queue may inherit the same.
_RUN_FOLDER = Path(constants.DEFAULT_LOCAL_TMP)
_LONGEST_SOCKET_PATH = 100
_WORKER_SOCKETS = itertools.count()
_SOCKET_FOLDER = os.path.abspath(os.path.expanduser(constants.PERSISTENT_CONTROL_PATH_DIR))

# Without Ansible's loader, the name ansible_collections could lead to another copy of this collection, or to none.
# So the keeper imports this very plugins folder under a name of its own.
_KEEPER = "iosxe_rest.plugin_utils._keeper"
# It shares the playbook's working folder, for a relative SSL_CERT_FILE, and must import nothing from there.
_BOOTSTRAP = (
    "import sys; sys.path = [folder for folder in sys.path if folder]; "
    "import runpy, types; package = sys.modules['iosxe_rest'] = types.ModuleType('iosxe_rest'); "
    "package.__path__ = [sys.argv.pop(1)]; runpy.run_module(sys.argv.pop(1), run_name='__main__')"
)
_KILLED = (
    "The process that holds this run's tokens was killed. "
    "Its tokens may still be alive on the routers, until they have been idle for 15 minutes."
)


def attach(host: str, options: dict[str, Any]) -> str:
    """The socket on which calls are made with these options, for the inventory host ``host``."""
    path = _socket_path(host, options)

    def ask() -> str:
        rpc.call(_socket_path(), "attach", path=path, host=host, options=options)
        return path

    with suppress(rpc.KeeperGone):
        return ask()
    with open(_RUN_FOLDER / "iosxe-keeper.lock", "wb") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        with suppress(rpc.KeeperGone):
            return ask()
        errors = _RUN_FOLDER / f"iosxe-keeper-{playbook_pid()}.err"
        _warn_if_killed()
        _start_keeper(errors)
        with suppress(rpc.KeeperGone):
            return ask()
        Path(_socket_path()).unlink(missing_ok=True)
        last_line = errors.read_text(errors="replace").strip().rpartition("\n")[2]
        raise RestError(f"The process that holds this run's tokens did not start. {last_line}".rstrip())


def worker_socket() -> str:
    """A new path for a worker's socket: if it fits, in the folder that Ansible removes even if the worker is killed."""
    name = f"{os.getpid()}-{next(_WORKER_SOCKETS)}"
    path = str(_RUN_FOLDER / name)
    return path if len(os.fsencode(path)) <= _LONGEST_SOCKET_PATH else _socket_path(name)


def reset(host: str) -> None:
    with suppress(rpc.KeeperGone):
        rpc.call(_socket_path(), "reset", host=host)


def is_tracing() -> bool:
    # Not every core has a verbosity of its own for the log.
    return bool(max(Display().verbosity, getattr(Display(), "log_verbosity", 0)) >= 4)


def show_trace(host: str, hidden: Collection[str]) -> None:
    if is_tracing():
        with suppress(rpc.KeeperGone):
            _show(hide_all(rpc.call(_socket_path(), "take_trace", host=host), hidden))


def _show(trace: list[tuple[str, str]]) -> None:
    for host, line in trace:
        Display().vvvv(line, host=host)


def finish() -> None:
    """Have the keeper log out everywhere, and show its warnings.

    It would notice the playbook's end by itself, but cannot warn, and a container may be torn down first.
    """
    try:
        trace, warnings = rpc.call(_socket_path(), "finish")
    except rpc.KeeperGone as error:
        if not error.asked:
            _warn_if_killed()
        return
    _show(trace)
    for warning in warnings:
        Display().warning(warning)


def _warn_if_killed() -> None:
    """Warn if a keeper has left its socket behind, which it does only when it is killed."""
    with suppress(OSError):
        os.unlink(_socket_path())
        Display().warning(_KILLED)


def _socket_path(*purpose: object) -> str:
    digest = hashlib.sha256(json.dumps([_RUN_FOLDER, playbook_pid(), *purpose], default=str).encode()).digest()
    # As short as Ansible's own names, since a socket's path is limited to about 100 bytes.
    return os.path.join(_SOCKET_FOLDER, base64.urlsafe_b64encode(digest)[:10].decode())


def _start_keeper(errors: Path) -> None:
    command = [sys.executable, "-W", "ignore", "-c", _BOOTSTRAP, str(Path(__file__).parents[2]), _KEEPER]
    python_path = os.pathsep.join(map(os.path.abspath, filter(None, sys.path)))
    # The socket listens before the keeper runs, so the first call simply waits for it.
    with listen(_socket_path()) as control, errors.open("wb") as stderr:
        subprocess.Popen(  # pylint: disable=consider-using-with
            [*command, str(control.fileno()), str(playbook_pid())],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=stderr,
            pass_fds=[control.fileno()],
            env={**os.environ, "PYTHONPATH": python_path},
            # Out of reach of Ctrl-C and of a signal to the playbook's process group.
            start_new_session=True,
        )
