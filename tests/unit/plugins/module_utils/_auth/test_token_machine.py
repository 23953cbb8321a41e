"""Seeded histories of making, listing, reading, ending and expiring tokens, with wrong and mixed-up names.

1. No token ends but the one that the task means.
2. After a green, quiet "absent", neither that token nor the one in token_id is alive.
"""

from __future__ import annotations

import random
from collections import Counter
from itertools import product

import pytest

from ansible_collections.iosxe.rest.plugins.modules import token, token_info
from ansible_collections.iosxe.rest.tests.simulator.router import USER
from ansible_collections.iosxe.rest.tests.simulator.tokens import IDLE_SECONDS

HISTORIES, STEPS = 12, 25
USERS = (USER, "eve", "1001")
READINGS = ("prefers_the_newest", "allow_listing", "share", "ignores_deletes")


class History:
    """One playbook run on one router. It knows the truth from the simulator, and what results have told."""

    def __init__(self, bench, dice):
        self.bench, self.router, self.dice = bench, bench.router, dice
        # The link of every token that there ever was, by its secret; and the secrets whose link a result gave.
        self.links, self.told = {}, set()
        self.outcomes = Counter()

    def step(self):
        moves = [self.make, self.log_in_elsewhere, self.list, self.read, self.expire, self.bench.log_out]
        self.dice.choices([*moves, self.end], [2, 4, 1, 2, 1, 0.5, 6])[0]()
        self.links.update({each.secret: each.opaque_id for each in self.router.tokens.alive()})

    def log_in_elsewhere(self):
        self.router.log_in_elsewhere(self.dice.choice(USERS))

    def make(self):
        self.told.add(self.bench.run(token, {})["token"]["token_id"])

    def list(self):
        self.told.update(each["token_id"] for each in self._info({"all": True}).get("tokens", ()))

    def read(self):
        if found := self._info(self._names()).get("token"):
            self.told.add(found["token_id"])

    def expire(self):
        for each in self.dice.sample(self.router.tokens.alive(), bool(self.router.live_tokens)):
            each.last_used -= IDLE_SECONDS

    def end(self):
        names, check_mode = self._names(), self.dice.random() < 0.1
        before, own = set(self.router.live_tokens), self.bench.own_token
        may_end, must_end = self._meant_by(names, before, own)
        result = self.bench.run(token, {"state": "absent", **names}, check_mode=check_mode)
        after, story = set(self.router.live_tokens), (names, result, self.bench.warnings, self.links, self.told)
        ended = before - after
        assert len(ended) <= (not check_mode), story
        assert ended <= may_end, story
        if not (result.get("failed") or check_mode):
            assert result["changed"] == bool(ended), story
        if not (result.get("failed") or self.bench.warnings or check_mode):
            assert not after & {*must_end, names.get("token_id")}, story
            assert ended or not may_end, story
        self.outcomes["failed" if result.get("failed") else "warned" if self.bench.warnings else bool(ended)] += 1

    def _meant_by(self, names, alive, own):
        """The live tokens of which a task may end one, and those that must not outlive it."""
        if "link" not in names:
            meant = alive & {names.get("token_id", own)}
            return meant, meant
        there = {secret for secret in alive if self.links[secret] == names["link"]}
        if self.router.tokens.dialect == "device":
            return there, there
        if "token_id" in names:
            return there & {names["token_id"]}, set()
        told = {secret for secret in self.told if self.links[secret] == names["link"]}
        if told & alive or (told and names["link"] == USER):
            return (told & alive) if len(told & alive) == 1 else set(), told
        is_ambiguous = self.router.tokens.allow_listing and len(there) > 1
        return set() if is_ambiguous else there - {own}, there if self.router.tokens.allow_listing else set()

    def _names(self):
        """A token's own names, one of them, none, or those of two tokens. Some are of no token at all."""
        dice, secrets = self.dice, [*self.router.live_tokens * 3, *self.links, "1ZDEAD0"]
        secret, other = dice.choice(secrets), dice.choice(secrets)
        link = dice.choice([self.links.get(secret, "7")] * 3 + [self.links.get(other, "7"), dice.choice(USERS)])
        names = {"link": link, "token_id": secret}
        return {name: names[name] for name in dice.choice([*[["link"], ["token_id"], list(names)] * 3, []])}

    def _info(self, names):
        return self.bench.run(token_info, {**names, "reveal": True})


@pytest.mark.parametrize("dialect", ["device", "guide"])
def test_only_the_token_that_is_meant_ends_and_a_quiet_task_has_ended_it(bench_of, dialect):
    dice, outcomes = random.Random(39), Counter()
    for switches in product([False, True], repeat=len(READINGS)):
        for _history in range(HISTORIES):
            history = History(bench_of(), dice)
            vars(history.router.tokens).update(zip(READINGS, switches, strict=True), dialect=dialect)
            for _step in range(STEPS):
                history.step()
            outcomes += history.outcomes
    assert min(outcomes[each] for each in (True, False, "failed", "warned")) > 20, outcomes
