"""Promises 4 and 9: what is sent again, and which replies are refused."""

from __future__ import annotations

import gzip
import zlib

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._https import body, transport
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reply import MAX_DEPTH, RawReply
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import prepare
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.modules import request
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, html_page

READ, WRITE = prepare("GET", "global/host-name"), prepare("PUT", "global/save-config")
HEAD = b"HTTP/1.1 200 OK\r\n"


@pytest.fixture(autouse=True)
def without_pauses(monkeypatch):
    monkeypatch.setattr(Deadline, "sleep", lambda _self, _seconds: None)


@pytest.mark.parametrize("status", [502, 503, 504])
def test_a_busy_router_gets_a_read_again_and_a_write_once(router, session, deadline, status):
    for method in ("GET", "PUT"):
        router.inject(method, answer=html_page(status))
    read, written = (session.request(each, deadline) for each in (READ, WRITE))
    assert (read.status, written.status, "may have been applied" in written.advice) == (200, status, True)
    assert [seen.method for seen in router.calls] == ["GET", "GET", "PUT"]


@pytest.mark.parametrize(("sent", "tries"), [(READ, 4), (WRITE, 1)])
def test_after_a_dropped_connection_a_read_is_tried_three_more_times_and_a_write_never(
    router, session, deadline, sent, tries
):
    router.inject(sent.method, times=None, drop=True)
    with pytest.raises(RestError) as raised:
        session.request(sent, deadline)
    assert (len(router.calls), "may have been applied" in str(raised.value)) == (tries, sent is WRITE)


@pytest.mark.parametrize("status", [502, 504])
def test_a_call_gives_up_after_four_logins_that_may_each_have_made_a_token(router, session, deadline, status):
    router.inject("POST", times=9, answer=html_page(status))
    with pytest.raises(RestError, match="Each of 4 logins"):
        session.token(deadline)
    assert (router.logins, session.transport.lost_logins()) == (4, 4)


def test_a_hang_up_during_the_handshake_is_tried_again_even_for_a_write(router, session, deadline):
    router.reset_handshakes(transport._MAX_DROPS)
    assert (session.transport.send(WRITE, {}, deadline).status, len(router.requests)) == (401, 1)


@pytest.mark.parametrize(
    "reply",
    [
        HEAD + b"Content-Length: 9\r\n\r\nshort",
        HEAD + b"Content-Length: many\r\n\r\nshort",
        HEAD + b"Transfer-Encoding: chunked\r\n\r\n5\r\nshort\r\n",
        HEAD + b"Server: ngi",
        HEAD + b"Content-Encoding: gzip\r\n\r\n" + gzip.compress(b"whole")[:-9],
    ],
    ids=["body cut", "bad length", "chunks cut", "head cut", "packed body cut"],
)
def test_a_reply_that_is_cut_off_or_contradicts_itself_is_an_error(router, session, deadline, reply):
    router.inject("PUT", answer=Answer(0, [reply]))
    with pytest.raises(RestError, match="may have been applied"):
        session.request(WRITE, deadline)
    assert len(router.calls) == 1


@pytest.mark.parametrize("excess", [0, 1])
@pytest.mark.parametrize("framing", ["length", "none", "gzip", "deflate"])
def test_a_reply_over_the_limit_is_refused_however_it_is_packed(
    router, session, deadline, monkeypatch, framing, excess
):
    monkeypatch.setattr(body, "MAX_BYTES", 1000)
    data = b"x" * (1000 + excess)
    packed = {"length": data, "none": [data], "gzip": gzip.compress(data), "deflate": zlib.compress(data)}[framing]
    router.inject("GET", answer=Answer(200, packed, {"Content-Encoding": framing}))
    if excess:
        with pytest.raises(RestError, match="is larger than"):
            session.request(READ, deadline)
    else:
        assert session.request(READ, deadline).body == data


def test_json_that_is_nested_too_deep_is_refused():
    deepest, too_deep = (RawReply(200, {}, b"[" * depth + b"]" * depth) for depth in (MAX_DEPTH, MAX_DEPTH + 1))
    assert deepest.decoded.json
    with pytest.raises(RestError, match="nested more than 200 deep"):
        assert too_deep.decoded


def test_a_reply_in_an_unknown_encoding_loses_no_byte():
    data = bytes(range(128, 254))
    assert RawReply(200, {}, data).decoded.text.encode("latin-1") == data


@pytest.mark.parametrize("status", [301, 302, 307])
def test_a_redirect_is_no_success(plain_bench, router, status):
    router.inject("PUT", answer=Answer(status, headers={"Location": "/api/v1/global/banner"}))
    result = plain_bench.run(request, {"method": "PUT", "path": "global/save-config"})
    assert (result["failed"], result["changed"], len(router.calls)) == (True, False, 1)
    assert not RawReply(status, {}, b"").ok
