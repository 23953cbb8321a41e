"""Replies that are too large or too deep are refused in bounded memory."""

from __future__ import annotations

import gzip
import itertools
import zlib
from pathlib import Path

import pytest

from tests.simulator.messages import Answer

from .support.tasks import get, task, then, tolerated

# This logic is the keeper's alone, so few cases need each connection.
pytestmark = [pytest.mark.quick, pytest.mark.one_connection]
MIB = 2**20


def test_a_reply_over_64_mib_is_refused_in_bounded_memory(router, play):
    router.inject("GET", "declared", answer=Answer(200, iter([]), {"Content-Length": str(64 * MIB + 1)}))
    router.inject("GET", "endless", times=3, answer=Answer(200, itertools.repeat(b"x" * MIB)))
    bomb = gzip.compress(bytes(16 * MIB)) * 64
    router.inject("GET", "bomb", answer=Answer(200, bomb, {"Content-Encoding": "gzip"}))
    memory = []
    measure = then(router, lambda: memory.append(play.keepers()[0].memory_info().rss))
    *refused, _next = play(tolerated(get("declared"), *[get("endless")] * 3, get("bomb")), measure)
    assert ["larger than 64 MiB" in result["msg"] for result in refused] == [True] * 5
    assert memory[0] < 256 * MIB
    assert (router.logins, router.live_tokens) == (1, [])


@pytest.mark.every_connection
def test_json_over_200_deep_is_refused_and_200_is_usable(router, play):
    for depth in (201, 1_000_000, 200):
        router.inject("GET", answer=Answer(200, b"[" * depth + b"]" * depth, {"Content-Type": "application/json"}))
    use = task("ansible.builtin.assert", {"that": "deep.json | length == 1"})
    *refused, _deep, _used = play(tolerated(get(), get()), get(register="deep"), use, args=["-v"])
    assert ["more than 200 deep" in result["msg"] for result in refused] == [True] * 2


def test_a_reply_that_is_compressed_twice_is_bounded_too(router, play):
    twice = {"Content-Encoding": "gzip, gzip"}
    router.inject("GET", answer=Answer(200, gzip.compress(gzip.compress(bytes(16 * MIB)) * 50), twice))
    router.inject(
        "GET", answer=Answer(200, gzip.compress(zlib.compress(b"[7]")), {"Content-Encoding": "deflate, gzip"})
    )
    status = []
    measure = then(router, lambda: status.append(Path(f"/proc/{play.keepers()[0].pid}/status").read_text("utf-8")))
    refused, small, _next = play(tolerated(get()), get(), measure)
    assert ("larger than 64 MiB" in refused["msg"], small["json"]) == (True, [7])
    assert int(status[0].partition("VmHWM:")[2].split()[0]) * 1024 < 256 * MIB
