"""The test kit, as an author uses it."""

from __future__ import annotations

from types import SimpleNamespace

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.modules import request
from ansible_collections.iosxe.rest.tests import kit
from ansible_collections.iosxe.rest.tests.kit import Router, run

PATH = "acme/logging"


def set_level(client, params, check_mode):
    before = client.request("GET", PATH).json["level"]
    if params["level"] > 7:
        raise RestError(f"Level {params['level']} is too high.")
    if before != params["level"] and not check_mode:
        client.request("PUT", PATH, {"level": params["level"]}, query={"now": True})
        client.warn("It takes a moment.")
    return {"changed": before != params["level"], "diff": {"before": f"{before}\n"}}


MODULE = SimpleNamespace(SPEC={"argument_spec": {"level": {"type": "int", "required": True}}}, run=set_level)


@pytest.fixture
def router():
    with Router(objects={f"/api/v1/{PATH}": {"level": 5}}) as started:
        yield started


def test_a_with_block_is_one_play_on_a_copy_of_the_objects():
    objects = {PATH: {"level": 5}}
    with Router(objects=objects) as router:
        results = [run(router, MODULE, {"level": "6"}, check_mode=each) for each in (True, False, False)]
    assert results == [
        {"changed": True, "failed": False, "warnings": []},
        {"changed": True, "failed": False, "warnings": ["It takes a moment."]},
        {"changed": False, "failed": False, "warnings": []},
    ]
    assert (router.writes, router.objects, objects) == ([("PUT", PATH)], {PATH: {"level": 6}}, {PATH: {"level": 5}})
    assert [each.method for each in router.requests] == ["POST", "GET", "GET", "PUT", "GET", "DELETE"]
    put = router.requests[3]
    assert (put.path, put.query, put.json, put.text, put.status) == (
        PATH,
        "now=true",
        {"level": 6},
        '{"level": 6}',
        204,
    )
    assert "x-auth-token" in put.headers


def test_wrong_arguments_fail_before_any_call_and_a_module_can_fail_on_purpose(router):
    assert (run(router, MODULE, {})["msg"], router.requests) == ("missing required arguments: level", [])
    result = run(router, MODULE, {"level": 8})
    assert (result["failed"], result["changed"], result["msg"]) == (True, False, "Level 8 is too high.")


def test_a_diff_comes_only_on_request_and_check_mode_may_be_unsupported(router):
    assert run(router, MODULE, {"level": 5}, diff=True)["diff"] == {"before": "5\n"}
    careless = SimpleNamespace(SPEC={**MODULE.SPEC, "supports_check_mode": False}, run=set_level)
    assert run(router, careless, {"level": 6}, check_mode=True)["skipped"]


@pytest.mark.parametrize(
    ("body", "words"), [({"error-message": "busy"}, "400: busy"), ("later", "400: later"), (None, "400.")]
)
def test_a_call_gets_the_given_answer_once_and_is_not_carried_out(router, body, words):
    router.answer("put", "acme", 500)
    router.answer("put", PATH, 400, body)
    refused = run(router, MODULE, {"level": 6})
    assert (refused["status"], words in refused["msg"], router.objects[PATH]) == (400, True, {"level": 5})
    assert run(router, MODULE, {"level": 6})["changed"]


def test_an_expired_token_is_renewed(router):
    run(router, MODULE, {"level": 5})
    router.expire_tokens()
    assert not run(router, MODULE, {"level": 5})["failed"]
    assert [each.status for each in router.requests if each.path == PATH] == [200, 401, 200]


def test_an_object_can_be_deleted_and_put_again(router):
    calls = [("DELETE", None), ("GET", None), ("DELETE", None), ("POST", {"a": 1}), ("PUT", {"a": 1}), ("GET", None)]
    results = [run(router, request, {"method": method, "path": PATH, "body": body}) for method, body in calls]
    assert ([each["status"] for each in results], results[-1]["json"]) == ([204, 404, 404, 405, 204, 200], {"a": 1})


def test_only_these_names_are_public(router):
    assert kit.__all__ == ["Router", "run"]
    assert [name for name in dir(router) if name[0] != "_"] == [
        "answer",
        "expire_tokens",
        "objects",
        "requests",
        "writes",
    ]
