# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Makes TLS connections to one router, and keeps them alive.

The handshake and the pin are done here, and the HTTP client is given only a socket that has passed
both. It cannot open one of its own, so no version of any library can send a request past them.
"""

from __future__ import annotations

import hashlib
import http.client
import socket
import ssl
import sys
from contextlib import suppress
from dataclasses import replace
from typing import NoReturn, cast

from ..errors import RestError
from . import failures
from .address import Address
from .tls import TlsPolicy, context_for
from .tunnel import open_stream

try:
    from urllib3.util import wait_for_read
except ImportError:
    HAS_URLLIB3 = False
else:
    HAS_URLLIB3 = True


class Connection(http.client.HTTPConnection):
    default_port = 443

    def __init__(self, address: Address, checked: ssl.SSLSocket) -> None:
        super().__init__(address.host, address.port)
        self.sock = checked
        self.tls_version = checked.version()

    def connect(self) -> NoReturn:
        raise http.client.NotConnected


class Connections:
    """A second connection is opened only while two calls overlap."""

    def __init__(self, address: Address, tls: TlsPolicy) -> None:
        if not HAS_URLLIB3:
            raise RestError(
                "The Python library requests is missing, and with it urllib3. Install it for the Python that runs "
                f"Ansible: {sys.executable} -m pip install requests"
            )
        # What the router's name was last resolved to.
        self.peer = address.host
        self._address = address
        self._tls = tls
        self._context = context_for(tls)
        self._idle: list[Connection] = []

    def take(self, timeout: float) -> Connection:
        with suppress(IndexError):
            while True:
                connection = self._idle.pop()
                # Between two exchanges, there is something to read only if the router has hung up.
                if not wait_for_read(connection.sock, timeout=0):
                    connection.sock.settimeout(timeout)
                    return connection
                connection.close()
        return Connection(self._address, self._checked_socket(timeout))

    def give_back(self, connection: Connection) -> None:
        if connection.sock:
            self._idle.append(connection)

    def close(self) -> None:
        with suppress(IndexError):
            while True:
                self._idle.pop().close()

    def _checked_socket(self, timeout: float) -> ssl.SSLSocket:
        try:
            sock = self._shake_hands(self._context, timeout)
        except ssl.SSLCertVerificationError as error:
            raise failures.untrusted(error, self._address, self._unchecked_fingerprint(timeout)) from None
        except (OSError, UnicodeError) as error:
            raise failures.unreachable(error, self._address, self._tls) from None
        if self._tls.pin and (presented := _fingerprint(sock)).hex() != self._tls.pin:
            sock.close()
            raise failures.wrong_pin(self._address, presented.hex(":"))
        return sock

    def _shake_hands(self, context: ssl.SSLContext, timeout: float) -> ssl.SSLSocket:
        stream, self.peer = open_stream(self._address, timeout)
        name = self._address.host.partition("%")[0].rstrip(".")
        try:
            if isinstance(stream, ssl.SSLSocket):
                return _tls_inside_tls(stream, context, name)
            return context.wrap_socket(stream, server_hostname=name)
        except BaseException:
            stream.close()
            raise

    def _unchecked_fingerprint(self, timeout: float) -> str:
        """A handshake and no request, to show the user the certificate."""
        with (
            suppress(OSError, RestError),
            self._shake_hands(context_for(replace(self._tls, validate=False)), timeout) as sock,
        ):
            return _fingerprint(sock).hex(":")
        return "unknown"


def _tls_inside_tls(stream: socket.socket, context: ssl.SSLContext, name: str) -> ssl.SSLSocket:
    try:
        from urllib3.util.ssltransport import SSLTransport  # noqa: PLC0415 - older versions serve all other cases
    except ImportError:
        raise RestError("An https:// proxy needs urllib3 1.26 or later.") from None
    return cast("ssl.SSLSocket", SSLTransport(stream, context, name))


def _fingerprint(sock: ssl.SSLSocket) -> bytes:
    return hashlib.sha256(sock.getpeercert(binary_form=True) or b"").digest()
