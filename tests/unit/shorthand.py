"""Configurations and tasks on one row, for tables of cases. A ";" ends a line, and blanks indent the next."""

from __future__ import annotations

from ansible_collections.iosxe.rest.plugins.module_utils._cli.plan.steps import steps_for
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.configuration import Configuration
from ansible_collections.iosxe.rest.plugins.module_utils._cli.text.lookup import Index


def read(text):
    return Configuration(text.replace(";", "\n"))


def index(text):
    return Index(read(text))


def steps(task, running="", before=(), after=()):
    """The steps that send every line of a task."""
    wanted = read(task)
    return steps_for(wanted.lines, wanted, (), index(running), list(before), list(after))


def row(lines):
    """Lines or steps, written as ``read`` takes them."""
    return ";".join(
        " " * len(each.parents if hasattr(each, "parents") else each.path[1:]) + each.text for each in lines
    )
