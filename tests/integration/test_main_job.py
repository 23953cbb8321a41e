"""Log in, call the API, read and invalidate tokens: under both connections, in both dialects."""

from __future__ import annotations

import time
from datetime import datetime

import pytest

from tests.simulator.messages import json_answer
from tests.simulator.router import PASSWORD, TOKENS, USER

from .support.tasks import HOST_NAME, get, rename, task, then, tolerated

pytestmark = pytest.mark.parametrize("dialect", ["device", pytest.param("guide", marks=pytest.mark.slow)])

MAKE = task("token", register="made")
LINK = {"link": "{{ made.token.link }}"}
LINK_AND_ID = {**LINK, "token_id": "{{ made.token.token_id }}"}
FIELDS = {"kind", "opaque_id", "link", "expiry_time", "expires_at", "fingerprint"}


@pytest.mark.quick
def test_a_play_logs_in_once_and_out_once_and_prints_no_secret(router, play):
    run = play(get(), rename(), get(), task("token_info"), args=["-vvvvv"])
    login, *calls, logout = router.requests
    (token,) = router.tokens.ever_issued
    assert (login.method, login.path, login.body, login.headers["content-length"]) == ("POST", TOKENS, b"", "0")
    assert [seen.method for seen in calls] == ["GET", "PUT", "GET", "GET"]
    assert (logout.method, logout.status) == ("DELETE", 204)
    assert [seen for seen in router.requests if "authorization" in seen.headers] == [login]
    assert {seen.token for seen in (*calls, logout)} == {token}
    assert router.live_tokens == []
    assert len(router.handshakes) == 1
    assert [result["changed"] for result in run] == [False, True, False, False]
    assert run[2]["json"]["host-name"] == "r2"
    for secret in (token, login.headers["authorization"].split()[1]):
        assert secret not in run.output


def test_a_made_token_outlives_the_play_and_is_invalidated_once(router, play, dialect):
    url = f"https://127.0.0.1:{router.port}/api/v1/{HOST_NAME}"
    uri = {"url": url, "ca_path": "{{ ansible_httpapi_ca_path }}", "headers": {"X-auth-token": LINK_AND_ID["token_id"]}}
    plain = task("ansible.builtin.uri", uri, vars={"ansible_connection": "local"}, delegate_to="r1")
    play.variables["ansible_python_interpreter"] = "{{ ansible_playbook_python }}"
    _first, made, used = play.playbook([{"tasks": [get(), MAKE]}, {"tasks": [plain]}])
    (secret,) = router.live_tokens
    assert made["token"].keys() == FIELDS | {"token_id"}
    assert used["json"]["host-name"] == "r1"
    assert router.seen("GET")[-1].token == secret

    absent = task("token", {"state": "absent", "link": made["token"]["link"], "token_id": secret})
    run = play(absent, absent)
    assert [result["changed"] for result in run] == [True, False]
    assert "[WARNING]" not in run.output
    # A run that never saw the token alive cannot tell it from a mistyped one.
    assert ("[WARNING]: r1: The router refused token_id" in play(absent).output) == (dialect == "guide")
    assert router.live_tokens == []


@pytest.mark.parametrize("naming", [LINK_AND_ID, LINK, {"link": "{{ made.token.opaque_id }}"}])
@pytest.mark.one_connection
def test_invalidating_is_changed_once_and_spares_the_connections_token(router, play, naming):
    info, absent = task("token_info", naming), task("token", {"state": "absent", **naming})
    run = play(get(), MAKE, info, absent, absent, info, get())
    assert [result["changed"] for result in run] == [False, True, False, True, False, False, False]
    assert (run[2]["exists"], run[5]["exists"], run[5]["token"]) == (True, False, None)
    assert run[2]["token"]["fingerprint"] == run[1]["token"]["fingerprint"]
    assert (router.logins, router.live_tokens) == (2, [])


@pytest.mark.one_connection
def test_a_mistyped_token_id_does_not_make_a_live_token_look_gone_in_silence(router, play, dialect):
    """Where a link names a user, it cannot be told from an older token's, so the link's token must not be ended."""
    mistyped = {**LINK, "token_id": "mistyped"}
    _made, info, absent = run = play(MAKE, task("token_info", mistyped), task("token", {"state": "absent", **mistyped}))
    outcome = (info["exists"], absent["changed"], len(router.live_tokens), run.says("could not be ruled out"))
    assert outcome == ((True, True, 0, 0) if dialect == "device" else (False, False, 1, 1))


def test_token_id_needs_no_credentials(router, play):
    (made,) = play(MAKE)
    del play.variables["ansible_user"], play.variables["ansible_password"]
    naming = {"link": made["token"]["link"], "token_id": router.live_tokens[0]}
    info = task("token_info", naming)
    before, absent, after = play(info, task("token", {"state": "absent", **naming}), info)
    assert (before["exists"], absent["changed"], after["exists"]) == (True, True, False)
    assert (router.logins, router.live_tokens) == (1, [])


