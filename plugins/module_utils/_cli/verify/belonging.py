# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Decides whether a line of the configuration is the one that a task meant, when it stands in another section.

mpls ip                  the router has this
interface Gi2
 mpls ip                 so if Gi2 refuses this, the first must not confirm it
 ip route 0.0.0.0 ...    but this belongs to the top level, wherever it is typed
"""

from __future__ import annotations

from collections.abc import Iterator

from ..plan.modes import Mode, Step, landings, leaves
from ..tables.modes import TOP_SECTIONS
from ..tables.places import AT_BOTH_LEVELS, DEFAULT_FAMILY, GLOBAL, MOVED_INWARDS, MOVED_OUTWARDS
from ..text.configuration import Line, Path
from ..text.lookup import Index


def own_landings(steps: list[Step], running: Index, before: Index) -> Iterator[tuple[Mode, Line | None]]:
    """Each step's landing, as ``landings`` gives it, without the lines that the task cannot have meant.

    A line outside the section in which the task put it counts only if it is new, or is known to belong there.
    """
    # The last step's parents, and those of them that no exit or other section has left since.
    parents: Path = ()
    meant: Path = ()
    follows_an_exit = False
    found = zip(steps, landings(steps, running, before), _families(steps), strict=True)
    for step, (arrival, line), family in found:
        if step.parents != parents:
            parents = meant = step.parents
        if step.is_appended:
            meant = ()
        if follows_an_exit:
            meant = meant[: len(arrival.section)]
        follows_an_exit = leaves(step.text)
        header = running.find(arrival.section[:1], family) if family else None
        mode = arrival._replace(meant=meant, family=header.text if header else family)
        counts = line is None or line.path not in before.configuration.by_path or belongs(step.text, line, mode)
        yield mode, line if counts else None
        if counts and line and not line.parent and (line.children or TOP_SECTIONS.has(step.text)):
            meant = ()


def _families(steps: list[Step]) -> Iterator[str]:
    """For each step, the address family that the task has named and not left since. Empty if there is none."""
    header: Step | None = None
    for step in steps:
        if header:
            # Without indentation, a family's lines stand beside its header.
            has_left = len(step.parents) < len(header.parents) + (header.opens or step.afresh)
            header = None if has_left or leaves(step.text) or TOP_SECTIONS.has(step.text) else header
        yield header.text if header else ""
        if step.text.lower().startswith("address-f"):
            header = step


def belongs(text: str, line: Line, arrival: Mode) -> bool:
    """Whether a line that the router had before is the one that the task means."""
    depth = len(line.path) - 1
    # A neighbour in a VRF has nothing to do with one of the same address directly under "router bgp".
    if depth == 1 and " vrf " in arrival.family and line.text.startswith("neighbor "):
        return False
    # Without indentation, the section is the one in which the line arrives.
    section = arrival.meant or arrival.deepest
    if depth >= len(section):
        return True
    if not line.parent and is_also_of(section, text):
        return False
    return not arrival.meant or is_known_further_out(section, text) or GLOBAL.has(line.text)


def is_also_of(section: Path, text: str) -> bool:
    """Whether a section has a command of its own with the words of a top-level one."""
    return AT_BOTH_LEVELS.has(_place(section, text))


def is_known_further_out(section: Path, text: str) -> bool:
    """Whether the tables say that a line which is typed in this section shows outside it."""
    return TOP_SECTIONS.has(text) or GLOBAL.has(text) or MOVED_OUTWARDS.has(_place(section, text))


def inner_home(mode: Mode, text: str) -> Path | None:
    """The section within the open one to which IOS moves a line, or None for a line that stays where it is typed.

    router bgp 1 / network 192.0.2.0    shows under "address-family ipv4", once the router has that

    If the task names a family, it is that one, even after a line such as "remote-as" that shows outside it.
    """
    if mode.family and len(mode.section) == 1 and mode.section[0].startswith("router bgp"):
        return (*mode.section, mode.family)
    may_be_in_another = mode.possible_header.startswith(("address-family", "template"))
    is_moved = mode.section and not may_be_in_another and MOVED_INWARDS.has(_place(mode.section, text))
    return (*mode.section, DEFAULT_FAMILY) if is_moved else None


def _place(section: Path, text: str) -> str:
    return " / ".join((*section, text))
