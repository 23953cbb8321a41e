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
  - A show command is never changed, and runs in check mode. Any other, and a show command that writes a file, is
    changed, and is skipped with a warning in check mode.
  - Unlike C(cisco.ios.ios_command), it cannot answer a prompt, and has no C(wait_for), C(match), C(retries) or
    C(interval); these are refused. Use the task's C(until).
extends_documentation_fragment:
  - iosxe.rest._module
options:
  commands:
    description: The commands, each one line, or a dictionary with the one key C(command). V(sh) counts as V(show).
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

- name: Clear the log
  iosxe.rest.command:
    commands: clear logging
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

import re
from dataclasses import dataclass

from ..module_utils._objects.api import field_types
from ..module_utils._task.api import KeeperCalls, Params, Result, failure, gets_calls
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {"argument_spec": {"commands": {"type": "list", "elements": "raw", "required": True}}}

_SHOW = re.compile(r"sh(?:ow?)?(?: +|$)(.*)", re.IGNORECASE)
_INTO_A_FILE = re.compile(r"\| *(?:a\w*|r\w*|t|tee?) +(?:/append +)?[\w-]+:", re.IGNORECASE)
_CONFIGURE = re.compile(r"conf\w*(?: +t\w*)?", re.IGNORECASE)
# IOS prints these before any other output, after at most the command's echo and a caret.
_REFUSED = re.compile(r"(?:.*\n){0,2}? *(% ?(?:Invalid|Incomplete|Ambiguous|Unknown|Unrecognized|Bad|Error)\b.*)")


@dataclass(frozen=True)
class _Command:
    # For messages. It leaves out the arguments of an exec command, which may hold a password.
    label: str
    body: dict[str, str]
    reads: bool


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    commands = [_command(number, given) for number, given in enumerate(params["commands"] or [], 1)]
    if not commands:
        raise RestError("commands is empty.")
    result: Result = {"changed": False}
    outputs = []
    for command in commands:
        try:
            if command.reads or not check_mode:
                outputs.append(_output(calls, command))
            else:
                calls.warn(f"Check mode skipped {command.label}, which is not known to only read.")
                outputs.append("")
        except RestError as error:
            message = f"{command.label} failed: {error} The {len(outputs)} before it ran, and none after it."
            unknown = not command.reads and error.may_have_been_applied
            result = failure(RestError(message, error.status), changed=result["changed"] or unknown)
            break
        result["changed"] |= not command.reads
    return {**result, "stdout": outputs, "stdout_lines": [output.splitlines() for output in outputs]}


def _command(number: int, given: object) -> _Command:
    label = f"commands entry {number}"
    if isinstance(given, dict):
        if others := sorted(given.keys() - {"command"}):
            raise RestError(f"{label} has {', '.join(others)}, which this API cannot express.")
        given = given.get("command")
    try:
        text = field_types.line(given)
    except ValueError as error:
        raise RestError(f"{label} must be {error}.") from None
    show = _SHOW.fullmatch(text)
    if not (show[1] if show else text):
        raise RestError(f"{label} is empty, or does not say what to show.")
    if _CONFIGURE.fullmatch(text):
        raise RestError(f"{label} enters configuration mode, which does not last from one command to the next.")
    if show and not _INTO_A_FILE.search(text):
        return _Command(f"{label} ({text[:60]})", {"show": show[1]}, reads=True)
    return _Command(f"{label} ({text.split()[0]})", {"show": show[1]} if show else {"exec": text}, reads=False)


def _output(calls: KeeperCalls, command: _Command) -> str:
    reply = calls.request("PUT", "global/cli", command.body, harmless=command.reads)
    output = reply.json.get("results") if isinstance(reply.json, dict) else None
    if not isinstance(output, str):
        if command.reads:
            raise RestError("The router's reply has no results.", reply.status)
        return ""
    output = output.replace("\r\n", "\n").strip("\n").rstrip()
    if refused := _REFUSED.match(output):
        raise RestError(f"The router said: {refused[1].rstrip('.')}.", reply.status)
    return output


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
