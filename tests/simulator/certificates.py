"""The certificates and TLS settings with which the simulated router listens."""

from __future__ import annotations

import datetime
import hashlib
import ssl
import warnings
from dataclasses import dataclass

import trustme
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa


@dataclass
class Identity:
    context: ssl.SSLContext
    certificate_pem: bytes

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(ssl.PEM_cert_to_DER_cert(self.certificate_pem.decode())).digest().hex(":")


def modern(ca: trustme.CA, *names: str, not_after: datetime.datetime | None = None) -> Identity:
    certificate = ca.issue_cert(*names, not_after=not_after)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    certificate.configure_cert(context)
    return Identity(context, certificate.cert_chain_pems[0].bytes())


def legacy() -> Identity:
    """Only TLS 1.0, with RSA key exchange, CBC and SHA-1, and a self-signed 1024-bit key."""
    key = rsa.generate_private_key(65537, 1024)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "localhost")])
    now, day = datetime.datetime.now(datetime.timezone.utc), datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    pem = builder.sign(key, hashes.SHA256()).public_bytes(serialization.Encoding.PEM)
    key_pem = key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.set_ciphers("AES128-SHA:@SECLEVEL=0")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        context.minimum_version = context.maximum_version = ssl.TLSVersion.TLSv1
    with trustme.Blob(key_pem + pem).tempfile() as path:
        context.load_cert_chain(path)
    return Identity(context, pem)
