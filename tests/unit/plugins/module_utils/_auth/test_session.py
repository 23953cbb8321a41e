"""Orders of events between parallel calls, which a playbook cannot arrange."""

from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import RouterMemory
from ansible_collections.iosxe.rest.plugins.module_utils._auth.session import Session
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.tests.simulator.messages import html_page
from ansible_collections.iosxe.rest.tests.simulator.router import PASSWORD, USER, Router


@pytest.mark.parametrize("share", [False, True])
def test_two_calls_that_renew_one_token_make_one_login_and_lose_no_delete(identity, share):
    router = Router(identity, share_tokens=share)
    transport = Transport(Address("127.0.0.1", router.port), TlsPolicy(validate=False))
    session = Session(transport, Credentials(USER, PASSWORD), RouterMemory())
    stale = session.token(Deadline(30))
    router.inject("DELETE", answer=html_page(500))
    # The other call gets its turn to log in, and renews, while this one waits for its own.
    take_turn = session._login.turn

    def let_the_other_call_go_first(deadline):
        session._login.turn = take_turn
        session.token(deadline, stale)
        return take_turn(deadline)

    session._login.turn = let_the_other_call_go_first
    session.token(Deadline(30), stale)
    session.close()
    router.stop()
    assert (router.logins, router.live_tokens) == (2, [])
