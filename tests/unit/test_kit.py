"""The test kit, as an author uses it."""

from __future__ import annotations

import datetime
import json
from types import SimpleNamespace
from urllib.parse import unquote

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.modules import request
from ansible_collections.iosxe.rest.tests import kit
from ansible_collections.iosxe.rest.tests.kit import Router, run
from ansible_collections.iosxe.rest.tests.simulator.messages import error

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
    router.answer("put", PATH, 400, body)
    refused = run(router, MODULE, {"level": 6})
    assert (refused["status"], words in refused["msg"], router.objects[PATH]) == (400, True, {"level": 5})
    assert run(router, MODULE, {"level": 6})["changed"]


def test_an_answer_may_have_headers(router):
    router.answer("POST", "acme", 201, "made", headers={"Location": "acme/1", "content-type": "text/html"})
    result = run(router, request, {"method": "POST", "path": "acme"})
    assert (result["location"], result["headers"]["content-type"]) == ("acme/1", "text/html")


def test_an_answer_that_was_never_used_draws_a_warning():
    def play():
        with Router(objects={PATH: {"level": 5}}) as router:
            router.answer("put", "acme", 500)
            router.answer("GET", PATH, 200, {"level": 4}, times=None)
            return run(router, MODULE, {"level": 6})

    with pytest.warns(UserWarning, match="The answer for PUT acme was never used") as drawn:
        result = play()
    assert (len(drawn), drawn[0].filename, result["failed"]) == (1, __file__, False)


def test_a_bug_is_placed_at_the_authors_last_line_and_its_exception_is_in_the_result(router):
    def parse(_client, _params, _check_mode):
        return json.loads("{")

    result = run(router, SimpleNamespace(SPEC={"argument_spec": {}}, run=parse), {})
    assert result["msg"].endswith(f"JSONDecodeError at test_kit.py:{parse.__code__.co_firstlineno + 1}.")
    assert isinstance(result["exception"], json.JSONDecodeError)


@pytest.mark.parametrize("name", ["a", "a b", "Gi0/1", 7])
def test_a_collection_creates_lists_and_removes(name):
    pools, old, new = "nat-svc/pool", {"id": "old"}, {"id": name}
    objects = {f"{pools}/old": old, f"{pools}/old/statistics": {"hits": 1}}
    member = f"{pools}/{name}"
    calls = [
        *[("GET", member, None), ("PUT", member, new), ("POST", pools, {}), ("PUT", pools, new)],
        *[("POST", pools, new), ("POST", pools, new), ("GET", pools, None), ("GET", member, None)],
        *[("DELETE", member, None), ("DELETE", member, None), ("GET", pools, None), ("POST", pools, new)],
    ]
    with Router(objects, collections={f"/api/v1/{pools}/": "id"}) as router:
        results = [run(router, request, {"method": method, "path": path, "body": body}) for method, path, body in calls]
    assert [each["status"] for each in results] == [404, 404, 400, 405, 201, 404, 200, 200, 204, 404, 200, 201]
    assert (unquote(results[4]["location"]).endswith(member), "already exists" in results[5]["msg"]) == (True, True)
    assert (results[6]["json"], results[10]["json"]) == ({"items": [old, new]}, {"items": [old]})
    assert router.objects[member] == new


def test_tokens_can_expire_before_the_first_call(router):
    router.expire_tokens()
    run(router, MODULE, {"level": 5})
    assert [each.status for each in router.requests if each.path == PATH] == [401, 200]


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


@pytest.mark.parametrize("secret", ["Top Secret", "Top-Secret\n", "Top  Secret", "Secret?Top", "/Top Secret/"])
@pytest.mark.parametrize("padding", [0, *range(285, 300, 2)])
def test_a_no_log_value_is_hidden_before_an_error_is_rewritten(router, secret, padding):
    def send(client, params, _check_mode):
        client.request("PUT", f"acme/{params['key']}")

    module = SimpleNamespace(SPEC={"argument_spec": {"key": {"no_log": True}}}, run=send)
    router._simulator.inject("PUT", answer=error(400, f"{'.' * padding} {secret} is bad"))
    message = run(router, module, {"key": secret})["msg"]
    assert ("with 400" in message, "Top" in message, "Secr" in message) == (True, False, False)


def test_arguments_that_json_cannot_carry_fail_the_task(router):
    result = run(router, request, {"method": "PUT", "path": PATH, "body": {datetime.date(2020, 1, 2): 1}})
    assert ("cannot be written as JSON" in result["msg"], router.requests) == (True, [])
