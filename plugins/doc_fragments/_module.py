# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options: {}
notes:
  - Needs the connection P(iosxe.rest.httpapi#connection) or P(iosxe.rest.network_cli#connection), or
    C(ansible.netcommon.httpapi) with P(iosxe.rest.iosxe#httpapi).
  - Tested against a simulator built from Cisco's guide and public captures, not on a router.
  - A failure has C(msg) and, where the router answered, C(status).
attributes:
  action_group:
    description: Use C(group/iosxe.rest.all) in C(module_defaults) to set defaults for this module.
    support: full
    membership:
      - iosxe.rest.all
  async:
    description: Can run with the C(async) keyword, for as long as the playbook runs.
    support: full
  check_mode:
    description: Can say what it would change, and change nothing.
    support: full
  diff_mode:
    description: Shows what it changed, or would change, in diff mode.
    support: none
"""

    NETWORK = r"""
options: {}
notes:
  - An option of C(cisco.ios) that is not listed here is refused by name, unless it is null or empty, or is false and
    so asks for nothing. The states C(parsed) and C(rendered) are refused.
  - Results have RV(requests) in place of C(commands).
  - What the running configuration shows and the API does not list, such as a tunnel, fails a task that names it, and
    is left with a warning by one that means everything. Use M(iosxe.rest.config) for it.
  - All input is checked before the first write. The writes go one at a time, those that add before those that remove,
    and are read back.
  - A task that fails part-way is changed. RV(requests) then has the writes that were applied, RV(not_applied) those
    that were not, and RV(uncertain) one whose reply was lost and that no read could settle.
  - Nothing is saved to the startup configuration, but the API's container was seen to save on a timer of its own.
attributes:
  diff_mode:
    description: Shows what it changed, or would change, in diff mode.
    support: full
"""

    TOKEN = r"""
options:
  link:
    description:
      - The token's link, the link's path, or the bare opaque id.
      - If it is left out, and O(token_id) too, the connection's own token is meant. Null is refused.
      - A link that names a user and not one token needs O(token_id), unless only one token is known there.
      - The request goes to the inventory's host and port, whatever host the link names.
    type: str
  token_id:
    description:
      - A token's secret. Empty or null is refused.
      - B(Alone, it names the token), as for one that turned up in a log. Its link is taken from this run, from the
        router's listing, or from the connection's user. If none of them tells it, and the token is alive, the task
        fails and asks for O(link).
      - B(With a link, the link names the token, and this one makes the call), so that no login is needed. Normally
        both come from one result. With the link of token A and the secret of token B, the task is about A, and B stays
        alive. If the link names a user and not one token, that task fails.
      - If the router refuses it, a link that names one token is asked again by the connection. Where a link names a
        user, the token counts as gone.
    type: str
"""
