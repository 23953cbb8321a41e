from __future__ import annotations

import json
import tempfile
from dataclasses import replace
from importlib import import_module

import pytest
import trustme
from hypothesis import HealthCheck, settings

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import RouterMemory
from ansible_collections.iosxe.rest.plugins.module_utils._auth.session import Session
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials, Settings
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.plugins.module_utils._task import arguments
from ansible_collections.iosxe.rest.plugins.module_utils._task.execution import Task, execute
from ansible_collections.iosxe.rest.plugins.module_utils._wire import rpc
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reply import RawReply
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper.methods import SocketMethods
from ansible_collections.iosxe.rest.tests.simulator.certificates import modern
from ansible_collections.iosxe.rest.tests.simulator.messages import Seen
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER, Router

WORKER = "ansible_collections.iosxe.rest.plugins.plugin_utils._worker"

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def identity():
    return modern(trustme.CA(), "127.0.0.1")


@pytest.fixture
def router(identity):
    started = Router(identity)
    yield started
    started.stop()


@pytest.fixture(params=["device", "guide"])
def dialect(request, router):
    router.tokens.dialect = request.param
    return request.param


@pytest.fixture
def new_session(router):
    """Makes sessions of one run, which reach the router over HTTPS."""
    memory, made = RouterMemory(), []

    def make(user=USER, password=PASSWORD, token=""):
        transport = Transport(Address("127.0.0.1", router.port), TlsPolicy(validate=False))
        made.append(Session(transport, Credentials(user, password, token), memory))
        return made[-1]

    yield make
    for each in made:
        each.transport.adapter.close()


@pytest.fixture
def session(new_session):
    return new_session()


@pytest.fixture
def deadline():
    return Deadline(30)


@pytest.fixture
def other_tool(router):
    return router.log_in_elsewhere


@pytest.fixture
def token_bench(router, dialect, monkeypatch):
    bench = Bench(router)
    monkeypatch.setattr(rpc, "call", bench.call)
    return bench


@pytest.fixture
def connect(router, monkeypatch):
    """Makes a task's connection as a worker does. Its calls go through a real keeper, which ends with the test."""
    # Ansible's controller is out of reach of the tests of modules and module_utils.
    loader = import_module("ansible.plugins.loader")
    context = import_module("ansible.playbook.play_context")
    launcher, options, mix_in = (import_module(f"{WORKER}.{name}") for name in ("launcher", "options", "connection"))
    inventory = {
        "inventory_hostname": "r1",
        "ansible_host": "127.0.0.1",
        "ansible_httpapi_port": router.port,
        "ansible_httpapi_use_proxy": False,
        "ansible_iosxe_cert_fingerprint": router.identity.fingerprint,
        "ansible_user": USER,
        "ansible_password": PASSWORD,
    }

    def make(name="iosxe.rest.httpapi", **variables):
        connection = loader.connection_loader.get(name, context.PlayContext(), None)
        connection.set_options(task_keys={}, var_options={**inventory, **variables})
        return connection

    # Not tmp_path, which is too long to hold sockets.
    with tempfile.TemporaryDirectory() as folder:
        monkeypatch.setattr(launcher, "_SOCKET_FOLDER", folder)
        monkeypatch.setattr(mix_in.KeeperConnection, "_last_socket", "")
        for module in (options, mix_in):
            monkeypatch.setattr(module, "in_worker", lambda: True)
        yield make
        launcher.finish()


class Bench:
    """Runs a module against the simulator in this process, with no socket between them."""

    def __init__(self, router):
        self.router = router
        self.warnings = []
        address, tls, credentials = Address("127.0.0.1", router.port), TlsPolicy(False), Credentials(USER, PASSWORD)
        transport = Transport(address, tls)
        transport.send_once = self._exchange
        self._session = Session(transport, credentials, RouterMemory())
        self._settings = Settings(address, tls, credentials, 30, "test", True, False, {})

    @property
    def own_token(self):
        return self._session.held and self._session.held.secret

    def log_out(self):
        self._session.logout()

    def be_single_user(self):
        self._settings = replace(self._settings, single_user=True)

    def run(self, module, given, check_mode=False):
        self.warnings.clear()
        checked = arguments.validate(module.SPEC, arguments.without_empty_unsupported(module.SPEC, given))
        if checked.error_messages:
            return {"failed": True, "changed": False, "msg": checked.error_messages[0]}
        params = arguments.Params(checked.validated_parameters, given, diff_mode=True)
        result = execute(module.run, Task(params, check_mode, set(), lambda: "socket", self.warnings.append))
        assert "Bug in" not in result.get("msg", ""), result
        return result

    def call(self, _socket, name, /, **given):
        method = getattr(SocketMethods(self._session, self._settings, Deadline(30)), name)
        return json.loads(json.dumps(method(**json.loads(json.dumps(given)))))

    def _exchange(self, request, auth, *_more):
        headers = {name.lower(): value for name, value in {**request.headers, **auth}.items()}
        answer = self.router.respond(Seen(request.method, request.target, headers, request.body))
        return RawReply(answer.status, {name.lower(): value for name, value in answer.headers.items()}, answer.body)


@pytest.fixture
def bench_of(identity, monkeypatch):
    made = []

    def make(lenient=False):
        made.append(Bench(Router(identity, lenient=lenient)))
        monkeypatch.setattr(rpc, "call", made[-1].call)
        return made[-1]

    yield make
    for each in made:
        each.router.stop()


@pytest.fixture(params=[False, True], ids=["harsh", "lenient"])
def bench(request, bench_of):
    return bench_of(request.param)
