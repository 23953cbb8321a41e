# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which proxy leads to a router."""

from __future__ import annotations

import ipaddress
from collections.abc import Mapping
from contextlib import suppress
from urllib.parse import urlsplit

from .._wire.text import tidy
from ..errors import RestError

OWN_VARIABLE = "ansible_iosxe_proxy"
DEFAULT_PORTS = {"http": 80, "https": 443, "socks5": 1080, "socks5h": 1080}


def choose_proxy(host: str, port: int, proxies: Mapping[str, str]) -> str:
    """The URL of the proxy for a router, or "" for none.

    ``proxies`` holds ``OWN_VARIABLE``, https_proxy, all_proxy and no_proxy, where they are set.
    """
    if own := tidy(proxies.get(OWN_VARIABLE)):
        return _checked(own, OWN_VARIABLE, "")
    proxy = tidy(proxies.get("https_proxy")) or tidy(proxies.get("all_proxy"))
    if not proxy or _bypasses(host, port, proxies.get("no_proxy", "")):
        return ""
    proxy = proxy if "://" in proxy else f"http://{proxy}"
    return _checked(proxy, "https_proxy (or all_proxy)", " Or set ansible_httpapi_use_proxy: false.")


def without_credentials(proxy: str) -> str:
    url = urlsplit(proxy)
    return proxy and f"{url.scheme}://{url.netloc.rpartition('@')[2]}"


def _checked(proxy: str, name: str, way_out: str) -> str:
    with suppress(ValueError):
        url = urlsplit(proxy)
        # With an "@" after the host, a part of the password would pass for the host.
        whole = "@" not in url.path + url.query + url.fragment
        if url.scheme in DEFAULT_PORTS and url.hostname and url.port != 0 and whole:
            return proxy
    raise RestError(
        f"{name} is not an http://, https://, socks5:// or socks5h:// URL with a host. "
        f"In a password, percent-encode '/', '?' and '#'.{way_out}"
    )


def _bypasses(host: str, port: int, no_proxy: str) -> bool:
    """Whether no_proxy names a router. The standard library matches names and ports, and this also networks."""
    import urllib.request  # noqa: PLC0415 - slow to load, and most runs have no proxy

    for entry in no_proxy.split(","):
        with suppress(ValueError):
            if ipaddress.ip_address(host) in ipaddress.ip_network(entry.strip(" []"), strict=False):
                return True
    names = {"no": no_proxy.replace("*.", ".").strip()}
    return bool(urllib.request.proxy_bypass_environment(f"{host}:{port}", names))  # type: ignore[attr-defined]
