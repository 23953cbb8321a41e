from __future__ import annotations

import pytest
import trustme
from hypothesis import settings

from ansible_collections.iosxe.rest.tests.simulator.certificates import modern

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def identity():
    return modern(trustme.CA(), "127.0.0.1")
