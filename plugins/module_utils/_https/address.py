# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where a router is, and the proxy by which it is reached."""

from __future__ import annotations

import ipaddress
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from .._wire.request import BASE
from .._wire.text import tidy
from ..errors import RestError
from .proxy import choose_proxy

DEFAULT_PORT = 55443
_HOST = re.compile(r"[\w.:%-]+")


@dataclass(frozen=True)
class Address:
    """Where a router is reached. The proxy is a part of that: one private address can be another router behind each."""

    host: str
    port: int
    proxy: str = field(default="", repr=False)

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def parse_address(host: object, port: object, proxies: Mapping[str, str]) -> Address:
    """The address for a task's host and port, with the proxy that ``choose_proxy`` picks from ``proxies``."""
    name, port_in_host = _split_host(tidy(host))
    chosen = _port(tidy(port)) or port_in_host or DEFAULT_PORT
    if port_in_host not in (None, chosen):
        raise RestError(f"ansible_host says port {port_in_host} and ansible_httpapi_port says {chosen}. Keep only one.")
    return Address(name, chosen, choose_proxy(name, chosen, proxies))


def _split_host(text: str) -> tuple[str, int | None]:
    with suppress(ValueError):
        return str(ipaddress.ip_address(text)), None
    # The value stays out of the messages: a URL may hold a password.
    with suppress(ValueError):
        url = urlsplit(text if "://" in text else f"https://{text}")
        if url.scheme != "https":
            raise RestError("ansible_host is a URL that does not start with https://. This API has HTTPS only.")
        if "@" in url.netloc:
            raise RestError("ansible_host holds credentials. Put them in ansible_user and ansible_password.")
        only_a_host = url.path.rstrip("/") in ("", BASE) and not url.query and text.isprintable()
        if only_a_host and url.hostname and _HOST.fullmatch(url.hostname) and url.port != 0:
            return url.hostname, url.port
    raise RestError("ansible_host is not a host name, an address, or a URL such as https://r1:55443/.")


def _port(text: str) -> int | None:
    if text and not (re.fullmatch("[0-9]{1,5}", text) and 0 < int(text) < 65536):
        raise RestError(f"ansible_httpapi_port must be a number from 1 to 65535, not {text!r}.")
    return int(text) if text else None
