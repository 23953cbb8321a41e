# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whom to trust and how to encrypt, as the inventory says and nothing else."""

from __future__ import annotations

import os
import re
import ssl
import tempfile
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NoReturn

from .._wire.text import UTF16_BOMS, decode_saved, tidy
from ..errors import RestError

_LEGACY_CIPHERS = "ALL:!EXPORT"
# ALL and even HIGH hold ciphers without a certificate, which nothing could then check.
_NEVER = "!aNULL:!eNULL"
# The ssl module names this OpenSSL option only from Python 3.12 on.
_OP_LEGACY_SERVER_CONNECT = 0x4
_PEM = re.compile(r"-----BEGIN ((?:TRUSTED )?CERTIFICATE)-----([A-Za-z0-9+/=\s]+)-----END")
_FINGERPRINT_LABEL = re.compile(r"^(sha2?-?256)?[ _]*(fingerprint)?\s*[=:]?", re.IGNORECASE)
# Windows puts an invisible direction mark before a thumbprint.
_FINGERPRINT_FILLER = re.compile(r"[\s:\u200e\u200f-]")


@dataclass(frozen=True)
class TlsPolicy:
    validate: bool = True
    pin: str = ""
    legacy: bool = False
    ciphers: str = ""
    # The file's content, so that a file that a play rewrites takes effect; or the name of a folder.
    ca: bytes | str | None = field(default=None, repr=False)
    client_cert: str = ""
    client_key: str = ""

    @property
    def checks_chain(self) -> bool:
        return self.validate and not self.pin


def parse_fingerprint(value: object) -> str:
    """64 lower-case hex digits, from a SHA-256 as OpenSSL, a browser or our own message prints it."""
    digits = _FINGERPRINT_FILLER.sub("", _FINGERPRINT_LABEL.sub("", tidy(value))).lower()
    if not re.fullmatch("[0-9a-f]{64}", digits):
        raise RestError(
            "ansible_iosxe_cert_fingerprint is not a SHA-256 (64 hex digits; a SHA-1 has 40). "
            "Get it with: openssl x509 -noout -fingerprint -sha256 -in CERTIFICATE"
        )
    return digits


def read_ca(path: str) -> bytes | str:
    try:
        return path if os.path.isdir(path) else Path(path).read_bytes()
    except OSError as error:
        raise RestError(f"ansible_httpapi_ca_path: cannot read {path}: {error.strerror}.") from None


# Routers with one policy share a context, since loading the system's CAs is slow and takes memory.
@lru_cache(maxsize=16)
def context_for(policy: TlsPolicy) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname = policy.checks_chain
    context.minimum_version = ssl.TLSVersion.TLSv1 if policy.legacy else ssl.TLSVersion.TLSv1_2
    if policy.legacy:
        context.options |= _OP_LEGACY_SERVER_CONNECT
    _set_ciphers(context, policy)
    if policy.checks_chain:
        _trust(context, policy.ca)
    else:
        context.verify_mode = ssl.CERT_NONE
    if policy.client_cert or policy.client_key:
        _identify(context, policy)
    return context


def _set_ciphers(context: ssl.SSLContext, policy: TlsPolicy) -> None:
    ciphers = f"{policy.ciphers or _LEGACY_CIPHERS}:@SECLEVEL=0" if policy.legacy else policy.ciphers
    try:
        if ciphers:
            context.set_ciphers(f"{ciphers}:{_NEVER}")
    except (ssl.SSLError, ValueError):
        raise RestError(
            f"ansible_httpapi_ciphers names no cipher of this OpenSSL that authenticates and encrypts: {policy.ciphers}"
        ) from None


def _trust(context: ssl.SSLContext, ca: bytes | str | None) -> None:
    # Lets the file hold just the issuing CA, or the router's own certificate.
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    try:
        if ca is None:
            context.load_default_certs()
        elif isinstance(ca, str):
            context.load_verify_locations(capath=ca)
        elif pem := _pem_certificates(ca):
            # Only from a file does OpenSSL read the marks that trust or reject a certificate.
            with tempfile.NamedTemporaryFile(buffering=0) as file:
                file.write(pem.encode())
                context.load_verify_locations(file.name)
        else:
            context.load_verify_locations(cadata=ca)
    except (ssl.SSLError, ValueError):
        raise RestError("ansible_httpapi_ca_path holds no readable certificate. Give a PEM or DER file.") from None
    except OSError as error:
        raise RestError(f"Cannot copy ansible_httpapi_ca_path to a temporary file: {error.strerror}.") from None


def _pem_certificates(content: bytes) -> str:
    """The PEM certificates in a file, without the byte-order mark, line ends and comments around them."""
    text = decode_saved(content) if content.startswith(UTF16_BOMS) else content.decode("latin-1")
    blocks = ((label, "\n".join(body.split())) for label, body in _PEM.findall(text))
    return "".join(f"-----BEGIN {label}-----\n{body}\n-----END {label}-----\n" for label, body in blocks)


def _identify(context: ssl.SSLContext, policy: TlsPolicy) -> None:
    def refuse_to_prompt() -> NoReturn:
        raise RestError("ansible_httpapi_client_key is encrypted. Give a key without a passphrase.")

    if not policy.client_cert:
        raise RestError("ansible_httpapi_client_key is set without ansible_httpapi_client_cert.")
    try:
        context.load_cert_chain(policy.client_cert, policy.client_key or None, refuse_to_prompt)
    except OSError as error:
        cause = "they are not a PEM certificate and its key" if isinstance(error, ssl.SSLError) else error.strerror
        raise RestError(f"Cannot load ansible_httpapi_client_cert and ansible_httpapi_client_key: {cause}.") from None
