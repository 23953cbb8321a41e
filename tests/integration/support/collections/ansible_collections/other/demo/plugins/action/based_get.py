from ansible_collections.iosxe.rest.plugins.plugin_utils.action import ModuleAction
from ansible_collections.other.demo.plugins.modules import based_get


class ActionModule(ModuleAction):
    module = based_get
