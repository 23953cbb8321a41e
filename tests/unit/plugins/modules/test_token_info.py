from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import token_info
from ansible_collections.iosxe.rest.tests.simulator.router import TOKENS


@pytest.mark.parametrize("reveal", [False, True])
def test_the_own_token_is_read_and_shown_only_on_request(token_bench, router, reveal):
    result = token_bench.run(token_info, {"reveal": reveal})
    (own,) = router.tokens.alive()
    assert [(seen.method, seen.path) for seen in router.requests[1:]] == [("GET", f"{TOKENS}/{own.opaque_id}")]
    assert (result["changed"], result["exists"], result["token"]["opaque_id"]) == (False, True, own.opaque_id)
    assert (own.secret in str(result)) is reveal


def test_token_id_alone_tells_the_link_and_whether_the_token_lives(token_bench, router, other_tool):
    router.tokens.allow_listing = True
    leaked = other_tool()
    alive = token_bench.run(token_info, {"token_id": leaked.secret})
    assert (alive["token"]["opaque_id"], leaked.secret in str(alive)) == (leaked.opaque_id, False)
    assert {(seen.method, seen.token) for seen in router.requests} == {("GET", leaked.secret)}
    router.advance_clock()
    assert token_bench.run(token_info, {"token_id": leaked.secret}) == {
        "changed": False,
        "exists": False,
        "token": None,
    }


@pytest.mark.parametrize("reveal", [False, True])
def test_all_lists_the_tokens_or_fails_with_the_status(token_bench, router, other_tool, reveal):
    theirs = other_tool().secret
    assert token_bench.run(token_info, {"all": True})["status"] == 403
    router.tokens.allow_listing = True
    listed = token_bench.run(token_info, {"all": True, "reveal": reveal})["tokens"]
    assert (len(listed), theirs in str(listed), router.requests[-1].path) == (2, reveal, TOKENS)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"link": None}, "link is null"),
        ({"token_id": None}, "token_id is null"),
        ({"token_id": ""}, "token_id is not a token"),
        ({"link": "7", "all": True}, "either link or all"),
    ],
)
def test_an_empty_or_misplaced_name_means_no_token(token_bench, router, given, cause):
    assert cause in token_bench.run(token_info, given)["msg"]
    assert router.requests == []


def test_token_id_beside_all_makes_the_call_in_place_of_a_login(token_bench, router, other_tool):
    router.tokens.allow_listing, asker = True, other_tool().secret
    assert len(token_bench.run(token_info, {"all": True, "token_id": asker})["tokens"]) == 1
    assert [seen.token for seen in router.requests] == [asker]
