# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a router says to a command. A space is put after each "%" first. notation.py explains the notation."""

from __future__ import annotations

from .notation import Table

# The command was not even understood, or not allowed.
NOT_TAKEN = Table({
    "% Invalid input ...": "% Invalid input detected at '^' marker.",
    "% Incomplete|Ambiguous|Unknown command* ...": "% Incomplete command.",
    '% Type "* ...': '% Type "show ?" for a list of subcommands',
    "(%) (Command|Tacacs) authorization failed* ...": "Command authorization failed.",
    "(%) (Command|Tacacs) rejected* ...": "Command rejected: not allowed on this interface",
})  # fmt: skip

# It was understood, and failed.
NOT_DONE = Table({
    "% Invalid|Incomplete|Ambiguous|Unknown|Unrecognized|Bad ...": "% Unrecognized host or address",
    "% Error|Error:|Error- ...": "%Error opening usb0:/ (No such device)",
})  # fmt: skip

# More failures, of commands that change something.
NOT_CHANGED = Table({
    "Error|Error:|Error- ...": "ERROR: Can not have both a user password and a user secret.",
    "... *% Error* ...": "Loading a !!!!%Error writing b (No space left)",
    "Bad mask ...": "Bad mask /24 for address 192.0.2.0",
    "Permission denied* ...": "Permission denied",
    "% WORD overlaps with ...": "% 192.0.2.0 overlaps with GigabitEthernet1",
    "% Inconsistent address and mask": "%Inconsistent address and mask",
    "% Password too short ...": "% Password too short - must be at least 8 characters.",
    "Rollback aborted*|failed* ...": "Rollback aborted after 5 passes",
    "FAILED:* ...": "FAILED: install_add : Super package already added.",
    "BGP is already running* ...": "BGP is already running; AS is 65000",
})  # fmt: skip

# All that a router usually says while it makes keys or an SNMPv3 user.
PROGRESS = Table({
    "(%) The name for the keys ...": "The name for the keys will be: r1.example.com",
    "% You already have ...": "% You already have RSA keys defined named r1.",
    "% They will be replaced*": "% They will be replaced.",
    "% The key modulus ...": "% The key modulus size is 2048 bits",
    "% Generating ...": "% Generating 2048 bit RSA keys",
    "[OK] ...": "[OK] (elapsed time was 1 seconds)",
    "... % SSH-5-*|CRYPTO_ENGINE-5-* ...": "*Mar  7 09:26:53: %SSH-5-ENABLED: SSH 1.99 has been enabled",
    "... Configuring snmpv3 USM user* ...": "Configuring snmpv3 USM user, persisting snmpEngineBoots. Please Wait...",
})  # fmt: skip

# These may start with "%" too, and are no failure.
REMARKS = Table({
    **PROGRESS.examples,
    "% *-*-*: ...": "%OSPF-5-ADJCHG: Process 1 is up",
    "% warning*|note|note:|notice*|info*|success* ...": "%Warning: the file exists",
    "% Key pair was ...": "% Key pair was generated at: 09:26:53",
    "% Key name*|type* ...": "%Key name: r1",
})  # fmt: skip

# The router waits for an answer.
QUESTIONS = Table({
    "... *?|*?:": "Address or name of remote host []?",
    "... *? [*]|[*]:|*(*)|*(*):": "Continue? [no]",
    "... *?[*]|*?(*)|*?(*):": "Continue?(y/n)",
    "... *[confirm]|*[yes/no*]|*[y/n*]|*(yes/no*)|*(y/n*)": "Press Quit(q) to exit, or go on [y/n/q]",
    "Target WORD address:": "Target IP address:",
    "... *]:": "Protocol [ip]:",
    "... *password:|*username:|*passphrase:": "Password:",
    "... --More--": "--More--",
})  # fmt: skip
