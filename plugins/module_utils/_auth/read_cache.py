# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What is remembered of one router's state, and each way in which that ends."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace

from .._wire.reply import RawReply
from .._wire.request import Request
from ..errors import RestError

MOST_BYTES = 4 * 2**20
MOST_READS = 64


class ReadCache:
    """Each login sees only what it has read itself, but a write on any of them ends the reads of all."""

    def __init__(self) -> None:
        # What a login's tasks have found out, such as the router's version.
        self._notes: dict[object, dict[str, object]] = {}
        # Replies to reads of the running configuration, the oldest first.
        self._reads: dict[tuple[object, str, bytes], RawReply] = {}
        # Counts the times that the reads were forgotten. A read that began before the last is not kept.
        self._era = 0
        self._unfinished_writes = 0
        self._guard = threading.RLock()

    def notes_of(self, login: object) -> dict[str, object]:
        return self._notes.setdefault(login, {})

    def read(self, login: object, request: Request, send: Callable[[], RawReply], may_be_old: bool) -> RawReply:
        key, era = (login, request.target, request.body), self._era
        # Copies, since a reply holds on to its decoded text.
        if may_be_old and (kept := self._reads.get(key)):
            return replace(kept)
        raw = send()
        with self._guard:
            self._reads.pop(key, None)
            if raw.ok and len(raw.body) <= MOST_BYTES and era == self._era and not self._unfinished_writes:
                self._reads[key] = replace(raw)
            while len(self._reads) > MOST_READS or sum(len(each.body) for each in self._reads.values()) > MOST_BYTES:
                del self._reads[next(iter(self._reads))]
        return raw

    def write(self, send: Callable[[], RawReply]) -> RawReply:
        """One whose end is not seen may take effect at any later time, so it stays unfinished for good."""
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
