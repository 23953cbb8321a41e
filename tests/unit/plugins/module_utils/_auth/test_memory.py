from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import Source
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import prepare
from ansible_collections.iosxe.rest.plugins.module_utils._wire.token import Token
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER


def try_a_login(session, deadline):
    with suppress(RestError):
        session.second_token(deadline)


def test_the_credentials_are_masked_in_every_form(new_session):
    session = new_session(token="1ZA23BC")
    secrets = [PASSWORD, session.credentials.basic, "1ZA23BC"]
    shown = session.memory.masker.hide_in_data(" ".join(secrets))
    assert [secret in shown for secret in secrets] == [False] * 3


def test_one_more_try_is_only_for_a_password_that_has_worked(router, new_session, deadline):
    right, wrong = new_session(), new_session(password="wrong")
    right.token(deadline)
    router.inject("POST", times=None, answer=html_page(401))
    for _wait in range(2):
        for session in (right, wrong, right, wrong):
            try_a_login(session, deadline)
        right.memory.allow_one_more_try()
    tried = [seen.headers["authorization"].split()[1] for seen in router.seen("POST")[1:]]
    assert tried == [right.credentials.basic, wrong.credentials.basic, right.credentials.basic]


@pytest.mark.parametrize(
    ("user", "password", "tries"), [(USER, "New-Pa55word", 2), (USER, "Other-Pa55word", 1), ("bob", "New-Pa55word", 1)]
)
def test_a_rejected_password_is_tried_again_once_a_write_has_set_it(
    router, new_session, deadline, user, password, tries
):
    router.device.users["bob"] = {"username": "bob", "password": "old"}
    later = new_session(password="New-Pa55word")
    try_a_login(later, deadline)
    write = prepare("PUT", f"global/local-users/{user}", {"username": user, "password": password})
    assert new_session().request(write, deadline).ok
    try_a_login(later, deadline)
    assert sum(later.credentials.basic in seen.headers["authorization"] for seen in router.seen("POST")) == tries


@pytest.mark.parametrize(("status", "harmless"), [(400, False), (200, True)])
def test_a_password_that_was_refused_or_only_read_about_stays_rejected(router, new_session, deadline, status, harmless):
    later = new_session(password="New-Pa55word")
    try_a_login(later, deadline)
    router.inject("PUT", answer=html_page(status))
    request = prepare("PUT", "global/cli", {"show": f"run | include {USER}|New-Pa55word"})
    new_session().request(replace(request, harmless=harmless), deadline)
    assert later.memory.was_rejected(later.credentials)


@pytest.mark.parametrize("token", [Token("s3cret"), Token("", "7")])
def test_a_token_is_known_only_with_both_its_secret_and_its_link(session, token):
    session.memory.note_token(token, Source.READ)
    assert session.memory.known_tokens == {}
