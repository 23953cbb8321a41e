# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Reads the options of the module config that hold configuration. Whatever is wrong with them, it raises."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from .._cli.text.configuration import Configuration, Path
from .._cli.text.logs import configuration_in
from .._cli.text.statements import refuse_too_many_lines, statements_of
from .._objects import field_types
from .._task.arguments import Params, asks_nothing, refuse_null
from .._wire.text import rows_of, saved_text
from ..errors import RestError

# The action puts this and a file's text in place of the file's name in src.
RENDERED = "! src, as the action has rendered it\n"
WITHOUT_ACTION = (
    "The module was reached without its action, as by another collection's redirect; call it as iosxe.rest.config."
)
_SOURCES = ("lines", "commands", "src", "content")


@dataclass(frozen=True)
class Wanted:
    configuration: Configuration
    parents: Path
    before: list[str]
    after: list[str]


def read_wanted(params: Params) -> Wanted | None:
    """The lines that a task wants, with its parents, before and after. None for a task that gives no line."""
    refuse_null(params, "parents", "the top level")
    parents = tuple(map(str.strip, _list(params, "parents")))
    before, after = (_commands(params, option) for option in ("before", "after"))
    option = next((name for name in _SOURCES if params.has(name)), None)
    if option is None:
        if parents or before or after:
            raise RestError("parents, before and after need lines, src or content.")
        return None
    if option in ("src", "content"):
        text = text_of(params, option)
        if option == "src" and text and not text.startswith(RENDERED.rstrip()):
            raise RestError(f"src cannot be read. {WITHOUT_ACTION} Or give the text as content.")
    else:
        inner = (" " * len(parents) + line for line in _list(params, "lines", "commands"))
        text = "\n".join([*(" " * depth + parent for depth, parent in enumerate(parents)), *inner])
    configuration = read_configuration(text, option, is_typed=option in ("lines", "commands"))
    if parents and (not all(parents) or parents not in configuration.by_path):
        raise RestError("parents has an entry that is empty, a comment or a banner.")
    if len(configuration.lines) == len(parents) and not configuration.banners:
        raise RestError(f"{option} is null or empty, or has only comments. Nothing was sent.")
    return Wanted(configuration, parents, before, after)


def text_of(params: Params, *names: str) -> str:
    """The text of an option. A list or a dictionary is refused: Ansible would make text of it, brackets and all."""
    if isinstance(params.as_given(*names), (dict, list)):
        raise RestError(f"{names[0]} must be text, and not a list or a dictionary.")
    return params[names[0]] or ""


def read_configuration(
    text: str, option: str, ignored: Callable[[str], object] | None = None, is_typed: bool = False
) -> Configuration:
    refuse_too_many_lines(text, option)
    text = saved_text(text, option)
    statements = list(statements_of(text, is_typed))
    try:
        configuration = Configuration(text, ignored, configuration_in(statements))
    except ValueError as error:
        raise RestError(f"{option} {error}. Nothing was sent.") from None
    if configuration.unclosed:
        raise RestError(f"{option} has a text whose delimiter never closes, after '{configuration.unclosed[:30]}'.")
    return configuration


def read_ignored(params: Params) -> Callable[[str], object] | None:
    """A test for whether a line is one of diff_ignore_lines, or starts with a match of one. None if there are none."""
    texts, patterns = set(filter(None, _list(params, "diff_ignore_lines"))), []
    for text in texts:
        try:
            patterns.append(re.compile(text))
        except re.error as error:
            raise RestError(f"diff_ignore_lines has an entry that is no regular expression: {error.msg}.") from None
    return (lambda line: line in texts or any(each.match(line) for each in patterns)) if texts else None


def _commands(params: Params, option: str) -> list[str]:
    found = read_configuration("\n".join(map(str.strip, _list(params, option))), option, is_typed=True)
    if found.banners:
        raise RestError(f"{option} has a banner. Give it in lines, src or content.")
    return [line.typed for line in found.lines]


def _list(params: Params, *names: str) -> list[str]:
    """The lines of a list option, each with its indentation.

    A string is split at its line breaks, and not at its commas.
    """
    given = params.as_given(*names)
    entries = given if isinstance(given, list) else [] if given is None else [given]
    texts = (_text(f"{names[0]} entry {number}", entry) for number, entry in enumerate(entries, 1))
    return [line for text in texts for line in rows_of(text)]


def _text(label: str, entry: object) -> str:
    """The text of one entry of a list option. No error quotes it, since it may hold a secret."""
    if isinstance(entry, dict):
        if others := [key for key in ("prompt", "answer") if not asks_nothing(entry.get(key))]:
            raise RestError(f"{label} has {' and '.join(others)}, and this API cannot answer a prompt.")
        if entry.keys() - {"config_line", "prompt", "answer"}:
            raise RestError(f"{label} is a dictionary. In YAML, quote a line that has a colon.")
        entry = entry.get("config_line")
    refuse_too_many_lines(str(entry), label)
    try:
        return saved_text(field_types.lines(entry), label).rstrip()
    except ValueError as error:
        raise RestError(f"{label} must be {error}.") from None
