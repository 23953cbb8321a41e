"""One GET on the public base, for the benchmark."""

from __future__ import annotations

from ansible_collections.iosxe.rest.plugins.module_utils.module import run_module

SPEC = {"argument_spec": {"path": {"required": True}}}


def run(client, params, check_mode):
    return {"json": client.request("GET", params["path"]).json}


if __name__ == "__main__":
    run_module(run, SPEC)
