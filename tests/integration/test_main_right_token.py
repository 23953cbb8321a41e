"""No task acts on another token than the one meant."""

from __future__ import annotations

import pytest

from tests.simulator.messages import json_answer

from .support.tasks import checked, get, task, then, tolerated

pytestmark = pytest.mark.one_connection


def absent(link, **more):
    return task("token", {"state": "absent", "link": link, **more})


@pytest.mark.parametrize(
    "link", [{}, {"link": "https://r1/api/v2/tokens/{}"}, {"link": "7"}], ids=["none", "odd", "other"]
)
@pytest.mark.slow
def test_the_link_in_a_result_works_as_link(router, play, link):
    (made,) = play(task("token"))
    (other,), opaque_id = router.live_tokens, made["token"]["opaque_id"]
    details = {"token-id": other, **{key: value.format(opaque_id) for key, value in link.items()}}
    router.inject("GET", opaque_id, answer=json_answer(details))
    alive = []
    info = task("token_info", {"link": opaque_id}, register="info")
    run = play(info, absent("{{ info.token.link }}"), then(router, lambda: alive.extend(router.live_tokens)))
    assert run[1]["changed"]
    assert (router.logins, alive) == (2, router.tokens.ever_issued[1:])


@pytest.mark.slow
def test_a_null_link_is_refused(router, play):
    in_the_background = {**absent(None), "async": 30, "poll": 1}
    _read, *refused = play(get(), tolerated(absent(None), in_the_background, task("token_info", {"link": None})))
    assert ["link is null" in result["msg"] for result in refused] == [True] * 3
    assert [seen.method for seen in router.requests] == ["POST", "GET", "DELETE"]


@pytest.mark.parametrize("dialect", ["guide"])
def test_a_link_that_names_a_user_is_not_taken_for_the_connections_token(router, play):
    (made,) = play(task("token"))
    other, link = list(router.live_tokens), made["token"]["link"]
    run = play(tolerated(absent(link), task("token_info", {"link": link})))
    assert ["token_id" in result["msg"] for result in run] == [True] * 2
    assert router.live_tokens == other

    own = task("token_info", register="own")
    run = play(own, absent("{{ own.token.link }}"), absent("{{ own.token.link }}"))
    assert ([result["changed"] for result in run], router.live_tokens) == ([False, True, False], other)


@pytest.mark.parametrize("dialect", ["guide"])
def test_of_two_tokens_with_one_link_only_the_named_one_goes(router, play):
    link = "{{ first.token.link }}"
    named = absent(link, token_id="{{ first.token.token_id }}")
    run = play(task("token", register="first"), task("token"), tolerated(absent(link)), named)
    assert ("token_id" in run[2]["msg"], router.live_tokens) == (True, router.tokens.ever_issued[1:])


def test_a_made_token_without_a_link_says_so(router, play):
    router.inject("POST", answer=json_answer({"token-id": "1ZA23BC"}))
    (made,) = run = play(task("token"))
    assert (made["token"]["link"], "[WARNING]: r1: The router sent no link" in run.output) == (None, True)


@pytest.mark.parametrize("dialect", ["guide"])
def test_a_link_at_which_several_tokens_were_listed_ends_none(router, play):
    router.tokens.allow_listing = True
    others = [made["token"]["token_id"] for made in play(task("token"), task("token"))]
    listing = task("token_info", {"all": True}, register="listing")
    run = play(task("token_info"), listing, tolerated(absent("{{ listing.tokens[0].link }}")), get())
    assert (run[2]["changed"], "token_id" in run[2]["msg"]) == (False, True)
    assert (router.logins, len(router.live_tokens)) == (3, len(others))


@pytest.mark.parametrize("dialect", ["device", "guide"])
def test_a_leaked_token_is_ended_by_its_secret_alone(router, play):
    leaked, other = (router.log_in_elsewhere("eve").secret for _each in range(2))
    play.variables["leaked"] = leaked
    end = task("token", {"state": "absent", "token_id": "{{ leaked }}"})
    info = task("token_info", {"token_id": "{{ leaked }}"})
    allow = then(router, lambda: setattr(router.tokens, "allow_listing", True))
    run = play(tolerated(end), allow, info, checked(end), end, end, info, args=["-vvvv"])
    assert "Give it as link" in run[0]["msg"]
    assert [result["changed"] for result in run] == [False, False, False, True, True, False, False]
    assert (run[2]["exists"], run[6]["exists"], router.live_tokens) == (True, False, [other])
    assert (leaked in run.output, "[WARNING]" in run.output) == (False, False)


def test_a_token_that_outlives_its_delete_fails_and_a_guessed_link_warns(router, play):
    play.variables["leaked"], router.tokens.ignores_deletes = router.log_in_elsewhere("eve").secret, True
    run = play(absent("1234", token_id="{{ leaked }}"), tolerated(absent(router.tokens.alive()[0].opaque_id)))
    assert [(result["outcome"], result["changed"]) for result in run] == [("ok", False), ("failed", False)]
    assert (run.says("r1: The token in token_id is alive"), "and not with 401" in run[1]["msg"]) == (1, True)
