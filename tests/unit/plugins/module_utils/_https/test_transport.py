"""What needs a name server that misbehaves, which a playbook test cannot arrange."""

from __future__ import annotations

import socket
import threading

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._https import tls
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.exchange import Exchange
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.plugins.module_utils._wire import rpc
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import prepare
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.tests.simulator.certificates import anonymous
from ansible_collections.iosxe.rest.tests.simulator.router import Router

WRITE = prepare("PUT", "global/save-config")


def test_an_unknown_host_is_named(monkeypatch):
    def unknown(*args, **kwargs):
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(socket, "getaddrinfo", unknown)
    with pytest.raises(RestError, match=r"^The name r1\.example\.com could not be resolved\. Check ansible_host\.$"):
        Transport(Address("r1.example.com", 55443), TlsPolicy()).send(WRITE, {}, Deadline(30))


def test_a_write_whose_look_up_outlasts_the_deadline_is_never_sent(monkeypatch, identity):
    router = Router(identity)
    answer, resolve = threading.Event(), socket.getaddrinfo
    monkeypatch.setattr(socket, "getaddrinfo", lambda *args: answer.wait(30) and resolve(*args))
    with pytest.raises(RestError, match=r"No connection .* ansible_command_timeout \(0.1 s\)") as caught:
        Transport(Address("127.0.0.1", router.port), TlsPolicy(validate=False)).send(WRITE, {}, Deadline(0.1))
    (exchange,) = (thread for thread in threading.enumerate() if isinstance(thread, Exchange) and not thread.sent)
    answer.set()
    exchange.join()
    router.stop()
    assert "applied" not in str(caught.value)
    assert (exchange.sent, router.requests) == (False, [])


def test_a_peer_without_a_certificate_gets_no_byte_whatever_the_ciphers(monkeypatch):
    monkeypatch.setattr(tls, "_NEVER", "")
    router, policy = Router(anonymous()), TlsPolicy(legacy=True, ciphers="aNULL")
    with pytest.raises(RestError, match="presented no certificate"):
        Transport(Address("127.0.0.1", router.port), policy).send(WRITE, {}, Deadline(30))
    router.stop()
    assert router.requests == []


def test_a_write_of_unknown_fate_is_marked_by_a_field_and_not_by_its_words(identity):
    router = Router(identity)
    router.inject(times=None, drop=True)
    transport = Transport(Address("127.0.0.1", router.port), TlsPolicy(validate=False))
    marks = []
    for request in (WRITE, prepare("GET", "acl")):
        with pytest.raises(RestError) as caught:
            transport.send(request, {}, Deadline(30))
        caught.value.args = ("It may have been applied.",)
        marks.append(rpc._decode_error(rpc.encode_error(caught.value)).may_have_been_applied)
    router.stop()
    assert marks == [True, False]
