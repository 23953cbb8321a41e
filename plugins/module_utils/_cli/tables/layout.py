# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a configuration's text holds besides settings of one line. notation.py explains the notation."""

from __future__ import annotations

from .notation import Table

# These change when nothing else has.
STAMPS = Table({
    "Building configuration* ...": "Building configuration...",
    "Current configuration :|with ...": "Current configuration with default configurations exposed : 9 bytes",
    "Current configuration: ...": "Current configuration:",
    "Using NUMBER out of NUMBER bytes* ...": "Using 999 out of 33554432 bytes",
    "Uncompressed configuration from ...": "Uncompressed configuration from 999 bytes to 1999 bytes",
    "Load for five secs: ...": "Load for five secs: 1%/0%; one minute: 1%; five minutes: 1%",
    "Time source is ...": "Time source is NTP, 09:26:53.000 UTC Tue Mar 7 2017",
    "No time source* ...": "No time source, *09:26:53.000 UTC Tue Mar 7 2017",
    "! Last configuration change at ...": "! Last configuration change at 09:26:53 UTC Tue Mar 7 2017",
    "! NVRAM config last updated at ...": "! NVRAM config last updated at 09:26:53 UTC Tue Mar 7 2017",
    "! No configuration change since ...": "! No configuration change since last restart",
})  # fmt: skip

# Settings that the router changes by itself. In a configuration they count as stamps, but a task may type one.
DRIFTING = Table({
    "ntp clock-period NUMBER": "ntp clock-period 17179869",
})  # fmt: skip

# The next character is a delimiter, and all up to its return is text.
BEFORE_A_DELIMITER = Table({
    "bann[er] e[xec]|l[ogin]|m[otd]": "banner motd",
    "bann[er] incoming|slip-ppp|prompt-timeout|config-save": "banner incoming",
    "aaa authentication banner|fail-message": "aaa authentication fail-message",
    "vacant-message|refuse-message": "refuse-message",
    "menu WORD title|prompt": "menu NOC title",
})  # fmt: skip

# IOS reads what follows these up to a mark of its own.
READ_ON = Table({
    "certificate WORD ...": "certificate ca 01",
    "key-string": "key-string",
    "macro name ...": "macro name UPLINK",
})  # fmt: skip

# After these words, a line's rest is free text.
BEFORE_FREE_TEXT = Table({
    "des[cription]|rem[ark]": "description",
    "loc[ation]|con[tact]": "location",
    "hostn[ame]|nam[e]": "name",
})  # fmt: skip

# IOS merges all lines that start alike so far into one.
MERGED = Table({
    "user[name] WORD": "username eve",
})  # fmt: skip

# In a terminal's log, these print a configuration.
SHOW_A_CONFIGURATION = Table({
    "sh[ow] ru[nning-config]|star[tup-config]|conf[iguration] ...": "SH RUN",
    "wr[ite] t[erminal]": "write terminal",
    "mor[e] WORD": "more system:running-config",
})  # fmt: skip

# These print whole sections of one, without an "end". They count only in a log that has no more.
SHOW_A_PART = Table({
    "sh[ow] ru[nning-config]|star[tup-config] ... s[ection] WORD ...": "show run | section ospf",
})  # fmt: skip
