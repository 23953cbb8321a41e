from __future__ import annotations

import base64
import threading

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reply import StatusError
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page, json_answer
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, TOKENS, USER


def test_a_login_is_basic_auth_up_front_with_no_body(router, session, deadline, dialect):
    token = session.token(deadline)
    (login,) = router.requests
    assert (login.method, login.path, login.body) == ("POST", TOKENS, b"")
    assert base64.b64decode(login.headers["authorization"].removeprefix("Basic ")).decode() == f"{USER}:{PASSWORD}"
    assert router.live_tokens == [token.secret]
    assert token.secret not in session.memory.masker.hide_tokens(f"It is {token.secret}")


@pytest.mark.parametrize("missing", ["user", "password"])
def test_nothing_is_sent_without_credentials(router, new_session, deadline, missing):
    with pytest.raises(RestError, match=f"Set ansible_{missing}"):
        new_session(**{missing: ""}).token(deadline)
    assert router.requests == []


def test_a_rejected_password_is_tried_once_and_bars_no_other(router, new_session, deadline):
    for _attempt in range(3):
        with pytest.raises(RestError, match="rejected the login"):
            new_session(password="wrong").token(deadline)
    new_session().token(deadline)
    assert router.exchanges == [("POST", 401), ("POST", 200)]


@pytest.mark.parametrize(
    ("answer", "advice"),
    [(html_page(403), "privilege 15"), (html_page(404), "RESTCONF"), (json_answer({}), "without a usable token-id")],
)
def test_a_failed_login_says_what_to_check_and_is_no_answer_to_the_call(router, session, deadline, answer, advice):
    router.inject("POST", answer=answer)
    with pytest.raises(RestError, match=advice) as caught:
        session.token(deadline)
    assert not isinstance(caught.value, StatusError)
    session.token(deadline)
    assert router.exchanges == [("POST", answer.status), ("POST", 200)]


def test_a_login_waits_for_another_only_until_its_deadline(router, session):
    with session.memory.login_lock, pytest.raises(RestError, match="Another task's login"):
        session.token(Deadline(0.01))
    assert router.requests == []


def test_the_token_of_a_late_reply_is_deleted(router, session, deadline):
    given_up = threading.Event()
    router.inject("POST", run=lambda: given_up.wait(30))
    with pytest.raises(RestError):
        session.token(Deadline(1))
    given_up.set()
    session.close()
    assert (router.exchanges, router.live_tokens) == ([("POST", 200), ("DELETE", 204)], [])


def test_there_is_no_login_after_the_playbooks_end(router, session, deadline):
    session.close()
    with pytest.raises(RestError, match="has ended"):
        session.token(deadline)
    assert router.requests == []


@pytest.mark.parametrize(
    ("link", "names_a_user"), [("token-services/7", False), ("token-services/x", True), (None, None)]
)
def test_a_logins_link_tells_the_dialect(router, session, deadline, link, names_a_user):
    router.inject("POST", answer=json_answer({"token-id": "1ZA23BC", "link": link}))
    session.token(deadline)
    assert session.memory.links_name_users is names_a_user


def test_a_login_that_gets_500_is_no_write_in_doubt(router, session, deadline):
    router.inject("POST", answer=html_page(500))
    with pytest.raises(RestError, match="answered the login with 500") as caught:
        session.token(deadline)
    assert not caught.value.may_have_been_applied
