"""The calls that a task can make on its socket."""

from __future__ import annotations

import base64

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reads import Reuse
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper.methods import call_method
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, error, html_page, json_answer
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

CONFIG = "global/running-config"


@pytest.fixture
def call(routers, settings):
    def make(name, *args, single_user=False, **kwargs):
        chosen = settings(single_user=single_user)
        return call_method(routers.session("r1", chosen), chosen, Deadline(30), name, list(args), kwargs)

    return make


def request(
    call, method="GET", path="global/host-name", accept=(), hide=(), harmless=False, reuse=0, body=None, **more
):
    parts = {"method": method, "path": path, "body": body}
    return call("request", parts, list(accept), list(hide), harmless, reuse, **more)


def test_a_revealed_token_that_comes_back_as_token_id_still_ends_with_the_play(router, routers, call):
    own, _warnings = call("find_token", None, None, reveal=True)
    assert call("find_token", None, own["token_id"], reveal=False)[0]["fingerprint"] == own["fingerprint"]
    routers.close()
    assert router.live_tokens == []


def test_no_secret_is_in_a_reply_an_error_or_a_link(router, call):
    call("login")
    echo = f"{router.live_tokens[0]} {PASSWORD}"
    router.inject("GET", "host-name", times=2, answer=json_answer({"echo": echo}))
    replies = [request(call), call("send_request", None, "global/host-name")]
    assert [reply["json"] for reply in replies] == [{"echo": f"{HIDDEN} {HIDDEN}"}] * 2
    router.inject("GET", answer=error(400, f"{echo} Mine-Pa55"))
    with pytest.raises(RestError) as raised:
        request(call, path=f"a/{PASSWORD}", hide=["Mine-Pa55"])
    assert str(raised.value).count(HIDDEN) == 4
    router.inject("GET", answer=json_answer({"link": f"https://{router.live_tokens[0]}/a", "kind": echo[:44]}))
    assert router.live_tokens[0] not in str(call("find_token", None, None, reveal=False))


def test_a_token_is_kept_out_of_any_error(router, call):
    call("login")
    with pytest.raises(RestError, match=f"does not give {HIDDEN}"):
        call("get_option", router.live_tokens[0])


def test_a_status_fails_unless_it_is_accepted(router, call):
    assert request(call, path="none", accept=[404])["status"] == call("send_request", None, "none")["status"] == 404
    for options in ({"path": "none"}, {"accept": [404]}):
        with pytest.raises(RestError, match="answered GET"):
            request(call, **options)
    router.inject("GET", times=None, answer=html_page(401))
    with pytest.raises(RestError, match="with 401"):
        call("send_request", None, "global/host-name")


def test_an_unmasked_read_tells_which_secrets_it_holds_only_if_it_will_be_shown(call):
    status, _headers, body, secrets = call("read_unmasked", CONFIG, [], None, True, 0)
    assert (status, PASSWORD in base64.b64decode(body).decode(), secrets["passwords"]) == (200, True, [PASSWORD])
    assert call("read_unmasked", CONFIG, None, None, True, 0)[3]["passwords"] == []


@pytest.mark.parametrize(
    ("reuse", "single_user", "builds"),
    [
        (Reuse.NEVER, True, 2),
        (Reuse.IF_SINGLE_USER, False, 2),
        (Reuse.IF_SINGLE_USER, True, 1),
        (Reuse.ALWAYS, False, 1),
    ],
)
def test_a_read_is_given_again_only_where_that_was_allowed(router, call, reuse, single_user, builds):
    for _time in range(2):
        request(call, path=CONFIG, reuse=reuse, single_user=single_user)
    assert router.device.builds == builds


@pytest.mark.parametrize(("between", "builds"), [("show", 1), ("write", 2), ("forget_reads", 2), ("probe", 2)])
def test_what_ends_a_remembered_read(router, call, between, builds):
    steps = {
        "show": lambda: request(call, "PUT", "global/cli", body={"show": "clock"}, harmless=True),
        "write": lambda: request(call, "PUT", "global/cli", body={"show": "clock"}),
        "forget_reads": lambda: call("forget_reads"),
        "probe": lambda: call("probe", 5),
    }
    request(call, path=CONFIG, reuse=Reuse.ALWAYS)
    steps[between]()
    request(call, path=CONFIG, reuse=Reuse.ALWAYS)
    assert router.device.builds == builds


def test_a_note_lasts_until_a_wait(call):
    call("note", "version", 16)
    before = call("recall", "version")
    call("probe", 5)
    assert (before, call("recall", "version")) == (16, None)


@pytest.mark.parametrize(("status", "is_up"), [(200, True), (401, True), (403, True), (404, False), (503, False)])
def test_a_probe_sends_once_and_no_credentials(router, call, status, is_up):
    router.inject("GET", answer=html_page(status))
    if is_up:
        call("probe", 5)
    else:
        with pytest.raises(RestError, match=str(status)):
            call("probe", 5)
    assert [seen.token for seen in router.requests] == [None]


def test_the_options_the_whereabouts_and_wrong_arguments(call):
    call("login", "somebody", "else")
    assert (call("get_option", "host"), call("whereabouts")) == ("127.0.0.1", (USER, ["127.0.0.1", "127.255.255.254"]))
    for name, args, words in (("get_option", ["password"], "gives no secret"), ("probe", [], "probe: missing")):
        with pytest.raises(RestError, match=words):
            call(name, *args)


def test_an_option_that_is_no_text_is_refused_like_an_unknown_one(call):
    with pytest.raises(RestError, match="gives no secret"):
        call("get_option", ["host"])


def test_before_a_login_the_router_has_named_no_address(call):
    assert call("whereabouts")[1][1:] == [""]


def test_an_unmasked_read_finds_a_secret_however_json_has_escaped_it(router, call):
    escaped = "".join(f"\\u{ord(letter):04x}" for letter in PASSWORD)
    router.inject("PUT", answer=Answer(200, f'{{"results": "{escaped}"}}'.encode()))
    assert call("read_unmasked", "global/cli", [], {"show": "run"}, True, 0)[3]["passwords"] == [PASSWORD]


def test_a_write_is_never_answered_from_memory(router, call):
    router.inject("PUT", times=None, answer=json_answer({"results": "hostname r1\nend"}))
    request(call, "PUT", "global/cli", body={"exec": "a"}, harmless=True, reuse=Reuse.ALWAYS)
    request(call, "PUT", "global/cli", body={"exec": "a"}, reuse=Reuse.ALWAYS)
    assert len(router.seen("PUT")) == 2


def test_a_probe_that_succeeds_allows_a_password_that_has_worked_one_more_try(router, call):
    call("login")
    router.inject("POST", answer=html_page(401))
    with pytest.raises(RestError, match="rejected"):
        call("issue_token")
    call("probe", 5)
    assert call("issue_token")[0]["token_id"] in router.live_tokens


def test_what_the_router_does_not_tell_of_a_token_is_null(router, call):
    router.inject("GET", answer=json_answer({"items": [{"link": "token-services/7"}]}))
    (token,) = call("list_tokens", None, reveal=True)
    assert (token["token_id"], token["expiry_time"], token["opaque_id"]) == (None, None, "7")
