# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Runs a command of exec mode, and saves."""

from __future__ import annotations

from .._calls.keeper_calls import KeeperCalls
from .._cli.exec.command_errors import fault_in
from .._cli.exec.commands import Command
from .._wire.reads import CLI
from .._wire.reply import Reply, is_a_web_page
from ..errors import RestError


def run_command(calls: KeeperCalls, command: Command) -> str:
    """Run a command and give its output. Raises if the output says that it did not run."""
    reply = calls.request("PUT", CLI, command.body, harmless=command.reads, reuse=command.reuse)
    with calls.forgetting_on_error():
        output = output_in(reply, command)
        if fault := fault_in(command, output):
            raise RestError(calls.masker.hide_in_data(fault), reply.status)
    return output


def output_in(reply: Reply, command: Command) -> str:
    output = results_of(from_the_api(reply))
    if output is None and command.reads:
        raise RestError("The router's reply has no results.", reply.status)
    return (output or "").replace("\r\n", "\n").strip("\n").rstrip()


def save(calls: KeeperCalls) -> None:
    from_the_api(calls.request("PUT", "global/save-config"))


def from_the_api(reply: Reply) -> Reply:
    """The reply, unless it is a web page. A proxy may answer 200 with its login page, and pass nothing on."""
    if is_a_web_page(reply):
        raise RestError(
            f"The answer was a web page with status {reply.status}, and not the API's reply, so nothing shows that the "
            "router got the call. Check for a proxy or a login portal on the way, and check ansible_httpapi_port."
        )
    return reply


def results_of(reply: Reply) -> str | None:
    output = reply.json.get("results") if isinstance(reply.json, dict) else None
    return output if isinstance(output, str) else None
