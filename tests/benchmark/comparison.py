"""Times reading and comparing a configuration, by this collection and by ansible.netcommon, in this process."""

from __future__ import annotations

import runpy
import sys
import time

from plugins.module_utils._cli.plan.needed_lines import needed_lines
from plugins.module_utils._cli.text.configuration import Configuration

from .measure import CORE, Outcome

THEIRS = CORE / "netcommon/ansible_collections/ansible/netcommon/plugins/module_utils/network/common/config.py"


def compare(text: str, with_netcommon: bool) -> Outcome:
    """The text against itself, with one more line to be found."""
    tree, wanted = runpy.run_path(str(THEIRS))["NetworkConfig"], f"{text}ip cef\n"
    start = time.perf_counter()
    if with_netcommon:
        found = tree(indent=1, contents=wanted).difference(tree(indent=1, contents=text))
    else:
        found = needed_lines(Configuration(wanted), Configuration(text), (), "line", "line")
    seconds = time.perf_counter() - start
    if [line.text for line in found] != ["ip cef"]:
        sys.exit("The comparison found the wrong lines.")
    return Outcome(seconds)
