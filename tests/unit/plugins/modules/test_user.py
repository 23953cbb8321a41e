from __future__ import annotations

import pytest

from ansible_collections.iosxe.rest.plugins.modules import resource, user
from ansible_collections.iosxe.rest.tests.simulator.messages import error, html_page

NEW = {"name": "bob", "configured_password": "New-Pa55word"}
USERS = "username bob privilege 7 secret Old-Pa55word\nusername bo password secret word"


@pytest.mark.parametrize("check_mode", [False, True])
@pytest.mark.parametrize(
    ("module", "given"),
    [
        (user, NEW),
        (resource, {"path": "global/local-users/bob", "config": {"privilege": 1, "password": "New-Pa55word"}}),
    ],
)
def test_a_password_for_a_user_with_a_secret_draws_a_warning(bench, module, given, check_mode):
    bench.router.device.cli.configure(USERS)
    assert bench.run(module, given, check_mode)["changed"]
    (warning,) = bench.warnings
    assert ("the user bob a secret" in warning, "iosxe.rest.config" in warning) == (True, True)


@pytest.mark.parametrize(
    "given",
    [{**NEW, "name": "bo"}, {**NEW, "name": "new"}, {**NEW, "update_password": "on_create", "privilege": 1}],
    ids=["has a password", "is new", "keeps the secret"],
)
def test_no_other_change_of_a_user_draws_a_warning(bench, given):
    bench.router.device.cli.configure(USERS)
    assert (bench.run(user, given)["changed"], bench.warnings) == (True, [])


def test_a_secret_that_cannot_be_ruled_out_is_said(bench):
    bench.router.device.cli.configure(USERS)
    bench.router.inject(None, "running-config|global/cli", times=None, answer=html_page(404))
    bench.run(user, NEW)
    assert "may have a secret" in bench.warnings[0]


def test_purge_spares_the_connections_user_in_any_letter_case(bench):
    for name in ("NetOps", "bob"):
        bench.router.device.cli.configure(f"username {name} privilege 15")
    bench.run(user, {"aggregate": [{"name": "amy", "privilege": 7}], "purge": True})
    assert sorted(bench.router.device.users) == ["NetOps", "amy", "netops"]


@pytest.mark.parametrize("password", ["Top  Secret", "Top-Secret\n"])
@pytest.mark.parametrize("padding", [0, 290, 294])
def test_a_refusal_that_repeats_a_password_does_not_show_it(plain_bench, router, password, padding):
    router.inject("POST", "local-users", answer=error(400, f"{'.' * padding} {password} is weak"))
    result = plain_bench.run(user, {"name": "eve", "configured_password": password})
    assert (result["failed"], "Top" in str(result)) == (True, False)


def test_a_list_that_is_given_under_two_names_draws_a_warning(plain_bench):
    plain_bench.run(user, {"aggregate": [{"name": "netops"}], "users": [{"name": "netops"}]})
    assert plain_bench.warnings == ["Both option aggregate and its alias users are set."]
