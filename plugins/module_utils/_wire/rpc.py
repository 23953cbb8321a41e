# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Calls between a task and the keeper, over a Unix socket.

The format is that of Ansible's persistent connections (JSON-RPC behind an 8-byte length), so that
ansible-core and other people's modules can call the keeper as they call any connection. Core's own
client is not used here: it drops an error's status and reply, and reads in quadratic time.
"""

from __future__ import annotations

import json
import select
import socket
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

from ..errors import RestError
from .reply import Reply, StatusError

METHOD_NOT_FOUND = -32601
WRONG_CONNECTION = (
    "This task needs ansible_connection: iosxe.rest.httpapi or iosxe.rest.network_cli, or ansible_connection: "
    "ansible.netcommon.httpapi with ansible_network_os: iosxe.rest.iosxe. If the task is delegated, the host that it "
    "goes to needs that."
)

# Set by a thread that calls for a task which may end before it does.
is_wanted: ContextVar[Callable[[], bool] | None] = ContextVar("is_wanted", default=None)


class KeeperGone(RestError):
    """The keeper did not answer. ``asked`` says whether it may have got the call."""

    def __init__(self, asked: bool) -> None:
        consequence = "A change may have been applied." if asked else "Nothing was sent to the router."
        super().__init__(
            f"The process that holds this run's tokens has gone. {consequence}", may_have_been_applied=asked
        )
        self.asked = asked


class NoSuchMethod(RestError):
    """The keeper has no method of that name."""


def call(socket_path: str, name: str, /, *positional: Any, **arguments: Any) -> Any:
    _require_wanted()
    with socket.socket(socket.AF_UNIX) as sock:
        try:
            sock.connect(socket_path)
        except OSError:
            raise KeeperGone(asked=False) from None
        try:
            send(sock, {"jsonrpc": "2.0", "id": 1, "method": name, "params": [positional, arguments]})
            _await_answer(sock)
            answer = receive(sock)
        except (TypeError, ValueError) as error:
            raise RestError(f"The call's arguments cannot be written as JSON: {error}.") from None
        except OSError:
            answer = None
    if answer is None:
        raise KeeperGone(asked=True)
    if "error" in answer:
        raise _decode_error(answer["error"])
    return answer["result"]


def _await_answer(sock: socket.socket) -> None:
    """Wait until the keeper answers, or raise once the task has ended.

    Hanging up then stops what it has not yet sent.
    """
    if is_wanted.get():
        poll = select.poll()
        poll.register(sock, select.POLLIN)
        while not poll.poll(20):
            _require_wanted()


def _require_wanted() -> None:
    if (wanted := is_wanted.get()) and not wanted():
        raise RestError("The task has ended.")


def encoded(value: object) -> bytes:
    return json.dumps(value, default=_as_text).encode()


def send(sock: socket.socket, message: dict[str, Any]) -> None:
    data = encoded(message)
    sock.sendall(len(data).to_bytes(8, "big"))
    sock.sendall(data)


def receive(sock: socket.socket) -> Any:
    """The one message that the peer sends, or None if it hung up first."""
    with sock.makefile("rb") as stream:
        size = int.from_bytes(stream.read(8), "big")
        data = stream.read(size)
    return json.loads(data) if size and len(data) == size else None


def encode_error(error: RestError) -> dict[str, Any]:
    """An error as JSON-RPC carries it. Core's client raises its ``message``, with ``code``, as a ConnectionError."""
    reply = vars(error.reply) if isinstance(error, StatusError) else None
    details = {"status": error.status, "reply": reply, "may_have_been_applied": error.may_have_been_applied}
    details["no_such_method"] = isinstance(error, NoSuchMethod)
    return {"code": error.status or 1, "message": str(error), **details}


def _decode_error(error: dict[str, Any]) -> RestError:
    if error["code"] == METHOD_NOT_FOUND:
        return RestError(WRONG_CONNECTION)
    if error.get("no_such_method"):
        return NoSuchMethod(error["message"])
    doubt = bool(error.get("may_have_been_applied"))
    if error.get("reply"):
        return StatusError(error["message"], Reply(**error["reply"]), may_have_been_applied=doubt)
    return RestError(error["message"], error.get("status"), may_have_been_applied=doubt)


def _as_text(value: object) -> str:
    """A value that JSON lacks, as text. YAML and Ansible Vault make dates, binary data and encrypted strings."""
    return value.decode("utf-8", "surrogateescape") if isinstance(value, bytes) else str(value)
