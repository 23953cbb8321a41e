from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.dialer import Dialer
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError


def dial(router, proxy=""):
    Dialer(Address("127.0.0.1", router.port, proxy), TlsPolicy(validate=False)).dial(5).close()


@pytest.mark.parametrize("listed", ["", ",", "127.0.0.1", "127.0.0.1:{}0", "127.0.0.2:{}", "127.0.0.1:1,127.0.0.1:2"])
def test_a_rehearsal_dials_no_address_that_it_does_not_list(router, monkeypatch, listed):
    monkeypatch.setenv("IOSXE_REST_REHEARSAL", listed.format(router.port))
    with pytest.raises(RestError, match=r"This is a rehearsal .* is not one of its simulated routers"):
        dial(router)
    assert router.connections == 0


def test_a_rehearsal_dials_its_routers_and_no_proxy(router, monkeypatch):
    monkeypatch.setenv("IOSXE_REST_REHEARSAL", f"127.0.0.1:1,127.0.0.1:{router.port}")
    with pytest.raises(RestError, match=r"This is a rehearsal .* through a proxy"):
        dial(router, proxy=f"http://127.0.0.1:{router.port}")
    dial(router)
    assert router.connections == 1
