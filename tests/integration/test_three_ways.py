"""A module behaves alike without an action, with one, and in the test kit."""

from __future__ import annotations

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from tests.simulator.inventory import linked_into
from tests.simulator.messages import error

from .support.tasks import task

pytestmark = [pytest.mark.one_connection, pytest.mark.slow, pytest.mark.three_cores]
MODULE = """
import datetime, ipaddress, json
from ansible_collections.iosxe.rest.plugins.module_utils.module import run_module

SPEC = {spec!r}

def run(client, params, check_mode):
    {body}

if __name__ == "__main__":
    run_module(run, SPEC)
"""
ACTION = """
from ansible_collections.acme.net.plugins.modules import {name}
from ansible_collections.iosxe.rest.plugins.plugin_utils.action import ModuleAction

class ActionModule(ModuleAction):
    module = {name}
"""
IN_THE_KIT = """
import importlib, json, sys
from ansible_collections.iosxe.rest.tests import kit
from ansible_collections.iosxe.rest.tests.simulator.messages import error

for name, arguments, check_mode, complaint in json.load(sys.stdin):
    with kit.Router() as router:
        router._simulator.inject("PUT", "refused", answer=error(400, complaint))
        module = importlib.import_module("ansible_collections.acme.net.plugins.modules." + name)
        print(json.dumps(kit.run(router, module, arguments, check_mode), default=repr))
"""
RENAME = 'client.request("PUT", "global/host-name", {"host-name": "r1"}); return {}'


class Case(NamedTuple):
    body: str
    # What the result has. A failure has its message's pattern under "msg".
    result: dict
    options: dict | None = None
    arguments: dict | None = None
    spec: dict | None = None
    notice: str = ""
    check_mode: bool = False


def refused(path, secret):
    body = f'client.request("PUT", {path})'
    return Case(body, {"msg": "with 400"}, {"key": {"no_log": True}}, {"key": secret})


CASES = {
    "plain_types": Case(
        'return {"types": [type(each).__name__ for each in (params["a"], *params["a"], *params["a"][1].values())]}',
        {"types": ["list", "str", "dict", "int"]},
        {"a": {"type": "raw"}},
        {"a": ["x", {"y": 1}]},
    ),
    "dumped": Case(
        'import yaml; return {"text": yaml.safe_dump(params["a"])}',
        {"text": "x: y\n"},
        {"a": {"type": "dict"}},
        {"a": {"x": "y"}},
    ),
    "converted": Case(
        'return {"value": [(1,), {2}, b"x", datetime.date(2020, 1, 2), {3: 4}]}',
        {"value": [[1], [2], "x", "2020-01-02", {"3": 4}]},
    ),
    "address": Case('return {"a": ipaddress.ip_address("192.0.2.1")}', {"msg": "as JSON: .* IPv4Address"}),
    "nothing": Case("pass", {"msg": "returned NoneType"}),
    "code": Case('return {"rc": 1}', {"rc": 1, "msg": "gave no reason"}),
    "excused_code": Case('return {"rc": 1, "failed": False}', {"rc": 1}),
    "bug": Case('json.loads("{")', {"msg": r"acme\.net: JSONDecodeError at bug\w*\.py:8"}),
    "alias": Case(
        'return {"a": params["a"]}',
        {"a": "2"},
        {"a": {"aliases": ["b"]}},
        {"a": "1", "b": "2"},
        notice="Both option a and its alias b are set.",
    ),
    "inner_alias": Case(
        "return {}",
        {},
        {"rows": {"type": "list", "elements": "dict", "options": {"c": {"aliases": ["d"]}}}},
        {"rows": [{"c": "1", "d": "2"}]},
        notice="Both option rows[0].c and its alias rows[0].d are set.",
    ),
    "deprecated": Case(
        "return {}",
        {},
        {"old": {"removed_in_version": "9.0.0", "removed_from_collection": "acme.net"}},
        {"old": "1"},
        notice="Param 'old' is deprecated.",
    ),
    "one_warning": Case('return {"warnings": "Mind the gap"}', {}, notice="Mind the gap"),
    "careless": Case(RENAME, {}, notice="wrote to the router in check mode", check_mode=True),
    "declared": Case(RENAME, {}, spec={"supports_check_mode": True}, check_mode=True),
    "secret_in_a_path": refused('"refused/" + params["key"]', "Other Hush"),
    "secret_with_a_break": refused('"refused"', "Top-Secret\n"),
    "secret_with_spaces": refused('"refused"', "Top  Secret"),
    "typo": Case("return {}", {}, spec={"mutualy_exclusive": []}, notice="unknown key: mutualy_exclusive"),
    "secret_at_the_cut": refused('"refused"', "Cut-Hush-in-the-middle"),
}
NOTICES = [case.notice for case in CASES.values() if case.notice]


