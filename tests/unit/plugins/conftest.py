from __future__ import annotations

import json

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

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def identity():
    return modern(trustme.CA(), "127.0.0.1")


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


@pytest.fixture(params=[False, True], ids=["harsh", "lenient"])
def bench(request, identity, monkeypatch):
    bench = Bench(Router(identity, lenient=request.param))
    monkeypatch.setattr(rpc, "call", bench.call)
    yield bench
    bench.router.stop()
