# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Commands of exec mode. notation.py explains the notation."""

from __future__ import annotations

from .notation import Table

SHOW = Table({
    "sh[ow]": "sh",
})  # fmt: skip

# Besides show.
ONLY_READ = Table({
    "pin[g] ...": "ping 192.0.2.1",
    "tra[ceroute] ...": "trace 192.0.2.1",
    "dir|mor[e]|pwd|verify ...": "more flash:a",
    "who|where ...": "who",
    "wr[ite] t[erminal] ...": "wr t",
})  # fmt: skip

# These ask for an address if they are given none.
PROBES = Table({
    "pin[g]|tra[ceroute] ...": "ping vrf blue",
})  # fmt: skip

# After a "|".
INTO_A_FILE = Table({
    "a[ppend]|r[edirect]|t[ee] (/append) *:* ...": "tee /append flash:a",
})  # fmt: skip

CONFIGURE = Table({
    "conf[igure] (t[erminal])": "conf t",
})  # fmt: skip

# Its options, such as "revert timer", need a session that lasts.
CONFIGURE_WITH_OPTIONS = Table({
    "conf[igure] t[erminal] WORD ...": "configure terminal revert timer 5",
})  # fmt: skip

# Besides those that only read. Configuration mode has none of these.
ONLY_IN_EXEC_MODE = Table({
    "cd|cle[ar]|conf[igure]|cop[y]|deb[ug]|del[ete]|erase|mkdir|rel[oad]|rename|rmdir ...": "clear arp-cache",
    "term[inal] len[gth]|wid[th]|mon[itor]|no ...": "terminal length 0",
    "und[ebug]|wr[ite] ...": "undebug all",
    "no deb[ug] ...": "no debug all",
    "clock set|update-calendar ...": "clock set 09:26:53 7 Mar 2017",
    "archive config": "archive config",
})  # fmt: skip

SAVE = Table({
    "wr[ite] (m[emory])": "wr mem",
    "cop[y] r[unning-config]|system:running-config s[tartup-config]|nvram:startup-config": "copy run start",
})  # fmt: skip

RUNNING_CONFIGURATION = Table({
    "sh[ow] ru[nning-config] ...": "show running-config | section ^interface",
})  # fmt: skip

# The first words of other commands. They only help to tell whether a comma starts one.
VERBS = (
    "archive", "cd", "clear", "clock", "configure", "copy", "crypto", "debug", "delete", "erase", "format", "install",
    "license", "mkdir", "monitor", "no", "reload", "rename", "request", "rmdir", "send", "ssh", "telnet", "terminal",
    "test", "undebug", "write",
)  # fmt: skip
