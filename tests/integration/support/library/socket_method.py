"""A module that calls any method on the connection's socket."""

from __future__ import annotations

from ansible.module_utils.basic import AnsibleModule
from ansible.module_utils.connection import Connection
from ansible.module_utils.connection import ConnectionError as CallError


def main():
    module = AnsibleModule({"name": {}, "args": {"type": "list", "default": []}})
    try:
        module.exit_json(value=Connection(module._socket_path).__rpc__(module.params["name"], *module.params["args"]))
    except CallError as error:
        module.fail_json(msg=str(error))


if __name__ == "__main__":
    main()
