"""An action plugin in another collection."""

from __future__ import annotations

from ansible.plugins.action import ActionBase


class ActionModule(ActionBase):
    def run(self, tmp=None, task_vars=None):
        return {"reply": self._connection.send_request(None, **self._task.args)}
