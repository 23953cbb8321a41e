from __future__ import annotations

import pytest
from ansible.playbook.play_context import PlayContext
from ansible.plugins.loader import connection_loader, httpapi_loader

from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.plugin_utils._worker import options
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

READ = {"path": "global/host-name"}


def test_login_and_logout_do_it_once_with_the_inventorys_credentials(router, connect, dialect):
    plugin = connect().httpapi
    plugin.login("someone", "else")
    plugin.login()
    plugin.logout()
    plugin.logout()
    assert (router.exchanges, router.live_tokens) == ([("POST", 200), ("DELETE", 204)], [])


def test_send_request_carries_the_token_and_leaves_the_status_to_the_caller(router, connect):
    plugin = connect().httpapi
    assert plugin.send_request({"host-name": "r2"}, method="PUT", **READ)["status"] == 204
    assert plugin.send_request(None, path="interfaces/Loopback7")["status"] == 404
    assert [seen.json for seen in router.applied] == [{"host-name": "r2"}]
    assert [seen.token for seen in router.calls] == router.live_tokens * 2


def test_a_logout_ends_only_its_own_hosts_token(router, connect):
    first, second = connect().httpapi, connect(inventory_hostname="r2", ansible_user="bob").httpapi
    router.device.users["bob"] = {"username": "bob", "password": PASSWORD}
    first.login()
    second.login()
    first.logout()
    assert [token.user for token in router.tokens.alive()] == ["bob"]


def test_with_logout_off_the_token_is_left(router, connect):
    plugin = connect(ansible_iosxe_logout=False).httpapi
    plugin.login()
    plugin.logout()
    assert router.exchanges == [("POST", 200)]


def test_a_supplied_token_takes_the_place_of_the_login_and_an_empty_one_does_not(router, connect):
    with pytest.raises(RestError, match="wrong or has expired"):
        connect(ansible_iosxe_token="1ZA23BC").httpapi.send_request(None, **READ)
    connect(ansible_iosxe_token="").httpapi.send_request(None, **READ)
    assert router.exchanges == [("GET", 401), ("POST", 200), ("GET", 200)]


def test_a_delegate_without_an_address_is_called_by_its_own_name(connect):
    plugin = connect().httpapi
    plugin.set_options(task_keys={"delegate_to": "r2"}, var_options={"inventory_hostname": "r1"})
    assert (plugin.get_option("host"), plugin.inventory_host) == ("r2", "r1")


def foreign_connection(variables):
    host = connection_loader.get("ansible.builtin.ssh", PlayContext(), None)
    host.httpapi = httpapi_loader.get("iosxe.rest.iosxe", host)
    for plugin in (host, host.httpapi):
        plugin.set_options(var_options=variables)
    return host


def test_another_collections_connection_is_sent_to_the_keeper_too(router, connect):
    host = foreign_connection({**connect().httpapi.variables, "ansible_user": "nobody"})
    host.set_option("remote_user", USER)
    host.httpapi.login()
    assert (host._connect(), router.exchanges) == (host, [("POST", 200)])


def test_the_secrets_are_registered_for_masking(connect, monkeypatch):
    registered = set()
    monkeypatch.setattr(options, "register_secret", registered.add)
    connection = connect(ansible_iosxe_token="1ZA23BC")
    assert registered == {PASSWORD, "1ZA23BC"}
    connection.set_option("password", "Later-Pa55word")
    assert "Later-Pa55word" in registered


def test_a_password_that_is_set_on_another_collections_connection_is_registered(connect, monkeypatch):
    registered = set()
    monkeypatch.setattr(options, "register_secret", registered.add)
    foreign_connection(connect().httpapi.variables).set_option("password", "Later-Pa55word")
    assert registered == {PASSWORD, "Later-Pa55word"}
