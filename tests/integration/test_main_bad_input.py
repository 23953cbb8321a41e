"""Bad input fails the task with a short message that names the cause and what to change."""

from __future__ import annotations

import socket

import pytest

from tests.simulator.messages import Answer, error, html_page, json_answer

from .support.tasks import HOST_NAME, get, task, tolerated

pytestmark = pytest.mark.slow


def assert_fail_naming(run, expected):
    assert len(run) == len(expected)
    for result, words in zip(run, expected, strict=True):
        assert result["outcome"] == "failed", result
        assert all(word in result["msg"] for word in words), (result["msg"], words)
        assert len(result["msg"]) < 450


def test_bad_variables_are_named_and_nothing_is_sent(router, play):
    (play.folder / "notes.txt").write_text("no certificate")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        cases = [
            ("ansible_httpapi_port", closed.getsockname()[1], "refused the connection"),
            ("ansible_httpapi_port", "https", "'https'"),
            # A label this long fails before any name server is asked.
            ("ansible_host", "x" * 64 + ".invalid", "could not be resolved"),
            ("ansible_host", "http://127.0.0.1", "HTTPS only"),
            ("ansible_host", "https://127.0.0.1:1", "ansible_httpapi_port says"),
            ("ansible_user", "", "without a user"),
            ("ansible_password", "", "without a password"),
            ("ansible_httpapi_ca_path", "", "no trusted CA signed"),
            ("ansible_httpapi_ca_path", "missing.pem", "No such file"),
            ("ansible_httpapi_ca_path", "notes.txt", "no readable certificate"),
            ("ansible_httpapi_client_cert", "notes.txt", "not a PEM certificate"),
            ("ansible_httpapi_validate_certs", "ture", "true or false"),
            ("ansible_httpapi_ciphers", "ROT13", "no cipher"),
            ("ansible_httpapi_session_key", {"Cookie": "a"}, "X-auth-token"),
            ("ansible_iosxe_cert_fingerprint", "ab:cd", "not a SHA-256"),
            ("ansible_iosxe_token", "two words", "not a token"),
            ("ansible_command_timeout", "soon", "'soon'"),
        ]
        run = play(tolerated(*(get(vars={name: value}) for name, value, _cause in cases)))
    assert_fail_naming(run, [(name, cause) for name, _value, cause in cases])
    assert router.requests == []


@pytest.mark.parametrize("name", ["ansible_user", "ansible_password"])
def test_a_missing_credential_is_named(router, play, name):
    del play.variables[name]
    assert_fail_naming(play(get(), fails=True), [[name]])
    assert router.requests == []


def test_the_default_is_https_on_port_55443(play, router, new_proxy):
    proxy = new_proxy(router)
    play.hosts = {"localhost": {"ansible_port": 22}}
    play.environment.update(https_proxy=proxy.url, ANSIBLE_REMOTE_PORT="22")
    play(get())
    assert [line.split()[1] for line in proxy.connects] == ["localhost:55443"]


@pytest.mark.one_connection
def test_bad_answers_are_failures_with_their_status(router, play):
    for answer in (json_answer({"kind": "object#auth-token"}), Answer(200, b"<html>Welcome</html>"), html_page(404)):
        router.inject("POST", answer=answer)
    router.inject("GET", "json", answer=error(400, "no such thing", "try another"))
    router.inject("GET", "html", answer=html_page(500))
    wrong = get(vars={"ansible_password": "wrong"})
    run = play(tolerated(get(), get(), get(), get("json"), get("html"), wrong))
    expected = [
        ["token-id", "ansible_httpapi_port"],
        ["token-id", "ansible_httpapi_port"],
        ["login with 404", "RESTCONF"],
        ["GET /api/v1/json with 400: no such thing: try another."],
        ["with 500: 500 Internal Server Error."],
        ["401", "ansible_password"],
    ]
    assert_fail_naming(run, expected)
    assert [result["status"] for result in run] == [200, 200, 404, 400, 500, 401]
    assert run[3]["json"]["error-message"] == "no such thing"


@pytest.mark.one_connection
def test_status_code_never_excuses_a_failed_login(router, play):
    router.inject("POST", answer=html_page(404))
    accepting = {"path": HOST_NAME, "status_code": [401, 404]}
    run = play(tolerated(task("request", accepting), task("request", accepting, vars={"ansible_password": "wrong"})))
    assert_fail_naming(run, [["login with 404"], ["rejected the login"]])


@pytest.mark.parametrize("check_mode", [False, True])
@pytest.mark.one_connection
def test_bad_options_are_named_and_nothing_is_sent(router, play, check_mode):
    put = {"method": "PUT", "path": HOST_NAME}
    cases = [
        (task("request"), "missing required arguments: path"),
        (task("request", {"path": HOST_NAME, "url": "x"}), "Unsupported parameters: url"),
        (task("request", {"path": HOST_NAME, "method": "FETCH"}), "method must be one of"),
        (get("/restconf/data"), "RESTCONF"),
        (task("request", {**put, "body": '{"host-name": r2}'}), "not valid JSON"),
        (task("token", {"link": "7"}), "state: absent"),
        (task("token", {"state": "absent", "token_id": None}), "token_id is null"),
        (task("token", {"state": "absent", "link": ""}), "not a token's link"),
        (task("token_info", {"token_id": ""}), "token_id is not a token"),
        (task("token_info", {"link": "7", "all": True}), "either link or all"),
    ]
    run = play(tolerated(*(bad for bad, _cause in cases)), check_mode=check_mode)
    assert_fail_naming(run, [[cause] for _bad, cause in cases])
    assert router.requests == []


def test_the_wrong_connection_is_named(router, play):
    play.variables["ansible_python_interpreter"] = "{{ ansible_playbook_python }}"
    local = {"ansible_connection": "local"}
    other = task("other.demo.client_call", {"path": HOST_NAME}, vars=local)
    run = play(tolerated(get(vars=local), get(vars={"ansible_connection": "ssh"}), get(delegate_to="localhost"), other))
    assert_fail_naming(run, [["ansible_connection: iosxe.rest.httpapi"]] * 4)
    assert router.requests == []


def test_a_socket_folder_with_too_long_a_path_is_named(play):
    play.environment["ANSIBLE_PERSISTENT_CONTROL_PATH_DIR"] = str(play.folder / ("x" * 120))
    assert_fail_naming(play(get(), fails=True), [["ANSIBLE_PERSISTENT_CONTROL_PATH_DIR"]])
