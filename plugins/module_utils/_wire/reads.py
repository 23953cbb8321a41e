# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which calls only read, where the router's text is read, and when a reply may be given again."""

from __future__ import annotations

from enum import IntEnum

from .text import tidy

READS = ("GET", "HEAD")
RUNNING_CONFIG = "global/running-config"
CLI = "global/cli"


class Reuse(IntEnum):
    """When the keeper may answer a read with the reply that it last got to it."""

    NEVER = 0
    # For the running configuration.
    IF_SINGLE_USER = 1
    # The same, where a change by someone else would do no harm.
    ALWAYS = 2


def is_read(method: object) -> bool:
    return tidy(method).upper() in READS
