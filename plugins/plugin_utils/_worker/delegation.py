# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Catches a delegated task whose connection variables Ansible has filled in for the wrong host.

Among a delegate's variables, ``inventory_hostname`` is the name of the host that delegates. Whether a template means
that host or the delegate cannot be told, so the task fails where the two would differ.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ansible import constants
from ansible.errors import AnsibleError
from ansible.parsing.dataloader import DataLoader
from ansible.template import Templar

_NAME = "inventory_hostname"
# These have no say in which router is called, or as whom.
_HARMLESS = (_NAME, "ansible_httpapi_http_agent", "ansible_command_timeout", "ansible_iosxe_logout")


def fault(delegate: str | None, templated: Mapping[str, Any], task_variables: Mapping[str, Any]) -> str:
    """The message for a delegated task whose variables name the wrong host. Empty if all is well.

    ``templated`` are the connection's variables as Ansible gave them.
    """
    if not delegate or delegate == task_variables[_NAME]:
        return ""
    if delegate in constants.LOCALHOST and delegate not in task_variables["groups"]["all"]:
        # The implicit localhost is no router, so the name can only mean the host that delegates.
        return ""
    raw = task_variables["ansible_delegated_vars"][delegate]
    suspects = [name for name in templated if name not in _HARMLESS and _mentions_name(name, raw, set())]
    wrong = [name for name in suspects if _differs(templated[name], raw[name], {**raw, _NAME: delegate})]
    if not wrong:
        return ""
    return (
        f"The task is delegated to {delegate}, but Ansible has filled in {' and '.join(wrong)} with the "
        f"inventory_hostname of {task_variables[_NAME]}. Nothing was sent. Give {delegate} a value that does not use "
        "inventory_hostname; inventory_hostname_short is not affected."
    )


def _mentions_name(variable: str, raw: Mapping[str, Any], seen: set[str]) -> bool:
    """Whether a variable's template uses inventory_hostname, directly or by way of other variables.

    Only those that do are evaluated a second time, which may run a lookup.
    """
    seen.add(variable)
    text = "" if variable in ("hostvars", "vars") else _source(raw.get(variable))
    words = set(re.findall(r"\w+", text)) if "{{" in text or "{%" in text else set()
    return _NAME in words or any(word not in seen and _mentions_name(word, raw, seen) for word in words)


def _source(value: object) -> str:
    if isinstance(value, (dict, list)):
        return " ".join(map(_source, value.values() if isinstance(value, dict) else value))
    return value if isinstance(value, str) else ""


def _differs(given: object, template: object, variables: dict[str, Any]) -> bool:
    try:
        return bool(Templar(loader=DataLoader(), variables=variables).template(template) != given)
    except AnsibleError:
        return True
