from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._https.address import parse_address
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError


@pytest.mark.parametrize(
    ("host", "port", "expected"),
    [
        ("R1", None, "r1:55443"),
        ("r1", "443", "r1:443"),
        ("https://r1/", None, "r1:55443"),
        ("https://r1:8443/api/v1/", 8443, "r1:8443"),
        ("2001:DB8::1", None, "[2001:db8::1]:55443"),
        ("[2001:db8::1]:8443", "", "[2001:db8::1]:8443"),
    ],
)
def test_spellings_of_an_address(host, port, expected):
    assert str(parse_address(host, port, {})) == expected


@pytest.mark.parametrize("host", ["", "r 1", "r1/other", "r1:0", "r1:port", "[::1", "r\n1", "192.0.2.1/24", "ftp://r1"])
def test_what_is_no_address_is_refused(host):
    with pytest.raises(RestError, match="ansible_host"):
        parse_address(host, None, {})


@pytest.mark.parametrize(
    ("host", "no_proxy", "bypassed"),
    [
        ("r1.example.com", ".example.com", True),
        ("r1.example.com", "*.example.com", True),
        ("r1.example.com", "r1.example.com:55443", True),
        ("r1.example.com", "*", True),
        ("2001:db8::1", "a, 2001:db8::/32", True),
        ("r1.badexample.com", "example.com", False),
        ("192.0.2.10", "192.0.2.1", False),
        ("r1", "", False),
    ],
)
def test_no_proxy(host, no_proxy, bypassed):
    address = parse_address(host, None, {"https_proxy": "proxy.example.com:3128", "no_proxy": no_proxy})
    assert address.proxy == ("" if bypassed else "http://proxy.example.com:3128")


@pytest.mark.parametrize("proxy", ["socks4://proxy.example.com", "socks5://", "socks5://user:12/34@proxy.example.com"])
@pytest.mark.parametrize("name", ["all_proxy", "ansible_iosxe_proxy"])
def test_an_unusable_proxy_is_refused_and_neither_bypassed_nor_repeated(name, proxy):
    with pytest.raises(RestError, match=name) as caught:
        parse_address("r1", None, {name: proxy})
    assert "12" not in str(caught.value)


@pytest.mark.parametrize("host", ["https://eve:Hush@r1/", "eve:Hush@r1", "Hush@r1"])
def test_credentials_in_the_host_are_refused_and_not_repeated(host):
    with pytest.raises(RestError, match="holds credentials") as raised:
        parse_address(host, None, {})
    assert "Hush" not in str(raised.value)
