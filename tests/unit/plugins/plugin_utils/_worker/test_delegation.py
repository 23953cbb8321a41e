"""Promise 3: a delegated task never goes to the router that delegates, or with its credentials."""

from __future__ import annotations

import pytest
from ansible import template

from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.plugin_utils._worker.delegation import fault

NAME = "{{ inventory_hostname }}"


def trusted(value):
    """As if it were read from an inventory. Before ansible-core 2.19, every string is."""
    if isinstance(value, dict):
        return {key: trusted(item) for key, item in value.items()}
    return getattr(template, "trust_as_template", str)(value)


def of_the_task(delegates_variables, delegate="r2"):
    delegated = {delegate: {"inventory_hostname": "r1", **trusted(delegates_variables)}}
    return {"inventory_hostname": "r1", "groups": {"all": ["r1", "r2"]}, "ansible_delegated_vars": delegated}


@pytest.mark.parametrize(
    "variable", ["ansible_host", "ansible_user", "ansible_password", "ansible_iosxe_proxy", "ansible_httpapi_ca_path"]
)
@pytest.mark.parametrize(
    "others", [{"far": NAME}, {"far": "{{ farther }}", "farther": NAME}, {"far": "{{ a.b }}", "a": {"b": NAME}}]
)
def test_a_variable_that_is_filled_in_for_the_wrong_host_is_named(variable, others):
    assert variable in fault("r2", {variable: "r1"}, of_the_task({variable: "{{ far }}", **others}))


@pytest.mark.parametrize(
    ("delegate", "variable", "source", "filled_in"),
    [
        ("r2", "ansible_host", "192.0.2.2", "192.0.2.2"),
        ("r2", "ansible_host", "{{ inventory_hostname[0] }}", "r"),
        ("r2", "ansible_httpapi_http_agent", NAME, "r1"),
        ("r1", "ansible_host", NAME, "r1"),
        ("localhost", "ansible_host", NAME, "r1"),
    ],
)
def test_a_variable_that_cannot_mislead_the_call_is_no_fault(delegate, variable, source, filled_in):
    assert not fault(delegate, {variable: filled_in}, of_the_task({variable: source}, delegate))


def test_such_a_task_fails_before_any_call(router, connect):
    connection = connect(ansible_user="r1")
    connection.httpapi.task_keywords.update(action="iosxe.rest.request", delegate_to="r2")
    connection.update_vars(of_the_task({"ansible_user": NAME}))
    with pytest.raises(RestError, match="The task is delegated to r2"):
        connection.login()
    assert router.connections == 0
