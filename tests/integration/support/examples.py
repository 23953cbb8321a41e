"""Finds the examples in the manual."""

from __future__ import annotations

import re

from tests.simulator.inventory import ROOT


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE)


def write_files_of(page, folder):
    """Each block of Python starts with a comment that names its file."""
    for code in blocks(page, "python"):
        file = folder / code.split()[1]
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(code)


def as_plays(example):
    return example if "hosts" in example[0] else [{"tasks": example}]
