# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Reads the router's configurations, which it has only as text."""

from __future__ import annotations

from .._calls.keeper_calls import KeeperCalls
from .._cli.text.configuration import Configuration, of_a_router
from .._wire.reads import CLI, RUNNING_CONFIG, Reuse
from .executing import results_of


def read_running(calls: KeeperCalls, defaults: bool = False, shown_with: object = None) -> tuple[Configuration, bytes]:
    """The running configuration as a tree, and as the bytes that came, with no secret hidden.

    Raises unless it is whole.
    """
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
    """The startup configuration, which is empty on a router that has never saved."""
    text = results_of(calls.read_unmasked(CLI, [], {"show": "startup-config"}).decoded) or ""
    return Configuration("") if text.strip().endswith("not present") else of_a_router(text, "startup configuration")
