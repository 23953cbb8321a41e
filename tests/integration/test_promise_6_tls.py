"""Old routers, private CAs, pins and proxies work without turning security off."""

from __future__ import annotations

import base64
import datetime
import hashlib
import re
import ssl

import pytest
import trustme

from tests.simulator.certificates import anonymous, legacy, modern
from tests.simulator.inventory import host_vars

from .support.tasks import get, tolerated

# This logic is the keeper's alone, so few cases need each connection.
pytestmark = [pytest.mark.slow, pytest.mark.one_connection]
PIN = "ansible_iosxe_cert_fingerprint"
LEGACY = "ansible_iosxe_legacy_tls"
UNCHECKED = {"ansible_httpapi_validate_certs": False}


@pytest.mark.quick
def test_tls_1_0_needs_the_variable_and_then_works_with_a_pin_or_a_ca(new_router, play):
    old = new_router(legacy())
    play.hosts = {"r1": {**host_vars(old), "ansible_host": "localhost"}}
    pinned = {PIN: old.identity.fingerprint}
    run = play(tolerated(get(), get(vars=UNCHECKED), get(vars=pinned)))
    assert [LEGACY in result["msg"] for result in run] == [True] * 3
    assert old.handshakes == []

    (play.folder / "old.pem").write_bytes(old.identity.certificate_pem)
    trusted = {"ansible_httpapi_ca_path": "old.pem"}
    untrusted, *_ok = play(tolerated(get()), get(vars=pinned), get(vars=trusted), vars={LEGACY: True})
    assert old.identity.fingerprint in untrusted["msg"]
    assert set(old.handshakes) == {("TLSv1", "AES128-SHA")}
    assert (old.logins, old.live_tokens) == (2, [])


def test_legacy_tls_still_takes_the_best_that_a_router_has(router, play):
    play(get(vars={LEGACY: True}))
    assert [version for version, _cipher in router.handshakes] == ["TLSv1.3"]


@pytest.mark.parametrize("fault", ["no trusted CA signed", "is not for 127.0.0.1", "has expired"])
def test_an_untrusted_certificates_error_gives_the_pin_that_then_works(new_router, play, ca, fault):
    router = new_router(
        {
            "no trusted CA signed": modern(trustme.CA(), "127.0.0.1"),
            "is not for 127.0.0.1": modern(ca, "r1.example.com"),
            "has expired": modern(ca, "127.0.0.1", not_after=datetime.datetime(2020, 1, 1)),
        }[fault]
    )
    play.hosts = {"r1": host_vars(router)}
    (refused,) = play(get(), fails=True)
    printed = re.search(r"SHA-256 ([0-9a-f:]+)", refused["msg"])[1]
    assert (fault in refused["msg"], PIN in refused["msg"]) == (True, True), refused["msg"]
    assert (printed, router.requests) == (router.identity.fingerprint, [])
    play(get(vars={PIN: printed}), get(vars=UNCHECKED))
    assert (router.logins, router.live_tokens) == (2, [])


@pytest.mark.quick
@pytest.mark.every_connection
def test_a_wrong_pin_stops_every_credential(router, play, new_proxy):
    wrong = {PIN: "ab" * 32}
    supplied = {**wrong, "ansible_iosxe_token": "1ZA23BC"}
    proxied = get(vars=wrong, environment={"https_proxy": new_proxy(router).url})
    run = play(tolerated(get(vars=wrong), get(vars={**wrong, **UNCHECKED}), get(vars=supplied), proxied))
    assert [router.identity.fingerprint in result["msg"] and PIN in result["msg"] for result in run] == [True] * 4
    assert router.requests == []


def test_stricter_settings_are_not_served_by_an_earlier_connection(router, play):
    del play.variables["ansible_httpapi_ca_path"]
    play(get(vars=UNCHECKED), get(), fails=True)
    assert [seen.method for seen in router.requests] == ["POST", "GET", "DELETE"]


@pytest.mark.quick
def test_variables_of_other_tools_do_not_override_the_inventory(router, play):
    right, wrong = play.variables["ansible_httpapi_ca_path"], str(play.folder / "wrong.pem")
    trustme.CA().cert_pem.write_to_path(wrong)
    names = ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "SSL_CERT_FILE")
    play.environment.update(dict.fromkeys(names, right))
    play(get(vars={"ansible_httpapi_ca_path": wrong}), fails=True)
    assert router.requests == []
    play.environment.update(dict.fromkeys(names, wrong))
    play(get())
    assert router.logins == 1


def test_client_certificates_work(router, play, ca):
    router.identity.context.verify_mode = ssl.CERT_REQUIRED
    router.identity.context.maximum_version = ssl.TLSVersion.TLSv1_2
    ca.configure_trust(router.identity.context)
    client = ca.issue_cert("controller.example.com")
    client.cert_chain_pems[0].write_to_path(play.folder / "client.pem")
    client.private_key_pem.write_to_path(play.folder / "client.key")
    identified = {"ansible_httpapi_client_cert": "client.pem", "ansible_httpapi_client_key": "client.key"}
    refused, _ok = play(tolerated(get()), get(vars=identified))
    assert "ansible_httpapi_client_cert" in refused["msg"]
    assert (router.logins, router.live_tokens) == (1, [])


def test_ciphers_and_the_agent_are_used(router, play):
    router.identity.context.maximum_version = ssl.TLSVersion.TLSv1_2
    cipher = "ECDHE-ECDSA-CHACHA20-POLY1305"
    play(get(), vars={"ansible_httpapi_ciphers": [cipher], "ansible_httpapi_http_agent": "noc/1"})
    assert router.handshakes == [("TLSv1.2", cipher)]
    assert {seen.headers["user-agent"] for seen in router.requests} == {"noc/1"}


