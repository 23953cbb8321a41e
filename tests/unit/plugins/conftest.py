from __future__ import annotations

import tempfile
from contextlib import ExitStack
from dataclasses import replace
from importlib import import_module

import pytest
from hypothesis import HealthCheck, settings

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import RouterMemory
from ansible_collections.iosxe.rest.plugins.module_utils._auth.session import Session
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.tests import kit
from ansible_collections.iosxe.rest.tests.simulator.certificates import usual
from ansible_collections.iosxe.rest.tests.simulator.device import Device
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER

WORKER = "ansible_collections.iosxe.rest.plugins.plugin_utils._worker"

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def identity():
    return usual()[1]


@pytest.fixture
def plain_bench(bench_of):
    return bench_of()


@pytest.fixture
def router(plain_bench):
    return plain_bench.router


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
def token_bench(plain_bench, dialect):
    return plain_bench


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
    """The kit, with the simulator behind it laid open. Its router has one port."""

    def __init__(self, kits_router, lenient):
        self._kit = kits_router
        self.router = kits_router._simulator
        self.router.reading.harsh = not lenient
        self.router.device = Device(USER, PASSWORD, self.router.reading)
        # Those of the last task.
        self.warnings = []

    @property
    def own_token(self):
        return self._kit._session.held and self._kit._session.held.secret

    @property
    def calls(self):
        """The lines of each call that carried configuration."""
        bodies = (seen.json for seen in self.router.seen("PUT", "global/cli"))
        return [body["config"].split("\n") for body in bodies if "config" in body]

    def log_out(self):
        self._kit._session.logout()

    def supply(self, credentials):
        self._kit._session = Session(self._kit._session.transport, credentials, RouterMemory())

    def be_single_user(self):
        self._kit._settings = replace(self._kit._settings, single_user=True)

    def run(self, module, given, check_mode=False, diff=True):
        result = kit.run(self._kit, module, given, check_mode, diff)
        assert "Bug in" not in result.get("msg", ""), result
        self.warnings = result.pop("warnings")
        return {key: value for key, value in result.items() if (key, value) != ("failed", False)}


@pytest.fixture
def bench_of():
    with ExitStack() as stack:
        yield lambda lenient=False: Bench(stack.enter_context(kit.Router()), lenient)


@pytest.fixture(params=[False, True], ids=["harsh", "lenient"])
def bench(request, bench_of):
    return bench_of(request.param)
