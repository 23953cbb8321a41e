#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: config
short_description: Send lines of configuration
version_added: 1.2.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Takes the options of C(cisco.ios.ios_config). It compares lines with the running configuration, sends those that
    are needed through C(global/cli), and reads the configuration back.
  - B(No reply of this resource from a router has been published.) At a bad line, a router may answer with an error and
    stop, or answer with success and run the rest. The module is made for both, which is why it reads back.
  - Each line arrives in the mode that it would have at a terminal, typed in the task's order. The one exception is that
    a line to the left of the indented lines before it has left their section.
  - The read-back judges all of the task's lines. If the write has removed one, as C(vrf forwarding) removes an address,
    its section is sent again, whole and in order, once.
  - A line that the router does not show afterwards is in RV(unconfirmed), and a warning names it. It may have been
    refused in silence, or IOS may show it in words that are not recognised, so this does not fail the task. Before the
    warning, C(show running-config all) is read once, since it has the defaults. To make the task fail, register the
    result as C(result) and set C(failed_when) to C(result is failed or result.unconfirmed | length > 0).
  - A line is unconfirmed too if only an older line further out has its words; if what was added to a policy, an
    access list or a prefix list shows in another order than it was sent; or if a section is not as O(match) asks.
    A C(no) whose section the task gives again is unconfirmed if an old line of that section is left.
  - One of IOS's known errors, or a prompt, fails the task. Other words of the router fail it only if a line of that
    call is unconfirmed, and are otherwise quoted in a warning. After a failure nothing more is sent, nothing is saved,
    and the message says which lines now show.
  - The task is changed if the configuration differs afterwards, if a line is unconfirmed, or if a line leaves no trace,
    as a C(do) command does. It is also changed if its lines undo each other, as C(shutdown) and C(no shutdown) do, or
    remove a line and give it again. With O(match=none) it is always changed.
  - A line that IOS shows in other words is sent on every run. A usual spelling, such as C(line vty 0 15) or
    C(ip domain-name), is confirmed and is no change. Any other is confirmed only by the run that adds the line.
    The manual's page C(docs/lines.md) lists the spellings, and what the read-back cannot see.
extends_documentation_fragment:
  - iosxe.rest._module
options:
  lines:
    description:
      - The lines, in order. A string is split at its line breaks, and not at its commas.
      - An entry may be a dictionary with the key C(config_line). C(prompt) and C(answer) are refused.
    type: list
    elements: raw
    aliases: [commands]
  parents:
    description: The section of O(lines), from the top level down. Null is refused.
    type: list
    elements: str
  src:
    description:
      - A file with configuration, which is rendered as a Jinja2 template.
      - A relative path is looked for in C(templates) of the role or the playbook, and then beside that folder.
      - It may be UTF-8, or UTF-16 with a byte-order mark, with any line ends.
      - Of a terminal's log, here or in any other option, only the configuration counts, up to its C(end). A log that
        holds none, or several, is refused.
    type: str
  content:
    description: Configuration as text, which is not rendered again.
    type: str
  before:
    description:
      - Lines to send first, if anything is sent.
      - A rebuild that would change nothing is skipped. For that, each of these must be a C(no), the task must give back
        every line that they remove, whole and in the same order, and it must have no O(after).
    type: list
    elements: str
  after:
    description: Lines to send last, if anything is sent. They start in the section of the line before them.
    type: list
    elements: str
  match:
    description:
      - V(line) sends a line that its section lacks, and V(strict) also one that stands at another place.
      - V(exact) sends all lines unless the section has exactly these. V(none) always sends them.
      - The read-back judges the task's sections in the same way, spelling aside. It does not judge the top level.
      - IOS adds a rule at its list's end and removes none, so a list may need O(before) to become as the task has it.
    type: str
    choices: [line, strict, exact, none]
    default: line
  replace:
    description: V(block) sends the whole section of a line that is needed.
    type: str
    choices: [line, block]
    default: line
  running_config:
    description: Text to compare with in place of the running configuration. That is still read before a write.
    type: str
    aliases: [config]
  defaults:
    description: Whether to compare with, read back and back up C(show running-config all).
    type: bool
    default: false
  backup:
    description:
      - Save the running configuration on the controller before any write, with its secrets.
      - The file has mode 0600, and is replaced whole, and only if more than a stamp differs.
    type: bool
    default: false
  backup_options:
    description: Where O(backup) saves.
    type: dict
    suboptions:
      filename:
        description: By default C(HOST_config.DATE@TIME).
        type: str
      dir_path:
        description: By default the folder C(backup) of the role or the playbook. It is made if it is missing.
        type: path
  save_when:
    description:
      - When to copy the running configuration to the startup configuration.
      - V(changed) does if the task's lines changed something, and V(modified) if the two differ.
      - The API's container was also seen to save on a timer of its own.
    type: str
    choices: [always, never, modified, changed]
    default: never
  diff_against:
    description:
      - What diff mode compares the running configuration with. By default, or with V(running), itself before the task.
      - With V(startup) or V(intended), a difference makes the task changed, in diff mode only.
    type: str
    choices: [running, startup, intended]
  intended_config:
    description: The text for O(diff_against=intended). It is never sent.
    type: str
  diff_ignore_lines:
    description: Lines of the router's configurations to leave out of comparisons, whole or as regular expressions.
    type: list
    elements: str
