# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Opens a TLS socket to one router, and hands it out only once it has passed every check."""

from __future__ import annotations

import hashlib
import ssl
from contextlib import suppress
from dataclasses import replace
from typing import cast

from ..errors import RestError
from . import failures
from .address import Address
from .tls import TlsPolicy, context_for
from .tunnel import open_stream


class Dialer:
    def __init__(self, address: Address, tls: TlsPolicy) -> None:
        self.address = address
        # What the router's name was last resolved to.
        self.peer = address.host
        self._tls = tls
        self._context = context_for(tls)

    def dial(self, timeout: float) -> ssl.SSLSocket:
        try:
            sock = self._shake_hands(self._context, timeout)
        except ssl.SSLCertVerificationError as error:
            raise failures.untrusted(error, self.address, self._unchecked_fingerprint(timeout)) from None
        except (OSError, UnicodeError) as error:
            raise failures.unreachable(error, self.address, self._tls) from None
        # OpenSSL checks a chain only if the cipher has one.
        presented = _fingerprint(sock)
        if not presented or self._tls.pin not in ("", presented.hex()):
            sock.close()
            raise failures.wrong_certificate(self.address, presented.hex(":"))
        return sock

    def _shake_hands(self, context: ssl.SSLContext, timeout: float) -> ssl.SSLSocket:
        stream, self.peer = open_stream(self.address, timeout)
        name = self.address.host.partition("%")[0].rstrip(".")
        try:
            if isinstance(stream, ssl.SSLSocket):
                return _tls_inside_tls(stream, context, name)
            return context.wrap_socket(stream, server_hostname=name)
        except BaseException:
            stream.close()
            raise

    def _unchecked_fingerprint(self, timeout: float) -> str:
        """The fingerprint of the router's certificate, for an error message. It takes a handshake and no request."""
        with (
            suppress(OSError, RestError),
            self._shake_hands(context_for(replace(self._tls, validate=False)), timeout) as sock,
        ):
            return _fingerprint(sock).hex(":")
        return "unknown"


def _tls_inside_tls(stream: ssl.SSLSocket, context: ssl.SSLContext, name: str) -> ssl.SSLSocket:
    try:
        from urllib3.util.ssltransport import SSLTransport  # noqa: PLC0415 - older versions serve all other cases
    except ImportError:
        raise RestError("An https:// proxy needs urllib3 1.26 or later.") from None
    return cast("ssl.SSLSocket", SSLTransport(stream, context, name))


def _fingerprint(sock: ssl.SSLSocket) -> bytes:
    certificate = sock.getpeercert(binary_form=True)
    return hashlib.sha256(certificate).digest() if certificate else b""
