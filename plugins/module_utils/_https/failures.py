# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Says why a request got no answer, and what to change."""

from __future__ import annotations

import socket
import ssl
from collections.abc import Callable
from urllib.parse import urlsplit

from ..errors import RestError
from .address import Address
from .tls import TlsPolicy

MAY_HAVE_BEEN_APPLIED = "The change may have been applied; check the router before you repeat it."
_WEAK_CERTIFICATE = (66, 67, 68)  # OpenSSL's codes for a short key, a short CA key and a weak digest
_OUT_OF_DATE = (9, 10)
_NOT_TLS = ("WRONG_VERSION_NUMBER", "RECORD_LAYER_FAILURE", "PACKET_LENGTH_TOO_LONG")
_CLIENT_CERTIFICATE_ALERTS = ("CERTIFICATE_REQUIRED", "UNKNOWN_CA", "BAD_CERTIFICATE", "CERTIFICATE_EXPIRED")
_LEGACY = "If the router has only TLS 1.0, or weak keys, set ansible_iosxe_legacy_tls: true."


class Dropped(RestError):
    """The connection broke after the request had gone out."""


class PinMismatch(Exception):
    def __init__(self, fingerprint: bytes) -> None:
        super().__init__()
        self.fingerprint = fingerprint.hex(":")


def causes(error: BaseException) -> list[BaseException]:
    """The error and all that it wraps, outermost first. requests and urllib3 wrap in several ways."""
    found = [error]
    for outer in found:
        inner = (outer.__cause__, outer.__context__, getattr(outer, "reason", None), *outer.args)
        found += [e for e in inner if isinstance(e, BaseException) and e not in found]  # pylint: disable=modified-iterating-list
    return found


def explain_unanswered(error: BaseException, address: Address, request: str) -> RestError:
    """For a request that went out. The error's own text stays out: it can quote what the router sent."""
    return _client_certificate_refused(error, address) or Dropped(
        f"{address} dropped the connection, or broke off its reply, during {request}."
    )


def explain_unsent(error: BaseException, address: Address, tls: TlsPolicy, fingerprint: Callable[[], str]) -> RestError:
    """For a connection that could not be made. ``fingerprint`` fetches that of the router's certificate."""
    chain = causes(error)
    for cause in chain:
        if isinstance(cause, PinMismatch):
            return RestError(
                f"{address} presented a certificate (SHA-256 {cause.fingerprint}) that is not the one in "
                "ansible_iosxe_cert_fingerprint. No credentials were sent. "
                "Change the variable only if you know that the router's certificate was replaced."
            )
    # What a proxy answers to CONNECT comes as a bare OSError.
    refusal = next((cause for cause in chain if str(cause).startswith("Tunnel connection failed")), None)
    if refusal or any(type(cause).__name__ == "ProxyError" for cause in chain):
        return RestError(
            f"The proxy {urlsplit(address.proxy).netloc.rpartition('@')[2]} gave no tunnel to {address} "
            f"({_reason(refusal or chain[-1])}). "
            "Check https_proxy and no_proxy, or set ansible_httpapi_use_proxy: false."
        )
    for cause in chain:
        # urllib3 has a CertificateError of its own, for a wrong name.
        if isinstance(cause, ssl.SSLCertVerificationError) or type(cause).__name__ == "CertificateError":
            return RestError(_untrusted(cause, address, fingerprint()))
    return _client_certificate_refused(error, address) or RestError(_unreachable(chain, address, tls))


def _untrusted(error: BaseException, address: Address, fingerprint: str) -> str:
    code = getattr(error, "verify_code", None)
    pin = "If that is this router's certificate, set ansible_iosxe_cert_fingerprint to it"
    if code is None:
        fault, advice = f"is not for {address.host}", f"{pin}, or set ansible_host to the name in it."
    elif code in _OUT_OF_DATE:
        fault, advice = "has expired or is not valid yet", f"{pin}, or renew it."
    elif code in _WEAK_CERTIFICATE:
        fault, advice = "has a weak key or signature", f"{pin}. {_LEGACY}"
    else:
        fault, advice = "no trusted CA signed", f"{pin}, or set ansible_httpapi_ca_path to your CA's file."
    return f"{address} presented a certificate that {fault} (SHA-256 {fingerprint}). {advice}"


def _client_certificate_refused(error: BaseException, address: Address) -> RestError | None:
    alerts = [str(cause.reason) for cause in causes(error) if isinstance(cause, ssl.SSLError) and cause.errno == 1]
    if not any(alert.endswith(_CLIENT_CERTIFICATE_ALERTS) for alert in alerts):
        return None
    return RestError(
        f"{address} wants a client certificate that it trusts. "
        "Check ansible_httpapi_client_cert and ansible_httpapi_client_key."
    )


def _unreachable(chain: list[BaseException], address: Address, tls: TlsPolicy) -> str:
    for cause in chain:
        if isinstance(cause, (socket.gaierror, UnicodeError)):
            return f"The name {address.host} could not be resolved. Check ansible_host."
        if isinstance(cause, ConnectionRefusedError):
            return (
                f"{address} refused the connection. Check ansible_host and ansible_httpapi_port, "
                "and that 'show virtual-service list' has csr_mgmt as Activated."
            )
        if isinstance(cause, ssl.SSLError) and _reason(cause) in _NOT_TLS:
            return f"{address} does not speak TLS. Check ansible_httpapi_port; the API's usual port is 55443."
        if isinstance(cause, (ssl.SSLError, ConnectionResetError)):
            other = "Check ansible_httpapi_ciphers, and whether it wants ansible_httpapi_client_cert."
            advice = other if tls.legacy else f"{_LEGACY} {other}"
            return f"The TLS handshake with {address} failed ({_reason(cause)}). {advice}"
    suspects = "https_proxy" if address.proxy else "ansible_host and ansible_httpapi_port"
    return f"Cannot reach {address} ({_reason(chain[-1])}). Check {suspects}."


def _reason(error: BaseException) -> str:
    if isinstance(error, OSError):
        return str(getattr(error, "reason", None) or error.strerror or error)
    return type(error).__name__
