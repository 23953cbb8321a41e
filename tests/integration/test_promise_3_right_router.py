"""A token goes only to the router that issued it, for the credentials that the task has."""

from __future__ import annotations

import pytest

from tests.simulator.certificates import modern
from tests.simulator.inventory import host_vars
from tests.simulator.messages import Answer, json_answer
from tests.simulator.router import TOKENS

from .support.tasks import HOST_NAME, get, rename, task, tolerated


def assert_only_own_tokens(*routers):
    for router in routers:
        assert {seen.token for seen in router.requests} - {None} == set(router.tokens.ever_issued)
        assert router.live_tokens == []


@pytest.mark.parametrize("strategy", ["linear", "free"])
@pytest.mark.slow
def test_two_routers_behind_one_address_are_kept_apart(router, new_router, play, strategy):
    routers = {"a": router, "b": new_router()}
    play.hosts = {name: host_vars(each) for name, each in routers.items()}
    path = {"path": HOST_NAME}
    theirs = [task("ansible.legacy.bare_call", path), task("other.demo.client_call", path)]
    run = play(rename("{{ inventory_hostname }}"), *theirs, strategy=strategy)
    assert [result["reply"]["json"]["host-name"] == result["host"] for result in run if "reply" in result] == [True] * 4
    for name, each in routers.items():
        assert (each.logins, [seen.json["host-name"] for seen in each.applied]) == (1, [name])
    assert_only_own_tokens(*routers.values())


@pytest.mark.quick
def test_a_port_that_changes_with_the_loop_item_is_followed(router, new_router, play):
    other = new_router()
    play(get(loop=[router.port, other.port, router.port], vars={"ansible_httpapi_port": "{{ item }}"}))
    assert [(each.logins, len(each.seen("GET"))) for each in (router, other)] == [(1, 2), (1, 1)]
    assert_only_own_tokens(router, other)


def test_two_routers_with_one_address_behind_two_proxies_are_kept_apart(router, new_router, new_proxy, play):
    other = new_router()
    play.hosts = {
        name: {**host_vars(router), "via": new_proxy(each).url} for name, each in {"a": router, "b": other}.items()
    }
    play(get(), get(loop=[1]), environment={"https_proxy": "{{ via }}"})
    assert [(each.logins, len(each.seen("GET"))) for each in (router, other)] == [(1, 2), (1, 2)]
    assert_only_own_tokens(router, other)


def test_a_delegate_with_an_older_spelling_of_its_address_gets_the_request(router, new_router, play, ca):
    other = new_router(modern(ca, "127.0.0.2"), host="127.0.0.2")
    play.hosts = {"localhost": {"ansible_httpapi_port": router.port}, "b": {"ansible_ssh_host": "127.0.0.2"}}
    play.hosts["b"]["ansible_httpapi_port"] = other.port
    play(get(delegate_to="b"), hosts="localhost")
    assert (router.requests, other.logins, other.live_tokens) == ([], 1, [])


def test_each_task_uses_the_token_of_its_own_credentials(router, play):
    router.device.users["second"] = {"username": "second", "password": "Second-Pa55"}
    second = get(vars={"ansible_user": "second", "ansible_password": "Second-Pa55"})
    run = play(
        get(), second, get(), tolerated(get(vars={"ansible_password": "wrong"}), get(vars={"ansible_password": ""}))
    )
    first_token, second_token = router.tokens.ever_issued
    assert [seen.token for seen in router.seen("GET")] == [first_token, second_token, first_token]
    assert [result["outcome"] for result in run[3:]] == ["failed", "failed"]
    assert router.live_tokens == []


