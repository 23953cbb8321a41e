# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the router has only as text: its configurations, and the output of a command."""

from __future__ import annotations

from .._calls.keeper_calls import KeeperCalls
from .._cli.commands import Command
from .._cli.configuration import Configuration, of_a_router
from .._cli.verdict import fault_in
from .._wire.reply import Reply
from .._wire.request import CLI, RUNNING_CONFIG, Reuse
from ..errors import RestError


def read_running(calls: KeeperCalls, defaults: bool = False, shown_with: object = None) -> tuple[Configuration, bytes]:
    """With no secret hidden: the tree, and the bytes as they came. Raises unless it is whole."""
    if defaults:
        found = show_running(calls, "running-config all", shown_with)
        return found, found.text.encode()
    raw = calls.read_unmasked(RUNNING_CONFIG, shown_with, reuse=Reuse.IF_SINGLE_USER)
    with calls.forgetting_on_error():
        return of_a_router(raw.decoded.text, "running configuration"), raw.body


def show_running(
    calls: KeeperCalls, subject: str, shown_with: object, reuse: Reuse = Reuse.IF_SINGLE_USER
) -> Configuration:
    reply = calls.read_unmasked(CLI, shown_with, {"show": subject}, reuse=reuse).decoded
    with calls.forgetting_on_error():
        return of_a_router(results_of(reply) or "", "running configuration")


def read_startup(calls: KeeperCalls) -> Configuration:
    """Empty on a router that has never saved."""
    text = results_of(calls.read_unmasked(CLI, [], {"show": "startup-config"}).decoded) or ""
    return Configuration("") if text.strip().endswith("not present") else of_a_router(text, "startup configuration")


def run_command(calls: KeeperCalls, command: Command) -> str:
    """Its output. Raises if it did not run."""
    reply = calls.request("PUT", CLI, command.body, harmless=command.reads, reuse=command.reuse)
    with calls.forgetting_on_error():
        output = output_in(reply, command)
        if fault := fault_in(command, output):
            raise RestError(calls.masker.hide_in_data(fault), reply.status)
    return output


def output_in(reply: Reply, command: Command) -> str:
    output = results_of(reply)
    if output is None and command.reads:
        raise RestError("The router's reply has no results.", reply.status)
    return (output or "").replace("\r\n", "\n").strip("\n").rstrip()


def save(calls: KeeperCalls) -> None:
    calls.request("PUT", "global/save-config")


def results_of(reply: Reply) -> str | None:
    output = reply.json.get("results") if isinstance(reply.json, dict) else None
    return output if isinstance(output, str) else None
