# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The socket on which a worker serves its own task's module. It lasts as long as the task."""

from __future__ import annotations

import math
import signal
import socket
import threading
import time
from collections.abc import Callable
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


class ServedTask:
    """Answers the calls of one task, or item of a loop.

    The keeper is asked first, so only cisco.ios needs cisco.ios.
    """

    def __init__(self, keeper_socket: Callable[[], str], warn: Callable[[str], None], **for_cliconf: Any) -> None:
        self._keeper_socket = keeper_socket
        self._calls = KeeperCalls(keeper_socket, warn)
        self._for_cliconf = for_cliconf
        self._guard = threading.Lock()
        self.has_ended = False
        self._times_out_at = math.inf

    def dispatch(self, name: str, args: list[Any], kwargs: dict[str, Any], is_awaited: Callable[[], bool]) -> Any:
        # A task's time-out is an alarm. It ends the module, but neither this thread nor the module's socket.
        if seconds := signal.getitimer(signal.ITIMER_REAL)[0]:
            self._times_out_at = time.monotonic() + seconds
        rpc.is_wanted.set(lambda: is_awaited() and not self.has_ended and time.monotonic() < self._times_out_at)
        try:
            return rpc.call(self._keeper_socket(), name, *args, **kwargs)
        except rpc.NoSuchMethod as unknown:
            with self._guard:
                return self._cliconf.call(name, args, kwargs, unknown)

    @cached_property
    def _cliconf(self) -> Cliconf:
        from .cliconf import Cliconf  # noqa: PLC0415 - other tasks are spared the time that it takes to load

        return Cliconf(self._calls, **self._for_cliconf)


class Server:
    """Serves each task on a socket of its own, so that a module which outlives its item cannot speak for the next."""

    def __init__(self, new_path: Callable[[], str]) -> None:
        self._new_path = new_path
        self._serving: tuple[ServedTask, socket.socket] | None = None

    def serve(self, task: ServedTask) -> str:
        if not (self._serving and self._serving[0] is task):
            self.stop()
            task.has_ended = False
            self._serving = task, listen(self._new_path())
            threading.Thread(target=_accept, args=self._serving, daemon=True).start()
        return str(self._serving[1].getsockname())

    def stop(self) -> None:
        if self._serving:
            (task, listening), self._serving = self._serving, None
            task.has_ended = True
            Path(listening.getsockname()).unlink(missing_ok=True)
            with listening, suppress(OSError):
                # On Linux, closing alone would leave its thread waiting.
                listening.shutdown(socket.SHUT_RDWR)


def _accept(task: ServedTask, listening: socket.socket) -> None:
    # The threads that this one starts inherit the mask.
    signal.pthread_sigmask(signal.SIG_BLOCK, _FOR_THE_MAIN_THREAD)
    with suppress(OSError):
        while True:
            threading.Thread(target=answer, args=(listening.accept()[0], task.dispatch), daemon=True).start()
