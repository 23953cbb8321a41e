from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._wire import rpc
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.plugin_utils._worker import connection as mix_in
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

READ = {"path": "global/host-name"}
BOTH = pytest.mark.parametrize("name", ["iosxe.rest.httpapi", "iosxe.rest.network_cli"])


def prepared(connection, action, args=None, **variables):
    """As Ansible has it just before the task runs."""
    connection.httpapi.task_keywords.update(action=action, args=args or {})
    connection.update_vars({"inventory_hostname": "r1", **variables})
    return connection


def test_a_connection_opens_nothing_until_a_call(router, connect):
    connection = connect()
    assert connection._connect() is connection
    assert connection.socket_path
    assert router.handshakes == []


def test_the_tasks_of_a_play_share_one_login_which_the_reset_ends(router, connect, monkeypatch):
    monkeypatch.setattr(mix_in, "ask_for_reset", lambda _path: True)
    for _task in range(2):
        connection = connect()
        rpc.call(connection.socket_path, "send_request", **READ)
        connection.reset()
        connection.close()
    assert router.exchanges == [("POST", 200), ("GET", 200), ("GET", 200)]
    monkeypatch.setattr(mix_in, "in_worker", lambda: False)
    connection.reset()
    assert router.live_tokens == []


def test_close_logs_out_where_ansible_cannot_be_asked_for_a_reset(router, connect):
    connection = connect()
    connection.login()
    connection.close()
    assert router.exchanges == [("POST", 200), ("DELETE", 204)]


def test_the_certificate_is_checked_by_default(router, connect):
    with pytest.raises(RestError, match="no trusted CA"):
        connect(ansible_iosxe_cert_fingerprint="").login()
    assert router.requests == []


def test_send_is_refused(router, connect):
    with pytest.raises(RestError, match="send_request"):
        connect().send("/api/v1/global/host-name", None)
    assert router.handshakes == []


@BOTH
def test_every_way_to_read_an_option_gives_the_tasks_value(router, connect, name):
    connection = connect(name)
    assert (connection.has_option("host"), connection.has_option("unheard_of")) == (True, False)
    assert connection.get_option("remote_user") == connection.get_options()["remote_user"] == USER
    variables = {"ansible_user": USER}
    assert connection.get_option_and_origin("remote_user", variables) == (USER, "var: ansible_user")
    assert connection.send_request(None, **READ)["status"] == 200
    with pytest.raises(KeyError):
        connection.get_option("unheard_of")


@BOTH
def test_set_option_changes_the_next_call(router, connect, name):
    connection = connect(name, ansible_password="wrong")
    connection.set_option("password", PASSWORD)
    connection.set_option("http_agent", "changed")
    connection.login()
    assert [(seen.status, seen.headers["user-agent"]) for seen in router.requests] == [(200, "changed")]
    assert connection.get_options()["http_agent"] == "changed"


def test_a_wait_sends_no_credentials_and_allows_one_more_try_however_often_it_polls(router, connect):
    waiting, retrying = connect(), connect(inventory_hostname="alias")
    retrying.login()
    retrying.logout()
    router.inject("POST", times=None, answer=html_page(401))
    router.inject("GET", times=5, answer=html_page(503))
    for is_up in [False] * 5 + [True]:
        with pytest.raises(RestError, match="rejected the login"):
            retrying.login()
        if is_up:
            waiting.transport_test(5)
        else:
            with pytest.raises(RestError, match="503"):
                waiting.transport_test(5)
    for _retry in range(2):
        with pytest.raises(RestError, match="rejected the login"):
            retrying.login()
    assert [seen.status for seen in router.seen("POST")] == [200, 401, 401]
    assert not any(seen.token or "authorization" in seen.headers for seen in router.seen("GET"))


@pytest.mark.parametrize(
    ("action", "network_os", "words"),
    [
        ("ansible.builtin.setup", None, "those of the controller"),
        ("gather_facts", None, "those of the controller"),
        ("gather_facts", "cisco.ios.ios", "iosxe.rest.network_cli"),
    ],
)
def test_facts_that_would_not_be_the_routers_draw_a_warning(connect, monkeypatch, action, network_os, words):
    warnings = []
    monkeypatch.setattr(mix_in.Display(), "warning", warnings.append)
    connection = connect()
    connection._play_context.network_os = network_os
    prepared(connection, action)
    assert [words in warning for warning in warnings] == [True]


@pytest.mark.parametrize(
    ("action", "jid", "keeps_become"),
    [("iosxe.rest.facts", "", False), ("async_status", "ours", False), ("async_status", "theirs", True)],
)
def test_become_is_dropped_only_for_this_collections_work(connect, tmp_path, action, jid, keeps_become):
    (tmp_path / "ours").touch()
    connection = connect()
    connection._shell.set_options(var_options={"ansible_async_dir": str(tmp_path)})
    connection.set_become_plugin("enable")
    assert bool(prepared(connection, action, {"jid": jid}).become) is keeps_become
