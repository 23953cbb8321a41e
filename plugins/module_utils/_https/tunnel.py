# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Opens a stream of bytes to a router: directly, through an HTTP proxy, or through SOCKS5."""

from __future__ import annotations

import base64
import http.client
import re
import socket
import sys
from contextlib import ExitStack
from urllib.parse import SplitResult, unquote_to_bytes, urlsplit

from .._wire import rehearsal
from ..errors import RestError
from .address import Address
from .failures import no_tunnel
from .proxy import DEFAULT_PORTS
from .tls import TlsPolicy, context_for

# Probes keep a firewall from forgetting an idle connection, and so from breaking the next write.
_SOCKET_OPTIONS = [(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1), (socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)]
if hasattr(socket, "TCP_KEEPIDLE"):
    _SOCKET_OPTIONS.append((socket.IPPROTO_TCP, socket.TCP_KEEPIDLE, 30))
_ONLY_443 = "; squid, as shipped, allows CONNECT only to port 443, and needs 'acl SSL_ports port {}'"


class _Encoded(bytes):
    """A credential that is already bytes. PySocks calls encode() on it, by which text could only become UTF-8."""

    def encode(self) -> bytes:
        return self


def open_stream(address: Address, timeout: float) -> tuple[socket.socket, str]:
    """The socket, and the router's IP address; or its name, where the proxy resolves that."""
    rehearsal.check_destination(str(address), has_a_proxy=bool(address.proxy))
    if not address.proxy:
        sock = _tuned(socket.create_connection((address.host, address.port), timeout))
        return sock, sock.getpeername()[0]
    proxy = urlsplit(address.proxy)
    hosts = [address.host]
    if proxy.scheme == "socks5":
        hosts = [str(each[4][0]) for each in socket.getaddrinfo(address.host, address.port, 0, socket.SOCK_STREAM)]
    failures = []
    for host in hosts:
        try:
            if proxy.scheme.startswith("socks"):
                return _through_socks(proxy, host, address.port, timeout), host
            return _through_http(proxy, address, timeout), host
        except (OSError, UnicodeError, http.client.HTTPException) as error:
            failures.append(error)
    raise no_tunnel(failures[-1], address)


def _through_http(proxy: SplitResult, address: Address, timeout: float) -> socket.socket:
    with ExitStack() as on_failure:
        sock = on_failure.enter_context(_tuned(socket.create_connection(_place(proxy), timeout)))
        if proxy.scheme == "https":
            # The system's trust. What the inventory says of the router's certificate does not loosen it.
            sock = on_failure.enter_context(context_for(TlsPolicy()).wrap_socket(sock, server_hostname=proxy.hostname))
        target = str(address if address.host.isascii() else Address(address.host.encode("idna").decode(), address.port))
        lines = [f"CONNECT {target} HTTP/1.1", f"Host: {target}"]
        if any(_credentials(proxy)):
            basic = base64.b64encode(b":".join(_credentials(proxy))).decode()
            lines.append(f"Proxy-Authorization: Basic {basic}")
        # Not http.client's set_tunnel, which cannot reach its proxy over TLS.
        sock.sendall("\r\n".join([*lines, "", ""]).encode())
        with sock.makefile("rb") as reply:
            line = reply.readline(4096)
            if not (status := re.match(rb"HTTP/\S+ +(\d{3})", line)):
                raise ConnectionError("it does not speak HTTP" if line else "it hung up")
            if not status[1].startswith(b"2"):
                hint = _ONLY_443.format(address.port) if status[1] == b"403" and address.port != 443 else ""
                raise ConnectionError(f"it answered {status[1].decode()}{hint}")
            http.client.parse_headers(reply)
        on_failure.pop_all()
    return sock


def _through_socks(proxy: SplitResult, host: str, port: int, timeout: float) -> socket.socket:
    try:
        import socks  # noqa: PLC0415 - optional
    except ImportError:
        raise RestError(
            "A SOCKS proxy needs the Python library PySocks. Install it for the Python that runs Ansible: "
            f"{sys.executable} -m pip install PySocks"
        ) from None
    proxy_host, proxy_port = _place(proxy)
    user, password = _credentials(proxy)
    sock = socks.create_connection(
        (host, port),
        timeout=timeout,
        proxy_type=socks.SOCKS5,
        proxy_addr=proxy_host,
        proxy_port=proxy_port,
        proxy_rdns=True,
        proxy_username=user or None,
        proxy_password=password or None,
    )
    return _tuned(sock)


def _place(proxy: SplitResult) -> tuple[str, int]:
    return str(proxy.hostname), proxy.port or DEFAULT_PORTS[proxy.scheme]


def _credentials(proxy: SplitResult) -> list[_Encoded]:
    parts = (proxy.username or "", proxy.password or "")
    return [_Encoded(unquote_to_bytes(part.encode("utf-8", "surrogateescape"))) for part in parts]


def _tuned(sock: socket.socket) -> socket.socket:
    for option in _SOCKET_OPTIONS:
        sock.setsockopt(*option)
    return sock
