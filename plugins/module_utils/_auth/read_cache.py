# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What is remembered of one router's state, and each way in which that ends."""

from __future__ import annotations

import re
import threading
from collections.abc import Callable
from dataclasses import replace
from time import monotonic

from .._wire.reply import RawReply
from .._wire.request import Request
from ..errors import RestError

MOST_BYTES = 4 * 2**20
MOST_READS = 64
# No router reloads faster, so this also covers a reload that no task has told of.
MOST_SECONDS = 60
# IOS starts its messages with a capital or a sign, and a line of configuration with neither.
_AS_A_CONFIGURATION_STARTS = re.compile(r"[a-z\d!]|Building configuration.*\s+\S")


class ReadCache:
    """The recent reads of one router. Each login sees only its own, but a write on any login ends those of all."""

    def __init__(self) -> None:
        # What a login's tasks have found out, such as the router's version, each after the time at which they did.
        self._notes: dict[object, dict[str, tuple[float, object]]] = {}
        # Replies to reads of the running configuration, the oldest first, each after the time of its request.
        self._reads: dict[tuple[object, str, bytes], tuple[float, RawReply]] = {}
        # Counts the times that the reads were forgotten. A read that began before the last is not kept.
        self._era = 0
        self._unfinished_writes = 0
        self._guard = threading.RLock()

    def note(self, login: object, key: str, value: object) -> None:
        self._notes.setdefault(login, {})[key] = monotonic(), value

    def recall(self, login: object, key: str) -> object:
        """What a login has noted under this key in the last minute, or None."""
        since, value = self._notes.get(login, {}).get(key, (0.0, None))
        return value if _is_recent(since) else None

    def read(self, login: object, request: Request, send: Callable[[], RawReply], may_be_old: bool) -> RawReply:
        """The reply to a read of the running configuration: the last one if that will do, or what ``send`` gets."""
        key, era, start = (login, request.target, request.body), self._era, monotonic()
        since, kept = self._reads.get(key, (0.0, None))
        # Copies, since a reply holds on to its decoded text.
        if may_be_old and kept and _is_recent(since):
            return replace(kept)
        raw = send()
        is_worth_keeping = raw.ok and len(raw.body) <= MOST_BYTES and _is_a_configuration(request, raw)
        with self._guard:
            self._reads.pop(key, None)
            if is_worth_keeping and era == self._era and not self._unfinished_writes:
                self._reads[key] = start, replace(raw)
            while len(self._reads) > MOST_READS or self._size() > MOST_BYTES:
                del self._reads[next(iter(self._reads))]
        return raw

    def write(self, send: Callable[[], RawReply]) -> RawReply:
        """Send a write, and forget all reads.

        A write whose end is not seen may take effect at any later time, so after one no read is kept again.
        """
        with self._guard:
            self._unfinished_writes += 1
            self.forget_reads()
        has_finished = False
        try:
            raw = send()
            has_finished = raw.status < 500
        except RestError as error:
            has_finished = not error.may_have_been_applied
            raise
        finally:
            with self._guard:
                self._unfinished_writes -= has_finished
                self.forget_reads()
        return raw

    def forget_reads(self) -> None:
        with self._guard:
            self._era += 1
            self._reads.clear()

    def forget_login(self, login: object) -> None:
        self._notes.pop(login, None)
        self.forget_reads()

    def forget_all(self) -> None:
        self._notes.clear()
        self.forget_reads()

    def _size(self) -> int:
        return sum(len(reply.body) for _since, reply in self._reads.values())


def _is_recent(since: float) -> bool:
    return monotonic() - since < MOST_SECONDS


def _is_a_configuration(request: Request, raw: RawReply) -> bool:
    """Whether a reply is a configuration or a part of one. A busy router may send nothing, or "Try again later"."""
    reply = raw.decoded
    text = str(reply.json.get("results", "") if isinstance(reply.json, dict) else reply.text).strip()
    is_filtered = b"|" in request.body
    return bool(_AS_A_CONFIGURATION_STARTS.match(text)) if is_filtered else text.endswith("\nend")
