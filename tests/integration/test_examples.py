"""The examples in the manual and in the reference run, and do what they say."""

from __future__ import annotations

import ast
import json
import re
import subprocess

import pytest
import yaml

from tests.simulator.certificates import legacy
from tests.simulator.inventory import ROOT, host_vars
from tests.simulator.messages import Answer, json_answer
from tests.simulator.router import PASSWORD

from .support.config import HIDDEN, sent
from .support.examples import as_plays, blocks, write_files_of
from .support.proxy import Socks
from .support.tasks import BOTH_READINGS, checked, get, task, then, tolerated

MODULES = [
    "command",
    "config",
    "facts",
    "interfaces",
    "l3_interfaces",
    "request",
    "resource",
    "static_routes",
    "token",
    "token_info",
    "user",
]
REFERENCE = [
    *(("module", name) for name in MODULES),
    ("connection", "httpapi"),
    ("connection", "network_cli"),
    ("httpapi", "iosxe"),
    ("role", "auth_check"),
    ("role", "backup"),
]


def ansible_doc(play, *arguments):
    command = [play.core / "bin/ansible-doc", "--json", *arguments]
    return json.loads(subprocess.check_output(command, env=play.environment, stdin=subprocess.DEVNULL))


def test_every_page_with_examples_has_a_test_here():
    pages = {page.name for page in ROOT.glob("docs/*.md") if blocks(page, "yaml") or blocks(page, "python")}
    assert pages == {"recipes.md", "modules.md", "setup.md", "tokens.md"}


def test_the_recipes(router, play):
    router.device.add_usual_ports()
    play.variables["ansible_python_interpreter"] = "{{ ansible_playbook_python }}"
    *recipes, with_uri, without_uri = (as_plays(yaml.safe_load(block)) for block in blocks("docs/recipes.md", "yaml"))
    play.variables["new_password"] = "Rotated-Pa55"
    (play.folder / "templates").mkdir()
    (play.folder / "templates/base.j2").write_text(blocks("docs/recipes.md", "jinja")[0])
    run = play.playbook([each for recipe in recipes for each in recipe])
    assert "Version 16.6.1" in run[1]["shown.stdout"][0]
    saved = yaml.safe_load((play.folder / "r1.yml").read_text())["addresses"]
    assert saved[-1] == {"name": "Loopback0", "ipv4": [{"address": "198.51.100.1/32"}]}
    assert (router.device.users["netops"]["password"], "Rotated-Pa55" in run.output) == ("Rotated-Pa55", False)
    assert b"username netops privilege 15 secret 5 " in router.device.running_config()
    assert {seen.status for seen in router.seen("POST", "auth")} == {200}
    play.variables["ansible_password"] = "Rotated-Pa55"
    assert (router.device.saves, router.device.flash.files) == (3, {})
    lines = [b"router ospf 1\n router-id 198.51.100.1\n", b"location Rack of r1\n", b"ntp server 192.0.2.123\n"]
    (backup,) = (play.folder / "backup").iterdir()
    assert [(line in backup.read_bytes(), line in router.device.startup_config) for line in lines] == [
        (False, True)
    ] * 3
    assert b"Authorised use only" in (play.folder / "configs/r1.cfg").read_bytes()
    addresses = [sorted(result.get("ansible_facts.net_all_ipv4_addresses", ())) for result in run]
    assert ["192.0.2.10", "198.18.0.20", "198.51.100.1"] in addresses
    assert router.live_tokens == []

    play.playbook(without_uri)
    assert router.live_tokens == []
    play.playbook(with_uri)
    assert [seen.json for seen in router.applied[-2:]] == [{"host-name": "edge1"}] * 2


@pytest.mark.one_connection
@pytest.mark.parametrize("dialect", ["device", "guide"])
def test_the_page_on_tokens(router, new_router, play, dialect):
    *how_tos, fleet = map(yaml.safe_load, blocks("docs/tokens.md", "yaml"))
    router.tokens.allow_listing = True
    leaked, _intruders = (router.log_in_elsewhere("eve").secret for _each in range(2))
    play.variables.update(ansible_python_interpreter="{{ ansible_playbook_python }}", leaked_token=leaked)
    run = play(*(each for how_to in how_tos for each in how_to), args=["-v"])
    *_theirs, own, lent, made = router.tokens.ever_issued
    assert [seen.token for seen in router.seen("GET", "global") if seen.status == 200][:2] == [lent, made]
    assert [(result["changed"], len(result.get("tokens", ()))) for result in run[-3:]] == [(True, 0)] * 2 + [(True, 2)]
    assert (len(run[1]["tokens"]), router.seen("DELETE")[-1].token, router.live_tokens) == (3, own, [])
    assert ([each for each in router.tokens.ever_issued if each in run.output], run.says("[WARNING]")) == ([], 0)

    deaf, locked = new_router(), new_router()
    deaf.tokens.ignores_deletes, locked.device.users["netops"]["password"] = True, "other"
    play.hosts.update(r2=host_vars(deaf), r3=host_vars(locked))
    first, second, third = play.playbook(fleet)[-1]["msg"].splitlines()
    assert first == "r1: lists tokens: True, refuses an ended one: True"
    assert second == "r2: lists tokens: False, refuses an ended one: False"
    assert re.match("r3: .* rejected the login", third)


