from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.other_forms import OtherForms
from ansible_collections.iosxe.rest.tests.unit.shorthand import index

CISCO = "7 0822455D0A16"


@pytest.mark.parametrize(
    ("typed", "shown", "form"),
    [
        ("username eve privilege 7", "username eve privilege 7 secret 5 H", "merged"),
        ("username eve privilege 1", "username eve privilege 7 secret 5 H", None),
        ("username eve password cisco", f"username eve privilege 7 password {CISCO}", "merged"),
        ("username eve password ab", "username eve password ab cd", None),
        ("username eve", "username eve privilege 7", None),
        ("x privilege 7", "x a privilege 7", None),
        ("enable password cisco", f"enable password {CISCO}", "encoded"),
        (f"enable password {CISCO}", "enable password cisco", "encoded"),
        ("enable password other", f"enable password {CISCO}", None),
        ("x", "x", None),
        ("enable secret two words", "enable secret 5 H", "hashed"),
        ("enable secret level 5 S", "enable secret level 5 5 H", "hashed"),
        ("enable secret S", "enable secret 5 H x", None),
        ("enable secret 5 G", "enable secret 5 H", None),
        ("username eve secret S", "username eve privilege 7 secret 9 H", "hashed"),
        ("crypto isakmp key K address a", "crypto isakmp key 6 H address a", "hashed"),
        ("crypto isakmp key K address a", "crypto isakmp key 6 H address b", None),
    ],
)
def test_a_line_is_found_in_another_form_only_if_its_other_words_are_the_same(typed, shown, form):
    forms = OtherForms(index(shown))
    found = {
        "merged": forms.merged(typed),
        "encoded": forms.encoded(typed, ()),
        "hashed": next(iter(forms.hashed(typed, ())), None),
    }
    assert {name: line.text for name, line in found.items() if line} == ({form: shown} if form else {})
