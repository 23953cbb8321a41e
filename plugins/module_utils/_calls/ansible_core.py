# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The parts of ansible-core that are private, or that not every version offers to modules.

Each has a playbook test, named here, that fails if a core changes it.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ansible.module_utils.common import parameters

try:
    # test_a_returned_token_is_masked_and_usable
    from ansible.module_utils.secrets import register_secret
except ImportError:
    # Before ansible-core 2.22, only no_log on the task keeps a result off the screen.
    register_secret = str

__all__ = ["deprecations", "hide_no_log", "in_diff_mode", "no_log_values", "register_secret", "socket_of"]


def socket_of(module: Any) -> str | None:
    # test_their_module_shares_the_login_and_its_renewal
    path: str | None = module._socket_path
    return path


def in_diff_mode(module: Any) -> bool:
    # test_our_modules_work_with_async
    return bool(module._diff)


def no_log_values(validation_result: Any) -> set[str]:
    # test_a_no_log_value_is_hidden
    return set(validation_result._no_log_values)


def deprecations(validation_result: Any) -> list[dict[str, Any]]:
    # test_a_module_behaves_alike_in_all_three_ways
    return list(validation_result._deprecations)


def hide_no_log(value: Any, secrets: Collection[str]) -> Any:
    """Keep no_log values out of a result as AnsibleModule does: tell a core that masks, or else replace them."""
    if register_secret is str:
        return parameters.remove_values(value, secrets) if secrets else value
    for secret in secrets:
        register_secret(secret)
    return value
