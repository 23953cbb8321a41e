"""The module token with all: true."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials
from ansible_collections.iosxe.rest.plugins.module_utils._auth.token_sweep import MOST_LISTINGS
from ansible_collections.iosxe.rest.plugins.modules import request, token, token_info
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page, json_answer
from ansible_collections.iosxe.rest.tests.simulator.router import TOKENS

ALL = {"state": "absent", "all": True}
DISGUISES = [
    pytest.param(lambda _secret: None, id="left out"),
    pytest.param(lambda _secret: "********", id="asterisks"),
    pytest.param(lambda _secret: "xxxxxxx", id="letters"),
    pytest.param(str.lower, id="lower case"),
]


@pytest.fixture
def sweep(token_bench, router, other_tool):
    """Sweeps a router that lists its tokens, after a login of each of these users."""

    def run(users=("eve", "eve", "bob", "1001", "eve"), **quirks):
        vars(router.tokens).update(allow_listing=True, **quirks)
        for user in users:
            other_tool(user)
        return token_bench.run(token, ALL)

    return run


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
    assert (result["msg"].startswith("No token was ended."), "After an intrusion" in result["msg"]) == (True, True)


@pytest.mark.parametrize("quirks", [{"page_size": 3}, {"deletes_only_itself": True}])
@pytest.mark.parametrize("prefers_the_newest", [False, True])
def test_all_ends_every_token_of_a_router_with_a_quirk(token_bench, router, sweep, quirks, prefers_the_newest):
    result = sweep(prefers_the_newest=prefers_the_newest, **quirks)
    assert (result.get("failed"), len(result["tokens"]), token_bench.warnings) == (None, 5, [])
    assert (router.live_tokens, router.logins) == ([token_bench.own_token], 1)


def test_a_login_during_the_sweep_is_ended_too(token_bench, router, sweep, other_tool):
    router.inject("DELETE", times=3, run=lambda: other_tool("amy"))
    assert (len(sweep()["tokens"]), router.live_tokens) == (8, [token_bench.own_token])


def test_tokens_that_keep_appearing_fail_the_task_with_advice(router, sweep, other_tool):
    router.inject("GET", f"{TOKENS}$", times=None, run=lambda: other_tool("amy"))
    result = sweep(users=())
    assert (result["failed"], result["changed"], "change the passwords first" in result["msg"]) == (True, True, True)
    assert [seen.path for seen in router.seen("GET")].count(TOKENS) == MOST_LISTINGS


@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize("also_at_the_link", [False, True])
@pytest.mark.parametrize("ends_nothing", [False, True])
def test_tokens_whose_secrets_are_hidden_are_ended_or_said_to_be_still_listed(
    token_bench, router, sweep, disguise, also_at_the_link, ends_nothing
):
    result = sweep(listed_as=disguise, shown_as=disguise if also_at_the_link else str, ignores_deletes=ends_nothing)
    if ends_nothing:
        assert (result["msg"].startswith("5 of the tokens could not be ended."), result["tokens"]) == (True, [])
        assert len(router.requests) < 60
    else:
        assert (result.get("failed"), len(result["tokens"]), token_bench.warnings) == (None, 5, [])
        assert (router.live_tokens, router.logins) == ([token_bench.own_token], 1)


@pytest.mark.parametrize("disguise", [str, *DISGUISES])
@pytest.mark.parametrize("also_at_the_link", [False, True])
@pytest.mark.parametrize("prefers_the_newest", [False, True])
def test_a_supplied_token_is_spared_and_the_task_fails_if_another_is(
    token_bench, router, sweep, other_tool, disguise, also_at_the_link, prefers_the_newest
):
    other_tool()
    supplied = other_tool().secret
    token_bench.supply(Credentials(token=supplied))
    shown_as = disguise if also_at_the_link else str
    result = sweep(listed_as=disguise, shown_as=shown_as, prefers_the_newest=prefers_the_newest)
    assert supplied in router.live_tokens
    assert result.get("failed", False) == (router.live_tokens != [supplied])


def test_a_router_that_ends_the_connections_token_half_way_gets_one_new_login(token_bench, router, sweep):
    def end_ours():
        router.tokens.alive()[:] = [each for each in router.tokens.alive() if each.secret != token_bench.own_token]

    router.inject("DELETE", run=end_ours)
    assert (sweep().get("failed"), router.live_tokens, router.logins) == (None, [token_bench.own_token], 2)


@pytest.mark.parametrize("lost", ["DELETE", "GET"])
def test_a_router_that_stops_answering_is_given_up_at_once(router, sweep, lost):
    def fall_silent():
        router.faults[:] = []
        router.inject(times=None, drop=True)

    router.inject("DELETE", run=fall_silent, drop=lost == "DELETE")
    result = sweep()
    assert (result["failed"], result["changed"], result["msg"].count("fingerprint")) == (True, True, 5)
    assert len({(seen.method, seen.path, seen.token) for seen in router.requests if seen.status is None}) <= 2
    assert len(router.seen("DELETE")) == 1


def test_an_end_that_one_call_could_not_confirm_is_settled_by_the_next_listing(token_bench, router, sweep):
    router.inject("DELETE", run=lambda: router.inject("GET", "global", answer=html_page(500)))
    result = sweep()
    assert (result.get("failed"), len(result["tokens"]), token_bench.warnings) == (None, 5, [])


@pytest.mark.parametrize("hides_secrets", [False, True])
def test_a_dead_token_that_stays_listed_is_no_failure(token_bench, router, sweep, other_tool, hides_secrets):
    token_bench.run(request, {"path": "global/host-name"})
    everyone = [*router.tokens.alive(), other_tool("amy"), other_tool("eve")]
    del router.tokens.alive()[1]
    items = [{"link": each.opaque_id, "token-id": None if hides_secrets else each.secret} for each in everyone]
    router.inject("GET", f"{TOKENS}$", times=None, answer=json_answer({"items": items}))
    result = sweep(users=())
    assert (result.get("failed"), len(result["tokens"]), router.live_tokens) == (None, 1, [token_bench.own_token])
    assert bool(token_bench.warnings) == hides_secrets


@pytest.mark.parametrize("page_size", [None, 3])
def test_calls_grow_in_proportion_to_the_tokens_where_a_link_leads_to_the_newest(router, sweep, page_size):
    assert len(sweep(users=["eve"] * 100, prefers_the_newest=True, page_size=page_size)["tokens"]) == 100
    assert len(router.requests) < 5 * 100
