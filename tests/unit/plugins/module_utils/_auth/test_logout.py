from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.tests.simulator.messages import error, html_page
from ansible_collections.iosxe.rest.tests.simulator.router import TOKENS


def test_the_token_authenticates_its_own_delete(router, session, deadline, dialect):
    token = session.token(deadline)
    session.logout()
    session.logout()
    (delete,) = router.seen("DELETE")
    assert (delete.path, delete.token, router.live_tokens) == (f"{TOKENS}/{token.opaque_id}", token.secret, [])


def test_there_is_no_login_merely_to_log_out(router, session):
    session.close()
    assert router.requests == []


@pytest.mark.parametrize("answer", [*map(html_page, (200, 403, 404, 500)), error(403, "denied")])
def test_a_failed_delete_is_remembered_and_tried_again(router, session, deadline, answer):
    token = session.token(deadline)
    router.inject("DELETE", answer=answer)
    session.logout()
    assert session.to_delete.alive() == [token]
    session.logout()
    assert (session.to_delete.alive(), router.live_tokens) == ([], [])


def test_a_token_that_has_expired_counts_as_deleted(router, session, deadline):
    session.token(deadline)
    router.advance_clock()
    session.close()
    assert (router.exchanges, session.to_delete.alive()) == ([("POST", 200), ("DELETE", 401)], [])


def test_with_logout_off_the_token_is_left_to_expire(router, session, deadline):
    session.to_delete.deletes = False
    token = session.token(deadline)
    session.close()
    assert (router.seen("DELETE"), router.live_tokens, session.to_delete.alive()) == ([], [token.secret], [])


def test_a_login_that_got_the_users_own_token_does_not_end_it(router, new_session, deadline, other_tool):
    router.tokens.share = True
    supplied = other_tool().secret
    new_session(token=supplied)
    session = new_session()
    session.token(deadline)
    session.close()
    assert (router.seen("DELETE"), router.live_tokens) == ([], [supplied])


def test_the_newest_token_goes_first(router, session, deadline):
    secrets = [session.second_token(deadline).secret for _each in range(2)]
    session.logout()
    assert [seen.token for seen in router.seen("DELETE")] == secrets[::-1]


def test_a_token_that_another_logout_has_deleted_meanwhile_is_not_deleted_again(router, session, deadline):
    older, _newer = (session.second_token(deadline) for _each in range(2))
    router.inject("DELETE", run=lambda: session.to_delete.discard(older))
    session.logout()
    assert len(router.seen("DELETE")) == 1


def test_a_logout_closes_the_connection(router, session, deadline):
    for _play in range(2):
        session.token(deadline)
        session.logout()
    assert len(router.handshakes) == 2


def test_the_held_token_does_not_wait_for_a_login_that_hangs(router, session, deadline, monkeypatch):
    session.token(deadline)
    alive = []
    monkeypatch.setattr(session._login, "wait", lambda _deadline: alive.append(router.live_tokens))
    session.close()
    assert alive == [[]]
