#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: _backup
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

import os
import re
import stat
import tempfile
from pathlib import Path

from ..module_utils._task.api import KeeperCalls, Params, Result, gets_calls
from ..module_utils._wire.api import RUNNING_CONFIG
from ..module_utils.errors import RestError
from ..module_utils.module import run_module

SPEC = {"argument_spec": {"folder": {"type": "path", "required": True}, "name": {"type": "str", "required": True}}}

_MODE = 0o600
_STAMP = (
    rb"(?:! Last configuration change at|! NVRAM config last updated at|! No configuration change since"
    rb"|Building configuration|Current configuration ?:|Load for five secs:|Time source is|No time source)[^\n]*\n"
)
# At the top, the blank lines and bare "!" come and go with the stamps.
_HEADER = re.compile(rb"(?:" + _STAMP + rb"|!?\r?\n)*")
# The router keeps its clock's drift in the configuration, and rewrites that line by itself.
_LATER_STAMP = re.compile(rb"^(?:(?=!)" + _STAMP + rb"|ntp clock-period \d+ *\r?\n)", re.MULTILINE)


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    path = Path(params["folder"], params["name"].replace("%", "%25").replace("/", "%2F") + ".cfg")
    config = calls.read_unmasked(RUNNING_CONFIG).body
    substance = _substance(config)
    if not substance.endswith(b"\nend"):
        raise RestError(f"The running configuration is empty or cut off: it has no final 'end'. {path} was left alone.")
    try:
        differs = not path.exists() or _substance(path.read_bytes()) != substance
        changed = differs or stat.S_IMODE(path.stat().st_mode) != _MODE
        if differs and not check_mode:
            _replace(path, config)
        elif changed and not check_mode:
            path.chmod(_MODE)
    except OSError as error:
        raise RestError(f"Cannot save {path}: {error.strerror}. Check backup_dir.") from None
    return {"changed": changed, "path": str(path)}


def _substance(config: bytes) -> bytes:
    """The configuration without the lines that change when nothing has."""
    return _LATER_STAMP.sub(b"", _HEADER.sub(b"", config, count=1)).replace(b"\r\n", b"\n").rstrip()


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".backup-")
    try:
        with os.fdopen(descriptor, "wb") as file:
            os.fchmod(descriptor, _MODE)
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
