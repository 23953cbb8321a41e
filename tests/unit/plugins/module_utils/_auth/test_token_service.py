from __future__ import annotations

from contextlib import nullcontext

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.token_service import TokenService
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, html_page, json_answer


@pytest.fixture
def service(session, deadline):
    return TokenService(session, deadline)


@pytest.mark.parametrize("share", [False, True])
def test_a_made_token_outlives_the_logout(router, session, service, deadline, share):
    router.tokens.share = share
    session.token(deadline)
    made = service.issue()
    session.close()
    assert router.live_tokens == [made.secret]


def test_a_token_whose_task_has_ended_does_not(router, session):
    with pytest.raises(RestError, match="task ended"):
        TokenService(session, Deadline(30, lambda: not router.requests)).issue()
    session.close()
    assert (router.logins, router.live_tokens) == (1, [])


def test_a_made_token_without_a_link_says_so(router, service):
    router.inject("POST", answer=json_answer({"token-id": "1ZA23BC"}))
    service.issue()
    assert "cannot be invalidated" in service.warnings[0]


def test_the_own_token_is_invalidated_once_and_never_made_for_that(router, session, service, deadline, dialect):
    assert not service.invalidate(None, None, check_mode=False)
    session.token(deadline)
    assert [service.invalidate(None, None, check_mode=False) for _time in range(2)] == [True, False]
    session.close()
    reads_its_link = [("GET", 200)] * (dialect == "guide")
    assert router.exchanges == [("POST", 200), *reads_its_link, ("DELETE", 204), ("GET", 401)]


def test_an_own_token_that_has_expired_is_gone(router, session, service, deadline):
    session.token(deadline)
    router.advance_clock()
    assert (service.invalidate(None, None, check_mode=False), session.held) == (False, None)


@pytest.mark.parametrize("named_by", ["nothing", "link", "token_id"])
def test_check_mode_only_reads(router, session, service, deadline, named_by):
    own, made = session.token(deadline), service.issue()
    names = {"nothing": (None, None), "link": (made.link, None), "token_id": (None, made.secret)}
    assert service.invalidate(*names[named_by], check_mode=True)
    assert ({seen.method for seen in router.requests[2:]}, session.held) == ({"GET"}, own)


@pytest.mark.parametrize("status", [204, 401, 403, 404, 500])
@pytest.mark.parametrize("is_applied", [False, True])
def test_a_token_has_ended_if_the_router_refuses_it_whatever_the_delete_got(
    router, service, other_tool, status, is_applied
):
    link = other_tool().opaque_id
    router.inject("DELETE", times=None, answer=Answer(status), applied=is_applied)
    if is_applied:
        assert service.invalidate(link, None, check_mode=False) is (status not in (401, 404))
    else:
        with pytest.raises(RestError, match="started its idle period again") as raised:
            service.invalidate(link, None, check_mode=False)
        assert raised.value.status == status


@pytest.mark.parametrize("ends_nothing", [False, True])
def test_a_token_whose_secret_is_not_told_has_ended_once_its_link_shows_none(router, service, other_tool, ends_nothing):
    link, router.tokens.ignores_deletes = other_tool().opaque_id, ends_nothing
    router.inject("GET", link, answer=json_answer({}))
    with pytest.raises(RestError, match="still shows a token") if ends_nothing else nullcontext():
        assert service.invalidate(link, None, check_mode=False)


def test_a_404_does_not_make_a_token_gone_that_still_opens_the_api(router, session, service, deadline):
    token = session.token(deadline)
    router.inject("DELETE", answer=html_page(404))
    with pytest.raises(RestError, match="with 404"):
        service.invalidate(None, None, check_mode=False)
    assert session.held == token


@pytest.mark.parametrize("reading", ["share", "prefers_the_newest", "allow_listing"])
@pytest.mark.parametrize("comes_back_as", ["nothing", "token_id", "ansible_iosxe_token"])
def test_a_lent_token_ends_with_the_logout(
    router, new_session, session, service, deadline, dialect, reading, comes_back_as
):
    setattr(router.tokens, reading, True)
    session.token(deadline)
    lent = service.issue(keep=False)
    if comes_back_as == "token_id":
        service.find(None, lent.secret)
    new_session(token=lent.secret * (comes_back_as == "ansible_iosxe_token"))
    assert lent.secret in router.live_tokens
    session.logout()
    assert (router.live_tokens, service.warnings) == ([], [])


def test_lending_a_shared_token_that_is_the_users_warns_and_keeps_it(router, session, service):
    router.tokens.share = True
    kept = service.issue()
    service.issue(keep=False)
    session.close()
    assert (router.live_tokens, "outlives the play" in service.warnings[0]) == ([kept.secret], True)


def test_no_token_is_lent_where_there_is_no_logout(router, session, service):
    session.to_delete.deletes = False
    with pytest.raises(RestError, match="ansible_iosxe_logout is false"):
        service.issue(keep=False)
    assert router.requests == []
