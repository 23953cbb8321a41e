from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import request, token, token_info
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page, json_answer
from ansible_collections.iosxe.rest.tests.simulator.router import TOKENS

ABSENT = {"state": "absent"}
ALL = {**ABSENT, "all": True}


def test_present_logs_in_and_returns_the_token(token_bench, router):
    result = token_bench.run(token, {})
    assert (result["changed"], [result["token"]["token_id"]]) == (True, router.live_tokens)
    assert router.exchanges == [("POST", 200)]


def test_in_check_mode_present_sends_nothing_and_keeps_the_shape(token_bench, router):
    checked = token_bench.run(token, {}, check_mode=True)
    assert (checked["changed"], router.requests) == (True, [])
    assert checked["token"] == dict.fromkeys(token_bench.run(token, {})["token"])


@pytest.mark.parametrize("names", [["link"], ["token_id"], ["link", "token_id"]])
def test_absent_is_changed_once_and_check_mode_deletes_nothing(token_bench, router, names):
    made = token_bench.run(token, {})["token"]
    absent = {**ABSENT, **{name: made[name] for name in names}}
    assert (token_bench.run(token, absent, check_mode=True), router.seen("DELETE")) == ({"changed": True}, [])
    assert [token_bench.run(token, absent)["changed"] for _time in "ab"] == [True, False]
    assert [seen.token for seen in router.seen("DELETE")] == [made["token_id"]]


def test_with_no_name_the_connections_token_is_meant(token_bench, router):
    token_bench.run(request, {"path": "global/host-name"})
    assert (token_bench.run(token, ABSENT), router.live_tokens) == ({"changed": True}, [])


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({**ABSENT, "link": None}, "link is null"),
        ({**ABSENT, "link": None, "token_id": "1ZA23BC"}, "link is null"),
        ({**ABSENT, "link": ""}, "not a token's link"),
        ({**ABSENT, "token_id": None}, "token_id is null"),
        ({**ABSENT, "token_id": ""}, "token_id is not a token"),
        ({**ABSENT, "token_id": " \n"}, "token_id is not a token"),
        ({"all": True}, "needs state: absent"),
        ({**ALL, "link": "7"}, "not both"),
        ({**ALL, "token_id": "1ZA23BC"}, "not both"),
        ({**ALL, "link": None}, "not both"),
        ({**ABSENT, "all": None}, "all"),
        ({"keep": None}, "keep"),
        ({"link": "7"}, "needs state: absent"),
        ({"token_id": "1ZA23BC"}, "needs state: absent"),
    ],
)
def test_an_empty_or_misplaced_name_means_no_token(token_bench, router, given, cause):
    token_bench.run(request, {"path": "global/host-name"})
    router.requests.clear()
    assert cause in token_bench.run(token, given)["msg"]
    assert router.requests == []


@pytest.mark.parametrize("prefers_the_newest", [False, True])
def test_all_ends_every_token_but_the_connections(token_bench, router, other_tool, prefers_the_newest):
    router.tokens.allow_listing, router.tokens.prefers_the_newest = True, prefers_the_newest
    token_bench.run(request, {"path": "global/host-name"})
    theirs = [other_tool(user).secret for user in ("eve", "eve", "eve", "netops", "1001")]
    listed = token_bench.run(token_info, {"all": True})["tokens"][1:]
    predicted = token_bench.run(token, ALL, check_mode=True)
    assert (predicted["changed"], len(router.live_tokens)) == (True, 6)
    ended = token_bench.run(token, ALL)
    for result in (predicted, ended):
        assert sorted(each["fingerprint"] for each in result["tokens"]) == sorted(
            each["fingerprint"] for each in listed
        )
        assert [each.keys() for each in result["tokens"]] == [each.keys() for each in listed]
        assert not any(secret in str(result) for secret in theirs)
    assert (ended["changed"], router.live_tokens) == (True, router.tokens.ever_issued[:1])
    assert (token_bench.run(token, ALL), router.logins) == ({"changed": False, "tokens": []}, 1)


def test_all_goes_on_past_a_token_that_it_cannot_end_and_names_it(token_bench, router, other_tool):
    router.tokens.allow_listing = True
    _first, stuck, _last = (other_tool(user) for user in ("amy", "bob", "eve"))
    router.inject("DELETE", stuck.opaque_id, times=None, answer=html_page(403))
    result = token_bench.run(token, ALL)
    assert (result["failed"], result["changed"], len(result["tokens"])) == (True, True, 2)
    assert (f"1 of the tokens could not be ended. Link {stuck.opaque_id}," in result["msg"]) is True
    assert (router.live_tokens[0], len(router.live_tokens), stuck.secret in str(result)) == (stuck.secret, 2, False)


def test_all_works_from_a_listing_without_secrets(token_bench, router, other_tool):
    def links(_seen):
        return json_answer({"items": [{"link": each.opaque_id} for each in router.tokens.alive()]})

    router.inject("GET", f"{TOKENS}$", times=None, answer=links)
    other_tool("eve")
    other_tool("eve")
    assert (len(token_bench.run(token, ALL)["tokens"]), router.live_tokens) == (2, router.tokens.ever_issued[2:])


def test_all_fails_with_the_status_of_a_refused_listing(token_bench, router):
    result = token_bench.run(token, ALL)
    assert (result["failed"], result["changed"], result["status"], router.seen("DELETE")) == (True, False, 403, [])
