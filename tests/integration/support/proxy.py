"""Proxies that tunnel to one simulated router, whatever host they are asked for."""

from __future__ import annotations

import select
import socket
import socketserver
import threading
from contextlib import suppress


class Proxy(socketserver.ThreadingTCPServer):
    """An HTTP proxy. With the status None it hangs up."""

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

    def grants(self, rfile, wfile):
        self.connects.append(b"".join(iter(lambda: rfile.readline().strip(), b"")).decode())
        if self.status:
            wfile.write(f"HTTP/1.1 {self.status} Proxy\r\n\r\n".encode())
        return self.status == 200


class Socks(Proxy):
    """SOCKS5. ``connects`` has each host as it was asked for. With ``credentials`` it wants those."""

    def __init__(self, router, credentials=None):
        super().__init__(router)
        self.credentials = credentials
        self.place = self.url.partition("//")[2]

    def grants(self, rfile, wfile):
        def counted():
            return rfile.read(rfile.read(1)[0])

        rfile.read(1)
        counted()
        wfile.write(b"\x05\x02" if self.credentials else b"\x05\x00")
        if self.credentials:
            rfile.read(1)
            right = (counted().decode("latin-1"), counted().decode("latin-1")) == self.credentials
            wfile.write(bytes([1, not right]))
            if not right:
                return False
        kind = rfile.read(4)[3]
        family, size = (socket.AF_INET, 4) if kind == 1 else (socket.AF_INET6, 16)
        self.connects.append(counted().decode() if kind == 3 else socket.inet_ntop(family, rfile.read(size)))
        rfile.read(2)
        wfile.write(b"\x05\x00\x00\x01" + bytes(6))
        return True


class _Tunnel(socketserver.StreamRequestHandler):
    def handle(self):
        if not self.server.grants(self.rfile, self.wfile):
            return
        with suppress(OSError), socket.create_connection((self.server.router.host, self.server.router.port)) as far:
            other = {far: self.connection, self.connection: far}
            while data := (source := select.select(list(other), [], [])[0][0]).recv(65536):
                other[source].sendall(data)
