# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations

from ..modules import role_backup
from ..plugin_utils.action import ModuleAction


class ActionModule(ModuleAction):
    module = role_backup
