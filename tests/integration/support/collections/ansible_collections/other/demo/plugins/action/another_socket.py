"""Stands for a task under another persistent connection: Ansible notes its socket for the host."""

from __future__ import annotations

from ansible.plugins.action import ActionBase


class ActionModule(ActionBase):
    def run(self, tmp=None, task_vars=None):
        self._task.args["_ansible_socket"] = self._task.args["path"]
        return {}
