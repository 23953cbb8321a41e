from __future__ import annotations

import html
import json
from urllib.parse import quote, quote_plus

from hypothesis import given
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN, Masker, hide_all
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reply import Reply

ESCAPINGS = [
    str,
    quote,
    quote_plus,
    html.escape,
    lambda text: json.dumps(text)[1:-1].replace("/", "\\/"),
    lambda text: text.encode().decode("latin-1"),
    lambda text: "".join(c if c.isalnum() else f"&#x{ord(c):X};" for c in text),
]


@given(st.text(st.sampled_from("aZ9+/= %&\"'<\\\u00e4\u20ac"), min_size=6, max_size=12), st.sampled_from(ESCAPINGS))
def test_a_secret_is_hidden_however_it_is_escaped(secret, escape):
    assert hide_all({"echo": [f"({escape(secret)})"]}, [secret]) == {"echo": [f"({HIDDEN})"]}


def test_a_very_short_secret_is_hidden_only_as_a_word():
    assert hide_all("b in Loopback0", ["b"]) == f"{HIDDEN} in Loopback0"


def test_a_token_is_hidden_in_every_part_of_a_reply():
    masker = Masker()
    masker.add_token("1ZA23BC")
    reply = masker.hide_in_reply(Reply(200, {"location": "a/1ZA23BC"}, {"1ZA23BC": ["1ZA23BC"]}, "1ZA23BC"))
    assert (reply.headers, "1ZA23BC" in repr(reply)) == ({"location": f"a/{HIDDEN}"}, False)


def test_a_short_password_is_hidden_after_its_word_and_anywhere_in_an_error():
    masker = Masker()
    masker.add_password("cisco")
    data, error = (masker.hide_in_reply(Reply(status, {}, None, "cisco password 0 cisco")) for status in (200, 400))
    assert (data.text, error.text) == (f"cisco password 0 {HIDDEN}", f"{HIDDEN} password 0 {HIDDEN}")
    assert masker.hide_in_data({"password": "cisco", "vendor": "cisco"}) == {"password": HIDDEN, "vendor": "cisco"}
