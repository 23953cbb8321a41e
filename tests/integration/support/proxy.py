"""An HTTP proxy that tunnels every CONNECT to one simulated router, whatever host it names."""

from __future__ import annotations

import select
import socket
import socketserver
import threading
from contextlib import suppress


class Proxy(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, router, status=200, context=None):
        super().__init__(("127.0.0.1", 0), _Tunnel)
        if context:
            self.socket = context.wrap_socket(self.socket, server_side=True)
        self.router = router
        self.status = status
        self.connects = []
        self.url = f"{'https' if context else 'http'}://127.0.0.1:{self.server_address[1]}"
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()


class _Tunnel(socketserver.StreamRequestHandler):
    def handle(self):
        self.server.connects.append(b"".join(iter(lambda: self.rfile.readline().strip(), b"")).decode())
        self.wfile.write(f"HTTP/1.1 {self.server.status} Proxy\r\n\r\n".encode())
        if self.server.status != 200:
            return
        with suppress(OSError), socket.create_connection((self.server.router.host, self.server.router.port)) as far:
            other = {far: self.connection, self.connection: far}
            while data := (source := select.select(list(other), [], [])[0][0]).recv(65536):
                other[source].sendall(data)
