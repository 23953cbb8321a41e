# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Reads a reply's body in bounded memory, however it is compressed."""

from __future__ import annotations

import gzip
import http.client
import io
import zlib
from collections.abc import Callable

MAX_BYTES = 64 * 1024 * 1024
_MAX_CODINGS = 4


def read_body(reply: http.client.HTTPResponse, is_wanted: Callable[[], bool]) -> bytes | None:
    """None if it is too large. Raises if it is cut off or corrupt."""
    body = _read(reply, is_wanted)
    codings = (reply.getheader("content-encoding") or "").lower().split(",")
    if len(codings) > _MAX_CODINGS:
        return None
    for coding in map(str.strip, reversed(codings)):
        if body and coding in ("gzip", "x-gzip", "deflate"):
            body = (
                _inflate(body) if coding == "deflate" else gzip.GzipFile(fileobj=io.BytesIO(body)).read(MAX_BYTES + 1)
            )
            body = body if len(body) <= MAX_BYTES else None
    return body


def _read(reply: http.client.HTTPResponse, is_wanted: Callable[[], bool]) -> bytes | None:
    if (reply.length or 0) > MAX_BYTES:
        return None
    body = bytearray()
    try:
        while chunk := reply.read(65536):
            body += chunk
            if len(body) > MAX_BYTES:
                return None
            if not is_wanted():
                raise TimeoutError
        if reply.length:
            raise ConnectionResetError
        return bytes(body)
    finally:
        # An error's traceback would keep the buffer until the garbage collector next runs.
        body.clear()


def _inflate(data: bytes) -> bytes:
    # Servers send "deflate" with zlib's header and without.
    has_header = data[0] & 0x0F == zlib.DEFLATED and int.from_bytes(data[:2], "big") % 31 == 0
    inflater = zlib.decompressobj(zlib.MAX_WBITS if has_header else -zlib.MAX_WBITS)
    plain = inflater.decompress(data, MAX_BYTES + 1)
    if len(plain) <= MAX_BYTES and not inflater.eof:
        raise EOFError
    return plain
