"""Text stays text, and is not lost."""

from __future__ import annotations

import pytest

from tests.simulator.messages import Answer, error, json_answer
from tests.simulator.router import TOKENS

from .support.tasks import HOST_NAME, get, task, tolerated

# This logic is the keeper's alone, so few cases need each connection.
pytestmark = pytest.mark.one_connection
TEMPLATE = "{{ 6 * 7 }} {% if true %}x{% endif %}"


@pytest.mark.parametrize("no_log", [False, True])
@pytest.mark.every_connection
def test_template_syntax_in_a_reply_is_never_evaluated(router, play, no_log):
    router.device.settings[HOST_NAME]["host-name"] = TEMPLATE
    router.inject("GET", "bad", answer=error(400, TEMPLATE))
    values = ["reply.json['host-name']", "ansible_facts.net_hostname", "object.before['host-name']", "bad.msg[-38:-1]"]
    play(
        get(register="reply", no_log=no_log),
        task("facts", no_log=no_log),
        task("resource", {"path": HOST_NAME, "config": {}}, register="object", no_log=no_log),
        tolerated(get("bad", register="bad", no_log=no_log)),
        *(
            task(
                "request",
                {"method": "PUT", "path": "global/banner", "body": {"motd": "{{ copy }}"}},
                vars={"copy": f"{{{{ {v} }}}}"},
            )
            for v in values
        ),
    )
    assert [seen.json["motd"] for seen in router.applied if seen.path == "global/banner"] == [TEMPLATE] * 4


def test_a_line_break_cannot_enter_a_header(router, play):
    evil = "a\r\nX-Evil: 1"
    attempts = [task("request", {"path": HOST_NAME, "headers": headers}) for headers in ({"X-Id": evil}, {evil: "1"})]
    attempts += [get(f"{HOST_NAME} HTTP/1.1\r\nX-Evil: 1"), task("token_info", {"link": "7", "token_id": evil})]
    attempts += [get(vars={name: evil}) for name in ("ansible_httpapi_http_agent", "ansible_iosxe_token")]
    assert ["line break" in result["msg"] for result in play(tolerated(*attempts))] == [True] * 6
    assert router.requests == []

    router.inject("POST", answer=json_answer({"token-id": evil, "link": "7"}))
    play(get(), fails=True)
    assert [seen.method for seen in router.requests] == ["POST"]


def test_a_link_cannot_reshape_a_tokens_url(router, play):
    refused = [
        "..",
        "../../global/local-users/netops",
        f"/api/v1/{TOKENS}/%2e%2e",
        "..%2F..%2Finterfaces",
        f"/api/v1/{TOKENS}/",
    ]
    run = play(tolerated(*(task("token", {"state": "absent", "link": link}) for link in (*refused, "7?all=1#x"))))
    assert [result["outcome"] for result in run] == ["failed"] * len(refused) + ["ok"]
    assert [seen.target for seen in router.seen("GET")] == [f"/api/v1/{TOKENS}/7%3Fall%3D1%23x", f"/api/v1/{TOKENS}"]


def test_replies_that_are_not_json_or_not_utf_8_keep_their_content(router, play):
    as_json = {"Content-Type": "application/json"}
    cases = [
        (Answer(200, b"banner \xe4\xff\x00\r\n"), "banner \u00e4\u00ff\x00\r\n", None),
        (
            Answer(200, "\u041c\u0438\u0440".encode("koi8-r"), {"Content-Type": "text/plain; charset=KOI8-R"}),
            "\u041c\u0438\u0440",
            None,
        ),
        (Answer(200, b'{"a": "\xe4"}', as_json), '{"a": "\u00e4"}', {"a": "\u00e4"}),
        (Answer(200, b'\xef\xbb\xbf{"a": 1}', as_json), '{"a": 1}', {"a": 1}),
        (Answer(200, b'{"link": http://host}', as_json), '{"link": http://host}', None),
        (Answer(200, b'{"a": "\\ud800", "b": 1}', as_json), '{"a": "\\ud800", "b": 1}', None),
        (Answer(200, b"[NaN]", as_json), "[NaN]", None),
        (Answer(204), "", None),
    ]
    for answer, _text, _value in cases:
        router.inject("GET", answer=answer)
    run = play(*[get()] * len(cases), args=["-v"])
    assert [(result["text"], result["json"]) for result in run] == [case[1:] for case in cases]
