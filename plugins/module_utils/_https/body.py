# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Reads a reply's body in bounded memory, however it is compressed."""

from __future__ import annotations

import gzip
import io
import zlib
from collections.abc import Callable
from typing import Any

MAX_BYTES = 64 * 1024 * 1024
_MAX_CODINGS = 4
_WITHOUT_BODY = (204, 304)


def read_body(raw: Any, is_wanted: Callable[[], bool]) -> bytes | None:
    """The body of urllib3's reply, unpacked, or None if it is too large.

    Older versions would unpack without a bound.
    """
    body = _read(raw, is_wanted)
    codings = raw.headers.get("content-encoding", "").lower().split(",")
    if len(codings) > _MAX_CODINGS:
        return None
    for coding in map(str.strip, reversed(codings)):
        if body and coding in ("gzip", "x-gzip", "deflate"):
            body = (
                _inflate(body) if coding == "deflate" else gzip.GzipFile(fileobj=io.BytesIO(body)).read(MAX_BYTES + 1)
            )
            body = body if len(body) <= MAX_BYTES else None
    return body


def _read(raw: Any, is_wanted: Callable[[], bool]) -> bytes | None:
    declares_a_body = "transfer-encoding" in raw.headers or raw.headers.get("content-length", "0") != "0"
    if raw.status in _WITHOUT_BODY and declares_a_body:
        # RFC 9112, 6.3. A reply that is left unread is closed with its connection, on which that body may yet come.
        return b""
    if (raw.length_remaining or 0) > MAX_BYTES:
        return None
    # Closed at the end, since an error's traceback would keep the buffer until the garbage collector next runs.
    with io.BytesIO() as body:
        for chunk in raw.stream(65536, decode_content=False):
            body.write(chunk)
            if body.tell() > MAX_BYTES:
                return None
            if not is_wanted():
                raise TimeoutError
        return body.getvalue()


def _inflate(data: bytes) -> bytes:
    # Servers send "deflate" with zlib's header and without.
    has_header = data[0] & 0x0F == zlib.DEFLATED and int.from_bytes(data[:2], "big") % 31 == 0
    inflater = zlib.decompressobj(zlib.MAX_WBITS if has_header else -zlib.MAX_WBITS)
    plain = inflater.decompress(data, MAX_BYTES + 1)
    if len(plain) <= MAX_BYTES and not inflater.eof:
        raise EOFError
    return plain
