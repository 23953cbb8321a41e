# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lets cisco.ios's modules run without SSH.

They call cisco.ios's cliconf plugin, which expects a terminal. This loads that plugin, and gives it our ``Terminal``.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from ansible.errors import AnsibleError
from ansible.parsing.dataloader import DataLoader
from ansible.plugins.loader import cliconf_loader
from ansible.template import Templar

from ...module_utils._calls.keeper_calls import KeeperCalls
from ...module_utils._wire.bugs import describe_bug
from ...module_utils.errors import RestError
from . import limits
from .judging import Judge, errors_of
from .terminal import Terminal

# Over SSH too, these are worked out once for a connection.
_ONCE = ("get_capabilities", "get_device_info")


class Cliconf:
    def __init__(
        self, calls: KeeperCalls, variables: Mapping[str, Any], action: str, errors: Callable[[], Any]
    ) -> None:
        self._calls = calls
        self._terminal = Terminal(calls, Judge(errors_of(errors())), _generates_its_lines(action))
        # The last call, if it sent lines, with its result.
        self._sent: tuple[object, Any] = (None, None)
        try:
            self._plugin = cliconf_loader.get(limits.CLICONF, self._terminal)
        except (AnsibleError, ImportError):
            self._plugin = None
        if self._plugin is None:
            raise RestError(limits.NO_CISCO_IOS)
        names = [f"ansible_ios_{option}" for option in limits.COMMIT_CONFIRM]
        templar = Templar(loader=DataLoader(), variables=variables)
        self._plugin.set_options(
            var_options={name: templar.template(variables[name]) for name in names if name in variables}
        )

    def call(self, name: str, args: list[Any], kwargs: dict[str, Any], unknown: Exception) -> Any:
        """Run a method of cisco.ios's cliconf plugin. Raises ``unknown`` if it has no such method."""
        if (method := self._method(name)) is None:
            raise unknown
        if refusal := limits.of_a_method(name, [args, kwargs], self._plugin.get_option):
            raise RestError(refusal)
        # ios_config sends all of its commands once for each of its lines.
        call = json.dumps([name, args, kwargs]) if name.startswith("edit_config") else ""
        if call == self._sent[0]:
            return self._sent[1]
        work = partial(method, *args, **kwargs)
        try:
            result = self._calls.remembered(name, work) if name in _ONCE else work()
            self._terminal.finish()
        except (AnsibleError, ValueError) as error:
            raise RestError(str(error)) from None
        except (LookupError, TypeError, AttributeError) as error:
            raise RestError(describe_bug(error, "cisco.ios or iosxe.rest")) from None
        finally:
            self._terminal.forget_unsent()
        self._sent = (call or None, result)
        return result

    def _method(self, name: str) -> Callable[..., Any] | None:
        ours: dict[str, Callable[..., Any]] = {
            # The plugin would ask with a "?", of which nobody knows what the API makes. IOS XE has "all".
            "get_defaults_flag": lambda: "all",
            "exec_command": lambda command: self._terminal.send(command.encode()),
        }
        found = ours.get(name) or getattr(self._plugin, name, None)
        return found if callable(found) and not name.startswith("_") else None


def _generates_its_lines(action: str) -> bool:
    """Whether an action is one of cisco.ios's modules, other than those that pass on a person's lines."""
    found = re.fullmatch(r"(?:cisco\.ios\.(?:ios_)?|(?:ansible\.legacy\.)?ios_)(\w+)", action)
    return found is not None and found[1] not in ("config", "command")
