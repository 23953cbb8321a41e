"""Seeded histories of making, listing, reading, ending and expiring tokens, with wrong and mixed-up names.

1. No token ends but the one that the task means.
2. After a green, quiet "absent", neither that token nor the one in token_id is alive.

A task with "all" means every token but the connection's.
"""

from __future__ import annotations

import random
from collections import Counter
from itertools import product

import pytest

from ansible_collections.iosxe.rest.plugins.modules import token, token_info
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import TOKENS, USER
from ansible_collections.iosxe.rest.tests.simulator.tokens import IDLE_SECONDS

HISTORIES, STEPS = 12, 25
USERS = (USER, "eve", "1001")
READINGS = ("prefers_the_newest", "allow_listing", "share", "ignores_deletes")
# Each history draws one of each.
QUIRKS = {
    "page_size": [None, 3],
    "deletes_only_itself": [False, False, True],
    "listed_as": [str, str, lambda _secret: "********"],
}


class History:
    """One playbook run on one router. It knows the truth from the simulator, and what results have told."""

    def __init__(self, bench, dice):
        self.bench, self.router, self.dice = bench, bench.router, dice
        # The link of every token that there ever was, by its secret; and the secrets whose link a result gave.
        self.links, self.told = {}, set()
        self.outcomes = Counter()

    def step(self):
        moves = [self.make, self.log_in_elsewhere, self.list, self.read, self.expire, self.bench.log_out]
        self.dice.choices([*moves, self.end, self.end_all], [2, 5, 1, 2, 1, 0.5, 6, 1])[0]()
        self.router.faults.clear()
        self.links.update({each.secret: each.opaque_id for each in self.router.tokens.alive()})

    def log_in_elsewhere(self):
        self.router.log_in_elsewhere(self.dice.choice(USERS))

    def make(self):
        self.told.add(self.bench.run(token, {})["token"]["token_id"])

    def list(self):
        listed = self._info({"all": True}).get("tokens", ())
        self.told.update({each["token_id"] for each in listed} & set(self.router.tokens.ever_issued))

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
        self._may_spoil_the_call_after_a_delete()
        result = self.bench.run(token, {"state": "absent", **names}, check_mode=check_mode)
        is_unknown = any("could not be confirmed" in warning for warning in self.bench.warnings)
        after, story = set(self.router.live_tokens), (names, result, self.bench.warnings, self.links, self.told)
        ended = before - after
        assert len(ended) <= (not check_mode), story
        assert ended <= may_end, story
        if not check_mode:
            assert result["changed"] == bool(ended or is_unknown), story
        if not (result.get("failed") or self.bench.warnings or check_mode):
            assert not after & {*must_end, names.get("token_id")}, story
            assert ended or not may_end, story
        self.outcomes["unknown" if is_unknown else self._outcome(result)] += 1

    def end_all(self):
        # So that the connection has a live token, and none of the task's logins need be told from another's.
        self.told.add(self._info({})["token"]["token_id"])
        own, before = self.bench.own_token, set(self.router.live_tokens)
        self._may_spoil_the_call_after_a_delete()
        self.router.inject("DELETE", times=self.dice.choice([0, 0, 2]), run=self.log_in_elsewhere)
        result = self.bench.run(token, {"state": "absent", "all": True})
        after, story = set(self.router.live_tokens), (result, self.bench.warnings, self.router.exchanges)
        assert own in after, story
        assert result["changed"] or before <= after, story
        if not (result.get("failed") or self.bench.warnings):
            assert after == {own}, story
        self.links.update({each: self.links.get(each, "7") for each in self.router.tokens.ever_issued})
        self.outcomes[f"all: {self._outcome(result)}"] += 1

    def _outcome(self, result):
        return "failed" if result.get("failed") else "warned" if self.bench.warnings else result["changed"]

    def _may_spoil_the_call_after_a_delete(self):
        """Now and then, the ordinary call after the task's first DELETE gets 500."""

        def spoil():
            self.router.inject("GET", f"^(?!.*{TOKENS})", answer=html_page(500))

        self.router.inject("DELETE", times=int(self.dice.random() < 0.15), run=spoil)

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
        # A listing in pages may lack some of them.
        is_listed = self.router.tokens.allow_listing and not self.router.tokens.page_size
        return set() if is_listed and len(there) > 1 else there - {own}, there if is_listed else set()

    def _names(self):
        """A token's own names, one of them, none, or those of two tokens. Some are of no token at all."""
        dice, secrets = self.dice, [*self.router.live_tokens * 3, *self.links, "1ZDEAD0"]
        secret, other = dice.choice(secrets), dice.choice(secrets)
        link = dice.choice([self.links.get(secret, "7")] * 3 + [self.links.get(other, "7"), dice.choice(USERS)])
        names = {"link": link, "token_id": secret}
        return {name: names[name] for name in dice.choice([*[["link"], ["token_id"], list(names)] * 3, []])}

    def _info(self, names):
        return self.bench.run(token_info, {**names, "reveal": True})


def histories(bench_of, dialect):
    for seed, (_number, *switches) in enumerate(product(range(HISTORIES), *[[False, True]] * len(READINGS))):
        history = History(bench_of(), random.Random(seed))
        quirks = {name: history.dice.choice(values) for name, values in QUIRKS.items()}
        vars(history.router.tokens).update(zip(READINGS, switches, strict=True), dialect=dialect, **quirks)
        yield history


@pytest.mark.parametrize("dialect", ["device", "guide"])
def test_only_the_token_that_is_meant_ends_and_a_quiet_task_has_ended_it(bench_of, dialect):
    outcomes = Counter()
    for history in histories(bench_of, dialect):
        for _step in range(STEPS):
            history.step()
        outcomes += history.outcomes
    kinds = (True, False, "failed", "warned", "unknown", "all: True", "all: failed")
    assert min(outcomes[each] for each in kinds) > 20, outcomes
