"""The simulated router's terminal behind SSH on loopback, for comparing with ansible.netcommon's network_cli."""

from __future__ import annotations

import asyncio
import re
import threading
from contextlib import suppress
from functools import cache
from typing import Any

import asyncssh

from .router import Router
from .terminal import Terminal


@cache
def _shared() -> tuple[asyncio.AbstractEventLoop, asyncssh.SSHKey]:
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()
    return loop, asyncssh.generate_private_key("ssh-ed25519")


class _Login(asyncssh.SSHServer):
    def __init__(self, router: Router) -> None:
        self._router = router

    def password_auth_supported(self) -> bool:
        return True

    def validate_password(self, username: str, password: str) -> bool:
        return bool(self._router.device.users.get(username, {}).get("password") == password)


class SshFront:
    """Listens, at the router's own address, from its creation until ``stop``."""

    def __init__(self, router: Router) -> None:
        self._router = router
        self._loop, key = _shared()
        self.sessions = 0
        # With or without a login.
        self.connections = 0

        async def start() -> asyncssh.SSHAcceptor:
            options: dict[str, Any] = {"process_factory": self._session, "line_editor": False, "config": None}
            return await asyncssh.create_server(self._connected, router.host, 0, server_host_keys=[key], **options)

        self._server = asyncio.run_coroutine_threadsafe(start(), self._loop).result(30)
        self.port = self._server.get_port()

    def stop(self) -> None:
        self._loop.call_soon_threadsafe(self._server.close)

    def _connected(self) -> _Login:
        self.connections += 1
        return _Login(self._router)

    async def _session(self, process: asyncssh.SSHServerProcess[str]) -> None:
        self.sessions += 1
        terminal, unread = Terminal(self._router.device), ""
        process.stdout.write(f"\r\n{terminal.prompt}")
        with suppress(asyncssh.Error, OSError):
            while received := await process.stdin.read(65536):
                unread += received
                while typed := re.match(
                    r"(.)(?:\r\n?)?" if terminal.takes_one_key else r"([^\r\n]*)(?:\r\n|\r|\n)", unread
                ):
                    line, unread = typed[1].strip("\r"), unread[typed.end() :]
                    rows = [line, *terminal.type(line).splitlines(), terminal.prompt]
                    process.stdout.write("\r\n".join(rows))
        process.exit(0)
