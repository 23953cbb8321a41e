from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.token_service import TokenService
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page, json_answer
from ansible_collections.iosxe.rest.tests.simulator.router import TOKENS, USER


@pytest.fixture
def service(router, session, deadline):
    router.tokens.allow_listing = True
    return TokenService(session, deadline)


@pytest.fixture
def guide(router):
    router.tokens.dialect = "guide"


def end(service, link=None, token_id=None):
    return service.invalidate(link, token_id, check_mode=False)


def assert_is_ambiguous(router, service, link):
    for attempt in (lambda: end(service, link), lambda: service.find(link, None)):
        with pytest.raises(RestError, match="Give that token as token_id"):
            attempt()
    assert router.seen("DELETE") == []


def test_a_devices_link_is_enough_whatever_else_is_known(router, service, other_tool):
    meant, other = other_tool(), other_tool()
    service.find(None, None)
    service.list_all(None)
    assert [end(service, f"https://192.0.2.99/api/v1/{TOKENS}/{meant.opaque_id}") for _time in "ab"] == [True, False]
    assert [seen.path for seen in router.seen("DELETE")] == [f"{TOKENS}/{meant.opaque_id}"]
    assert router.live_tokens == [other.secret, router.tokens.ever_issued[-1]]


@pytest.mark.usefixtures("guide")
@pytest.mark.parametrize(
    "history",
    ["", "own listing", "listing own", "make listing", "own make", "make make", "own listing logout"],
)
def test_a_users_link_is_refused_unless_the_run_knows_of_just_one_token(router, session, service, other_tool, history):
    other_tool()
    steps = {
        "own": lambda: service.find(None, None),
        "listing": lambda: service.list_all(None),
        "make": service.issue,
        "logout": lambda: session.logout() or router.requests.clear(),
    }
    for step in history.split():
        steps[step]()
    assert_is_ambiguous(router, service, USER)


@pytest.mark.usefixtures("guide")
def test_so_is_it_under_a_supplied_token_or_for_another_user(router, new_session, deadline, other_tool):
    router.tokens.allow_listing = True
    supplied, *_others = [other_tool(user) for user in (USER, USER, "bob", "bob")]
    service = TokenService(new_session(token=supplied.secret), deadline)
    service.list_all(None)
    assert_is_ambiguous(router, service, USER)
    assert_is_ambiguous(router, service, "bob")
    assert end(service)
    assert router.live_tokens == router.tokens.ever_issued[1:]


@pytest.mark.usefixtures("guide")
def test_so_is_it_after_a_listing_that_leaves_the_secrets_out(router, service):
    router.inject("GET", f"{TOKENS}$", answer=json_answer({"items": [{"link": f"token-services/{USER}"}] * 2}))
    service.list_all(None)
    service.find(None, None)
    assert_is_ambiguous(router, service, USER)


@pytest.mark.usefixtures("guide")
@pytest.mark.parametrize("is_made", [False, True])
def test_the_one_token_that_the_run_knows_is_ended_once(router, service, other_tool, is_made):
    other_tool()
    meant = service.issue() if is_made else service.find(None, None)
    assert [end(service, meant.link) for _time in "ab"] == [True, False]
    assert [seen.token for seen in router.seen("DELETE")] == [meant.secret]


@pytest.mark.parametrize("with_link", [False, True])
@pytest.mark.parametrize("user", [USER, "bob"])
def test_token_id_ends_that_token_once_and_no_other(router, service, other_tool, dialect, user, with_link):
    meant, _newer = other_tool(user), other_tool(user)
    service.issue()
    link = meant.opaque_id if with_link else None
    assert service.find(link, meant.secret).secret == meant.secret
    assert [end(service, link, meant.secret) for _time in "ab"] == [True, False]
    assert (service.find(link, meant.secret), service.warnings) == (None, [])
    assert router.live_tokens == router.tokens.ever_issued[1:]