@pytest.mark.one_connection
@pytest.mark.three_cores
def test_the_page_on_tokens_passes_a_dry_run_and_prints_no_token(router, play, folder):
    *how_tos, fleet = map(yaml.safe_load, blocks("docs/tokens.md", "yaml"))
    router.tokens.allow_listing = True
    leaked = router.log_in_elsewhere("eve").secret
    (folder / "leak.yml").write_text(f"leaked_token: {leaked}")
    play.variables.update(ansible_python_interpreter="{{ ansible_playbook_python }}")
    plays = [{"tasks": [each for how_to in how_tos for each in how_to]}, *fleet]
    run = play.playbook(plays, args=["--check", "-vvvv", "-e", "@leak.yml"])
    assert (router.live_tokens, router.writes, leaked in run.output) == ([leaked], [], False)


def recipe_with(words):
    (recipe,) = (yaml.safe_load(block) for block in blocks("docs/recipes.md", "yaml") if words in block)
    return recipe


@pytest.mark.one_connection
@BOTH_READINGS
def test_the_drift_recipe_shows_what_differs_and_changes_nothing(router, play):
    router.device.cli.configure("ip cef")
    play.playbook(recipe_with("backup_dir"))
    report = recipe_with("register: drift")
    drift = then(router, lambda: router.device.cli.configure("no ip cef\nsnmp-server community Drift-Pa55 RW"))
    run = play(*report, drift, *report)
    assert ([result["changed"] for result in run[::2]], router.writes) == ([False, True], [])
    assert (run.says("+ip cef"), run.says(f"-snmp-server community {HIDDEN} RW"), "Drift" in run.output) == (
        1,
        1,
        False,
    )


@pytest.mark.one_connection
@BOTH_READINGS
@pytest.mark.parametrize(
    ("replacing", "words"),
    [(None, "and was undone"), ("Rollback Done", "NOT back as it was"), ("Rollback aborted after 5 passes", "aborted")],
)
def test_the_rollback_recipe_fails_and_keeps_its_checkpoint_unless_the_router_is_back(router, play, replacing, words):
    router.device.refused.add("logging trap errors")
    if replacing:
        router.inject("PUT", containing="configure replace", answer=json_answer({"results": replacing}))
    run = play(*recipe_with("ansible-checkpoint"), fails=True)
    assert (words in run[-1]["msg"], len(router.device.flash.files)) == (True, bool(replacing))
    assert (b"logging host" in router.device.running_config()) is bool(replacing)


@pytest.mark.one_connection
def test_the_ssh_recipe_makes_one_key(router, play):
    play(*recipe_with("mypubkey"), *recipe_with("mypubkey"))
    assert sent(router) == [["crypto key generate rsa label SSH modulus 2048"]]


@pytest.mark.one_connection
@pytest.mark.parametrize("ends_the_token", [False, True])
def test_the_rotation_recipe_logs_in_with_the_new_password_and_saves_it(router, play, folder, ends_the_token):
    if ends_the_token:
        router.inject("PUT", applied=True, answer=lambda _seen: router.advance_clock() or Answer(204))
    (folder / "given.yml").write_text(f"ansible_password: {PASSWORD}\nnew_password: Rotated-Pa55")
    play(*recipe_with("new_password"), args=["-e", "@given.yml"])
    assert [seen.status for seen in router.seen("POST")] == [200, *[401] * ends_the_token, 200]
    assert (router.device.passwords()["netops"], router.device.saves, router.live_tokens) == ("Rotated-Pa55", 1, [])


@pytest.mark.one_connection
def test_the_rotation_recipe_writes_nothing_without_a_new_password(router, play):
    empty = {"r2": "", "r3": " ", "r4": None}
    play.hosts.update({name: {**host_vars(router), "new_password": value} for name, value in empty.items()})
    run = play(*recipe_with("new_password"), fails=True)
    assert (len(run), router.requests) == (4, [])


