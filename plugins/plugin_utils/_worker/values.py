# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Evens out how the versions of ansible-core hand values to a plugin, and take them from it."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from ansible.release import __version__ as core_version

_BEFORE_2_19 = tuple(map(int, core_version.split(".")[:2])) < (2, 19)


def decrypted(value: Any) -> Any:
    """The value with its inline !vault parts as strings. Before 2.19, they come as objects of another type."""
    if not _BEFORE_2_19:
        return value
    if isinstance(value, Mapping):
        return {key: decrypted(item) for key, item in value.items()}
    if isinstance(value, list):
        return [decrypted(item) for item in value]
    return str(value) if getattr(value, "__ENCRYPTED__", False) else value


def that_are_set(variables: Mapping[str, Any] | None) -> dict[str, Any]:
    """The variables that are neither empty nor ``omit``, which before 2.19 comes as a placeholder."""
    kept = {name: decrypted(value) for name, value in (variables or {}).items() if not _is_omitted(value)}
    return {name: value for name, value in kept.items() if not (isinstance(value, str) and not value)}


def without_omitted_entries(value: Any) -> Any:
    """The value without the ``omit`` entries of its lists, which before 2.19 stay there as placeholders."""
    if not _BEFORE_2_19:
        return value
    if isinstance(value, Mapping):
        return {key: without_omitted_entries(item) for key, item in value.items()}
    if isinstance(value, list):
        return [without_omitted_entries(item) for item in value if not _is_omitted(item)]
    return value


def _is_omitted(value: object) -> bool:
    return isinstance(value, str) and value.startswith("__omit_place_holder__")


def never_a_template(result: dict[str, Any]) -> dict[str, Any]:
    """The result, marked so that Ansible never evaluates it. From 2.19 on, that needs no mark."""
    if not _BEFORE_2_19:
        return result
    from ansible.utils.unsafe_proxy import wrap_var  # noqa: PLC0415 - due for removal from later cores

    return dict(wrap_var(result))


def as_a_template(text: str, loader: Any, path: str, encoding: str) -> str:
    """A file's text, marked as a template that Ansible may render.

    From 2.19 on, the loader must have read it, or a warning would quote all of it, even under no_log.
    """
    if _BEFORE_2_19:
        return text
    from ansible.template import trust_as_template  # noqa: PLC0415 - earlier cores lack it

    trusted: str = trust_as_template(loader.get_text_file_contents(path, encoding))
    return trusted


def environment_layers(keyword: object) -> list[dict[str, str]]:
    """The keyword ``environment`` of the play, the blocks and the task, in rising order of precedence."""
    layers = keyword if isinstance(keyword, list) else [keyword]
    return [
        {str(name): "" if value is None else str(value) for name, value in layer.items() if not _is_omitted(value)}
        for layer in layers
        if isinstance(layer, Mapping)
    ]


@contextmanager
def environment_of(keyword: object) -> Iterator[None]:
    added = {name: value for layer in environment_layers(keyword) for name, value in layer.items()}
    replaced = {name: os.environ[name] for name in added if name in os.environ}
    os.environ.update(added)
    try:
        yield
    finally:
        for name in added:
            del os.environ[name]
        os.environ.update(replaced)


@contextmanager
def without_empty_settings() -> Iterator[None]:
    """Hide the empty ANSIBLE_ variables of the environment, which would win over ansible.cfg and the defaults."""
    empty = [name for name in os.environ if name.startswith("ANSIBLE_") and not os.environ[name]]
    for name in empty:
        del os.environ[name]
    try:
        yield
    finally:
        os.environ.update(dict.fromkeys(empty, ""))