@pytest.mark.usefixtures("guide")
@pytest.mark.parametrize("user", [USER, "bob"])
def test_a_refused_token_id_does_not_end_another_token_of_its_user(router, service, other_tool, user):
    other_tool(user)
    assert not end(service, user, "1ZDEAD0")
    assert (router.seen("DELETE"), "mistyped token_id" in service.warnings[0]) == ([], True)


def test_a_devices_link_outranks_a_mistyped_token_id(router, service, other_tool):
    meant = other_tool()
    assert end(service, meant.opaque_id, "mistyped")
    assert meant.secret not in router.live_tokens


@pytest.mark.parametrize("with_link", [False, True])
def test_token_id_needs_no_credentials(router, new_session, deadline, other_tool, dialect, with_link):
    router.tokens.allow_listing = True
    meant = other_tool()
    for expected in (True, False):
        session = new_session(user="", password="")
        session.memory.known_links.clear()
        assert end(TokenService(session, deadline), meant.opaque_id if with_link else None, meant.secret) is expected
    assert (router.logins, router.live_tokens) == (0, [])


@pytest.mark.parametrize(
    "listing", [html_page(401), html_page(403), html_page(405), json_answer({"items": [{"link": "7"}]})]
)
def test_a_live_token_whose_link_is_not_told_is_never_taken_for_gone(router, service, other_tool, dialect, listing):
    meant = other_tool()
    router.inject("GET", f"{TOKENS}$", times=None, answer=listing)
    with pytest.raises(RestError, match=r"token in token_id\. Give it as link"):
        end(service, token_id=meant.secret)
    assert meant.secret in router.live_tokens
    router.advance_clock()
    assert not end(service, token_id=meant.secret)


def test_the_runs_own_tokens_need_no_listing(router, session, service, deadline, dialect):
    router.tokens.allow_listing = False
    secrets = [session.token(deadline).secret, service.issue().secret]
    assert [end(service, token_id=secret) for secret in secrets] == [True, True]
    assert (router.live_tokens, session.held) == ([], None)


@pytest.mark.parametrize(
    "answer", [html_page(401), html_page(404), json_answer({"token-id": "another"}), json_answer([])]
)
def test_nothing_is_deleted_at_a_link_that_does_not_show_the_live_token(router, service, other_tool, answer):
    meant = other_tool()
    router.inject("GET", meant.opaque_id, answer=answer)
    with pytest.raises(RestError):
        end(service, token_id=meant.secret)
    assert router.seen("DELETE") == []


def test_a_supplied_tokens_link_is_asked_for_if_there_is_no_listing(router, new_session, deadline, other_tool):
    with pytest.raises(RestError, match=r"ansible_iosxe_token\. Give it as link"):
        end(TokenService(new_session(token=other_tool().secret), deadline))
    assert router.exchanges == [("GET", 403)]


def test_a_supplied_token_that_is_refused_is_sent_once(router, new_session, deadline):
    with pytest.raises(RestError, match="wrong or has expired"):
        TokenService(new_session(token="1ZA23BC"), deadline).find(None, None)
    assert router.exchanges == [("GET", 401)]


def test_a_listing_falls_back_on_the_login_and_masks_what_it_shows(router, session, service, other_tool):
    theirs = other_tool().secret
    assert [token.secret for token in service.list_all("mistyped")] == router.live_tokens
    assert router.exchanges == [("GET", 401), ("POST", 200), ("GET", 200)]
    assert theirs not in session.memory.masker.hide_tokens(theirs)


@pytest.mark.parametrize(("answer", "words"), [(html_page(403), "may refuse to list"), (json_answer({}), "no list")])
def test_a_failed_listing_is_no_empty_one(router, service, answer, words):
    router.inject("GET", answer=answer)
    with pytest.raises(RestError, match=words):
        service.list_all(None)


@pytest.mark.parametrize("was_revealed", [False, True])
def test_a_token_id_is_spared_at_the_logout_unless_it_came_from_a_result(
    router, session, service, deadline, was_revealed
):
    secret = session.token(deadline).secret
    if was_revealed:
        session.memory.shown_secrets.add(secret)
    service.find(None, secret)
    session.logout()
    assert router.live_tokens == ([] if was_revealed else [secret])
