# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What cannot work without a real terminal, and what to tell the user."""

from __future__ import annotations

from collections.abc import Callable

from ...module_utils._cli.exec.commands import TO_UNDO_A_CHANGE
from ...module_utils._cli.tables.commands import CONFIGURE_WITH_OPTIONS

CLICONF = "cisco.ios.ios"
NO_CISCO_IOS = (
    "The connection iosxe.rest.network_cli needs the collections cisco.ios and ansible.netcommon for this task. "
    "Install them with: ansible-galaxy collection install cisco.ios"
)
_OVER_SSH = "Nothing was sent. Run this task with ansible_connection: ansible.netcommon.network_cli."
_NO_FILES = f"This API cannot carry files, so net_get and net_put cannot work. {_OVER_SSH}"
_NEEDS_A_SESSION = f"needs a configuration session that lasts, which this API lacks. {_OVER_SSH}"
_METHODS = {
    "get_file": _NO_FILES,
    "copy_file": _NO_FILES,
    "edit_macro": f"A macro is a text of several lines, which this API is not known to take. {_OVER_SSH}",
}
COMMIT_CONFIRM = ("commit_confirm_immediate", "commit_confirm_timeout")


def of_a_task(action: str, is_async: bool) -> str:
    """The reason why a task cannot run on this connection. Empty if none is known."""
    name = action.rpartition(".")[2]
    if name in ("net_get", "net_put"):
        return _NO_FILES
    if is_async and (action.startswith("cisco.ios.") or name.startswith(("ios_", "cli_"))):
        return (
            f"{action} cannot run with async on this connection, which serves it only while its task runs. "
            "Nothing was sent. Leave async out, or use a module of iosxe.rest."
        )
    return ""


def of_a_method(name: str, arguments: object, option: Callable[[str], object]) -> str:
    """The reason why a method of the cliconf plugin cannot run, or empty.

    ``option`` gives one of that plugin's options.
    """
    if name in ("get", "run_commands", "send_command", "exec_command"):
        return _of_commands(arguments)
    if name.startswith(("edit_", "configure")) and (given := list(filter(option, COMMIT_CONFIRM))):
        return f"ansible_ios_{given[0]} {_NEEDS_A_SESSION} {TO_UNDO_A_CHANGE}"
    return _METHODS.get(name, "")


def _of_commands(given: object) -> str:
    """The reason why a command cannot run, or empty. ``given`` is one or several, perhaps each with its prompt."""
    if isinstance(given, (list, dict)):
        return next(filter(None, map(_of_commands, given.values() if isinstance(given, dict) else given)), "")
    if any(CONFIGURE_WITH_OPTIONS.has(row.strip()) for row in str(given).splitlines()):
        return f"configure terminal with an option, such as revert timer, {_NEEDS_A_SESSION} {TO_UNDO_A_CHANGE}"
    return ""


def of_a_platform(network_os: str) -> str:
    return (
        f"ansible_network_os is {network_os}, and the connection iosxe.rest.network_cli is for IOS XE alone. "
        "Nothing was sent. Set it to cisco.ios.ios, or give this host another connection."
    )
