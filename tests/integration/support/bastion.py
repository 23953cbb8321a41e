"""Both ends of ``ssh -D`` on loopback: an SSH server, and a client that offers SOCKS through it."""

from __future__ import annotations

import asyncio
import threading
from contextlib import contextmanager

import asyncssh


class _Bastion(asyncssh.SSHServer):
    def __init__(self, forwards):
        self.forwards = forwards

    def begin_auth(self, username):
        return False

    def connection_requested(self, dest_host, dest_port, orig_host, orig_port):
        self.forwards.append((dest_host, dest_port))
        return dest_host == "127.0.0.1"


@contextmanager
def ssh_tunnel():
    """Gives the SOCKS port, and the list of what the server was asked to reach."""
    forwards = []
    key = asyncssh.generate_private_key("ssh-ed25519")

    async def start():
        server = await asyncssh.create_server(lambda: _Bastion(forwards), "127.0.0.1", 0, server_host_keys=[key])
        trust = ([key.convert_to_public()], [], [])
        unconfigured = {"config": None, "client_keys": None, "agent_path": None}
        client = await asyncssh.connect(
            "127.0.0.1", server.get_port(), username="noc", known_hosts=trust, **unconfigured
        )
        return server, client, await client.forward_socks("127.0.0.1", 0)

    async def stop():
        for end in (client, server):
            end.close()
            await end.wait_closed()

    loop = asyncio.new_event_loop()
    server, client, listener = loop.run_until_complete(start())
    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()
    try:
        yield listener.get_port(), forwards
    finally:
        asyncio.run_coroutine_threadsafe(stop(), loop).result(30)
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()
