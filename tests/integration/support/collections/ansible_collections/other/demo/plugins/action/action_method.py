"""An action plugin in another collection, which calls any method of the connection or its httpapi plugin."""

from __future__ import annotations

from ansible.plugins.action import ActionBase


class ActionModule(ActionBase):
    def run(self, tmp=None, task_vars=None):
        args = self._task.args
        owner = self._connection.httpapi if args.get("plugin") else self._connection
        try:
            if "calls" in args:
                return {"values": [getattr(owner, name)(*given) for name, *given in args["calls"]]}
            value = getattr(owner, args["name"])(*args.get("args", []))
        except Exception as error:  # noqa: BLE001 - the test reads it
            return {"failed": True, "msg": str(error)}
        return {"value": None if value is owner else value}
