# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Loads plugins in Ansible's main process. What is loaded there, no worker has to load again."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path

from ansible import constants
from ansible.plugins.loader import connection_loader, httpapi_loader

_NETCOMMON = "ansible.netcommon.httpapi"
_NETCOMMON_IN_USE = Path(constants.DEFAULT_LOCAL_TMP, "iosxe-netcommon")


def own_plugins() -> None:
    _load("iosxe.rest.httpapi")
    httpapi_loader.get("iosxe.rest.iosxe", class_only=True)
    # Masking a secret needs it, and loads it only then.
    import_module("html")


def note_use(transport: str) -> None:
    if transport == _NETCOMMON:
        with suppress(OSError):
            _NETCOMMON_IN_USE.touch()


class NetcommonOnceInUse:
    """A class attribute that is False, and whose reading loads ansible.netcommon's connection if a task has used it.

    That plugin takes longer to load than several tasks take to run, so neither every worker nor every run should.
    """

    def __get__(self, instance: object, owner: type) -> bool:
        if _NETCOMMON_IN_USE.exists():
            _load(_NETCOMMON)
        return False


@cache
def _load(connection: str) -> None:
    connection_loader.get(connection, class_only=True)
