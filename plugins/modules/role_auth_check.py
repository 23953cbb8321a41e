#!/usr/bin/python
# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

DOCUMENTATION = r"""
module: role_auth_check
short_description: Private to the role iosxe.rest.auth_check
version_added: 1.0.0
author: iosxe.rest contributors (!UNKNOWN)
description:
  - Tries the router's token service, without a token's passing through a result.
  - This module may change or go in any release. Use the role.
extends_documentation_fragment:
  - iosxe.rest._module
"""

EXAMPLES = r"""
- name: Check the router's token service
  ansible.builtin.include_role:
    name: iosxe.rest.auth_check
"""

RETURN = r"""
report:
  description: How the router behaved. What was not tried is null, and C(not_tried) then says why.
  returned: success
  type: dict
"""

from ..module_utils._task.api import KeeperCalls, Params, Result, Spec, gets_calls
from ..module_utils.module import run_module

SPEC: Spec = {"argument_spec": {}}


@gets_calls
def run(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    return {"changed": False, "report": calls.check_auth(check_mode)}


def main() -> None:
    run_module(run, SPEC)


if __name__ == "__main__":
    main()
