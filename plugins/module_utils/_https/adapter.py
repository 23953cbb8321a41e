# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The transport adapter by which requests reaches one router. urllib3 pools and frames, on sockets of the ``Dialer``.

There is no ``requests.Session``: all that it adds are redirects, cookies, .netrc and variables such as
REQUESTS_CA_BUNDLE, which must have no way in.
"""

from __future__ import annotations

import ssl
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any

from .._wire.request import Request
from ..errors import RestError
from .dialer import Dialer
from .head import WholeHead

try:
    import requests
    import urllib3
    from requests.adapters import BaseAdapter
    from urllib3.connection import HTTPConnection
except ImportError:
    HAS_REQUESTS = False
    if not TYPE_CHECKING:
        BaseAdapter = HTTPConnection = object
else:
    HAS_REQUESTS = True

# Is given the socket just before a request's first byte, and raises to keep the request unsent.
Gate = Callable[[Any], None]
_gate: ContextVar[Gate] = ContextVar("gate")


class _Connection(HTTPConnection):
    """A connection that urllib3 takes for plain HTTP, so that no version of it has a say in TLS or proxies."""

    default_port = 443  # type: ignore[misc]
    response_class = WholeHead

    def __init__(self, dialer: Dialer, **_of_the_pool: Any) -> None:
        super().__init__(dialer.address.host, dialer.address.port)
        self._dialer = dialer

    def connect(self) -> None:
        self.sock = self._dialer.dial(self.timeout)  # type: ignore[arg-type]

    def request(self, *args: Any, **kwargs: Any) -> None:
        if self.sock is None:
            self.connect()
        _gate.get()(self.sock)
        # A router may refuse a large body and hang up before it has all of it. Its reply can still be read.
        with suppress(BrokenPipeError, ConnectionResetError, ssl.SSLEOFError):
            super().request(*args, **kwargs)


class Adapter(BaseAdapter):
    """Keeps one connection to a router alive. A second is opened only while two calls overlap."""

    def __init__(self, dialer: Dialer) -> None:
        if not HAS_REQUESTS:
            raise RestError(
                "The Python library requests is missing. Install it for the Python that runs Ansible: "
                f"{sys.executable} -m pip install requests"
            )
        super().__init__()
        self._dialer = dialer
        self._pool = self._new_pool()

    def open(self, request: Request, headers: Mapping[str, str], timeout: float, gate: Gate) -> requests.Response:
        """Send the request. The reply's body is still to be read."""
        prepared = requests.PreparedRequest()
        prepared.prepare_method(request.method)
        prepared.prepare_headers(headers)
        prepared.prepare_body(request.body or None, None)
        # Not prepare_url, which would spell the checked target anew.
        prepared.url = f"https://{self._pool.host}{request.target}"
        _gate.set(gate)
        return self.send(prepared, timeout=timeout)

    def send(self, request: Any, stream: bool = True, timeout: Any = None, *_: Any, **__: Any) -> requests.Response:
        raw, as_it_comes = None, {"redirect": False, "preload_content": False, "decode_content": False}
        parts = {"body": request.body, "headers": request.headers, "timeout": timeout, "enforce_content_length": True}
        while raw is None:
            # Raised before anything is sent, if another thread has just replaced the pool.
            with suppress(urllib3.exceptions.ClosedPoolError):
                raw = self._pool.request(request.method, request.path_url, **parts, **as_it_comes)
        response = requests.Response()
        response.request, response.raw, response.status_code = request, raw, raw.status
        response.headers.update(raw.headers)
        return response

    def close(self) -> None:
        """Close the kept-alive connections. The next request opens a new one."""
        old, self._pool = self._pool, self._new_pool()
        old.close()

    def _new_pool(self) -> Any:
        # The pool is not told the router's address, so a library that dialled by itself would get nowhere.
        pool: Any = urllib3.HTTPConnectionPool("router.invalid", maxsize=8, retries=False, dialer=self._dialer)
        pool.ConnectionCls = _Connection
        return pool
