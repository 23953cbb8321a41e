# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""From a task's variables and keywords to the options that the keeper gets."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import unquote, urlsplit

from ...module_utils._calls.ansible_core import register_secret
from ...module_utils._wire.text import tidy
from . import values
from .launcher import is_tracing
from .processes import in_worker

_PATH_OPTIONS = ("ca_path", "client_cert", "client_key")
# Ansible masks inside words too. A shorter secret would garble all output, and could be read from the gaps.
_SHORTEST_MASKED = 4
_PROXY_VARIABLES = ("https_proxy", "all_proxy", "no_proxy")


def usable_variables(variables: Mapping[str, Any] | None) -> dict[str, Any]:
    if not in_worker():
        # This is meta: reset_connection. It needs only the host, and on 2.16 it has the variables untemplated.
        return {"inventory_hostname": (variables or {}).get("inventory_hostname")}
    return values.that_are_set(variables)


def for_keeper(options: Mapping[str, Any], keywords: Mapping[str, Any]) -> dict[str, Any]:
    # Ansible's own type "path" would turn "" into the working folder.
    paths = {
        name: options[name] and os.path.abspath(os.path.expandvars(os.path.expanduser(options[name])))
        for name in _PATH_OPTIONS
    }
    proxies = {
        name: environment[spelling]
        for environment in (os.environ, *values.environment_layers(keywords.get("environment")))
        for name in _PROXY_VARIABLES
        for spelling in (name.upper(), name)
        if spelling in environment
    }
    return {
        **options,
        **paths,
        "session_key": values.that_are_set(options["session_key"]),
        "proxies": proxies,
        "traced": is_tracing() and not keywords.get("no_log"),
    }


def register_secrets(options: Mapping[str, Any]) -> None:
    """Tell Ansible the options' secrets. A core that can then masks them in all output, as it does SSH's password."""
    secrets = [options["password"], options["token"], *(options["session_key"] or {}).values()]
    with suppress(ValueError):
        in_url = urlsplit(tidy(options["proxy"])).password or ""
        secrets += [in_url, unquote(in_url)]
    for secret in map(tidy, secrets):
        if len(secret) >= _SHORTEST_MASKED:
            register_secret(secret)
