from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import Claim
from ansible_collections.iosxe.rest.plugins.module_utils._auth.token_service import TokenService
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page, json_answer
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, TOKENS, USER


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
def test_a_link_with_several_listed_tokens_is_refused_under_a_supplied_token_and_for_another_user(
    router, new_session, deadline, other_tool
):
    router.tokens.allow_listing = True
    supplied, *_others = [other_tool(user) for user in (USER, USER, "bob", "bob")]
    service = TokenService(new_session(token=supplied.secret), deadline)
    service.list_all(None)
    assert_is_ambiguous(router, service, USER)
    assert_is_ambiguous(router, service, "bob")
    assert end(service)
    assert router.live_tokens == router.tokens.ever_issued[1:]


@pytest.mark.usefixtures("guide")
def test_a_link_is_refused_after_a_listing_of_several_tokens_without_their_secrets(router, service):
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
        session.memory.known_tokens.clear()
        assert end(TokenService(session, deadline), meant.opaque_id if with_link else None, meant.secret) is expected
    assert (router.logins, router.live_tokens) == (0, [])


@pytest.mark.parametrize(
    "listing", [html_page(401), html_page(403), html_page(405), json_answer({"items": [{"link": "7"}]})]
)
def test_a_live_token_whose_link_is_not_told_is_never_taken_for_gone(router, service, other_tool, dialect, listing):
    meant = other_tool("bob")
    router.inject("GET", f"{TOKENS}$", times=None, answer=listing)
    with pytest.raises(RestError, match=r"token in token_id\. Give it as link.*started its idle period again"):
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
    assert router.exchanges == [("GET", 403), ("GET", 200), ("GET", 404)]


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
        session.memory.claims[secret] = Claim.REVEALED
    service.find(None, secret)
    session.logout()
    assert router.live_tokens == ([] if was_revealed else [secret])


@pytest.mark.parametrize("check_mode", [False, True])
def test_a_guessed_link_warns_that_the_token_in_token_id_is_alive(router, service, other_tool, dialect, check_mode):
    meant = other_tool("bob")
    assert not service.invalidate("1234", meant.secret, check_mode)
    assert (router.live_tokens, "token in token_id is alive" in service.warnings[0]) == ([meant.secret], True)


def test_a_live_token_id_ends_the_token_at_another_link_and_warns(router, service, other_tool):
    asker, other = other_tool(), other_tool()
    assert end(service, other.opaque_id, asker.secret)
    assert (router.live_tokens, "token in token_id is alive" in service.warnings[0]) == ([asker.secret], True)


@pytest.mark.parametrize("names", [("link",), ("token_id",), ("link", "token_id"), ("link", "asker")])
def test_a_made_token_whose_link_answers_404_is_not_gone_while_it_works(router, service, other_tool, names):
    made = service.issue()
    router.inject(None, made.opaque_id, times=None, answer=html_page(404))
    token_id = made.secret if "token_id" in names else other_tool().secret if "asker" in names else None
    with pytest.raises(RestError, match=r"with 404.*started its idle period again"):
        end(service, made.link if "link" in names else None, token_id)


@pytest.mark.usefixtures("guide")
@pytest.mark.parametrize("user", ["eve", "1001"])
@pytest.mark.parametrize("has_logged_in", [False, True])
def test_a_users_link_that_shows_another_token_than_token_id_ends_nothing(
    router, session, service, deadline, other_tool, user, has_logged_in
):
    other_tool(user)
    if has_logged_in:
        session.token(deadline)
    with pytest.raises(RestError, match="shows another token"):
        end(service, user, other_tool("bob").secret)
    assert router.seen("DELETE") == []


@pytest.mark.usefixtures("guide")
@pytest.mark.parametrize("user", ["eve", "1001"])
def test_a_users_link_ends_her_only_token_and_none_of_two_that_the_router_would_list(router, service, other_tool, user):
    first, second = other_tool(user), other_tool(user)
    with pytest.raises(RestError, match="Give that token as token_id"):
        end(service, user)
    assert (end(service, token_id=second.secret), first.secret in router.live_tokens) == (True, True)
    assert (end(service, user), first.secret in router.live_tokens) == (True, False)


@pytest.mark.usefixtures("guide")
@pytest.mark.parametrize("is_supplied", [False, True])
def test_without_a_listing_the_link_of_the_connections_user_is_tried(
    router, new_session, deadline, other_tool, is_supplied
):
    meant, newer = other_tool().secret, other_tool().secret
    service = TokenService(new_session(token=meant * is_supplied), deadline)
    assert end(service, token_id=None if is_supplied else meant)
    assert (router.live_tokens, router.logins, service.warnings) == ([newer], 0, [])


