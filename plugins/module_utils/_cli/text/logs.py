# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Takes the configuration out of a terminal's log."""

from __future__ import annotations

from ..tables.layout import SHOW_A_CONFIGURATION, SHOW_A_PART
from .statements import Statement

_END = Statement(0, "end")


def configuration_in(statements: list[Statement]) -> list[Statement]:
    """The statements of the one configuration in a terminal's log, or all of them if the text has no prompt.

    Raises a ValueError whose message completes the sentence "The text ...".
    """
    if any("--More--" in each.text for each in statements):
        raise ValueError("has a pager's --More-- in it. Capture it after 'terminal length 0'")
    # What precedes the first prompt may be the output of a command that was not copied.
    outputs: list[tuple[str | None, list[Statement]]] = [(None, [])]
    for each in statements:
        if each.is_prompt:
            outputs.append((each.text, []))
        else:
            outputs[-1][1].append(each)
    if not any(command or output for command, output in outputs[1:]):
        return outputs[0][1]
    wholes = [output[: output.index(_END) + 1] for command, output in outputs if _is_whole(command, output)]
    found = wholes or [output for command, output in outputs if output and _is_a_part(command or "")]
    if len(found) != 1:
        count = f"{len(found)} configurations" if found else "no configuration that goes up to its 'end'"
        raise ValueError(f"is a terminal's log, and holds {count}. Keep only the lines that are meant")
    return found[0]


def _is_whole(command: str | None, output: list[Statement]) -> bool:
    return (command is None or SHOW_A_CONFIGURATION.has(command)) and _END in output


def _is_a_part(command: str) -> bool:
    return SHOW_A_PART.has(command.replace("|", " | "))
