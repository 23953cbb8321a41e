# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Says why a request got no answer, and what to change."""

from __future__ import annotations

import socket
import ssl

from ..errors import RestError
from .address import Address
from .proxy import without_credentials
from .tls import TlsPolicy

# OpenSSL's codes.
_WEAK_CERTIFICATE = (66, 67, 68)
_OUT_OF_DATE = (9, 10)
_OTHER_NAME = (62, 64)
_REJECTED = 28
_NOT_TLS = ("WRONG_VERSION_NUMBER", "RECORD_LAYER_FAILURE", "PACKET_LENGTH_TOO_LONG")
_CLIENT_CERTIFICATE_ALERTS = ("CERTIFICATE_REQUIRED", "UNKNOWN_CA", "BAD_CERTIFICATE", "CERTIFICATE_EXPIRED")
_LEGACY = "If the router has only TLS 1.0, or weak keys, set ansible_iosxe_legacy_tls: true."


class Dropped(RestError):
    """The connection broke after the request had gone out."""


class HungUp(RestError):
    """The connection broke during the TLS handshake, so nothing was sent."""


def no_reply(error: Exception, sent: bool, address: Address, request: str, deadline: str) -> RestError:
    """The error for a request that got no reply. The cause's own text stays out: it can quote what the router sent."""
    if isinstance(error, RestError):
        return error
    if isinstance(error, TimeoutError) and sent:
        return RestError(f"{address} did not finish answering {request} within {deadline}.")
    if isinstance(error, TimeoutError):
        way = f"the proxy {without_credentials(address.proxy)}" if address.proxy else "any firewall on the way"
        return RestError(
            f"No connection to {address} was made within {deadline}. "
            f"Check ansible_host and ansible_httpapi_port, and {way}."
        )
    if not sent:
        raise error
    # urllib3 wraps the socket's error.
    causes = (_client_certificate_refused(cause, address) for cause in (error, *error.args))
    return next(filter(None, causes), None) or Dropped(
        f"{address} dropped the connection, or broke off its reply, during {request}."
    )


def wrong_certificate(address: Address, fingerprint: str) -> RestError:
    if not fingerprint:
        return RestError(f"{address} presented no certificate. No credentials were sent. Check ansible_host.")
    return RestError(
        f"{address} presented a certificate (SHA-256 {fingerprint}) that is not the one in "
        "ansible_iosxe_cert_fingerprint. No credentials were sent. "
        "Change the variable only if you know that the router's certificate was replaced."
    )


def no_tunnel(error: Exception, address: Address) -> RestError:
    return RestError(
        f"The proxy {without_credentials(address.proxy)} gave no tunnel to {address} ({_reason(error)}). "
        "Check ansible_iosxe_proxy, or else https_proxy, all_proxy and no_proxy."
    )


def untrusted(error: ssl.SSLCertVerificationError, address: Address, fingerprint: str) -> RestError:
    pin = "If that is this router's certificate, set ansible_iosxe_cert_fingerprint to it"
    if error.verify_code in _OTHER_NAME:
        fault, advice = f"is not for {address.host}", f"{pin}, or set ansible_host to the name in it."
    elif error.verify_code in _OUT_OF_DATE:
        fault, advice = "has expired or is not valid yet", f"{pin}, or renew it."
    elif error.verify_code == _REJECTED:
        fault, advice = "your CA file marks as rejected, itself or by its CA", "Find out why before you trust it."
    elif error.verify_code in _WEAK_CERTIFICATE:
        fault, advice = "has a weak key or signature", f"{pin}. {_LEGACY}"
    else:
        fault, advice = "no trusted CA signed", f"{pin}, or set ansible_httpapi_ca_path to your CA's file."
    return RestError(f"{address} presented a certificate that {fault} (SHA-256 {fingerprint}). {advice}")


def unreachable(error: Exception, address: Address, tls: TlsPolicy) -> RestError:
    if isinstance(error, (socket.gaierror, UnicodeError)):
        by_proxy = " With socks5h://, the proxy resolves it." if address.proxy.startswith("socks5:") else ""
        return RestError(f"The name {address.host} could not be resolved. Check ansible_host.{by_proxy}")
    if isinstance(error, ConnectionRefusedError):
        return RestError(
            f"{address} refused the connection. Check ansible_host and ansible_httpapi_port, "
            "and that 'show virtual-service list' has csr_mgmt as Activated."
        )
    if _reason(error) in _NOT_TLS:
        return RestError(f"{address} does not speak TLS. Check ansible_httpapi_port; the API's usual port is 55443.")
    if isinstance(error, (ssl.SSLEOFError, ssl.SSLZeroReturnError, ssl.SSLSyscallError, ConnectionError)):
        # ssh -D grants every tunnel, and closes it if it then cannot connect.
        way = "that the proxy can reach the router" if address.proxy else "any firewall on the way"
        return HungUp(
            f"{address} hung up during the TLS handshake ({_reason(error)}), and nothing was sent. "
            f"The API's container may be starting. Check {way}."
        )
    if isinstance(error, ssl.SSLError):
        return _client_certificate_refused(error, address) or RestError(
            f"The TLS handshake with {address} failed ({_reason(error)}). {'' if tls.legacy else _LEGACY + ' '}"
            "Check ansible_httpapi_ciphers, and whether it wants ansible_httpapi_client_cert."
        )
    return RestError(f"Cannot reach {address} ({_reason(error)}). Check ansible_host and ansible_httpapi_port.")


def _client_certificate_refused(error: object, address: Address) -> RestError | None:
    if not (isinstance(error, ssl.SSLError) and _reason(error).endswith(_CLIENT_CERTIFICATE_ALERTS)):
        return None
    return RestError(
        f"{address} wants a client certificate that it trusts. "
        "Check ansible_httpapi_client_cert and ansible_httpapi_client_key."
    )


def _reason(error: Exception) -> str:
    # PySocks wraps the error that tells the cause.
    error = getattr(error, "socket_err", None) or error
    if isinstance(error, OSError):
        return str(getattr(error, "reason", None) or error.strerror or error)
    return type(error).__name__
