"""The keeper's own server, mostly in a thread of this process."""

from __future__ import annotations

import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._wire import rpc
from ansible_collections.iosxe.rest.plugins.module_utils._wire.sockets import listen
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper import routers
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper.__main__ import Keeper, main
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper.routers import Routers
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

UNSET = "fault proxy token session_key ca_path cert_fingerprint ciphers client_cert client_key"
OFF = "use_proxy validate_certs single_user_mode legacy_tls traced"


class Running:
    def __init__(self, folder, router, playbook_pid):
        self.control, self.task = f"{folder}/control", f"{folder}/task"
        self.keeper = Keeper(listen(self.control), playbook_pid)
        self.thread = threading.Thread(target=self.keeper.serve, daemon=True)
        self.thread.start()
        options = {**dict.fromkeys(UNSET.split()), **dict.fromkeys(OFF.split(), False), "logout": True, "proxies": {}}
        options.update(host="127.0.0.1", api_port=router.port, remote_user=USER, password=PASSWORD, router_name="edge")
        options.update(http_agent="test", persistent_command_timeout=30)
        for _task in range(2):
            rpc.call(self.control, "attach", path=self.task, host="r1", options=options)
        rpc.call(self.task, "login")

    def has_ended(self):
        self.thread.join(10)
        return not (self.thread.is_alive() or any(Path(self.control).parent.iterdir()))


@pytest.fixture
def start(router):
    started = []
    # Not tmp_path, which is too long to hold sockets.
    with tempfile.TemporaryDirectory() as folder:
        yield lambda pid=0: started.append(Running(folder, router, pid or os.getpid())) or started[-1]
        for each in started:
            each.keeper.stop()
            each.thread.join(10)


@pytest.mark.parametrize("way", ["reset", "logout", "control"])
def test_a_reset_logs_out_and_the_keeper_goes_on(router, start, way):
    running = start()
    if way == "control":
        rpc.call(running.control, "reset", host="r1")
    else:
        rpc.call(running.task, way)
    assert (router.live_tokens, rpc.call(running.task, "router_name")) == ([], "edge")


@pytest.mark.parametrize(
    ("name", "words"), [("get_capabilities", "network_cli"), ("_send", "no method"), ("unheard_of", "no method")]
)
def test_only_the_public_methods_can_be_called(start, name, words):
    with pytest.raises(rpc.NoSuchMethod, match=words):
        rpc.call(start().task, name)


@pytest.mark.parametrize("fails", [False, True])
def test_finish_logs_out_and_gives_the_warnings(router, start, fails):
    running = start()
    router.inject("DELETE", times=None if fails else 0, answer=html_page(500))
    _trace, warnings = rpc.call(running.control, "finish")
    assert (len(warnings), len(router.live_tokens), running.has_ended()) == (fails, fails, True)


def test_the_keeper_outlives_its_answer_to_finish(start, monkeypatch):
    running, may_answer, warnings = start(), threading.Event(), Routers.warnings
    monkeypatch.setattr(Routers, "warnings", lambda routers: may_answer.wait(10) and warnings(routers))
    with ThreadPoolExecutor() as pool:
        pool.submit(rpc.call, running.control, "finish")
        running.thread.join(1)
        was_alive = running.thread.is_alive()
        may_answer.set()
    assert (was_alive, running.has_ended()) == (True, True)


def test_a_keeper_that_is_stopping_takes_no_new_task(start):
    running = start()
    running.keeper.stop()
    with pytest.raises(ConnectionAbortedError):
        running.keeper._attach(f"{running.task}2", "r2", {})
    assert running.has_ended()


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP])
def test_a_signal_logs_out_although_the_thread_that_started_the_keeper_blocks_it(router, connect, monkeypatch, number):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *args, **kwargs: started.append(popen(*args, **kwargs)))
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [number])
    try:
        connect().login()
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
    started[0].send_signal(number)
    assert (started[0].wait(10), router.exchanges) == (0, [("POST", 200), ("DELETE", 204)])


@pytest.mark.parametrize("is_collected", [False, True])
def test_the_playbooks_death_logs_out(router, start, is_collected):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as playbook:
        running = start(playbook.pid)
        playbook.kill()
        if is_collected:
            playbook.wait()
        assert (running.has_ended(), router.live_tokens) == (True, [])


def test_the_keeper_outlives_a_slow_logout(router, start, monkeypatch):
    monkeypatch.setattr(routers, "_PATIENCE_SECONDS", 0.01)
    running, may_answer = start(), threading.Event()
    router.inject("DELETE", run=lambda: may_answer.wait(10))
    running.keeper.stop()
    running.thread.join(1)
    was_alive = running.thread.is_alive()
    may_answer.set()
    assert (was_alive, running.has_ended(), router.live_tokens) == (True, True, [])


def test_a_keeper_that_has_ended_holds_no_socket_open(start):
    running = start()
    sockets = [key.fileobj for key in running.keeper._selector.get_map().values()]
    running.keeper.stop()
    assert (running.has_ended(), [each.fileno() for each in sockets]) == (True, [-1, -1])


def test_the_keeper_raises_its_limit_of_open_files(monkeypatch):
    limits = []
    monkeypatch.setattr(resource, "getrlimit", lambda _kind: (256, 4096))
    monkeypatch.setattr(resource, "setrlimit", lambda _kind, limit: limits.append(limit))
    # No socket has this descriptor, so the keeper gets no further.
    monkeypatch.setattr(sys, "argv", ["keeper", "9999", "1"])
    with pytest.raises(OSError, match="Bad file descriptor"):
        main()
    assert limits == [(4096, 4096)]