attributes:
  check_mode:
    details:
      - The task is changed unless the router has each line that would be sent, whole and in a known spelling.
        RV(commands) is predicted.
      - So a C(no) that does not show is a change here, since it might turn a hidden default off.
      - No backup is written, and nothing is saved.
  diff_mode:
    support: full
    details:
      - It has only the lines that differ, with their parents.
      - In check mode it lists the lines to be sent, since only the router knows what they would replace.
notes:
  - What follows C(secret), C(password), C(key), an SNMP C(community) and the like is hidden in results, diffs and
    messages. Where the whole line fits IOS's grammar and its secret is one word, as a community is, only that word is
    hidden. A secret after no such word is not recognised.
  - A configuration may have 1,000,000 lines, and a line 4,096 bytes. One call carries at most 1,000 lines and 64 KiB;
    more is split. A router's own limits are unknown. A call is never resent after a time-out.
  - The banners C(exec), C(login) and C(motd) go through C(global/banner), with any delimiter, and are not in
    RV(commands). That needs IOS XE 3.11S. Other text of several lines, such as a certificate,
    is refused if it would have to be sent.
  - Unlike in C(cisco.ios), C(multiline_delimiter), a prompt, and a null or
    empty O(lines), O(src) or O(content) are refused; so are O(parents), O(before) and O(after) without any of these.
    RV(commands) is returned even if it is empty. Diff mode needs no O(diff_against).
  - The comparison differs on purpose in these ways. A line or section that is given twice is kept. V(strict) and
    V(exact) find a section with any number of O(parents). If only C(exit) or C(end) differs, nothing is sent. Stamps
    and a terminal's prompts are no lines, nor is C(ntp clock-period) in O(src) or O(content).
    Indentation counts from the first line.
    A line that a C(no) earlier in the task removes is needed, though the router has it.
    C(interface range) is not expanded, so its lines are sent on every run. The read-back judges each port.
seealso:
  - module: iosxe.rest.command
"""

EXAMPLES = r"""
- name: Run OSPF, and fail unless the router shows every line
  iosxe.rest.config:
    parents: router ospf 1
    lines:
      - router-id 192.0.2.10
      - network 192.0.2.0 0.0.0.255 area 0
  register: result
  failed_when: result is failed or result.unconfirmed | length > 0

- name: Have exactly this access list
  iosxe.rest.config:
    parents: ip access-list extended WEB
    lines:
      - permit tcp any any eq www
      - deny ip any any
    before: no ip access-list extended WEB
    match: exact

- name: Apply some text, after a backup, and save
  iosxe.rest.config:
    content: |
      ntp server 192.0.2.123
      banner motd ^C
      Authorised use only
      ^C
    backup: true
    save_when: changed
"""

RETURN = r"""
commands:
  description:
    - The lines that were needed, as C(cisco.ios) would send them, with secrets hidden.
    - Those that had to be sent again follow.
    - The calls may name a parent again, and leave out C(end) and an C(exit) that is not needed.
  returned: unless the input is refused
  type: list
  elements: str
  sample: [router ospf 1, router-id 192.0.2.10]
updates:
  description: The same as RV(commands).
  returned: unless the input is refused
  type: list
  elements: str
unconfirmed:
  description:
    - Those of the lines and banners that the router did not show afterwards, or showed at another place.
    - With O(match=exact) also each line too many, with a C(no) before it. Empty in check mode.
  returned: unless the input is refused
  type: list
  elements: str
  sample: [mpls ip]
backup_path:
  description: The backup's file.
  returned: with O(backup)
  type: str
filename:
  description: Its name.
  returned: with O(backup)
  type: str
  sample: r1_config.2017-03-07@09:26:53
shortname:
  description: Its path without the date and the time.
  returned: with O(backup)
  type: str
date:
  description: The backup's date on the controller.
  returned: with O(backup)
  type: str
  sample: "2017-03-07"
time:
  description: Its time.
  returned: with O(backup)
  type: str
  sample: "09:26:53"
"""

from ..module_utils._lines.config_api import configure
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls
from ..module_utils.module import run_module

_LIST = {"type": "list", "elements": "str"}
_SOURCES = ["lines", "src", "content"]
SPEC = {
    "argument_spec": {
        "lines": {"type": "list", "elements": "raw", "aliases": ["commands"]},
        "parents": _LIST,
        # The action puts the file's text here, and fills in backup_options.
        "src": {"type": "str"},
        "content": {"type": "str"},
        "before": _LIST,
        "after": _LIST,
        "match": {"type": "str", "choices": ["line", "strict", "exact", "none"], "default": "line"},
        "replace": {"type": "str", "choices": ["line", "block"], "default": "line"},
        "running_config": {"type": "str", "aliases": ["config"]},
        "defaults": {"type": "bool", "default": False},
        "backup": {"type": "bool", "default": False},
        "backup_options": {"type": "dict", "options": {"filename": {"type": "str"}, "dir_path": {"type": "path"}}},
        "save_when": {"type": "str", "choices": ["always", "never", "modified", "changed"], "default": "never"},
        "diff_against": {"type": "str", "choices": ["running", "startup", "intended"]},
        "intended_config": {"type": "str"},
        "diff_ignore_lines": _LIST,
    },
    "mutually_exclusive": [_SOURCES, ("parents", "src"), ("parents", "content")],
    "required_if": [
        ("match", "strict", _SOURCES, True),
        ("match", "exact", _SOURCES, True),
        ("replace", "block", _SOURCES, True),
        ("diff_against", "intended", ["intended_config"]),
    ],
    "_unsupported": {"": "multiline_delimiter"},
}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    return configure(calls, params, check_mode)


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
