# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""One HTTPS exchange on ``requests``, in a thread of its own.

The thread is what lets a deadline bound everything: a socket's time-out covers neither a name
look-up nor a reply that trickles in. No ``requests.Session`` is used, so redirects, cookies,
.netrc and variables such as REQUESTS_CA_BUNDLE have no way in.
"""

from __future__ import annotations

import hashlib
import socket
import ssl
import sys
import threading
from collections.abc import Callable, Mapping
from typing import Any, cast

from .._wire.reply import RawReply
from .._wire.request import Request
from ..errors import RestError
from .address import Address
from .failures import PinMismatch
from .tls import TlsPolicy, context_for

try:
    import requests
    from requests.adapters import HTTPAdapter
    from urllib3 import HTTPSConnectionPool
    from urllib3.connection import HTTPSConnection
except ImportError:
    HAS_REQUESTS = False
    HTTPAdapter = HTTPSConnection = HTTPSConnectionPool = object  # type: ignore[assignment,misc]
else:
    HAS_REQUESTS = True

MAX_BYTES = 64 * 1024 * 1024
# Probes keep a firewall from forgetting an idle connection, and so from breaking the next write.
_SOCKET_OPTIONS = [(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1), (socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)]
if hasattr(socket, "TCP_KEEPIDLE"):
    _SOCKET_OPTIONS.append((socket.IPPROTO_TCP, socket.TCP_KEEPIDLE, 30))


class _Connection(HTTPSConnection):
    def request(self, *args: Any, **kwargs: Any) -> None:
        if self.sock is None:
            self.connect()
        cast("Exchange", threading.current_thread()).clear_to_send(cast("ssl.SSLSocket", self.sock))
        super().request(*args, **kwargs)


class _Pool(HTTPSConnectionPool):
    ConnectionCls = _Connection


class Adapter(HTTPAdapter):
    """Keeps the connection to one router alive. A second is opened only while two calls overlap."""

    def __init__(self, address: Address, tls: TlsPolicy) -> None:
        if not HAS_REQUESTS:
            raise RestError(
                "The Python library requests is missing. Install it for the Python that runs Ansible: "
                f"{sys.executable} -m pip install requests"
            )
        super().__init__()
        self.url = f"https://{address}"
        self.pin = tls.pin
        context = context_for(tls)
        options: dict[str, Any] = {
            "ssl_context": context,
            "cert_reqs": context.verify_mode,
            "socket_options": _SOCKET_OPTIONS,
        }
        self.init_poolmanager(1, 8, **options)
        if address.proxy.startswith("https:"):
            options["proxy_ssl_context"] = ssl.create_default_context()
        self._manager = self.proxy_manager_for(address.proxy, **options) if address.proxy else self.poolmanager
        self._manager.pool_classes_by_scheme = {"https": _Pool}

    def get_connection(self, *args: Any, **kwargs: Any) -> Any:
        return self._manager.connection_from_url(self.url)

    # The hook's name from requests 2.32 on.
    get_connection_with_tls_context = get_connection

    def cert_verify(self, *args: Any, **kwargs: Any) -> None:
        """Do nothing: requests would add its own bundle of CAs to those that the inventory trusts."""


class Exchange(threading.Thread):
    """Sends one request. If ``on_late`` is given, it gets a reply that comes after ``finish`` gave up."""

    def __init__(
        self,
        adapter: Adapter,
        request: Request,
        headers: Mapping[str, str],
        timeout: float,
        on_late: Callable[[RawReply], None] | None = None,
    ) -> None:
        super().__init__(daemon=True)
        self.sent = False
        self._adapter = adapter
        self._request = request
        self._headers = headers
        self._timeout = timeout
        self._on_late = on_late
        self._tls_version: str | None = None
        self._outcome: RawReply | Exception | None = None
        self._given_up = False
        self._guard = threading.Lock()

    def finish(self, seconds: float) -> RawReply | Exception:
        """Run the exchange. After ``seconds`` its outcome is a TimeoutError, and an unsent request stays unsent."""
        self.start()
        self.join(seconds)
        with self._guard:
            self._given_up = self._outcome is None
            # Handed over, not kept: the thread object may outlive the call, and a body may be large.
            outcome, self._outcome = self._outcome, None
        return outcome or TimeoutError()

    def clear_to_send(self, sock: ssl.SSLSocket) -> None:
        """The last stop before the first byte of the request, on a new or a reused connection."""
        if self._adapter.pin:
            presented = hashlib.sha256(sock.getpeercert(binary_form=True) or b"").digest()
            if presented.hex() != self._adapter.pin:
                raise PinMismatch(presented)
        self._tls_version = sock.version()
        with self._guard:
            if self._given_up:
                raise TimeoutError
            self.sent = True

    def run(self) -> None:
        outcome: RawReply | Exception
        try:
            outcome = self._send()
        except Exception as error:  # noqa: BLE001 - the waiting thread explains it
            outcome = error
        with self._guard:
            self._outcome = outcome
            late = self._given_up
        if late and self._on_late and isinstance(outcome, RawReply):
            self._on_late(outcome)

    def _send(self) -> RawReply:
        url = self._adapter.url + self._request.target
        prepared = requests.Request(self._request.method, url, self._headers, data=self._request.body).prepare()
        with self._adapter.send(prepared, stream=True, timeout=self._timeout) as raw:
            headers = {name.lower(): value for name, value in raw.headers.items()}
            return RawReply(raw.status_code, headers, self._read(raw), self._tls_version)

    def _read(self, raw: requests.Response) -> bytes:
        too_large = f"The reply to {self._request} is larger than {MAX_BYTES >> 20} MiB, and was refused."
        if (raw.raw.length_remaining or 0) > MAX_BYTES:
            raise RestError(too_large, raw.status_code)
        body = bytearray()
        try:
            for chunk in raw.iter_content(65536):
                body += chunk
                if len(body) > MAX_BYTES:
                    raise RestError(too_large, raw.status_code)
                if self._given_up and not self._on_late:
                    raise TimeoutError
            if raw.raw.length_remaining:
                # urllib3 1 takes a body that stops short for a whole one.
                raise ConnectionResetError
            return bytes(body)
        finally:
            # An error's traceback would keep the buffer until the garbage collector next runs.
            body.clear()
