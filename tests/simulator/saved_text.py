"""Reads a file as people save it."""

from __future__ import annotations

import codecs
import re


def text_of(saved: bytes) -> str:
    """With plain line ends. Raises ValueError."""
    try:
        text = saved.decode("utf-16" if saved.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeError:
        raise ValueError("it is not valid UTF-8") from None
    return re.sub(r"\r*\n|\r", "\n", text)
