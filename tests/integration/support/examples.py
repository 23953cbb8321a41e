"""Finds the examples in the manual."""

from __future__ import annotations

import re

from tests.simulator.inventory import ROOT


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE)


def as_plays(example):
    return example if "hosts" in example[0] else [{"tasks": example}]
