"""A module in another collection, on the public base. Under the name based_plain it has no action."""

from __future__ import annotations

from ansible.module_utils.basic import env_fallback

from ansible_collections.iosxe.rest.plugins.module_utils.module import run_module

SPEC = {
    "argument_spec": {
        "name": {"required": True},
        "secret": {"no_log": True, "fallback": (env_fallback, ["DEMO_SECRET"])},
        "tags": {"type": "list", "elements": "int"},
        "peers": {"type": "list", "elements": "dict", "options": {"key": {"no_log": True}}},
        "then": {"choices": ["refusal", "bug"]},
    },
}


def run(client, params, check_mode):
    before = client.request("GET", "global/host-name").json["host-name"]
    if before != params["name"] and not check_mode:
        client.request("PUT", "global/host-name", {"host-name": params["name"]})
    client.warn(f"Mind {params['secret']} now")
    if params["then"] == "refusal":
        client.request("GET", "nothing")
    if params["then"] == "bug":
        raise KeyError(params["secret"])
    diff = {"before": {"name": before}, "after": {"name": params["name"]}}
    return {"changed": before != params["name"], "diff": diff, "echo": f"<{params['secret']}>", "tags": params["tags"]}


if __name__ == "__main__":
    run_module(run, SPEC)