def complaint_about(case):
    """The router's words, which repeat the task's secret. One stands where a long complaint is cut."""
    secret = (case.arguments or {}).get("key", "")
    return f"{'.' * 290 * secret.startswith('Cut')} {secret} is bad"


def write_modules(folder):
    plugins = linked_into(folder) / "ansible_collections/acme/net/plugins"
    for kind in ("modules", "action"):
        (plugins / kind).mkdir(parents=True)
    for name, case in CASES.items():
        spec = {"argument_spec": case.options or {}, **(case.spec or {})}
        for each in (name, f"{name}_plain"):
            (plugins / f"modules/{each}.py").write_text(MODULE.format(spec=spec, body=case.body))
        (plugins / f"action/{name}.py").write_text(ACTION.format(name=name))


def in_a_play(play, router, suffix):
    """Each case's result, and the text in which its notices are."""
    tasks = []
    for name, case in CASES.items():
        if "refused" in case.body:
            router.inject("PUT", "refused", answer=error(400, complaint_about(case)))
        keywords = {"name": name, "check_mode": case.check_mode, "ignore_errors": True}
        tasks.append(task(f"acme.net.{name}{suffix}", case.arguments, **keywords))
    play.may_be_deprecated = True
    play.variables["ansible_python_interpreter"] = "{{ ansible_playbook_python }}"
    run = play(*tasks)
    screens = re.split(r"(?m)^TASK \[", run.screen)[1:]
    results = [{**result, "failed": result["outcome"] == "failed"} for result in run]
    return zip(results, (" ".join(screen.split()) for screen in screens), strict=True)


def in_the_kit(play):
    """With the core's Python and ansible-core. The simulator's own needs come from this environment."""
    (play.folder / "borrowed").mkdir()
    (play.folder / "borrowed/trustme").symlink_to(Path(sys.modules["trustme"].__file__).parent)
    cases = [[name, case.arguments or {}, case.check_mode, complaint_about(case)] for name, case in CASES.items()]
    done = subprocess.run(
        [play.core / "bin/python", "-c", IN_THE_KIT],
        env={**play.environment, "PYTHONPATH": f"{linked_into(play.folder)}:{play.folder / 'borrowed'}"},
        input=json.dumps(cases),
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return [(result, str(result)) for result in map(json.loads, done.stdout.splitlines())]


@pytest.mark.parametrize("way", ["without an action", "with an action", "in the kit"])
def test_a_module_behaves_alike_in_all_three_ways(play, router, way):
    write_modules(play.folder)
    outcomes = (
        in_the_kit(play) if way == "in the kit" else in_a_play(play, router, "_plain" * way.startswith("without"))
    )
    for (name, case), (result, said) in zip(CASES.items(), outcomes, strict=True):
        wanted = dict(case.result)
        # AnsibleModule has always refused such a SPEC. The other ways have not, and released modules must keep working.
        if name == "typo" and way == "without an action":
            wanted["msg"] = case.notice
        assert result["failed"] == ("msg" in wanted), (name, result)
        assert re.search(wanted.pop("msg", ""), result.get("msg", "")), (name, result)
        assert {key: result.get(key) for key in wanted} == wanted, name
        assert [notice for notice in NOTICES if notice in said] == [case.notice] * bool(case.notice), (name, said)
        assert not re.search("Hush|Cut-|Secret", result.get("msg", "")), (name, result)
