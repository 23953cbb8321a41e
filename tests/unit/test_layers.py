"""A file's folder says which process it runs in, and what it may import."""

from __future__ import annotations

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from ansible_collections.iosxe.rest.tests.simulator.inventory import ROOT


def utils(*names):
    return {f"module_utils.{name}" for name in names}


BOTH = utils("_wire", "errors")
HTTPS = BOTH | utils("_https")
AUTH = HTTPS | utils("_auth")
CALLS = BOTH | utils("_calls") | {"ansible"}
TASK = CALLS | utils("client", "_task")
CLI = BOTH | utils("_cli")
OBJECTS = CLI | utils("_objects")
LINES = OBJECTS | utils("_calls", "_task", "_lines")
ENGINE = OBJECTS | utils("_calls", "_lines", "_engine")
NETWORK = ENGINE | utils("_task", "_network")
WORKER = TASK | CLI | {"plugin_utils._worker"}
# What each layer may import besides the standard library. The keeper's layers have nothing of Ansible.
MAY_IMPORT = {
    "module_utils.errors": set(),
    "module_utils._wire": BOTH,
    "module_utils._https": HTTPS | {"requests", "urllib3", "socks"},
    "module_utils._auth": AUTH,
    "plugin_utils._keeper": AUTH | {"plugin_utils._keeper"},
    "module_utils._calls": CALLS,
    "module_utils.client": CALLS | {"typing_extensions"},
    "module_utils._task": TASK,
    "module_utils.module": TASK,
    "module_utils._cli": CLI,
    "module_utils._objects": OBJECTS,
    "module_utils._lines": LINES,
    "module_utils._engine": ENGINE,
    "module_utils._network": NETWORK,
    "modules": (NETWORK - utils("_calls")) | utils("client", "module"),
    "plugin_utils._worker": WORKER,
    "plugin_utils.action": WORKER,
    "plugin_utils._terminal": LINES | {"ansible", "plugin_utils._terminal"},
    "connection": WORKER | {"plugin_utils._terminal", "connection", "httpapi"},
    "httpapi": WORKER,
    "action": {"modules", "plugin_utils.action", "plugin_utils._worker"} | utils("_lines", "_cli"),
    "doc_fragments": set(),
}


def files(pattern):
    return sorted(path.relative_to(ROOT) for path in ROOT.glob(f"plugins/{pattern}.py"))


def layer(name):
    top, *rest = name.split(".")
    return ".".join(rest[: 2 if rest[0].endswith("_utils") else 1]) if top == "plugins" else top


def imports(file):
    package = ".".join(file.parent.parts)
    for node in ast.walk(ast.parse((ROOT / file).read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{source}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("file", files("**/*"), ids=str)
def test_a_file_imports_only_what_its_folder_may(file):
    allowed = MAY_IMPORT[layer(".".join(file.with_suffix("").parts))]
    assert set(map(layer, imports(file))) - sys.stdlib_module_names - allowed == set()


def test_no_layer_may_import_one_that_may_import_it():
    # It raises at a cycle.
    order = list(TopologicalSorter({name: below - {name} for name, below in MAY_IMPORT.items()}).static_order())
    assert order.index("module_utils._objects") < order.index("module_utils._engine") < order.index("modules")


def test_no_two_files_import_each_other():
    graph = {
        ".".join(file.with_suffix("").parts): {name.rpartition(".")[0] for name in imports(file)}
        for file in files("**/*")
    }
    # It raises at a cycle.
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("plugins.module_utils._engine.store") < order.index("plugins.module_utils._engine.rules")


def test_the_imports_within_the_line_engine_run_one_way():
    may_import = {"tables": set(), "text": {"tables"}, "exec": {"tables", "text"}, "plan": {"tables", "text"}}
    may_import["verify"] = {"tables", "text", "plan"}
    for file in files("module_utils/_cli/*/*"):
        used = {name.split(".")[3] for name in imports(file) if "._cli." in name}
        assert used <= {file.parent.name, *may_import[file.parent.name]}, file


def test_a_module_imports_only_the_front_door_of_a_private_folder():
    names = [name.split(".") for file in files("modules/*") for name in imports(file) if ".module_utils._" in name]
    assert {name[3] for name in names} == {"api", "config_api"}


def loaded_by(*modules):
    script = f"import sys, {', '.join(f'plugins.{each}' for each in modules)}; print(*sys.modules)"
    names = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).split()
    return {part for name in names if name.startswith("plugins.") for part in name.split(".")}


def test_a_show_under_network_cli_loads_nothing_that_only_a_write_or_the_keeper_needs():
    """Ansible compiles each file anew for each task of cisco.ios."""
    loaded = loaded_by("connection.network_cli", "plugin_utils._terminal.cliconf")
    assert loaded & {"terminal", "session", "request", "configuration", "typist", "plan", "verify"} == {"terminal"}


def test_only_config_loads_the_code_that_plans_and_verifies_lines():
    others = [f"modules.{file.stem}" for file in files("modules/*") if file.stem != "config"]
    assert not {"plan", "verify"} & loaded_by(*others)
    assert {"plan", "verify"} <= loaded_by("modules.config")


def test_the_engine_names_no_kind():
    names = [name for file in files("module_utils/_engine/*") + files("*/_network/states") for name in imports(file)]
    assert names
    assert [name for name in names if re.search(r"catalogue|interface_names|_objects\.api|UNKNOWN", name)] == []
    assert [name for file in files("modules/resource") for name in imports(file) if "INTERFACE" in name] == []


def test_nothing_reaches_into_the_client():
    def reaches(node):
        is_private = isinstance(node, ast.Attribute) and node.attr in ("_calls", "_keeper")
        return is_private and ast.unparse(node.value) != "self"

    assert reaches(ast.parse("store.client._calls", mode="eval").body)
    assert [file for file in files("**/*") if any(map(reaches, ast.walk(ast.parse((ROOT / file).read_text()))))] == []
