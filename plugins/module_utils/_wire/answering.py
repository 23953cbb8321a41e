# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The listening end of a call over a Unix socket."""

from __future__ import annotations

import select
import socket
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from ..errors import RestError
from . import rpc
from .bugs import describe_bug

# Takes a call's name, its arguments, and a function that says whether the caller still waits.
Dispatch = Callable[[str, list[Any], dict[str, Any], Callable[[], bool]], Any]


def answer(caller: socket.socket, dispatch: Dispatch) -> None:
    with caller, suppress(OSError):
        if not (message := rpc.receive(caller)):
            return
        args, kwargs = message["params"]
        try:
            outcome = {"result": dispatch(message["method"], args, kwargs, partial(_is_waiting, caller))}
        except ConnectionAbortedError:
            return
        except RestError as error:
            outcome = {"error": rpc.encode_error(error)}
        except Exception as error:  # noqa: BLE001 - a bug must fail one task, and no more
            outcome = {"error": rpc.encode_error(RestError(describe_bug(error)))}
        rpc.send(caller, {"jsonrpc": "2.0", "id": message["id"], **outcome})


def _is_waiting(caller: socket.socket) -> bool:
    """Whether a caller still waits. It sends nothing after its call, so a socket that can be read was hung up."""
    poll = select.poll()
    poll.register(caller, select.POLLIN)
    return not poll.poll(0)
