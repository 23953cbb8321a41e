#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: role_backup
short_description: Private to the role iosxe.rest.backup
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Saves the running configuration on the controller, byte for byte, without its passing through a result.
  - This module may change or go in any release. Use the role.
extends_documentation_fragment:
  - iosxe.rest._module
options:
  folder:
    description: Where to keep the file. It is made if it is missing.
    type: path
    required: true
  name:
    description: The host's name, from which the file's is made.
    type: str
    required: true
"""

EXAMPLES = r"""
- name: Back up the configuration
  ansible.builtin.include_role:
    name: iosxe.rest.backup
"""

RETURN = r"""
path:
  description: The file.
  returned: success
  type: str
"""

from pathlib import Path

from ..module_utils._lines.api import file_name, keep, read_running
from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {"argument_spec": {"folder": {"type": "path", "required": True}, "name": {"type": "str", "required": True}}}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    path = Path(params["folder"], f"{file_name(params['name'])}.cfg")
    try:
        _tree, config = read_running(calls)
    except RestError as error:
        raise RestError(f"{error} {path} was left alone.", error.status) from None
    return {"changed": keep(path, config, check_mode, "backup_dir", calls.warn), "path": str(path)}


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
