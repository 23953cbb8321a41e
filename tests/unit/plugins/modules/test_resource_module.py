from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import resource

WEB = "ip access-list extended WEB\n deny ip any any"


@pytest.mark.parametrize("path", ["acl/WEB?2", "acl/WEB?", "acl/WEB?a?b", "acl/WEB?2/x", "global/local-users/netops?2"])
def test_no_part_of_an_id_is_taken_for_a_query(bench, path):
    bench.router.device.cli.configure(WEB)
    assert not bench.run(resource, {"path": path, "state": "absent"})["changed"]
    assert bench.router.writes == []
    assert not any("?" in seen.target for seen in bench.router.calls)


def test_a_query_after_an_id_is_refused(bench):
    assert "%3F" in bench.run(resource, {"path": "acl/WEB?force=1", "state": "absent"})["msg"]
    assert bench.router.requests == []


@pytest.mark.parametrize("path", ["global/unheard-of/a?vrf=blue", "global/host-name?vrf=blue"])
def test_any_other_query_is_sent(bench, path):
    bench.run(resource, {"path": path, "config": {"host-name": "r1"}})
    assert bench.router.calls[0].target == f"/api/v1/{path}"
