"""A module in a playbook's library folder, which imports nothing from iosxe.rest."""

from __future__ import annotations

from ansible.module_utils.basic import AnsibleModule
from ansible.module_utils.connection import Connection
from ansible.module_utils.connection import ConnectionError as CallError


def main():
    module = AnsibleModule({"path": {}, "method": {"default": "GET"}, "body": {"type": "raw"}})
    body = module.params.pop("body")
    try:
        module.exit_json(reply=Connection(module._socket_path).send_request(body, **module.params))
    except CallError as error:
        module.fail_json(msg=str(error), code=error.code)


if __name__ == "__main__":
    main()
