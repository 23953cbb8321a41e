"""A file's folder says which process it runs in, and what it may import."""

from __future__ import annotations

import ast
import sys
from importlib.util import resolve_name

import pytest

from tests.simulator.inventory import ROOT

BOTH = {"module_utils._wire", "module_utils.errors"}
HTTPS = BOTH | {"module_utils._https"}
AUTH = HTTPS | {"module_utils._auth"}
CLIENT = BOTH | {"module_utils._task", "module_utils._calls", "module_utils.client", "ansible"}
CONFIG = CLIENT | {f"module_utils.{name}" for name in ("_network", "_engine", "_objects", "_cli", "module")}
WORKER = CLIENT | {"plugin_utils._worker"}
# What each layer may import besides the standard library. The keeper's layers have nothing of Ansible.
MAY_IMPORT = {
    "module_utils.errors": set(),
    "module_utils._wire": BOTH,
    "module_utils._https": HTTPS | {"requests", "urllib3", "socks"},
    "module_utils._auth": AUTH,
    "plugin_utils._keeper": AUTH | {"plugin_utils._keeper"},
    "module_utils._task": CLIENT,
    "module_utils._calls": CLIENT,
    "module_utils.client": CLIENT | {"typing_extensions"},
    "module_utils.module": CLIENT,
    **{f"module_utils.{name}": CONFIG for name in ("_network", "_engine", "_objects", "_cli")},
    "modules": CONFIG,
    "plugin_utils._worker": WORKER,
    "plugin_utils.action": WORKER | {"module_utils.module"},
    "connection": WORKER,
    "httpapi": WORKER,
    "action": {"modules", "plugin_utils.action"},
    "doc_fragments": set(),
}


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


@pytest.mark.parametrize("file", sorted(path.relative_to(ROOT) for path in ROOT.glob("plugins/**/*.py")), ids=str)
def test_a_file_imports_only_what_its_folder_may(file):
    allowed = MAY_IMPORT[layer(".".join(file.with_suffix("").parts))]
    assert set(map(layer, imports(file))) - sys.stdlib_module_names - allowed == set()
