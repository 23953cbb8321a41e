#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: command
short_description: Run show and exec commands
version_added: 1.1.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Runs the commands in order through C(global/cli), and stops at the first that fails.
  - B(No capture from a router shows this resource.) The module rests on what public clients send to it and expect.
  - A command that only reads is never changed, and runs in check mode. These are C(show), C(ping), C(traceroute),
    C(dir), C(more), C(pwd), C(verify), C(who), C(where) and C(write terminal), unless they are redirected to a file.
    Such a command fails if a refusal comes in place of its output. All but C(show) also fail at a line that starts with
    C(%Error), as C(verify) prints for a wrong sum, and C(ping) and C(traceroute) fail if they ask for an address.
  - Any other command is changed, and is skipped with a warning in check mode. It fails on a prompt at the end of its
    output, and on a refusal anywhere in it. Every line that starts with a percent sign counts as one, but for log
    messages, warnings and notes. So does a C(configure replace) whose rollback is aborted, and a line that starts with
    C(FAILED:), as C(install) prints.
  - Unlike C(cisco.ios.ios_command), it reports changes, cannot answer a prompt, and has no C(wait_for), C(match),
    C(retries) or C(interval); these are refused. Use the task's C(until). For configuration, use M(iosxe.rest.config).
extends_documentation_fragment:
  - iosxe.rest._module
options:
  commands:
    description:
      - The commands, each one line, or a dictionary with the one key C(command). V(sh) counts as V(show).
      - One string is split at its commas only if every piece is a command that reads. A comma in a filter is a part of
        that filter, unless what follows it could be a command. Any other string with a comma is refused; give a list.
    type: list
    elements: raw
    required: true
"""

EXAMPLES = r"""
- name: Show the version and the host name
  iosxe.rest.command:
    commands:
      - show version
      - sh run | include hostname
  register: shown

- name: Clear the ARP cache
  iosxe.rest.command:
    commands: clear arp-cache
"""

RETURN = r"""
stdout:
  description: The output of each command that ran. That of one that check mode skipped is empty.
  returned: unless the input is refused
  type: list
  elements: str
stdout_lines:
  description: The same, each as a list of lines.
  returned: unless the input is refused
  type: list
  elements: list
"""

from ..module_utils._cli.api import TO_UNDO_A_CHANGE, Command, split_commands
from ..module_utils._lines.api import run_command
from ..module_utils._objects.api import field_types
from ..module_utils._task.api import KeeperCalls, Params, Result, asks_nothing, failure, gets_calls
from ..module_utils._wire.api import warn_if_altered
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {
    "argument_spec": {"commands": {"type": "list", "elements": "raw", "required": True}},
    "_unsupported": {"": "wait_for waitfor match retries interval"},
}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    given = params.as_given("commands")
    entries = split_commands(given) if isinstance(given, str) else params["commands"] or []
    commands = [_command(f"commands entry {number}", entry) for number, entry in enumerate(entries, 1)]
    if not commands:
        raise RestError("commands is empty.")
    result: Result = {"changed": False}
    outputs = []
    for number, command in enumerate(commands, 1):
        label = f"commands entry {number} ({command})"
        try:
            if command.reads or not check_mode:
                outputs.append(run_command(calls, command))
            else:
                calls.warn(f"Check mode skipped {label}, which is not known to only read.")
                outputs.append("")
        except RestError as error:
            message = f"{label} failed: {error} The {len(outputs)} before it ran, and none after it."
            unknown = not command.reads and error.may_have_been_applied
            result = failure(RestError(message, error.status), changed=result["changed"] or unknown)
            break
        result["changed"] |= not command.reads
    warn_if_altered(calls.warn, "\n".join(outputs))
    return {**result, "stdout": outputs, "stdout_lines": [output.splitlines() for output in outputs]}


def _command(label: str, given: object) -> Command:
    if isinstance(given, dict):
        if others := sorted(key for key in given if key != "command" and not asks_nothing(given[key])):
            raise RestError(f"{label} has {', '.join(others)}, which this API cannot express.")
        given = given.get("command")
    try:
        command = Command(field_types.line(given))
    except ValueError as error:
        raise RestError(f"{label} must be {error}.") from None
    if "" in (command.text, command.shows):
        raise RestError(f"{label} is empty, or does not say what to show.")
    if command.configures:
        advice = TO_UNDO_A_CHANGE if command.wants_a_rollback else "Use iosxe.rest.config."
        raise RestError(
            f"{label} enters configuration mode, which does not last from one command to the next. {advice}"
        )
    return command


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
