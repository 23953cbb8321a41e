from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import request, token

ABSENT = {"state": "absent"}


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
        ({"link": "7"}, "needs state: absent"),
        ({"token_id": "1ZA23BC"}, "needs state: absent"),
    ],
)
def test_an_empty_or_misplaced_name_means_no_token(token_bench, router, given, cause):
    token_bench.run(request, {"path": "global/host-name"})
    router.requests.clear()
    assert cause in token_bench.run(token, given)["msg"]
    assert router.requests == []
