from __future__ import annotations

import time
from datetime import datetime, timedelta, timezone
from urllib.parse import quote, unquote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.module_utils._wire.token import TOKENS, Token, expires_at, parse_link
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError

NOW = datetime(2017, 3, 7, 9, 11, 53, tzinfo=timezone.utc)
PREFIXES = ["", f"{TOKENS}/", "http://host/api/auth/token-services/", f"https://[2001:db8::1]:55443{TOKENS}/"]
JSON = st.recursive(st.none() | st.booleans() | st.integers() | st.text(), st.lists, max_leaves=3)


@given(st.from_regex(r"\w[\w@\\ ?#%.-]{0,12}", fullmatch=True), st.sampled_from(PREFIXES))
def test_every_form_of_a_link_gives_its_opaque_id(opaque_id, prefix):
    link = prefix + quote(opaque_id, safe="")
    assert parse_link(link) == Token.from_json({"link": link}).opaque_id == opaque_id


@given(
    st.lists(st.sampled_from([*PREFIXES, "..", ".", "/", "%2F", "%2e", "?", "#", "\r\n", "7"]) | st.text(max_size=3))
)
def test_no_link_leads_anywhere_but_to_one_token(parts):
    try:
        target = Token(opaque_id=parse_link("".join(parts))).request("DELETE").target
    except RestError:
        return
    parent, segment = unquote(target).rsplit("/", 1)
    assert parent == TOKENS
    assert segment not in ("", ".", "..")
    assert not set(target) & set("?# \r\n")


def test_a_routers_link_of_an_unknown_form_still_gives_its_last_segment():
    assert Token.from_json({"link": "https://r1/api/v2/tokens/7/"}).request("DELETE").target == f"{TOKENS}/7"


def test_a_secret_given_as_the_link_is_refused_and_not_repeated():
    with pytest.raises(RestError, match="token_id") as caught:
        parse_link("A" * 43 + "=")
    assert "AAA" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("00:15:00", "2017-03-07T09:26:53Z"),
        ("Tue Mar  7 09:26:53 2017", "2017-03-07T09:26:53Z"),
        ("Tue Feb 30 09:26:53 2017", ""),
        ("Die Okt  7 09:26:53 2017", ""),
        ("00:75:00", ""),
        ("900", ""),
    ],
)
def test_expiry_times(text, expected):
    assert expires_at(text, NOW) == expected


def moment_of(text):
    return datetime.strptime(text, "%Y-%m-%dT%H:%M:%S%z")


@given(st.integers(0, 2**32))
def test_any_date_is_read_as_utc(seconds):
    assert moment_of(expires_at(time.asctime(time.gmtime(seconds)), NOW)).timestamp() == seconds


@given(st.integers(0, 99), st.integers(0, 59), st.integers(0, 59))
def test_any_idle_period_counts_from_now(hours, minutes, seconds):
    moment = moment_of(expires_at(f"{hours:02}:{minutes:02}:{seconds:02}", NOW))
    assert moment - NOW == timedelta(hours=hours, minutes=minutes, seconds=seconds)


@given(JSON | st.dictionaries(st.sampled_from(["token-id", "link", "kind", "expiry-time"]), JSON))
def test_any_reply_gives_a_secret_that_is_fit_for_a_header(data):
    token = Token.from_json(data)
    assert all("!" <= character <= "~" for character in token.secret)


def test_a_tokens_repr_leaves_out_its_secret():
    assert "1ZA23BC" not in repr(Token("1ZA23BC"))
