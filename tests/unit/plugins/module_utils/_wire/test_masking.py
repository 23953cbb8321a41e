from __future__ import annotations

import html
import json
from urllib.parse import quote, quote_plus

from hypothesis import given
from hypothesis import strategies as st

from ansible_collections.iosxe.rest.plugins.module_utils._wire.masking import HIDDEN, hide_all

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
