from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.token_service import TokenService
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page, json_answer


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
    assert router.exchanges == [("POST", 200), ("DELETE", 204)]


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


@pytest.mark.parametrize(("status", "is_gone"), [(401, False), (403, False), (404, True), (500, False)])
def test_only_a_404_tells_one_token_that_another_is_gone(router, service, other_tool, status, is_gone):
    link = other_tool().opaque_id
    router.inject("DELETE", answer=html_page(status))
    if is_gone:
        assert not service.invalidate(link, None, check_mode=False)
    else:
        with pytest.raises(RestError, match=f"with {status}"):
            service.invalidate(link, None, check_mode=False)


def test_a_404_does_not_make_a_token_gone_that_still_opens_the_api(router, session, service, deadline):
    token = session.token(deadline)
    router.inject("DELETE", answer=html_page(404))
    with pytest.raises(RestError, match="with 404"):
        service.invalidate(None, None, check_mode=False)
    assert session.held == token
