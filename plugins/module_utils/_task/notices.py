# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The warnings about a task's arguments and a module's SPEC, for the ways to run it that have no AnsibleModule."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

RULES = ("mutually_exclusive", "required_together", "required_one_of", "required_if", "required_by")
_KNOWN_KEYS = ("argument_spec", "supports_check_mode", "_unsupported", "bypass_checks", "no_log", *RULES)


def unknown_keys(spec: Mapping[str, Any]) -> list[str]:
    """The keys of a SPEC that have no effect, such as "mutualy_exclusive"."""
    return [key for key in spec if key not in _KNOWN_KEYS]


def about_an_unknown_key(key: str) -> str:
    return f"The module's SPEC has an unknown key: {key}. Its rules may be: {', '.join(RULES)}."


def given_twice(options: Mapping[str, Any], arguments: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """A warning, in Ansible's words, for each option that is given under two names. Only the last counts."""
    for name, option in options.items():
        names = [each for each in (name, *(option.get("aliases") or ())) if each in arguments]
        for alias in names[1:]:
            yield f"Both option {prefix}{name} and its alias {prefix}{alias} are set."
        value = arguments[names[-1]] if names and option.get("options") else None
        if isinstance(value, dict):
            yield from given_twice(option["options"], value, f"{prefix}{name}.")
        for place, entry in enumerate(value if isinstance(value, list) else ()):
            if isinstance(entry, dict):
                yield from given_twice(option["options"], entry, f"{prefix}{name}[{place}].")