@pytest.mark.parametrize(
    ("environment", "variables", "tunnels"),
    [
        ({}, {}, 1),
        ({"no_proxy": "example.com, 127.0.0.1"}, {}, 0),
        ({"NO_PROXY": "127.0.0.0/8"}, {}, 0),
        ({}, {"ansible_httpapi_use_proxy": False}, 0),
    ],
)
def test_the_proxy_is_used_as_told_and_sees_no_router_credential(
    router, play, new_proxy, environment, variables, tunnels
):
    proxy = new_proxy(router)
    play.environment.update(environment, HTTPS_PROXY=proxy.url.replace("//", "//user:secret@"))
    play(get(), get(), vars=variables)
    assert [line.count("Basic ") == line.count("Basic dXNlcjpzZWNyZXQ=") == 1 for line in proxy.connects] == [
        True
    ] * tunnels
    assert not any("proxy-authorization" in seen.headers for seen in router.requests)
    assert (router.logins, router.live_tokens) == (1, [])


def test_a_proxy_may_itself_speak_tls(router, play, new_proxy):
    proxys_ca = trustme.CA()
    proxy = new_proxy(router, 200, modern(proxys_ca, "127.0.0.1", "localhost").context)
    play.environment["https_proxy"] = proxy.url
    (refused,) = play(get(), fails=True)
    assert ("https_proxy" in refused["msg"], proxy.connects) == (True, []), refused["msg"]
    proxys_ca.cert_pem.write_to_path(play.folder / "proxy.pem")
    play.environment["SSL_CERT_FILE"] = str(play.folder / "proxy.pem")
    play(get(), get(vars={PIN: router.identity.fingerprint}), get(vars=UNCHECKED))
    assert (len(proxy.connects), router.logins, router.live_tokens) == (3, 3, [])


@pytest.mark.every_connection
def test_the_ca_may_be_in_a_folder(new_router, play):
    ca = trustme.CA(organization_name="Test", organization_unit_name="Folder")
    router = new_router(modern(ca, "127.0.0.1"))
    (play.folder / "cas").mkdir()
    play.hosts = {"r1": {**host_vars(router), "ansible_httpapi_ca_path": "cas"}}
    play(get(), fails=True)
    # OpenSSL looks a CA up by the hash of its subject.
    ca.cert_pem.write_to_path(play.folder / "cas/9a99304b.0")
    play(get())
    assert (router.logins, router.live_tokens) == (1, [])


def test_a_refusing_proxy_is_named_without_its_password(router, play, new_proxy):
    play.environment["https_proxy"] = new_proxy(router, 407).url.replace("//", "//user:hunter2@")
    (refused,) = play(get(), fails=True)
    assert ("407" in refused["msg"], "https_proxy" in refused["msg"], "hunter2" in refused["msg"]) == (
        True,
        True,
        False,
    )


@pytest.mark.quick
def test_no_setting_enables_a_cipher_without_authentication_or_encryption(router, new_router, play):
    nameless = new_router(anonymous())
    router.identity.context.maximum_version = ssl.TLSVersion.TLSv1_2
    router.identity.context.set_ciphers("eNULL:@SECLEVEL=0")
    play.hosts["r2"] = host_vars(nameless)
    settings = [
        *({"ansible_httpapi_ciphers": each, LEGACY: True} for each in ("ALL", "HIGH", "ALL:eNULL", "aNULL", "")),
        *({"ansible_httpapi_ciphers": f"{each}:@SECLEVEL=0"} for each in ("HIGH", "eNULL", "ALL:COMPLEMENTOFALL")),
        {"ansible_httpapi_ciphers": "ALL", LEGACY: True, **UNCHECKED},
        # The SHA-256 of no certificate.
        {"ansible_httpapi_ciphers": "ALL", LEGACY: True, PIN: hashlib.sha256(b"").hexdigest()},
    ]
    run = play(tolerated(*(get(vars=each) for each in settings)))
    assert [result["outcome"] for result in run] == ["failed"] * 2 * len(settings)
    assert (router.handshakes, nameless.handshakes) == ([], [])


@pytest.mark.quick
def test_the_marks_in_a_trusted_ca_file_count(router, play, ca):
    server_auth = bytes.fromhex("06082b06010505070301")
    # What openssl x509 -trustout appends for -addreject serverAuth, -addtrust emailProtection and -addtrust serverAuth.
    marks = [b"\xa0\x0a" + server_auth, b"\x30\x0a" + server_auth[:-1] + b"\x04", b"\x30\x0a" + server_auth]
    for number, mark in enumerate(marks):
        body = base64.encodebytes(ssl.PEM_cert_to_DER_cert(ca.cert_pem.bytes().decode()) + b"\x30\x0c" + mark).decode()
        text = f"-----BEGIN TRUSTED CERTIFICATE-----\n{body}-----END TRUSTED CERTIFICATE-----\n"
        (play.folder / str(number)).write_text(trustme.CA().cert_pem.bytes().decode() + text, "utf-8-sig")
    *refused, trusted = play(tolerated(*(get(vars={"ansible_httpapi_ca_path": str(n)}) for n in range(len(marks)))))
    assert ["marks as rejected" in result.get("msg", "") for result in refused] == [True] * 2
    assert (trusted["status"], router.logins) == (200, 1)
