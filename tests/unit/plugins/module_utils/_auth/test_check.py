from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._auth.check import examine
from ansible_collections.iosxe.rest.plugins.module_utils._auth.token_service import TokenService
from ansible_collections.iosxe.rest.tests.simulator.messages import Answer, json_answer


@pytest.mark.parametrize("share", [False, True])
def test_the_second_token_is_invalidated_and_tried_again(router, session, deadline, dialect, share):
    router.tokens.share = share
    report = examine(session, deadline, check_mode=False)
    assert router.exchanges[3:] == [("POST", 200), ("DELETE", 204), ("GET", 401)]
    assert {seen.token for seen in router.requests[4:]} == {router.tokens.ever_issued[1]}
    assert (report["dialect"], report["logins_share_token"]) == (dialect, share)
    assert (report["invalidated_token_refused"], "not_tried" in report) == (True, False)


def test_a_token_that_survives_its_delete_is_reported_and_deleted_at_the_logout(router, session, deadline):
    router.inject("DELETE", answer=Answer(204))
    assert examine(session, deadline, check_mode=False)["invalidated_token_refused"] is False
    session.logout()
    assert router.live_tokens == []


def test_check_mode_only_logs_in_and_reads(router, session, deadline):
    report = examine(session, deadline, check_mode=True)
    assert router.exchanges == [("POST", 200), ("GET", 200), ("GET", 403)]
    assert (report["delete_status"], "Check mode" in report["not_tried"]) == (None, True)


@pytest.mark.parametrize(("share", "delete_status"), [(True, None), (False, 204)])
def test_with_logout_off_the_token_of_another_tool_lives(router, session, deadline, other_tool, share, delete_status):
    router.tokens.share, session.to_delete.deletes = share, False
    theirs = other_tool().secret
    report = examine(session, deadline, check_mode=False)
    session.close()
    assert (theirs in router.live_tokens, report["delete_status"]) == (True, delete_status)
    assert ("ansible_iosxe_logout" in report.get("not_tried", "")) is share


def test_a_shared_token_that_was_made_for_the_user_lives(router, session, deadline):
    router.tokens.share = True
    TokenService(session, deadline).issue()
    assert "made it for you" in examine(session, deadline, check_mode=False)["not_tried"]
    assert router.seen("DELETE") == []


def test_a_mix_of_the_dialects_is_told_apart(router, session, deadline):
    def mixed(_seen):
        return json_answer({"token-id": router.live_tokens[0], "link": "token-services/netops", "expiry-time": "soon"})

    router.inject("POST", applied=True, answer=mixed)
    report = examine(session, deadline, check_mode=True)
    parts = [report[f"{part}dialect"] for part in ("", "link_", "expiry_", "token_")]
    assert parts == ["mixed", "guide", "unknown", "device"]


def test_a_link_is_of_the_guides_dialect_if_it_names_the_user_though_by_a_number(router, new_session, deadline):
    router.tokens.dialect, router.device.users["1001"] = "guide", {"username": "1001", "password": "Other-Pa55"}
    assert examine(new_session("1001", "Other-Pa55"), deadline, check_mode=True)["dialect"] == "guide"


def test_the_logout_does_not_delete_the_second_token_again(router, session, deadline):
    examine(session, deadline, check_mode=False)
    session.logout()
    assert [seen.token for seen in router.seen("DELETE")] == router.tokens.ever_issued[::-1]
