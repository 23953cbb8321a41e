"""Promises 1 and 5: what the keeper has to say reaches the user, and nothing of a no_log task does."""

from __future__ import annotations

from pathlib import Path

import pytest

from ansible_collections.iosxe.rest.plugins.plugin_utils._worker import launcher
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page


@pytest.fixture
def shown(monkeypatch):
    """The warnings, and the lines of the trace, of a run at -vvvv."""
    lines = []
    monkeypatch.setattr(launcher.Display(), "verbosity", 4)
    for kind in ("warning", "vvvv"):
        monkeypatch.setattr(launcher.Display(), kind, lambda text, **_host: lines.append(text))
    return lines


def test_a_token_that_is_left_draws_a_warning_at_the_exit(router, connect, shown):
    connect().login()
    router.inject("DELETE", times=None, answer=html_page(500))
    launcher.finish()
    assert sum("may still be alive" in line for line in shown) == 1


@pytest.mark.usefixtures("connect")
def test_a_keeper_that_was_killed_draws_a_warning_at_the_exit(shown):
    Path(launcher._socket_path()).touch()
    launcher.finish()
    assert ["was killed" in line for line in shown] == [True]


@pytest.mark.parametrize("no_log", [False, True])
def test_a_no_log_task_is_not_traced_and_a_no_log_value_never_is(connect, shown, no_log):
    connection = connect()
    connection.httpapi.task_keywords["no_log"] = no_log
    connection.no_log_values = {"Top Secret"}
    connection.send_request(None, path="acl/Top Secret")
    connection.close()
    traced = [line for line in shown if "/api/v1/" in line]
    assert (len(traced), "Top" in str(shown)) == (0 if no_log else 3, False)
