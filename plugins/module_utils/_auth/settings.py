# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Checks a task's connection options and turns them into values for the auth core."""

from __future__ import annotations

import base64
import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from .._https.address import Address, parse_address
from .._https.proxy import OWN_VARIABLE, without_credentials
from .._https.tls import TlsPolicy, parse_fingerprint, read_ca
from .._wire.request import header_value
from .._wire.text import BOM, flag_of, tidy
from .._wire.token import parse_secret
from ..errors import RestError


@dataclass(frozen=True, repr=False)
class Credentials:
    user: str = ""
    password: str = ""
    # A token that the user supplied. It is used in place of a login.
    token: str = ""

    def is_of(self, user: str) -> bool:
        """Whether these are that user's. IOS takes a user's name in any letter case."""
        return user.lower() == self.user.lower()

    @property
    def basic(self) -> str:
        return base64.b64encode(f"{self.user}:{self.password}".encode("utf-8", "surrogateescape")).decode()


@dataclass(frozen=True)
class Settings:
    address: Address
    tls: TlsPolicy
    credentials: Credentials
    timeout: float
    agent: str
    logout: bool
    traced: bool
    # The options as modules may read them: with the values that are in force, and without a secret.
    shown: Mapping[str, Any]
    # The user's promise that nobody else changes the router during the play.
    single_user: bool = False


def parse_settings(options: Mapping[str, Any]) -> Settings:
    """Check a task's options, and raise for a bad one.

    ``options`` are the httpapi plugin's, with ``proxies`` from the task's environment, ``traced``, and any ``fault``.
    """
    if options["fault"]:
        raise RestError(options["fault"])
    use_proxy = _flag(options["use_proxy"], "ansible_httpapi_use_proxy")
    proxies = {**(options["proxies"] if use_proxy else {}), OWN_VARIABLE: options["proxy"]}
    address = parse_address(options["host"], options["api_port"], proxies)
    tls, credentials = _tls_policy(options), _credentials(options)
    timeout = _timeout(options["persistent_command_timeout"])
    agent = header_value(options["http_agent"], "ansible_httpapi_http_agent")
    logout = _flag(options["logout"], "ansible_iosxe_logout")
    single_user = _flag(options["single_user_mode"], "ansible_network_single_user_mode")
    shown = {
        "host": address.host,
        "api_port": address.port,
        # This name and the next are ansible.netcommon's.
        "port": address.port,
        "use_ssl": True,
        "remote_user": credentials.user or None,
        "logout": logout,
        "single_user_mode": single_user,
        "validate_certs": tls.validate,
        "legacy_tls": tls.legacy,
        "use_proxy": use_proxy,
        "proxy": without_credentials(address.proxy) or None,
        "http_agent": agent,
        "persistent_command_timeout": timeout,
        **{name: options[name] for name in ("ca_path", "cert_fingerprint", "ciphers", "client_cert", "client_key")},
    }
    return Settings(address, tls, credentials, timeout, agent, logout, options["traced"], shown, single_user)


def _flag(value: object, name: str) -> bool:
    """An option as a boolean.

    Ansible reads every unknown word as false, so there a typo would turn a protection off.
    """
    if (truth := flag_of(value)) is None:
        raise RestError(f"{name} must be true or false, not {tidy(value).lower()!r}.")
    return truth


def _timeout(value: object) -> float:
    with suppress(ValueError):
        if 0 < float(tidy(value)) < math.inf:
            # The operating system refuses to wait for much longer than three weeks.
            return min(float(tidy(value)), 1e6)
    raise RestError(f"ansible_command_timeout must be a number of seconds above 0, not {tidy(value)!r}.")


def _tls_policy(options: Mapping[str, Any]) -> TlsPolicy:
    pin = options["cert_fingerprint"]
    validate = _flag(options["validate_certs"], "ansible_httpapi_validate_certs")
    pinned = pin not in (None, "")
    return TlsPolicy(
        validate=validate,
        pin=parse_fingerprint(pin) if pinned else "",
        legacy=_flag(options["legacy_tls"], "ansible_iosxe_legacy_tls"),
        ciphers=":".join(map(tidy, options["ciphers"] or [])),
        ca=read_ca(options["ca_path"]) if options["ca_path"] and validate and not pinned else None,
        client_cert=options["client_cert"] or "",
        client_key=options["client_key"] or "",
    )


def _credentials(options: Mapping[str, Any]) -> Credentials:
    user = tidy(options["remote_user"])
    if ":" in user:
        raise RestError("ansible_user contains a colon, which HTTP Basic authentication cannot carry.")
    # Spaces and quotes can be part of a password. The line end and the mark that a file adds cannot.
    password = (options["password"] or "").removeprefix(BOM).rstrip("\r\n")
    return Credentials(user, password, _supplied_token(options))


def _supplied_token(options: Mapping[str, Any]) -> str:
    if tidy(options["token"]):
        return parse_secret(options["token"], "ansible_iosxe_token")
    session_key = {name.lower(): value for name, value in (options["session_key"] or {}).items()}
    if session_key and list(session_key) != ["x-auth-token"]:
        raise RestError("ansible_httpapi_session_key must have the one key X-auth-token. Or set ansible_iosxe_token.")
    return parse_secret(session_key["x-auth-token"], "ansible_httpapi_session_key") if session_key else ""
