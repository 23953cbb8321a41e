from __future__ import annotations

from dataclasses import replace

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials, Settings
from ansible_collections.iosxe.rest.plugins.module_utils._https import trace
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper.routers import Routers
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER


@pytest.fixture
def settings(router):
    """Makes a task's settings for the router."""
    address, credentials = Address("127.0.0.1", router.port), Credentials(USER, PASSWORD)
    usual = Settings(address, TlsPolicy(validate=False), credentials, 30, "test", True, False, {"host": "127.0.0.1"})
    return lambda **changes: replace(usual, **changes)


@pytest.fixture
def routers(router):
    started = Routers()
    yield started
    router.faults.clear()
    started.close()
    started.wait()
    trace.listener.set(None)
