"""Promise 7: a variable that is empty or omitted counts as not set."""

from __future__ import annotations

import pytest


@pytest.mark.parametrize("nothing", ["", "__omit_place_holder__0123"])
def test_an_empty_variable_does_not_outrank_one_that_is_set(connect, nothing):
    connection = connect(ansible_password="given", ansible_httpapi_password=nothing)
    assert connection.get_option("password") == "given"


def test_an_empty_setting_in_the_environment_does_not_outrank_the_default(connect, monkeypatch):
    monkeypatch.setenv("ANSIBLE_PERSISTENT_COMMAND_TIMEOUT", "")
    assert connect().get_option("persistent_command_timeout") == 30
