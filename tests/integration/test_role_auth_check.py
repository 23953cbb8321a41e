"""The role and the playbook auth_check."""

from __future__ import annotations

import json

import pytest

from tests.simulator.certificates import legacy
from tests.simulator.inventory import host_vars
from tests.simulator.messages import Answer, html_page
from tests.simulator.router import TOKENS

from .support.tasks import task

pytestmark = [pytest.mark.slow, pytest.mark.one_connection]
PLAYBOOK = "iosxe.rest.auth_check"


def report_of(run):
    return next(result["msg"] for result in run if isinstance(result.get("msg"), dict))


@pytest.mark.parametrize("dialect", ["device", "guide"])
@pytest.mark.parametrize(("share", "listing"), [(False, True), (True, False)])
def test_the_report_tells_how_the_router_behaves(router, play, dialect, share, listing):
    router.tokens.share, router.tokens.allow_listing = share, listing
    run = play.playbook(PLAYBOOK, args=["-vvv"])
    assert report_of(run) == {
        **dict.fromkeys(("dialect", "link_dialect", "expiry_dialect", "token_dialect"), dialect),
        "tls_version": "TLSv1.3",
        "read_status": 200,
        "listing_allowed": listing,
        "listing_status": 200 if listing else 403,
        "logins_share_token": share,
        "delete_status": 204,
        "invalidated_token_refused": True,
    }
    assert not any(token in run.output + json.dumps(run) for token in router.tokens.ever_issued)
    assert all(seen.path.startswith(TOKENS) for seen in router.requests if seen.method != "GET")
    assert (router.live_tokens, any(result["changed"] for result in run)) == ([], False)


def test_the_playbook_needs_no_connection_variable_and_reports_old_tls(new_router, play):
    old = new_router(legacy())
    del play.variables["ansible_connection"]
    play.hosts = {"r1": host_vars(old)}
    play.variables.update(ansible_iosxe_legacy_tls=True, ansible_iosxe_cert_fingerprint=old.identity.fingerprint)
    assert report_of(play.playbook(PLAYBOOK))["tls_version"] == "TLSv1"


@pytest.mark.parametrize("answer", [Answer(204), html_page(405)], ids=["ignored", "refused"])
def test_it_fails_with_its_report_if_the_token_still_works(router, play, answer):
    router.inject("DELETE", answer=answer)
    run = play.playbook(PLAYBOOK, fails=True)
    assert report_of(run)["invalidated_token_refused"] is False
    assert "did not refuse" in run[-1]["msg"]
    assert router.live_tokens == []


def test_it_fails_if_the_token_cannot_be_read(router, play):
    router.inject("GET", answer=html_page(404))
    assert "with 404" in play.playbook(PLAYBOOK, fails=True)[-1]["msg"]


@pytest.mark.every_connection
def test_check_mode_only_logs_in_and_reads(router, play):
    report = report_of(play.playbook(PLAYBOOK, args=["--check"]))
    assert (report["dialect"], report["invalidated_token_refused"]) == ("device", None)
    assert [seen.method for seen in router.requests] == ["POST", "GET", "GET", "DELETE"]


def test_it_spares_a_token_that_the_play_handed_out(router, play):
    router.tokens.share = True
    run = play(task("token"), task("ansible.builtin.include_role", {"name": PLAYBOOK}))
    assert (report_of(run)["invalidated_token_refused"], len(router.live_tokens)) == (None, 1)


def test_with_logout_off_it_spares_a_token_that_another_tool_shares(router, play):
    router.tokens.share = True
    play(task("token"))
    theirs = list(router.live_tokens)
    play.variables["ansible_iosxe_logout"] = False
    report = report_of(play.playbook(PLAYBOOK))
    assert (report["logins_share_token"], report["delete_status"], router.live_tokens) == (True, None, theirs)
    assert "another tool" in report["not_tried"]


def test_the_playbook_skips_other_platforms_and_needs_no_enable(new_router, play):
    ours = [None, "", "ios", "cisco.ios.ios", "cisco_xe", "IOS-XE", "iosxe.rest.iosxe"]
    others = ["cisco.nxos.nxos", "cisco.iosxr.iosxr", "ios_xr", "junos", "arista.eos.eos", "fortios", "cisco.asa.asa"]
    routers = {name: new_router() for name in (*ours, *others)}
    play.hosts = {
        f"r{n}": {**host_vars(each), "ansible_network_os": name} for n, (name, each) in enumerate(routers.items())
    }
    play.variables.update(ansible_become=True, ansible_become_method="enable")
    play.environment["ANSIBLE_COLLECTIONS_PATH"] = str(play.folder / "installed")
    play.playbook(PLAYBOOK)
    assert [name for name, each in routers.items() if each.handshakes] == ours
