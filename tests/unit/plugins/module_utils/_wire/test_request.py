from __future__ import annotations

import datetime
import json
from urllib.parse import unquote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import api_target, prepare
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError

PREFIXES = ["", "/", "/api/v1/", "api/v1/", "https://r1:55443/api/v1/", "HTTP://user:pw@host/api/"]
PIECES = st.sampled_from([*PREFIXES, "..", ".", "%2e", "%2F", "%", "?", "#", "\\", " ", "\n", "x"]) | st.text(
    max_size=3
)


@given(st.lists(st.from_regex(r"[b-q][\w.-]{0,8}", fullmatch=True), min_size=1, max_size=4), st.sampled_from(PREFIXES))
def test_every_spelling_of_a_path_gives_the_same_target(segments, prefix):
    path = "/".join(segments)
    assert unquote(api_target(f"{prefix}{path}?a=1")) == f"/api/v1/{path}?a=1"


@given(st.lists(PIECES))
def test_no_path_leaves_the_api_or_breaks_the_request_line(parts):
    try:
        target = api_target("".join(parts))
    except RestError:
        return
    assert target.startswith("/api/v1/")
    assert ".." not in unquote(target.partition("?")[0]).split("/")
    assert all("!" <= character <= "~" and character != "#" for character in target)


@pytest.mark.parametrize(
    ("body", "headers", "sent", "content_type"),
    [
        ({"a": datetime.date(2017, 3, 7)}, None, b'{"a": "2017-03-07"}', "application/json"),
        ({}, None, b"{}", "application/json"),
        ("hostname r1\r\n", None, b"hostname r1\r\n", "text/plain"),
        ("[not json", {"Content-Type": "text/plain"}, b"[not json", "text/plain"),
        ("", None, b"", None),
    ],
)
def test_bodies(body, headers, sent, content_type):
    request = prepare("put", "x", body, headers=headers)
    assert (request.body, request.headers.get("content-type")) == (sent, content_type)


def test_a_configuration_is_text_even_if_it_holds_json():
    request = prepare("PUT", "global/running-config", 'banner motd ^C{"site": 7}^C')
    assert request.headers == {"accept": "text/plain", "content-type": "text/plain"}


def as_ansible_reads_it(text, encoding):
    return text.encode(encoding).decode("utf-8", "surrogateescape")


def test_a_body_saved_as_utf_16_is_read():
    assert json.loads(prepare("PUT", "x", as_ansible_reads_it('{"a": "\u00e4"}\r\n', "utf-16")).body) == {"a": "\u00e4"}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (as_ansible_reads_it('{"a": "\u00e4"}', "cp1252"), "UTF-8"),
        ('{"a": 1,}', "line 1"),
        ('// saved today\n{"a": 1}', "not valid JSON"),
        ([float("nan")], "JSON"),
    ],
    ids=["code page", "syntax", "comment", "nan"],
)
def test_an_ambiguous_or_broken_body_is_refused(body, cause):
    with pytest.raises(RestError, match=cause):
        prepare("PUT", "x", body)


@pytest.mark.parametrize("name", ["Authorization", "Cookie", "Proxy-Authorization", " X-Auth-Token"])
def test_credentials_in_the_headers_are_refused(name):
    with pytest.raises(RestError, match="the connection does the authentication"):
        prepare("GET", "acl", headers={name: "a"})


@pytest.mark.parametrize("body", [{"password": HIDDEN}, f"username eve password {HIDDEN}"])
def test_a_write_that_would_overwrite_a_secret_with_its_marker_is_refused(body):
    with pytest.raises(RestError, match="would overwrite that secret"):
        prepare("PUT", "acl", body)
