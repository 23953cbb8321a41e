"""Imports point one way."""

from __future__ import annotations

import json
import subprocess
import sys

import pytest

from tests.simulator.inventory import ROOT

AUTH_CORE = {"_session", "_token_service", "_ledger"}
TRANSPORT = {"_transport", "_https", "_tls", "requests"}
CLIENT = {"client", "_own_client"}


@pytest.mark.parametrize(
    ("start", "forbidden"),
    [
        *(
            (f"modules.{path.stem}", AUTH_CORE | TRANSPORT | {"plugin_utils"})
            for path in sorted(ROOT.glob("plugins/modules/*.py"))
        ),
        ("httpapi.iosxe", AUTH_CORE | TRANSPORT),
        ("plugin_utils._keeper", CLIENT | {"ansible"}),
        ("module_utils._token_service", CLIENT | {"ansible", "plugin_utils"}),
        ("module_utils._transport", CLIENT | AUTH_CORE),
    ],
)
def test_a_layer_loads_nothing_that_it_should_not(start, forbidden):
    code = f"import json, sys, plugins.{start}; print(json.dumps(list(sys.modules)))"
    loaded = json.loads(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, stdin=subprocess.DEVNULL))
    names = {part for name in loaded for part in (name.split(".") if name.startswith("plugins.") else [name])}
    assert start.split(".")[1] in names
    assert names & forbidden == set()