@pytest.mark.usefixtures("guide")
def test_an_expired_token_id_does_not_end_the_token_that_was_made_in_its_place(router, service, other_tool):
    old = other_tool().secret
    router.advance_clock()
    new = service.issue()
    assert (end(service, new.link, old), new.secret in router.live_tokens) == (False, True)


@pytest.mark.usefixtures("guide")
def test_a_link_names_the_connections_user_in_any_letter_case(router, new_session, deadline):
    router.device.users["NetOps"] = {"username": "NetOps", "password": PASSWORD}
    session = new_session(user="NetOps")
    session.token(deadline)
    router.tokens.alive()[0].opaque_id = USER
    assert_is_ambiguous(router, TokenService(session, deadline), USER)


def test_a_refused_token_id_without_credentials_says_that_it_could_not_ask(router, new_session, deadline, other_tool):
    service = TokenService(new_session(user="", password=""), deadline)
    assert not end(service, other_tool().opaque_id, "mistyped")
    assert "could not be ruled out" in service.warnings[0]


@pytest.mark.usefixtures("guide")
def test_ending_a_made_token_twice_does_not_reach_one_that_was_only_read(router, service, other_tool):
    theirs = service.find(None, other_tool().secret)
    made = service.issue()
    assert end(service, made.link, made.secret)
    router.requests.clear()
    assert_is_ambiguous(router, service, theirs.link)


@pytest.mark.usefixtures("guide")
def test_of_two_made_tokens_the_link_means_the_one_that_is_left(router, service):
    first, second = service.issue(), service.issue()
    assert (end(service, token_id=second.secret), end(service, first.link), router.live_tokens) == (True, True, [])


@pytest.mark.usefixtures("guide")
def test_another_users_link_can_be_read_however_many_tokens_she_has(router, service, other_tool):
    asker = other_tool().secret
    for token_id in (None, None, asker, None):
        newest = other_tool("eve").secret
        assert service.find("eve", token_id).secret == newest


@pytest.mark.parametrize(
    ("dialect_name", "operation", "listings"),
    [("device", "end", 0), ("device", "read", 0), ("guide", "end", 1), ("guide", "read", 0)],
)
def test_a_link_costs_a_listing_only_before_a_users_token_is_ended(
    router, service, other_tool, dialect_name, operation, listings
):
    router.tokens.dialect = dialect_name
    link = other_tool("bob").opaque_id
    assert end(service, link) if operation == "end" else service.find(link, None)
    assert [seen.path for seen in router.seen("GET")].count(TOKENS) == listings


@pytest.mark.parametrize(("user", "status"), [(USER, 404), ("", 200)])
def test_a_token_id_whose_link_no_user_leads_to_is_said_to_be_alive(
    router, new_session, deadline, other_tool, user, status
):
    router.tokens.dialect, meant = "guide", other_tool()
    router.inject("GET", f"{TOKENS}/", answer=html_page(status))
    with pytest.raises(RestError, match="does not tell the link"):
        end(TokenService(new_session(user=user), deadline), token_id=meant.secret)
    assert len(router.seen("GET", f"{TOKENS}/{USER}")) == bool(user)


def test_where_links_name_tokens_no_users_link_is_tried(router, session, deadline, other_tool):
    session.token(deadline)
    with pytest.raises(RestError, match="does not tell the link"):
        end(TokenService(session, deadline), token_id=other_tool().secret)
    assert router.seen("GET", f"{TOKENS}/{USER}") == []


@pytest.mark.usefixtures("guide")
@pytest.mark.parametrize(
    ("is_known", "user", "warns"), [(True, "bob", False), (False, "bob", True), (False, "x", False)]
)
def test_a_refused_token_id_warns_only_if_it_may_be_mistyped_for_a_live_token(
    router, service, other_tool, is_known, user, warns
):
    expired = other_tool("amy")
    if is_known:
        service.find(None, expired.secret)
    router.advance_clock()
    other_tool("bob")
    assert (end(service, user, expired.secret), len(service.warnings)) == (False, warns)


def test_a_listing_that_refuses_a_token_id_needs_no_login_where_there_is_no_password(router, new_session, deadline):
    with pytest.raises(RestError, match="with 401"):
        TokenService(new_session(password=""), deadline).list_all("1ZA23BC")
    assert router.exchanges == [("GET", 401)]
