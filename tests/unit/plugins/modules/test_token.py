from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import request, token, token_info
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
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


def test_a_leaked_token_that_a_login_shares_is_ended_without_a_listing(token_bench, router, other_tool):
    router.tokens.share = True
    assert token_bench.run(token, {**ABSENT, "token_id": other_tool().secret}) == {"changed": True}
    assert (router.live_tokens, token_bench.warnings) == ([], [])


def test_a_login_that_fails_on_the_way_to_a_leaked_token_does_not_hide_that_it_lives(token_bench, router, other_tool):
    router.inject("POST", answer=html_page(401))
    message = token_bench.run(token, {**ABSENT, "token_id": other_tool("eve").secret})["msg"]
    assert ("The token is alive" in message, "rejected the login" in message) == (True, True)


@pytest.mark.parametrize("names", [["link"], ["token_id"], ["link", "token_id"]])
@pytest.mark.parametrize("fault", [{"answer": html_page(500)}, {"answer": html_page(403)}, {"drop": True}])
@pytest.mark.parametrize("is_accepted", [True, False])
def test_a_delete_that_cannot_be_confirmed_is_said_to_be_that(token_bench, router, names, fault, is_accepted):
    made = token_bench.run(token, {})["token"]
    router.inject(
        "DELETE",
        run=lambda: router.inject("GET", times=None, **fault),
        answer=None if is_accepted else html_page(500),
    )
    result = token_bench.run(token, {**ABSENT, **{name: made[name] for name in names}})
    (said,) = token_bench.warnings if is_accepted else [result["msg"]]
    assert (result["changed"], result.get("failed", False), "is alive" in said) == (is_accepted, not is_accepted, False)
    assert ("accepted the DELETE, but" if is_accepted else "may be alive") in said


@pytest.mark.parametrize("with_token_id", [False, True])
@pytest.mark.parametrize("ends_nothing", [False, True])
def test_a_link_that_may_not_be_read_is_deleted_if_it_names_one_token(
    token_bench, router, other_tool, dialect, with_token_id, ends_nothing
):
    meant, router.tokens.ignores_deletes = other_tool("eve"), ends_nothing
    router.inject("GET", f"{TOKENS}/", times=None, answer=html_page(403))
    names = {"link": meant.opaque_id, **({"token_id": meant.secret} if with_token_id else {})}
    assert token_bench.run(token_info, names)["status"] == 403
    result = token_bench.run(token, {**ABSENT, **names})
    assert len(router.seen("DELETE")) == (dialect == "device")
    assert (meant.secret in router.live_tokens) == (dialect == "guide" or ends_nothing)
    assert result.get("failed") or token_bench.warnings or meant.secret not in router.live_tokens


@pytest.mark.parametrize("names", [["link"], ["token_id"], ["link", "token_id"]])
@pytest.mark.parametrize("is_read_first", [False, True])
@pytest.mark.parametrize("ends_nothing", [False, True])
def test_a_token_that_its_link_shows_in_another_letter_case_is_ended_or_the_task_fails(
    token_bench, router, other_tool, names, is_read_first, ends_nothing
):
    vars(router.tokens).update(shown_as=str.lower, allow_listing="link" not in names, ignores_deletes=ends_nothing)
    meant = other_tool("eve")
    given = {name: meant.secret if name == "token_id" else meant.opaque_id for name in names}
    if is_read_first:
        token_bench.run(token_info, given)
    result = token_bench.run(token, {**ABSENT, **given})
    assert (result.get("failed", False), meant.secret in router.live_tokens) == (ends_nothing, ends_nothing)


@pytest.mark.parametrize("may_delete", ["only itself", "only the connection"])
def test_a_link_is_enough_whichever_token_may_delete_it(plain_bench, router, other_tool, may_delete):
    meant = other_tool("eve")
    router.tokens.deletes_only_itself = may_delete == "only itself"
    router.inject("DELETE", times=int(may_delete != "only itself"), answer=html_page(403))
    assert plain_bench.run(token, {**ABSENT, "link": meant.opaque_id}) == {"changed": True}
    assert meant.secret not in router.live_tokens


def test_a_link_that_check_mode_has_read_serves_a_later_token_id(token_bench, router, other_tool):
    meant = other_tool("eve")
    token_bench.run(token, {**ABSENT, "link": meant.opaque_id}, check_mode=True)
    assert token_bench.run(token, {**ABSENT, "token_id": meant.secret}) == {"changed": True}
    assert meant.secret not in router.live_tokens


def test_a_dry_run_takes_the_names_of_the_token_that_it_has_not_made(token_bench, router):
    assert "is null" in token_bench.run(token, {**ABSENT, "link": None}, check_mode=True)["msg"]
    made = token_bench.run(token, {}, check_mode=True)["token"]
    names = {name: made[name] for name in ("link", "token_id")}
    results = [
        token_bench.run(module, args, check_mode=True)
        for module, args in ((token, {**ABSENT, **names}), (token_info, names))
    ]
    assert [(result["changed"], result.get("failed")) for result in results] == [(True, None), (False, None)]
    assert ("link is null" in token_bench.run(token, {**ABSENT, **names})["msg"], router.requests) == (True, [])


@pytest.mark.parametrize("keeps", [(True, False), (False, True)])
def test_one_token_that_is_both_kept_and_lent_draws_a_warning_in_either_order(token_bench, router, keeps):
    router.tokens.share = True
    for keep in keeps:
        token_bench.run(token, {"keep": keep})
    token_bench.log_out()
    assert (len(router.live_tokens), ["outlives the play" in each for each in token_bench.warnings]) == (1, [True])
