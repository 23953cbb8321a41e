from __future__ import annotations

import ssl

import pytest
import trustme

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import RouterMemory
from ansible_collections.iosxe.rest.plugins.module_utils._auth.session import Session
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials, parse_settings
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.certificates import modern
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER, Router

UNSET = "fault proxy token session_key ca_path cert_fingerprint ciphers client_cert client_key api_port"
DEFAULTS = {
    **dict.fromkeys(UNSET.split()),
    **dict.fromkeys(("use_proxy", "logout", "validate_certs"), True),
    **dict.fromkeys(("single_user_mode", "legacy_tls", "traced"), False),
    "host": "127.0.0.1",
    "proxies": {},
    "remote_user": USER,
    "password": PASSWORD,
    "http_agent": "test",
    "persistent_command_timeout": 30,
}


def parsed(**options):
    return parse_settings({**DEFAULTS, **options})


def log_in(router, deadline, **options):
    settings = parsed(api_port=router.port, **options)
    session = Session(Transport(settings.address, settings.tls), settings.credentials, RouterMemory())
    session.token(deadline)
    session.close()


@pytest.mark.parametrize(
    "options", [{}, {"validate_certs": "yes"}, {"validate_certs": False, "cert_fingerprint": "ab" * 32}]
)
def test_a_router_that_is_not_trusted_is_sent_nothing(router, deadline, options):
    with pytest.raises(RestError, match="certificate"):
        log_in(router, deadline, **options)
    assert router.requests == []


def test_a_pin_or_no_validation_lets_the_login_through(router, deadline):
    log_in(router, deadline, cert_fingerprint=router.identity.fingerprint, ca_path="/not/read/beside/a/pin")
    log_in(router, deadline, validate_certs="no")
    assert router.exchanges == [("POST", 200), ("DELETE", 204)] * 2


def test_the_given_ca_is_trusted_and_no_other(router, deadline, tmp_path):
    ca = trustme.CA()
    ca.cert_pem.write_to_path(tmp_path / "ca.pem")
    signed = Router(modern(ca, "127.0.0.1"))
    log_in(signed, deadline, ca_path=str(tmp_path / "ca.pem"))
    signed.stop()
    with pytest.raises(RestError, match="certificate"):
        log_in(router, deadline, ca_path=str(tmp_path / "ca.pem"))
    assert (signed.logins, router.requests) == (1, [])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"fault": "The task is delegated"}, "The task is delegated"),
        ({"validate_certs": "ture"}, "ansible_httpapi_validate_certs must be true or false"),
        ({"logout": "flase"}, "ansible_iosxe_logout must be true or false"),
        *(({"persistent_command_timeout": each}, "ansible_command_timeout") for each in (0, "soon", "inf")),
        ({"remote_user": "a:b"}, "colon"),
        ({"token": "two words"}, "ansible_iosxe_token is not a token"),
        ({"session_key": {"Cookie": "a"}}, "the one key X-auth-token"),
        ({"http_agent": "a\nb"}, "line break"),
    ],
)
def test_a_bad_option_is_named(options, cause):
    with pytest.raises(RestError, match=cause):
        parsed(**options)


@pytest.mark.parametrize(
    ("options", "credentials"),
    [
        ({"password": '\ufeff "a b" \r\n'}, Credentials(USER, ' "a b" ')),
        ({"token": '"1ZA23BC"\n', "session_key": {"X-auth-token": "other"}}, Credentials(USER, PASSWORD, "1ZA23BC")),
        ({"token": " ", "session_key": {"x-AUTH-token": "1ZA23BC"}}, Credentials(USER, PASSWORD, "1ZA23BC")),
    ],
)
def test_credentials_are_taken_as_files_save_them(options, credentials):
    assert parsed(**options).credentials == credentials


def test_the_defaults_protect_and_each_flag_has_its_own_effect():
    def flags(settings):
        return [settings.logout, settings.single_user, settings.tls.legacy]

    assert flags(parsed()) == [True, False, False]
    assert flags(parsed(logout="no", legacy_tls="yes")) == [False, False, True]
    assert flags(parsed(single_user_mode="yes")) == [True, True, False]


@pytest.mark.parametrize("use_proxy", [True, False])
def test_the_environments_proxy_counts_only_with_use_proxy(use_proxy):
    settings = parsed(host="r1.example.com", use_proxy=use_proxy, proxies={"https_proxy": "http://proxy.example.com"})
    assert bool(settings.address.proxy) is use_proxy


def test_no_secret_is_shown():
    settings = parsed(token="1ZA23BC", proxy="http://me:Proxy-Pa55@proxy.example.com:3128")
    shown = f"{settings.shown} {settings.credentials}"
    assert [secret in shown for secret in (PASSWORD, "1ZA23BC", "Proxy-Pa55")] == [False] * 3
    assert (settings.shown["port"], settings.shown["remote_user"]) == (55443, USER)


def test_a_router_that_asks_for_a_client_certificate_gets_it(deadline, tmp_path):
    ca = trustme.CA()
    client = ca.issue_cert("client.example.com")
    client.cert_chain_pems[0].write_to_path(tmp_path / "cert.pem")
    client.private_key_pem.write_to_path(tmp_path / "key.pem")
    router = Router(modern(ca, "127.0.0.1"))
    ca.configure_trust(router.identity.context)
    router.identity.context.verify_mode = ssl.CERT_REQUIRED
    files = {"client_cert": str(tmp_path / "cert.pem"), "client_key": str(tmp_path / "key.pem")}
    log_in(router, deadline, validate_certs=False, **files)
    router.stop()
    assert router.logins == 1


def test_only_the_given_ciphers_are_offered(deadline):
    cipher = "ECDHE-ECDSA-AES128-GCM-SHA256"
    router = Router(modern(trustme.CA(), "127.0.0.1"))
    router.identity.context.maximum_version = ssl.TLSVersion.TLSv1_2
    log_in(router, deadline, validate_certs=False, ciphers=[cipher])
    router.stop()
    assert router.handshakes == [("TLSv1.2", cipher)]


def test_what_is_not_set_is_empty_for_the_core_and_null_for_a_module():
    settings = parsed(remote_user=None, password=None, validate_certs=False, ca_path="/not/read/without/validation")
    assert (settings.credentials, settings.tls) == (Credentials(), TlsPolicy(validate=False))
    assert (settings.shown["remote_user"], settings.shown["proxy"]) == (None, None)


def test_a_module_sees_the_proxy_without_its_credentials():
    assert parsed(proxy="http://me:pw@proxy.example.com:3128").shown["proxy"] == "http://proxy.example.com:3128"
