# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

import itertools
import os
import time
from typing import Any

from ..module_utils._cli.tables.modes import TOP_SECTIONS
from ..module_utils._cli.text.hiding import hidden
from ..module_utils._lines.api import STAMP_FORMAT, file_name
from ..module_utils._lines.config_api import RENDERED
from ..modules import config
from ..plugin_utils._worker.templates import rendered_source
from ..plugin_utils.action import ModuleAction

# These compile the two longest patterns. Ansible imports an action in its main process, so then no worker has to.
hidden("interface Loopback0")
TOP_SECTIONS.has("interface Loopback0")


class ActionModule(ModuleAction):
    module = config

    def _from_the_controller(self, params: dict[str, Any], task_vars: dict[str, Any]) -> dict[str, Any]:
        home = str(task_vars.get("role_path") or task_vars["playbook_dir"])
        found: dict[str, Any] = {}
        if params["src"]:
            found["src"] = RENDERED + rendered_source(params["src"], home, self._loader, self._templar, task_vars)
        if params["backup"]:
            given = params["backup_options"] or {}
            folder = os.path.abspath((given.get("dir_path") or "").strip() or os.path.join(home, "backup"))
            name = (given.get("filename") or "").strip() or _unused_name(folder, task_vars["inventory_hostname"])
            found["backup_options"] = {"dir_path": folder, "filename": name}
        return found


def _unused_name(folder: str, host: str) -> str:
    """A backup's name by the time. A second backup within one second takes the next, so that it replaces no other."""
    stamps = (time.strftime(STAMP_FORMAT, time.localtime(second)) for second in itertools.count(int(time.time())))
    names = (f"{file_name(host)}_config.{stamp}" for stamp in stamps)
    return next(name for name in names if not os.path.exists(os.path.join(folder, name)))
