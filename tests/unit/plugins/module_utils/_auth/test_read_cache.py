"""The bounds of what the keeper remembers, and an order of events that a playbook cannot arrange."""

from __future__ import annotations

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth import read_cache
from ansible_collections.iosxe.rest.plugins.module_utils._auth.read_cache import MOST_BYTES, MOST_READS, ReadCache
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reply import RawReply
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import Request
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError

WHOLE, PART = Request("GET", "running-config"), Request("PUT", "cli", body=b'{"show": "run | include ntp"}')


def read(cache, name, body, login="a", may_be_old=True):
    """The body is made a configuration for the trip."""
    reply = cache.read(login, Request("GET", str(name)), lambda: RawReply(200, {}, body + b"\nend"), may_be_old)
    return reply.body.removesuffix(b"\nend")


@pytest.mark.parametrize(("size", "room"), [(1, MOST_READS), (MOST_BYTES // 3 - 4, 3)])
def test_the_oldest_read_makes_room(size, room):
    cache = ReadCache()
    for number in range(room + 1):
        read(cache, number, b"a" * size)
    assert [len(read(cache, number, b"")) for number in (room, 1, 0)] == [size, size, 0]


def test_a_reply_that_is_too_large_is_not_kept_and_ends_the_one_before():
    cache = ReadCache()
    read(cache, 1, b"old")
    read(cache, 1, b"a" * MOST_BYTES, may_be_old=False)
    assert read(cache, 1, b"new") == b"new"


def test_nothing_is_reused_after_a_minute_however_often_it_was_used(monkeypatch):
    cache, found = ReadCache(), []
    monkeypatch.setattr(read_cache, "monotonic", lambda: 1000)
    cache.note("a", "version", "16.6.1")
    for seconds in (0, 30, 59, 60):
        monkeypatch.setattr(read_cache, "monotonic", partial(int, 1000 + seconds))
        found.append((read(cache, 1, b"at %d" % seconds), cache.recall("a", "version")))
    assert found == [(b"at 0", "16.6.1")] * 3 + [(b"at 60", None)]


@pytest.mark.parametrize(
    ("asked", "output", "is_kept"),
    [
        *((asked, output, False) for asked in (WHOLE, PART) for output in ("", "\n", "Try again later", "% Busy")),
        (WHOLE, "hostname r1\nntp ser", False),
        (WHOLE, "Building configuration...\r\nhostname r1\r\nend\r\n", True),
        (PART, "Building configuration...\n", False),
        (PART, "ntp server 192.0.2.123", True),
        (PART, " 10 permit ip any any", True),
    ],
)
def test_only_a_configuration_is_kept(asked, output, is_kept):
    cache, reply = ReadCache(), RawReply(200, {}, json.dumps({"results": output}).encode())
    cache.read("a", asked, lambda: reply, True)
    assert (cache.read("a", asked, lambda: RawReply(200, {}, b"new"), True).body == reply.body) is is_kept


def test_a_login_gets_only_its_own_reads():
    cache = ReadCache()
    assert [read(cache, 1, login.encode(), login) for login in "ab"] == [b"a", b"b"]


def test_a_read_that_a_whole_write_has_overtaken_is_not_kept():
    cache = ReadCache()

    def answer_late():
        cache.write(lambda: RawReply(204, {}, b""))
        return RawReply(200, {}, b"old\nend")

    cache.read("a", Request("GET", "1"), answer_late, True)
    assert read(cache, 1, b"new") == b"new"


@pytest.mark.parametrize("may_have_been_applied", [False, True])
def test_no_read_is_kept_after_a_write_whose_end_was_not_seen(may_have_been_applied):
    def fail():
        error = RestError("No reply.")
        error.may_have_been_applied = may_have_been_applied
        raise error

    cache = ReadCache()
    with pytest.raises(RestError):
        cache.write(fail)
    read(cache, 1, b"old")
    assert read(cache, 1, b"new") == (b"new" if may_have_been_applied else b"old")


def test_a_reload_ends_the_notes_and_the_reads():
    cache = ReadCache()
    cache.note("a", "version", "16.6.1")
    read(cache, 1, b"old")
    cache.forget_all()
    assert (cache.recall("a", "version"), read(cache, 1, b"new")) == (None, b"new")


def test_a_reply_that_is_too_large_pushes_no_other_out():
    cache = ReadCache()
    read(cache, 1, b"old")
    read(cache, 2, b"a" * MOST_BYTES)
    assert read(cache, 1, b"new") == b"old"


def test_a_failed_read_is_not_kept_whatever_it_holds():
    cache = ReadCache()
    cache.read("a", Request("GET", "1"), lambda: RawReply(500, {}, b"old\nend"), True)
    assert read(cache, 1, b"new") == b"new"


def test_no_old_read_is_given_while_a_write_is_on_its_way():
    cache = ReadCache()
    read(cache, 1, b"old")
    assert cache.write(lambda: RawReply(204, {}, read(cache, 1, b"new"))).body == b"new"


def test_a_read_that_began_during_a_write_and_ends_after_it_is_not_kept():
    cache, has_begun, may_end = ReadCache(), threading.Event(), threading.Event()

    def answer_late():
        has_begun.set()
        may_end.wait(10)
        return RawReply(200, {}, b"old\nend")

    def write(pool):
        pool.submit(cache.read, "a", Request("GET", "1"), answer_late, True)
        has_begun.wait(10)
        return RawReply(204, {}, b"")

    with ThreadPoolExecutor() as pool:
        cache.write(partial(write, pool))
        may_end.set()
    assert read(cache, 1, b"new") == b"new"


def test_a_logout_ends_the_reads():
    cache = ReadCache()
    read(cache, 1, b"old")
    cache.forget_login("a")
    assert read(cache, 1, b"new") == b"new"
