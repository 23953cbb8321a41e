from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.wording import left_alive, refusal
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import ORDINARY_READ, prepare
from ansible_collections.iosxe.rest.plugins.module_utils._wire.token import Token
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, error
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD

WRITE = prepare("PUT", "global/host-name", {"host-name": "r2"})


def refused(router, session, deadline, request, answer, hide=()):
    router.inject(request.method, "host-name", answer=answer)
    raw = session.request(request, deadline)
    return refusal(session.transport.address, session.memory.masker, request, raw, hide)


def test_a_refusal_repeats_the_routers_words_without_a_secret(router, session, deadline):
    secrets = [PASSWORD, session.token(deadline).secret, "Body-Pa55word"]
    said = str(refused(router, session, deadline, WRITE, error(400, f"bad {' '.join(secrets)}"), secrets[2:]))
    assert "answered PUT /api/v1/global/host-name with 400: bad" in said
    assert [secret in said for secret in secrets] == [False] * 3


@pytest.mark.parametrize(
    ("call", "status", "doubt"), [(WRITE, 500, True), (WRITE, 400, False), (ORDINARY_READ, 500, False)]
)
def test_only_a_write_that_broke_the_router_may_have_been_applied(router, session, deadline, call, status, doubt):
    assert refused(router, session, deadline, call, error(status, "no")).may_have_been_applied is doubt


def test_a_redirect_is_named_and_not_followed(router, session, deadline):
    redirect = Answer(302, headers={"Location": "/api/v1/global/uptime"})
    assert "not followed" in str(refused(router, session, deadline, ORDINARY_READ, redirect))
    assert len(router.calls) == 1


@pytest.mark.parametrize(
    ("tokens", "lost", "trying", "words"),
    [
        ([Token("s3cret", "7"), Token("s3cret2", "8")], 0, False, "link: 7 and then 8."),
        ([Token("s3cret", "7", expiry_time="00:30:01")], 0, False, "idle for 31 minutes"),
        ([Token("s3cret", "7")], 0, True, "still being tried"),
        ([], 1, False, "A login was not answered with a link"),
        ([Token("s3cret")], 2, False, "3 logins were not answered"),
        ([Token("s3cret", "7")], 1, False, "A login was not answered with a link"),
    ],
)
def test_the_warning_of_a_live_token_says_what_to_do(tokens, lost, trying, words):
    warning = left_alive(Address("r1.example.com", 55443), tokens, lost, trying)
    assert (words in warning, "s3cret" in warning) == (True, False)
