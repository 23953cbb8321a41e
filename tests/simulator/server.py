"""HTTPS with keep-alive on loopback. What to answer is someone else's business."""

from __future__ import annotations

import ipaddress
import socket
import socketserver
import ssl
import struct
import threading
from collections.abc import Callable
from contextlib import suppress
from http.server import BaseHTTPRequestHandler
from typing import Any

from .messages import Answer, Seen


class Server(socketserver.ThreadingTCPServer):
    """``respond`` returns None to have the connection dropped."""

    allow_reuse_address = True
    daemon_threads = True
    request_queue_size = 128

    def __init__(self, host: str, port: int, context: ssl.SSLContext, respond: Callable[[Seen], Answer | None]) -> None:
        if not ipaddress.ip_address(host).is_loopback:
            raise ValueError(f"The simulator listens on loopback only, not on {host}.")
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        super().__init__((host, port), _Handler)
        self.context = context
        self.respond = respond
        self.accepted = 0
        # The protocol and the cipher of each completed handshake.
        self.handshakes: list[tuple[str | None, str]] = []
        # So many of the next connections are reset during their handshake.
        self.resets = 0
        self._open: set[ssl.SSLSocket] = set()
        threading.Thread(target=self._accept, daemon=True).start()

    def finish_request(self, request: Any, client_address: Any) -> None:
        self.accepted += 1
        if self.resets:
            self.resets -= 1
            request.recv(1)
            request.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            request.close()
            return
        request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        with suppress(OSError), self.context.wrap_socket(request, server_side=True) as secured:
            self.handshakes.append((secured.version(), (secured.cipher() or ("",))[0]))
            self._open.add(secured)
            try:
                super().finish_request(secured, client_address)
            finally:
                self._open.discard(secured)

    def drop_connections(self) -> None:
        for connection in list(self._open):
            with suppress(OSError):
                socket.socket.shutdown(connection, socket.SHUT_RDWR)

    def stop(self) -> None:
        with suppress(OSError):
            self.socket.shutdown(socket.SHUT_RDWR)
        self.server_close()
        self.drop_connections()

    def _accept(self) -> None:
        # Not serve_forever, whose polling would have hundreds of idle routers compete with a benchmark.
        with suppress(OSError):
            while True:
                self.process_request(*self.get_request())


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    server: Server

    def version_string(self) -> str:
        return "nginx"

    def log_message(self, *args: Any, **kwargs: Any) -> None:
        """Requests are recorded, not logged."""

    def _exchange(self) -> None:
        headers = {name.lower(): value for name, value in self.headers.items()}
        body = self.rfile.read(int(headers.get("content-length", 0)))
        answer = self.server.respond(Seen(self.command, self.path, headers, body))
        if answer is None:
            self.close_connection = True
            return
        whole = isinstance(answer.body, bytes)
        length = {"Content-Length": str(len(answer.body))} if isinstance(answer.body, bytes) else {}
        if answer.prelude:
            self.wfile.write(answer.prelude)
        if answer.status:
            self.send_response(answer.status)
            for name, value in {**length, **answer.headers}.items():
                self.send_header(name, value)
            self.end_headers()
        pieces = [answer.body] if isinstance(answer.body, bytes) else answer.body
        for piece in [] if self.command == "HEAD" else pieces:
            self.wfile.write(piece)
        self.close_connection = self.close_connection or not whole

    do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = do_DELETE = _exchange
