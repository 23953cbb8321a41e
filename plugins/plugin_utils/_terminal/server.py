# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The socket on which a worker serves its own task's module. It lasts as long as the task."""

from __future__ import annotations

import signal
import socket
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...module_utils._calls.keeper_calls import KeeperCalls
from ...module_utils._wire import rpc
from ...module_utils._wire.answering import answer
from ...module_utils._wire.sockets import listen

if TYPE_CHECKING:
    from .cliconf import Cliconf

# By these Ansible ends a worker, or times its task out. Python handles a signal only in the main thread, which goes on
# waiting if another thread takes it.
_FOR_THE_MAIN_THREAD = (signal.SIGINT, signal.SIGTERM, signal.SIGALRM)


class Task:
    """Answers for one task, or one item of a loop. The keeper comes first, so that only cisco.ios needs cisco.ios."""

    def __init__(
        self, keeper_socket: Callable[[], str], warn: Callable[[str], None], variables: Mapping[str, Any], action: str
    ) -> None:
        self._keeper_socket = keeper_socket
        self._calls = KeeperCalls(keeper_socket, warn)
        self._variables = variables
        self._action = action
        self._guard = threading.Lock()

    def dispatch(self, name: str, args: list[Any], kwargs: dict[str, Any]) -> Any:
        try:
            return rpc.call(self._keeper_socket(), name, *args, **kwargs)
        except rpc.NoSuchMethod as unknown:
            with self._guard:
                return self._cliconf.call(name, args, kwargs, unknown)

    @cached_property
    def _cliconf(self) -> Cliconf:
        from .cliconf import Cliconf  # noqa: PLC0415 - other tasks are spared the time that it takes to load

        return Cliconf(self._calls, self._variables, self._action)


class Server:
    def __init__(self) -> None:
        self._socket: socket.socket | None = None

    def serve(self, path: str, task: Task) -> str:
        self._task = task
        if self._socket is None:
            self._socket = listen(path)
            threading.Thread(target=self._accept, args=[self._socket], daemon=True).start()
        return path

    def stop(self) -> None:
        if self._socket:
            Path(self._socket.getsockname()).unlink(missing_ok=True)
            self._socket.close()
            self._socket = None

    def _accept(self, listening: socket.socket) -> None:
        # The threads that this one starts inherit the mask.
        signal.pthread_sigmask(signal.SIG_BLOCK, _FOR_THE_MAIN_THREAD)
        with suppress(OSError):
            while True:
                threading.Thread(target=answer, args=(listening.accept()[0], self._dispatch), daemon=True).start()

    def _dispatch(self, name: str, args: list[Any], kwargs: dict[str, Any], _wanted: Callable[[], bool]) -> Any:
        return self._task.dispatch(name, args, kwargs)
