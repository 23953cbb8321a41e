"""The bounds of what the keeper remembers, and an order of events that a playbook cannot arrange."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.read_cache import MOST_BYTES, MOST_READS, ReadCache
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reply import RawReply
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import Request


def read(state, name, body, login="a", may_be_old=True):
    return state.read(login, Request("GET", str(name)), lambda: RawReply(200, {}, body), may_be_old).body


@pytest.mark.parametrize(("size", "room"), [(1, MOST_READS), (MOST_BYTES // 3, 3)])
def test_the_oldest_read_makes_room(size, room):
    state = ReadCache()
    for number in range(room + 1):
        read(state, number, b"a" * size)
    assert [len(read(state, number, b"")) for number in (room, 1, 0)] == [size, size, 0]


def test_a_reply_that_is_too_large_is_not_kept_and_ends_the_one_before():
    state = ReadCache()
    read(state, 1, b"old")
    read(state, 1, b"a" * (MOST_BYTES + 1), may_be_old=False)
    assert read(state, 1, b"new") == b"new"


def test_a_login_gets_only_its_own_reads():
    state = ReadCache()
    assert [read(state, 1, login.encode(), login) for login in "ab"] == [b"a", b"b"]


def test_a_read_that_a_whole_write_has_overtaken_is_not_kept():
    state = ReadCache()

    def answer_late():
        state.write(lambda: RawReply(204, {}, b""))
        return RawReply(200, {}, b"old")

    state.read("a", Request("GET", "1"), answer_late, True)
    assert read(state, 1, b"new") == b"new"
