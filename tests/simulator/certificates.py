"""The certificates and TLS settings with which the simulated router listens."""

from __future__ import annotations

import datetime
import hashlib
import ipaddress
import ssl
import sys
import warnings
from dataclasses import dataclass
from functools import cache

try:
    import trustme
    from cryptography import x509
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import rsa
except ImportError:
    # That brings cryptography along.
    raise ImportError(
        f"The simulator needs trustme. Install it with: {sys.executable} -m pip install trustme"
    ) from None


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


@cache
def usual() -> tuple[trustme.CA, Identity]:
    """A CA that is made once in a process, and the identity that it gives to any router on loopback."""
    ca = trustme.CA()
    return ca, modern(ca, "127.0.0.1", "localhost")


def anonymous() -> Identity:
    """No certificate at all."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.maximum_version = ssl.TLSVersion.TLSv1_2
    context.set_ciphers("aNULL:@SECLEVEL=0")
    return Identity(context, b"")


def sloppy(address: str) -> tuple[Identity, bytes]:
    """And the PEM of its CA. As from many a private CA, it lacks the extensions that strict checking wants."""
    ca_key, key = (rsa.generate_private_key(65537, 2048) for _each in range(2))
    ca = _draft("CA", "CA", ca_key).add_extension(x509.BasicConstraints(True, None), critical=False)
    names = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address(address))])
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    pem = _signed(_draft("CA", address, key).add_extension(names, critical=False), ca_key)
    return _identity(context, key, pem), _signed(ca, ca_key)


def legacy() -> Identity:
    """Only TLS 1.0, with RSA key exchange, CBC and SHA-1, and a self-signed 1024-bit key."""
    key = rsa.generate_private_key(65537, 1024)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.set_ciphers("AES128-SHA:@SECLEVEL=0")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        context.minimum_version = context.maximum_version = ssl.TLSVersion.TLSv1
    return _identity(context, key, _signed(_draft("localhost", "localhost", key), key))


def _draft(issuer: str, subject: str, key: rsa.RSAPrivateKey) -> x509.CertificateBuilder:
    signer, name = (x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, each)]) for each in (issuer, subject))
    now, day = datetime.datetime.now(datetime.timezone.utc), datetime.timedelta(days=1)
    return x509.CertificateBuilder(signer, name, key.public_key(), x509.random_serial_number(), now - day, now + day)


def _signed(draft: x509.CertificateBuilder, key: rsa.RSAPrivateKey) -> bytes:
    return draft.sign(key, hashes.SHA256()).public_bytes(serialization.Encoding.PEM)


def _identity(context: ssl.SSLContext, key: rsa.RSAPrivateKey, pem: bytes) -> Identity:
    key_pem = key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    with trustme.Blob(key_pem + pem).tempfile() as path:
        context.load_cert_chain(path)
    return Identity(context, pem)
