# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Text as people type, paste and save it."""

from __future__ import annotations

import codecs
import json
import re
from typing import Any

from ..errors import RestError

BOM = "\ufeff"
UTF16_BOMS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_TRUE = ("true", "yes", "on", "y", "t", "1")
_FALSE = ("false", "no", "off", "n", "f", "0")
_QUOTE_PAIRS = ('""', "''", "\u201c\u201d", "\u2018\u2019")


def tidy(value: object) -> str:
    """Drop what copying adds around a one-line value: a byte-order mark, white space, quotes."""
    text = "" if value is None else str(value).removeprefix(BOM).strip()
    if len(text) > 1 and text[0] + text[-1] in _QUOTE_PAIRS:
        return text[1:-1].strip()
    return text


def flag_of(value: object) -> bool | None:
    """A word as a boolean, or None if it is neither true nor false."""
    word = tidy(value).lower()
    return word in _TRUE if word in _TRUE + _FALSE else None


def rows_of(text: str) -> list[str]:
    """A text's rows, split at any system's line ends.

    Unlike ``splitlines``, it splits at no other control character.
    """
    return re.split(r"\r*\n|\r", text)


def encoding_of(data: bytes) -> str:
    """The encoding of a file's content: by its byte-order mark, and UTF-8 if it has none."""
    return "utf-16" if data.startswith(UTF16_BOMS) else "utf-8-sig"


def decode_saved(data: bytes) -> str:
    return data.decode(encoding_of(data))


def saved_text(text: str, name: str) -> str:
    """Text that may have come from a file, decoded as it was saved.

    Ansible passes undecodable bytes on as surrogates.
    """
    try:
        return decode_saved(text.encode("utf-8", "surrogateescape"))
    except UnicodeError:
        raise RestError(f"{name} is not valid UTF-8. Save its file as UTF-8.") from None


def parse_json(text: str, name: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise RestError(f"{name} is not valid JSON: {error}.") from None


def parse_structure(text: str, name: str) -> Any:
    """The value of JSON text from a file or a template, which may have gone through to_json more than once."""
    value = parse_json(saved_text(text, name), name)
    while isinstance(value, str) and value.lstrip().startswith(("{", "[", '"')):
        value = parse_json(value, name)
    return value