@pytest.mark.one_connection
def test_the_next_task_succeeds_after_the_own_token_is_invalidated_or_expires(router, play):
    absent = task("token", {"state": "absent"})
    run = play(absent, get(), absent, absent, then(router, router.advance_clock), rename())
    assert [result["changed"] for result in run] == [False, False, True, False, False, True]
    assert (router.logins, len(router.applied), router.live_tokens) == (3, 1, [])


@pytest.mark.one_connection
def test_token_info_tells_when_the_token_expires(router, play, dialect):
    play.environment["TZ"] = "XYZ-9"
    start = time.time()
    (info,) = play(task("token_info"))
    token = info["token"]
    assert token.keys() == FIELDS
    assert token["expires_at"].endswith("Z")
    assert int(start) <= datetime.fromisoformat(token["expires_at"]).timestamp() - 900 <= time.time()
    assert router.requests[1].path == f"{TOKENS}/{token['opaque_id']}"
    if dialect == "guide":
        assert (token["link"], token["expiry_time"]) == (f"http://host/api/{TOKENS}/{USER}", "00:15:00")


@pytest.mark.one_connection
def test_listing_gives_the_tokens_or_the_403(router, play):
    listing = task("token_info", {"all": True})
    allow = then(router, lambda: setattr(router.tokens, "allow_listing", True))
    refused, _allow, made, listed = play(tolerated(listing), allow, MAKE, listing)
    assert (refused["outcome"], refused["status"]) == ("failed", 403)
    assert "may refuse" in refused["msg"]
    assert "tokens" not in refused
    assert [token.keys() for token in listed["tokens"]] == [FIELDS, FIELDS]
    assert listed["tokens"][1]["fingerprint"] == made["token"]["fingerprint"]


def test_check_mode_makes_invalidates_and_writes_nothing(router, play):
    (made,) = play(MAKE)
    (secret,) = router.live_tokens
    router.requests.clear()
    absent = task("token", {"state": "absent", "link": made["token"]["link"], "token_id": secret})
    run = play(get(), MAKE, absent, task("token", {"state": "absent"}), rename(), get(), args=["--check"])
    assert [result["changed"] for result in run] == [False, True, True, True, True, False]
    assert run[1]["token"] == dict.fromkeys(made["token"])
    assert run[4].keys() == run[0].keys()
    assert [seen.method for seen in router.requests if seen.method != "GET"] == ["POST", "DELETE"]
    assert router.requests[-1].method == "DELETE"
    assert (router.applied, router.live_tokens) == ([], [secret])


@pytest.mark.one_connection
def test_request_takes_every_spelling_of_a_path_and_returns_the_location(router, play):
    body = {"if-name": "loopback7", "type": "loopback"}
    create = task("request", {"method": "POST", "path": "interfaces", "body": body}, register="new")
    options = {"path": "interfaces/Loopback8", "query": {"a b": [1, True]}, "headers": {"X-Id": 7}, "status_code": 404}
    paths = [get(f"/{HOST_NAME}"), get(f"/api/v1/{HOST_NAME}"), get("{{ new.location }}")]
    run = play(create, *paths, task("request", options))
    assert [result["status"] for result in run] == [201, 200, 200, 200, 404]
    assert run[3]["json"]["if-name"] == "Loopback7"
    assert run[3]["headers"]["content-type"] == "application/json"
    last = router.seen("GET")[-1]
    assert (last.target, last.headers["x-id"]) == ("/api/v1/interfaces/Loopback8?a+b=1&a+b=true", "7")


@pytest.mark.one_connection
def test_a_login_may_answer_201_and_mix_the_dialects(router, play):
    def mixed(_seen):
        (token,) = router.tokens.alive()
        link = f"http://host/api/{TOKENS}/{token.opaque_id}"
        return json_answer({"token-id": token.secret, "link": link, "expiry-time": "soon"}, 201)

    router.inject("POST", applied=True, answer=mixed)
    play(get())
    assert (router.logins, router.live_tokens) == (1, [])


def test_credentials_can_come_from_the_command_line_and_the_action_group_sets_defaults(router, play):
    del play.variables["ansible_user"], play.variables["ansible_password"]
    (play.folder / "password").write_text(PASSWORD + "\n")
    play.variables.update(ansible_port=22, ansible_httpapi_use_ssl=False)
    args = ["-u", USER, "--connection-password-file", "password"]
    (reply,) = play(task("request"), args=args, port=22, module_defaults={"group/iosxe.rest.all": {"path": HOST_NAME}})
    assert reply["json"]["host-name"] == "r1"
    assert (router.logins, router.live_tokens) == (1, [])
