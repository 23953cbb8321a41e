"""The password appears nowhere, and a token only where it was asked for."""

from __future__ import annotations

import base64
import json
from urllib.parse import quote

import pytest

from tests.simulator.messages import Answer, error, json_answer
from tests.simulator.router import PASSWORD, TOKENS, USER

from .support.tasks import HOST_NAME, get, task, then, tolerated

HIDDEN = "VALUE_HIDDEN_BY_IOSXE_REST"
BASIC = base64.b64encode(f"{USER}:{PASSWORD}".encode()).decode()


@pytest.mark.parametrize("dialect", ["device", "guide"])
@pytest.mark.slow
def test_a_router_that_echoes_secrets_gets_none_printed(router, play):
    def everything():
        tokens = router.tokens.ever_issued
        return " ".join([PASSWORD, BASIC, *tokens, *(quote(token, safe="") for token in tokens)])

    def escaped(_seen):
        text = json.dumps({"echo": everything()}).replace("=", "\\u003d").replace("/", "\\/")
        return Answer(200, text.encode(), {"X-Echo": everything()})

    router.tokens.allow_listing = True
    router.inject("POST", answer=lambda seen: error(500, f"{seen.headers} {PASSWORD}"))
    router.inject("GET", "json", answer=lambda _seen: error(400, "x" * 280 + everything()))
    router.inject("GET", "page", times=None, answer=lambda _seen: Answer(500, f"<p>{everything()}</p>".encode()))
    router.inject("GET", "fine", times=None, answer=escaped)
    theirs = [
        task(name, {"path": path})
        for name in ("ansible.legacy.bare_call", "other.demo.client_call")
        for path in ("page", "fine")
    ]
    ours = [
        get("json"),
        get("page"),
        get("fine"),
        get(TOKENS),
        get("global/running-config"),
        task("token_info", {"all": True}),
    ]
    facts = task("facts", {"gather_subset": "all"})
    play.variables["ansible_persistent_log_messages"] = True
    run = play(
        tolerated(get()), then(router, router.advance_clock), get(), tolerated(*ours, facts, *theirs), args=["-vvvvvv"]
    )
    printed = run.output + json.dumps(run)
    assert len(router.tokens.ever_issued) == 2
    for secret in everything().split():
        assert secret not in printed
    for token in router.tokens.ever_issued:
        assert token[6:-1] not in printed or len(token) < 8
    assert run[5]["json"] == {"echo": " ".join([HIDDEN] * 6)}


@pytest.mark.parametrize("status", [200, 400])
@pytest.mark.one_connection
def test_a_secret_is_hidden_as_a_json_key_or_number_too(router, play, status):
    router.device.users[USER]["password"] = play.variables["ansible_password"] = "90817263"
    echo = {"was 90817263": 1, "pin": 90817263, "privilege": 15}
    router.inject("GET", answer=lambda seen: json_answer({seen.token: "refused", **echo}, status))
    run = play(tolerated(get()), args=["-v"])
    assert run[0]["json"] == {HIDDEN: "refused", f"was {HIDDEN}": 1, "pin": HIDDEN, "privilege": 15}
    assert not any(secret in run.output for secret in ("90817263", *router.tokens.ever_issued))


@pytest.mark.one_connection
def test_the_password_password_leaves_field_names_alone(router, play):
    router.device.users[USER]["password"] = play.variables["ansible_password"] = "password"
    router.inject("GET", answer=json_answer({"password": "password"}))
    # Inside the play, since a core that masks secrets masks the word in whatever it shows.
    same = task("ansible.builtin.assert", {"that": "reply.json == expected"}, vars={"expected": {"password": HIDDEN}})
    assert play(get(register="reply"), same)[1]["outcome"] == "ok"


@pytest.mark.one_connection
def test_other_peoples_tokens_are_hidden_too(router, play):
    play(task("token"))
    (foreign,) = router.live_tokens
    router.tokens.allow_listing = True
    run = play(
        get(TOKENS), task("token_info", {"all": True}), get(vars={"ansible_iosxe_token": foreign}), args=["-vvvvv"]
    )
    assert [item["token-id"] for item in run[0]["json"]["items"]] == [HIDDEN] * 2
    assert foreign not in run.output + json.dumps(run)


@pytest.mark.one_connection
def test_a_short_password_is_hidden_without_spoiling_tokens_or_data(router, play):
    router.device.users[USER]["password"] = play.variables["ansible_password"] = "A"
    router.inject("GET", "echo", answer=error(400, "bad password A in An API"))
    router.inject("GET", "data", answer=json_answer({"description": "plan A", "password": "A"}))
    use = get(vars={"ansible_iosxe_token": "{{ made.token.token_id }}"})
    echo, data, config, *_rest = play(
        tolerated(get("echo")), get("data"), get("global/running-config"), task("token", register="made"), use
    )
    assert echo["msg"].endswith(f"bad password {HIDDEN} in An API.")
    assert data["json"] == {"description": "plan A", "password": HIDDEN}
    assert f"password 0 {HIDDEN}\n" in config["text"]
    assert router.seen("GET")[-1].token == router.live_tokens[0]


@pytest.mark.one_connection
def test_a_hidden_secret_is_never_written_back(router, play):
    restore = task("request", {"method": "PUT", "path": "global/running-config", "body": "{{ config.text }}"})
    _config, refused = play(get("global/running-config", register="config"), restore, fails=True)
    assert "overwrite that secret" in refused["msg"]
    assert router.seen("PUT") == []


@pytest.mark.parametrize("maker", [task("token"), task("token_info", {"reveal": True})], ids=["token", "reveal"])
def test_a_returned_token_is_masked_and_usable(router, play, core, maker):
    """By the collection on 2.22; on older cores by no_log, as the examples show."""
    masks = core.name == "core-2.22"
    show = task("ansible.builtin.debug", {"var": "made"}, no_log=not masks)
    use = task("request", {"path": HOST_NAME}, vars={"ansible_iosxe_token": "{{ made.token.token_id }}"})
    run = play({**maker, "register": "made", "no_log": not masks}, show, use, args=["-vvv"])
    (secret,) = router.tokens.ever_issued
    assert router.seen("GET")[-1].token == secret
    assert secret not in run.output
