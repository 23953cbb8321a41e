# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds this playbook run's keeper from one of Ansible's processes, and starts it if there is none."""

from __future__ import annotations

import atexit
import base64
import fcntl
import hashlib
import json
import multiprocessing
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from ansible import constants

from ...module_utils._wire import rpc
from ...module_utils._wire.sockets import listen
from ...module_utils.errors import RestError

# Private to this run, with a random name; every worker inherits it.
_RUN_FOLDER = Path(constants.DEFAULT_LOCAL_TMP)
_SOCKET_FOLDER = os.path.abspath(os.path.expanduser(constants.PERSISTENT_CONTROL_PATH_DIR))

# Without Ansible's loader, the name ansible_collections could lead to another copy of this collection, or to none.
# So the keeper imports this very plugins folder under a name of its own.
_KEEPER = "iosxe_rest.plugin_utils._keeper"
_BOOTSTRAP = (
    "import runpy, sys, types; package = sys.modules['iosxe_rest'] = types.ModuleType('iosxe_rest'); "
    "package.__path__ = [sys.argv.pop(1)]; runpy.run_module(sys.argv.pop(1), run_name='__main__')"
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
        errors = _RUN_FOLDER / "iosxe-keeper.err"
        _start_keeper(errors)
        with suppress(rpc.KeeperGone):
            return ask()
        last_line = errors.read_text(errors="replace").strip().rpartition("\n")[2]
        raise RestError(f"The process that holds this run's tokens did not start. {last_line}".rstrip())


def reset(host: str) -> None:
    with suppress(rpc.KeeperGone):
        rpc.call(_socket_path(), "reset", host=host)


def in_worker() -> bool:
    return multiprocessing.parent_process() is not None


def _finish() -> None:
    with suppress(rpc.KeeperGone):
        rpc.call(_socket_path(), "finish")


def _socket_path(*purpose: object) -> str:
    digest = hashlib.sha256(json.dumps([_RUN_FOLDER, *purpose], default=str).encode()).digest()
    # As short as Ansible's own names, since a socket's path is limited to about 100 bytes.
    return os.path.join(_SOCKET_FOLDER, base64.urlsafe_b64encode(digest)[:10].decode())


def _start_keeper(errors: Path) -> None:
    playbook = multiprocessing.parent_process() or multiprocessing.current_process()
    command = [sys.executable, "-W", "ignore", "-c", _BOOTSTRAP, str(Path(__file__).parents[2]), _KEEPER]
    python_path = os.pathsep.join(map(os.path.abspath, filter(None, sys.path)))
    # The socket listens before the keeper runs, so the first call simply waits for it.
    with listen(_socket_path()) as control, errors.open("wb") as stderr:
        subprocess.Popen(  # pylint: disable=consider-using-with
            [*command, str(control.fileno()), str(playbook.pid)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=stderr,
            pass_fds=[control.fileno()],
            cwd="/",
            env={**os.environ, "PYTHONPATH": python_path},
            # Out of reach of Ctrl-C and of a signal to the playbook's process group.
            start_new_session=True,
        )


# The keeper notices the playbook's end by itself, but a container may be torn down before it has.
if not in_worker():
    atexit.register(_finish)