@pytest.mark.one_connection
def test_redirects_and_hosts_in_links_and_paths_are_never_followed(router, new_router, play):
    trap = new_router()
    base = f"https://127.0.0.1:{trap.port}/api/v1"

    def login_with_foreign_link(_seen):
        (token,) = router.tokens.alive()
        return json_answer({"token-id": token.secret, "link": f"{base}/{TOKENS}/{token.opaque_id}"})

    router.inject("POST", answer=Answer(307, headers={"Location": f"{base}/{TOKENS}"}))
    router.inject("POST", applied=True, answer=login_with_foreign_link)
    router.inject("GET", answer=Answer(302, headers={"Location": f"{base}/{HOST_NAME}"}))
    redirected = tolerated(get(), get(), get(f"//127.0.0.1:{trap.port}/x"), get(f"@127.0.0.1:{trap.port}/x"))
    run = play(redirected, get(f"{base}/{HOST_NAME}"), task("token_info", {"link": f"{base}/{TOKENS}/7"}))
    assert [result.get("status") for result in run] == [307, 302, 404, 404, 200, None]
    assert [result["outcome"] for result in run] == ["failed"] * 4 + ["ok"] * 2
    assert "not followed" in run[1]["msg"]
    assert (trap.handshakes, router.live_tokens) == ([], [])


def test_no_other_source_of_credentials_has_any_effect(router, play):
    (play.folder / "netrc").write_text("default login intruder password intruder\n")
    play.environment["NETRC"] = str(play.folder / "netrc")
    router.inject("POST", applied=True, answer=lambda _seen: login_with_cookie(router))
    refused = [
        task("request", {"path": HOST_NAME, "headers": {name: "x"}})
        for name in ("X-Auth-Token", "authorization", "Host")
    ]
    in_host = get(vars={"ansible_host": "https://intruder:hunter2hunter2@127.0.0.1"})
    run = play(get(), get(f"https://intruder:intruder@127.0.0.1/api/v1/{HOST_NAME}"), tolerated(*refused, in_host))
    assert [result["outcome"] for result in run] == ["ok"] * 2 + ["failed"] * 4
    assert "hunter2hunter2" not in run[-1]["msg"]
    assert [{"authorization", "cookie"} & seen.headers.keys() for seen in router.requests[1:]] == [set()] * 3


def login_with_cookie(router):
    (token,) = router.tokens.alive()
    answer = json_answer({"token-id": token.secret, "link": token.opaque_id})
    answer.headers["Set-Cookie"] = "session=1; Path=/"
    return answer


@pytest.mark.quick
def test_a_delegated_task_never_lands_on_the_router_that_delegates(new_router, play, ca):
    first = new_router(modern(ca, "127.0.0.2"), host="127.0.0.2")
    second = new_router(modern(ca, "127.0.0.3"), host="127.0.0.3", port=first.port)
    play.hosts = {first.host: {}, second.host: {}}
    play.variables.update(
        ansible_httpapi_port=first.port,
        me="{{ inventory_hostname }}",
        mine="{{ each[me] }}",
        each={first.host: first.port, second.host: 1},
    )
    wrong = {
        "ansible_host": "{{ inventory_hostname }}",
        "ansible_httpapi_port": "{{ mine }}",
        "ansible_user": "u{{ me }}",
        "ansible_password": "{{ hostvars[inventory_hostname].mine }}",
        "ansible_httpapi_session_key": {"X-auth-token": "T{{ me }}"},
    }
    right = [{}, {"ansible_host": ""}, {"ansible_user": "{{ 'netops' if me else '' }}"}]
    theirs = task("ansible.legacy.bare_call", {"path": HOST_NAME}, vars={"ansible_host": "{{ me }}"})
    refused = [*(rename(vars={name: value}) for name, value in wrong.items()), theirs]
    harmless = task("ansible.builtin.debug", vars=wrong)
    to_second = {"block": [tolerated(*refused), harmless, *(rename(vars=each) for each in right)]}
    run = play({**to_second, "delegate_to": second.host}, hosts=first.host)
    for name, result in zip([*wrong, "ansible_host"], run, strict=False):
        assert f"filled in {name} with the inventory_hostname of {first.host}" in result["msg"]
    assert (first.handshakes, second.logins, len(second.applied), second.live_tokens) == ([], 1, len(right), [])


@pytest.mark.one_connection
def test_a_task_that_is_delegated_to_the_controller_may_name_its_own_host(new_router, play, ca):
    router = new_router(modern(ca, "127.0.0.2"), host="127.0.0.2")
    play.hosts = {router.host: {}}
    here = {**play.variables, **host_vars(router), "ansible_host": "{{ inventory_hostname }}"}
    play(rename(delegate_to="localhost", vars=here))
    assert len(router.applied) == 1
