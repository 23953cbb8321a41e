# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The keeper: the one process of a playbook run that holds its tokens and connections.

It imports nothing of Ansible, and this collection only by relative imports. It listens on a control
socket, which it inherits, and on one socket for each set of connection options, so a call's socket
alone says whom the call is for.
"""

from __future__ import annotations

import os
import resource
import selectors
import signal
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from ...module_utils._auth.settings import parse_settings
from ...module_utils._https.deadline import Deadline
from ...module_utils._wire import rpc
from ...module_utils._wire.answering import answer
from ...module_utils._wire.sockets import listen
from .methods import SocketMethods, call_method
from .routers import Routers

_WATCH_SECONDS = 0.2
# The first calls of the modules of cisco.ios and ansible.netcommon.
_OF_A_TERMINAL = ("get_capabilities", "get", "exec_command")
_NEEDS_A_TERMINAL = (
    "This module needs ansible_connection: iosxe.rest.network_cli, and cannot run there with async. Nothing was sent."
)


class Keeper:
    def __init__(self, control: socket.socket, playbook_pid: int) -> None:
        self._playbook_pid = playbook_pid
        self._routers = Routers()
        self._selector = selectors.DefaultSelector()
        self._selector.register(control, selectors.EVENT_READ, self._on_control)
        self._paths = [control.getsockname()]
        self._guard = threading.Lock()
        self._stopping = False
        self._finishing: threading.Thread | None = None

    def serve(self) -> None:
        try:
            while not self._stopping and _is_running(self._playbook_pid):
                for key, _events in self._selector.select(_WATCH_SECONDS):
                    caller = key.fileobj.accept()[0]  # type: ignore[union-attr]
                    threading.Thread(target=answer, args=(caller, key.data), daemon=True).start()
        finally:
            self._remove_sockets()
            for key in list(self._selector.get_map().values()):
                key.fileobj.close()  # type: ignore[union-attr]
            self._routers.close()
            self._routers.wait()
            if self._finishing:
                self._finishing.join()

    def stop(self, *_signal: object) -> None:
        self._stopping = True

    def _on_control(self, name: str, _args: list[Any], kwargs: dict[str, Any], _wanted: Callable[[], bool]) -> Any:
        if name == "finish":
            self._finishing = threading.current_thread()
            self._routers.close()
            self._remove_sockets()
            return self._routers.trace_log.take(), self._routers.warnings()
        methods: dict[str, Callable[..., Any]] = {
            "attach": self._attach,
            "reset": self._routers.reset,
            "take_trace": self._routers.trace_log.take,
        }
        return methods[name](**kwargs)

    def _attach(self, path: str, host: str, options: dict[str, Any]) -> None:
        with self._guard:
            if self._stopping:
                # Hanging up tells the worker to start another keeper.
                raise ConnectionAbortedError
            if path not in self._paths:
                self._selector.register(listen(path), selectors.EVENT_READ, partial(self._on_task, host, options))
                self._paths.append(path)

    def _on_task(
        self,
        host: str,
        options: dict[str, Any],
        name: str,
        args: list[Any],
        kwargs: dict[str, Any],
        wanted: Callable[[], bool],
    ) -> Any:
        # Ansible calls reset at the end of a play, and for meta: reset_connection.
        if name in ("reset", "logout"):
            return self._routers.reset(host)
        if name == "router_name":
            return options[name]
        if name in _OF_A_TERMINAL:
            raise rpc.NoSuchMethod(_NEEDS_A_TERMINAL)
        if name.startswith("_") or not hasattr(SocketMethods, name):
            raise rpc.NoSuchMethod(f"This connection has no method {name}. Modules call the router with send_request.")
        settings = parse_settings(options)
        session = self._routers.session(host, settings)
        return call_method(session, settings, Deadline(settings.timeout, wanted), name, args, kwargs)

    def _remove_sockets(self) -> None:
        with self._guard:
            self._stopping = True
            # The control socket goes last: once it has gone, a successor may reuse the other names.
            while self._paths:
                Path(self._paths.pop()).unlink(missing_ok=True)


def _is_running(pid: int) -> bool:
    try:
        os.kill(pid, 0)
    except OSError:
        return False
    # A killed process takes signals until its parent collects it.
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b") ")[2][:1] != b"Z"
    return True


def main() -> None:
    control_fd, playbook_pid = map(int, sys.argv[1:])
    # Each host takes two descriptors, and the usual soft limit is 1024 or less.
    with suppress(ValueError, OSError):
        hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (10240 if hard == resource.RLIM_INFINITY else hard, hard))
    keeper = Keeper(socket.socket(fileno=control_fd), playbook_pid)
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
        signal.signal(number, keeper.stop)
    # A process inherits the blocked signals of the thread that starts it.
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    keeper.serve()


if __name__ == "__main__":
    main()
