"""Replies that are too large or too deep are refused in bounded memory."""

from __future__ import annotations

import gzip
import itertools

from tests.simulator.messages import Answer

from .support.tasks import get, task, then, tolerated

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


def test_json_over_200_deep_is_refused_and_200_is_usable(router, play):
    for depth in (201, 1_000_000, 200):
        router.inject("GET", answer=Answer(200, b"[" * depth + b"]" * depth, {"Content-Type": "application/json"}))
    use = task("ansible.builtin.assert", {"that": "deep.json | length == 1"})
    *refused, _deep, _used = play(tolerated(get(), get()), get(register="deep"), use, args=["-v"])
    assert ["more than 200 deep" in result["msg"] for result in refused] == [True] * 2