def test_the_guide_to_writing_a_module(router, play):
    write_files_of("docs/modules.md", play.folder)
    play.environment["ANSIBLE_COLLECTIONS_PATH"] += f":{play.folder / 'collections'}"
    (reader,) = yaml.safe_load(blocks("docs/modules.md", "yaml")[-1])
    router.device.objects["acme/logging"] = {"level": 5}
    setting = task("acme.net.log_level", {"level": 6})
    run = play(checked(setting), setting, setting, tolerated(task("acme.net.log_level", {"level": 8})))
    assert [result["changed"] for result in run] == [True, True, False, False]
    assert (run[3]["msg"], [seen.json for seen in router.applied]) == ("level must be from 0 to 7.", [{"level": 6}])
    module = next((play.folder / "collections").glob("**/modules/log_level.py"))
    (play.folder / "library" / module.name).write_text(module.read_text())
    read, from_library = play(reader, {"log_level": {"level": 6}})
    assert (read["name"], from_library["changed"], router.logins, router.live_tokens) == ("r1", False, 2, [])


def test_the_inventories_of_the_setup_page(router, new_router, new_proxy, play):
    old = new_router(legacy())
    behind = new_router()
    jump = new_proxy(behind, kind=Socks)
    for block, target in zip(blocks("docs/setup.md", "yaml"), (router, old, behind), strict=True):
        group = yaml.safe_load(block.replace("127.0.0.1:1080", jump.place))["routers"]
        host = {**group["hosts"]["r1"], **group["vars"], **host_vars(target)}
        if pin := host.get("ansible_iosxe_cert_fingerprint"):
            assert len(pin) == len(old.identity.fingerprint)
            host["ansible_iosxe_cert_fingerprint"] = old.identity.fingerprint
        play.hosts = {"r1": host}
        play(get())
        assert (target.logins, target.live_tokens) == (1, [])
    assert jump.connects == ["127.0.0.1"]


def test_the_troubleshooting_page_quotes_real_messages():
    trees = [ast.parse(path.read_text()) for path in ROOT.glob("plugins/**/*.py")]
    texts = [str(node.value) for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    cells = re.findall(r"^\| (`.*?`) \|", (ROOT / "docs/troubleshooting.md").read_text(), re.MULTILINE)
    quotes = [quote for cell in cells for quote in re.findall("`(.*?)`", cell)]
    assert len(quotes) > 20
    assert [quote for quote in quotes if not any(quote in text for text in texts)] == []


@pytest.mark.one_connection
@pytest.mark.slow
@pytest.mark.parametrize("with_cisco_ios", [False, True])
def test_the_examples_of_the_reference(new_router, play, with_cisco_ios):
    """The example that needs cisco.ios runs apart, so that no other is excused its deprecations."""
    routers, plays = {}, []
    chosen = [(kind, name) for kind, name in REFERENCE if (name == "network_cli") is with_cisco_ios]
    if with_cisco_ios:
        play.add_cisco_ios()
    for kind in dict(chosen):
        names = [f"iosxe.rest.{name}" for each, name in chosen if each == kind]
        entries = ansible_doc(play, "--type", kind, *names)
        for name in names:
            text = (entries[name]["entry_points"]["main"] if kind == "role" else entries[name])["examples"]
            routers[name] = new_router()
            routers[name].device.add_usual_ports()
            plays += [{**each, "hosts": name} for each in as_plays(yaml.safe_load(text))]
    play.hosts = {name: host_vars(router) for name, router in routers.items()}
    play.playbook(plays, args=["--check"])
    for name, router in routers.items():
        writes = [seen for seen in router.applied if "show" not in seen.json and seen.json != {"exec": "dir"}]
        assert (writes, router.live_tokens) == ([], []), name
        router.requests.clear()
    play.playbook(plays)
    for name, router in routers.items():
        assert (bool(router.seen("GET") or router.applied), router.live_tokens) == (True, []), name


def test_the_action_group_holds_every_module():
    group = yaml.safe_load((ROOT / "meta/runtime.yml").read_text())["action_groups"]["all"]
    assert sorted(group) == sorted(path.stem for path in ROOT.glob("plugins/modules/*.py"))
    assert sorted(name for name in group if not name.startswith("role_")) == MODULES


def test_no_markup_is_nested_since_ansible_doc_garbles_that():
    files = [*ROOT.glob("plugins/*/*.py"), *ROOT.glob("roles/*/meta/*.yml")]
    assert [file.name for file in files if re.search(r"\b[BI]\([^)]*\b(?:[CMOPUV]|RV)\(", file.read_text())] == []
