# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The parts of ansible-core that are private, or that not every version offers to modules.

Each has a playbook test, named here, that fails if a core changes it.
"""

from __future__ import annotations

from typing import Any

try:
    # test_a_returned_token_is_masked_and_usable
    from ansible.module_utils.secrets import register_secret
except ImportError:
    # Before ansible-core 2.22, only no_log on the task keeps a result off the screen.
    register_secret = str

__all__ = ["SOCKET_ARGUMENT", "in_diff_mode", "register_secret", "socket_of"]

# At the end of a play, Ansible resets the sockets that it saw among the tasks' arguments under this name.
# test_each_play_logs_in_and_out_once
SOCKET_ARGUMENT = "_ansible_socket"


def socket_of(module: Any) -> str | None:
    # test_their_module_shares_the_login_and_its_renewal
    path: str | None = module._socket_path
    return path


def in_diff_mode(module: Any) -> bool:
    # test_our_modules_work_with_async
    return bool(module._diff)
