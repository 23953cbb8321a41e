"""A module in another collection, which uses the public Client."""

from __future__ import annotations

from ansible.module_utils.basic import AnsibleModule

from ansible_collections.iosxe.rest.plugins.module_utils.client import Client
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError


def main():
    module = AnsibleModule({"path": {}, "method": {"default": "GET"}, "body": {"type": "raw"}})
    try:
        reply = Client.from_module(module).request(**module.params)
    except RestError as error:
        module.fail_json(msg=str(error), status=error.status)
    module.exit_json(reply={"status": reply.status, "headers": reply.headers, "json": reply.json, "text": reply.text})


if __name__ == "__main__":
    main()
