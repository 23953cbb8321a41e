# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A task's arguments: as a module's ``run()`` gets them, and what is wrong with them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator, ValidationResult
from ansible.module_utils.errors import UnsupportedError

from .._wire.text import parse_structure
from ..errors import RestError

Spec = dict[str, Any]
_RULES = ("mutually_exclusive", "required_together", "required_one_of", "required_if", "required_by")


class Params(dict[str, Any]):
    """The validated arguments."""

    def __init__(self, values: Mapping[str, Any], given: Iterable[str]) -> None:
        super().__init__(values)
        self._given = set(given)


def refuse_null(params: Params, name: str, left_out_means: str) -> None:
    """For an option that must not come to mean something else because a variable was empty."""
    if params.get(name) is None and name in params._given:
        raise RestError(f"{name} is null. Give it a value, or leave it out to mean {left_out_means}.")


def without_internals(arguments: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in arguments.items() if not name.startswith("_ansible_")}


def with_json_read(spec: Spec, arguments: Mapping[str, Any]) -> dict[str, Any]:
    """A list or a dictionary may come as JSON text, which Ansible would split at its commas."""
    result = dict(arguments)
    for name, option in spec["argument_spec"].items():
        for key in (name, *option.get("aliases", ())):
            if option.get("type") in ("list", "dict") and isinstance(result.get(key), str):
                with suppress(RestError):
                    if type(value := parse_structure(result[key], key)).__name__ == option["type"]:
                        result[key] = value
    return result


def validate(spec: Spec, arguments: Mapping[str, Any]) -> ValidationResult:
    rules = {name: spec[name] for name in _RULES if name in spec}
    return ArgumentSpecValidator(spec["argument_spec"], **rules).validate(arguments)


def first_fault(spec: Spec, arguments: Mapping[str, Any]) -> str:
    """What is wrong, after the place of the entry that it is about. Empty if nothing is."""
    checked = validate(spec, arguments)
    if not checked.error_messages:
        return ""
    for name, option in spec["argument_spec"].items():
        for given in map(arguments.get, (name, *option.get("aliases", ()))):
            if option.get("options") and given is not None and (fault := _fault_within(name, option, given)):
                return fault
    prefix = "Unsupported parameters: " if isinstance(checked.errors[0], UnsupportedError) else ""
    return str(prefix + checked.error_messages[0])


def _fault_within(name: str, option: Spec, given: Any) -> str:
    """Of a value in the wrong shape, Ansible's message names no place, and may quote it with its passwords."""
    if not validate({"argument_spec": {name: option}}, {name: given}).error_messages:
        return ""
    keys = f"with keys from: {', '.join(option['options'])}."
    if option.get("type") != "list":
        entries = {name: given}
    elif isinstance(given, list):
        entries = {f"{name} entry {number}": entry for number, entry in enumerate(given, 1)}
    else:
        return f"{name} must be a list of dictionaries {keys}{_why_not_json(given)}"
    for place, entry in entries.items():
        if not isinstance(entry, dict):
            return f"{place} must be a dictionary {keys}"
        if fault := first_fault({**option, "argument_spec": option["options"]}, entry):
            names = [key for key, inner in option["options"].items() if inner.get("required") and key in entry]
            return f"{place} ({entry[names[0]]}): {fault}" if names else f"{place}: {fault}"
    return ""


def _why_not_json(given: object) -> str:
    try:
        if isinstance(given, str) and "{" in given:
            parse_structure(given, "It is text, and")
    except RestError as error:
        return f" {error}"
    return ""
