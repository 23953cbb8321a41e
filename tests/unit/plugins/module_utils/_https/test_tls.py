"""Promise 6: no request is sent before the certificate has passed the checks that the inventory asks for."""

from __future__ import annotations

import datetime
import ssl

import pytest
import trustme

from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy, context_for, parse_fingerprint
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import ORDINARY_READ
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.certificates import legacy, modern, usual
from ansible_collections.iosxe.rest.tests.simulator.router import Router

pytestmark = pytest.mark.filterwarnings("ignore:ssl.TLSVersion.TLSv1 is deprecated")
CA, IDENTITY = usual()
PEM = CA.cert_pem.bytes()


def refusal(identity, policy):
    """The error for a call to a router with this certificate. Empty if the router got the call."""
    router = Router(identity)
    try:
        Transport(Address("127.0.0.1", router.port), policy).send_once(ORDINARY_READ, {}, Deadline(30))
    except RestError as error:
        message = str(error)
    else:
        message = ""
    router.stop()
    assert len(router.requests) == (not message)
    return message


@pytest.mark.parametrize("code", ["ascii", "utf-8-sig", "utf-16"])
def test_a_certificate_of_the_named_ca_is_trusted_however_that_file_was_saved(code):
    assert not refusal(IDENTITY, TlsPolicy(ca=PEM.decode().replace("\n", "\r\n").encode(code)))


def test_a_certificate_for_another_name_or_an_expired_one_is_refused_unless_it_is_pinned():
    expired = modern(CA, "127.0.0.1", not_after=datetime.datetime(2020, 1, 1))
    for identity, cause in ((modern(CA, "other.example.com"), "is not for"), (expired, "has expired")):
        assert cause in refusal(identity, TlsPolicy(ca=PEM))
        assert not refusal(identity, TlsPolicy(pin=parse_fingerprint(identity.fingerprint)))


@pytest.mark.parametrize("validate", [False, True])
def test_a_pin_refuses_any_other_certificate(validate):
    assert "that is not the one in" in refusal(IDENTITY, TlsPolicy(validate, pin="ab" * 32, ca=PEM))


def test_the_systems_cas_count_only_where_the_inventory_names_none(tmp_path, monkeypatch):
    (tmp_path / "system.pem").write_bytes(PEM)
    for name in ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "SSL_CERT_FILE"):
        monkeypatch.setenv(name, str(tmp_path / "system.pem"))
        context_for.cache_clear()
        assert bool(refusal(IDENTITY, TlsPolicy())) == (name != "SSL_CERT_FILE")
    assert "no trusted CA" in refusal(IDENTITY, TlsPolicy(ca=trustme.CA().cert_pem.bytes()))
    context_for.cache_clear()


def test_old_tls_is_used_only_on_request():
    old = legacy()
    assert "ansible_iosxe_legacy_tls" in refusal(old, TlsPolicy(validate=False))
    assert not refusal(old, TlsPolicy(validate=False, legacy=True))
    assert context_for(TlsPolicy(validate=False)).minimum_version == ssl.TLSVersion.TLSv1_2


def test_no_setting_enables_a_cipher_without_authentication_or_encryption():
    ciphers = context_for(TlsPolicy(validate=False, legacy=True, ciphers="ALL:aNULL:eNULL")).get_ciphers()
    assert ciphers
    assert [each["name"] for each in ciphers if each["auth"] == "auth-null" or not each["strength_bits"]] == []
