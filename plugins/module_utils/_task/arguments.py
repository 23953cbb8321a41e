# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A task's arguments: as a module's ``run()`` gets them, and what is wrong with them."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator, ValidationResult
from ansible.module_utils.common.validation import check_type_dict, check_type_list
from ansible.module_utils.errors import UnsupportedError

from .._calls.ansible_core import deprecations, no_log_values
from .._wire.text import flag_of, parse_structure
from ..errors import RestError
from .notices import RULES, about_an_unknown_key, given_twice, unknown_keys
from .through_json import as_arguments

Spec = dict[str, Any]


class Params(dict[str, Any]):
    """The validated arguments, or one entry of a list among them."""

    def __init__(self, values: Mapping[str, Any], given: Mapping[str, Any], diff_mode: bool = False) -> None:
        super().__init__(values)
        self._given = given
        self.diff_mode = diff_mode

    def as_given(self, *names: str) -> Any:
        """An option's value before Ansible converted it. ``names`` are its name and its aliases, which win."""
        return next((self._given[name] for name in reversed(names) if name in self._given), None)

    def has(self, name: str) -> bool:
        """Whether the task gives an option at all. Validation makes null of one that is left out."""
        return name in self._given

    def has_only_empty(self, *names: str) -> bool:
        """Whether the task gives some of these options, and none of them a value."""
        return any(map(self.has, names)) and asks_nothing([self._given.get(name) for name in names])

    def entries(self, *names: str) -> list[Params]:
        items = self[names[0]] or []
        given = check_type_list(self.as_given(*names)) if items else []
        return [Params(item, check_type_dict(raw)) for item, raw in zip(items, given, strict=True)]


def refuse_null(params: Params, name: str, left_out_means: str) -> None:
    """Raise if an option is null, so that an empty variable does not come to mean what leaving it out does."""
    if params.has(name) and params.as_given(name) is None:
        raise RestError(f"{name} is null. Give it a value, or leave it out to mean {left_out_means}.")


def asks_nothing(value: object) -> bool:
    if isinstance(value, (dict, list)):
        return all(map(asks_nothing, value.values() if isinstance(value, dict) else value))
    return value in (None, "")


def without_empty_unsupported(spec: Spec, value: Any, place: str = "") -> Any:
    """The arguments without those options of cisco.ios that this API cannot express, where they ask for nothing.

    ``spec["_unsupported"]`` names them for each place. With a "?" after its name, an option asks for nothing if it is
    false. They are named one by one, since a misspelt key must not pass for one that was left out.
    """
    unsupported = spec.get("_unsupported", {})
    if not any(f"{known}.".startswith(f"{place}.") or not place for known in unsupported):
        return value
    if isinstance(value, list):
        return [without_empty_unsupported(spec, item, place) for item in value]
    if not isinstance(value, dict):
        return value
    names = unsupported.get(place, "").split()
    return {
        key: without_empty_unsupported(spec, item, f"{place}.{key}".lstrip("."))
        for key, item in value.items()
        if not ((key in names or f"{key}?" in names) and asks_nothing(item))
        and not (f"{key}?" in names and flag_of(item) is False)
    }


def without_internals(arguments: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in arguments.items() if not name.startswith("_ansible_")}


def with_json_read(spec: Spec, arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments, with lists and dictionaries in JSON text decoded. Ansible would split that at its commas."""
    result = dict(arguments)
    for name, option in spec["argument_spec"].items():
        for key in (name, *option.get("aliases", ())):
            if option.get("type") in ("list", "dict") and isinstance(result.get(key), str):
                with suppress(RestError):
                    if type(value := parse_structure(result[key], key)).__name__ == option["type"]:
                        result[key] = value
    return result


class Checked(NamedTuple):
    """A task's arguments after their validation."""

    values: dict[str, Any]
    # As the task gave them, with JSON text decoded.
    given: dict[str, Any]
    no_log_values: set[str]
    # What is wrong with them. Empty if nothing is.
    fault: str
    # What AnsibleModule would tell the user. A deprecation has the arguments of its method deprecate().
    warnings: list[str]
    deprecations: list[dict[str, Any]]


def check(spec: Spec, arguments: Mapping[str, Any]) -> Checked:
    try:
        given = with_json_read(spec, as_arguments(arguments))
    except (TypeError, ValueError) as error:
        return Checked({}, {}, set(), f"The task's arguments cannot be written as JSON: {error}.", [], [])
    supported = without_empty_unsupported(spec, given)
    result = validate(spec, supported)
    fault = first_fault(spec, supported) if result.error_messages else ""
    warnings = [*map(about_an_unknown_key, unknown_keys(spec)), *given_twice(spec["argument_spec"], supported)]
    return Checked(result.validated_parameters, given, no_log_values(result), fault, warnings, deprecations(result))


def validate(spec: Spec, arguments: Mapping[str, Any]) -> ValidationResult:
    rules = {name: spec[name] for name in RULES if name in spec}
    return ArgumentSpecValidator(spec["argument_spec"], **rules).validate(arguments)


def first_fault(spec: Spec, arguments: Mapping[str, Any]) -> str:
    """What is wrong with the arguments, starting with the entry that it is about. Empty if nothing is."""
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
    """What is wrong within one option.

    Ansible's own message names no place, and may quote the value with its passwords.
    """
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
