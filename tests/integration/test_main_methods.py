"""The methods that action plugins call on the connection, and modules on its socket."""

from __future__ import annotations

import re
import socket

import pytest

from .support.tasks import HOST_NAME, get, task, tolerated

pytestmark = pytest.mark.quick


def in_action(name, *args, **keywords):
    return task("other.demo.action_method", {"name": name, "args": list(args)}, **keywords)


def on_plugin(name, *args):
    return task("other.demo.action_method", {"name": name, "args": list(args), "plugin": True})


def on_socket(name, *args, **keywords):
    return task("ansible.legacy.socket_method", {"name": name, "args": list(args)}, **keywords)


@pytest.mark.parametrize("call", [in_action, on_plugin, on_socket])
@pytest.mark.slow
def test_login_and_logout_do_it(router, play, call):
    *calls, _read = play(call("login"), call("login", None, None), call("logout"), get())
    assert [seen.method for seen in router.requests] == ["POST", "DELETE", "POST", "GET", "DELETE"]
    assert [result["value"] for result in calls] == [None] * 3
    assert router.live_tokens == []


def test_a_rejected_login_fails_and_is_tried_once(router, play):
    run = play(tolerated(in_action("login"), on_socket("login")), vars={"ansible_password": "wrong"})
    assert ["rejected the login" in result["msg"] for result in run] == [True] * 2
    assert len(router.requests) == 1


def test_closing_a_connection_does_not_log_out(router, play):
    play(get(), in_action("_connect"), in_action("close"), get())
    assert [seen.method for seen in router.requests] == ["POST", "GET", "GET", "DELETE"]


@pytest.mark.slow
def test_the_socket_gives_options_and_no_secret(router, play):
    shown = {"host": "127.0.0.1", "port": router.port, "remote_user": "netops", "validate_certs": True}
    hidden = ["password", "token", "session_key", "proxies"]
    play.variables.update(ansible_iosxe_token="1ZA23BC", ansible_httpapi_validate_certs="yes")
    (outcome,) = run = play(tolerated(on_socket("get_option", "{{ item }}", loop=[*shown, *hidden])))
    assert [result.get("value") for result in outcome["results"]] == [*shown.values(), *[None] * len(hidden)]
    assert ["gives no secret" in result["msg"] for result in outcome["results"][len(shown) :]] == [True] * len(hidden)
    assert ("1ZA23BC" in run.output, router.handshakes) == (False, [])


def test_no_inherited_method_reaches_the_network(router, play):
    past_a_pin = {
        "ansible_httpapi_use_ssl": True,
        "ansible_httpapi_validate_certs": False,
        "ansible_iosxe_cert_fingerprint": "ab" * 32,
    }
    with socket.create_server(("127.0.0.1", 0)) as plain:
        plain.setblocking(False)
        in_clear = {"ansible_httpapi_port": plain.getsockname()[1], "ansible_command_timeout": 1}
        sends = [in_action("send", f"/api/v1/{HOST_NAME}", None, vars=each) for each in (in_clear, past_a_pin)]
        run = play(tolerated(*sends, on_socket("send", HOST_NAME, None)), in_action("_connect", vars=in_clear))
        with pytest.raises(BlockingIOError):
            plain.accept()
    assert ["send_request" in result["msg"] for result in run[:3]] == [True] * 3
    assert router.handshakes == []


def test_an_action_reads_and_sets_options(router, play):
    steps = [["has_option", "host"], ["set_option", "http_agent", "changed"], ["login"], ["get_option", "host"]]
    (result,) = play(task("other.demo.action_method", {"calls": steps}))
    assert result["values"] == [True, None, None, "127.0.0.1"]
    assert (router.requests[0].headers["user-agent"], router.live_tokens) == ("changed", [])


WITNESS = """
import sys
from ansible.plugins.callback import CallbackBase

class CallbackModule(CallbackBase):
    CALLBACK_TYPE = "aggregate"

    def v2_runner_on_ok(self, result):
        print("Loaded:", "ansible_collections.ansible.netcommon.plugins.connection.httpapi" in sys.modules, flush=True)
"""


def test_the_main_process_loads_netcommons_connection_once_it_is_in_use(play, connection):
    """Otherwise each worker would, which nearly doubles the time of a run."""
    (play.folder / "callback_plugins").mkdir()
    (play.folder / "callback_plugins/witness.py").write_text(WITNESS)
    loaded = re.findall(r"Loaded: (\w+)", play(get(), get()).screen)
    assert loaded[-1] == str(connection["ansible_connection"] == "ansible.netcommon.httpapi")
