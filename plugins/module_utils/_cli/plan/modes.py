# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Works out which section of configuration mode is open after each line of a task.

No prompt tells that, and IOS's grammar is unknown here. But the section in which a configuration shows a line does.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..tables.modes import BARE_EXITS, LEAD_INSIDE, MISREAD_INSIDE, MUST_SHOW, NAMED_EXITS, PLAIN, TOP_SECTIONS
from ..tables.places import NO_TRACE
from ..text.configuration import Line, Path
from ..text.lookup import Index
from ..text.negation import undone_by


class Step(NamedTuple):
    """One line of a task."""

    text: str
    # As the task indents it. IOS may take it further out, or in a section that a line before it has opened.
    parents: Path = ()
    # Whether the task indents lines below it.
    opens: bool = False
    # Whether it follows a section of the task that is not sent, and so starts directly under its parents.
    afresh: bool = False
    # What to send, if not ``text``.
    typed: str = ""
    # False for a line of the task that the router has already.
    is_sent: bool = True
    # Whether the task's option match is about the lines below it. It is not for those of before and after.
    is_matched: bool = False
    # True for a line of the option after. Its parents only say where it starts, as in a list without indentation.
    is_appended: bool = False

    @property
    def leaves_no_trace(self) -> bool:
        return self.text.lower().startswith("do ") or NO_TRACE.has(self.text)

    @property
    def is_a_header(self) -> bool:
        """Whether the line opens a section, by the tables or by the lines that the task indents below it."""
        return TOP_SECTIONS.has(self.text) or MUST_SHOW.has(self.text) or (self.opens and not PLAIN.has(self.text))

    @property
    def starts_at_the_top(self) -> bool:
        """Whether the line is known to open a top-level section.

        The table is known to hold directly below its own entries. Anywhere else, the task's indentation outranks it:

        interface Gi1 / interface Gi2    the second is a top-level section
        sdwan / interface Gi2            it may be a section within sdwan
        """
        is_outranked = bool(self.parents) and (len(self.parents) > 1 or not TOP_SECTIONS.has(self.parents[0]))
        return TOP_SECTIONS.has(self.text) and not is_outranked


class Mode(NamedTuple):
    """Where IOS stands in configuration mode, as far as a configuration can tell."""

    section: Path = ()
    # A line of that section that may have opened one of its own. An empty section looks like any other line.
    possible_header: str = ""
    # Where the task put its line, which IOS's mode does not tell: the section by its indentation, and BGP's family.
    meant: Path = ()
    family: str = ""

    @property
    def deepest(self) -> Path:
        return (*self.section, self.possible_header) if self.possible_header else self.section


TOP = Mode()


class Indentation:
    """The sections that a task's indentation holds open, each by the path at which the router has it."""

    def __init__(self) -> None:
        self._headers: list[Path] = []

    def levels_left_by(self, step: Step) -> int:
        return len(self._headers) - len(step.parents)

    def return_for(self, step: Step) -> Path | None:
        """The section to which a step's indentation goes back, or None if it goes on from the line before.

        router bgp 1
         address-family ipv4
          redistribute static     None
         bgp router-id 192.0.2.1  back to "router bgp 1"
        """
        depth = len(step.parents)
        left = self._headers[depth:]
        del self._headers[depth:]
        if step.afresh:
            return self._headers[-1] if self._headers else ()
        return left[0][:-1] if left else None

    def open(self, header: Path) -> None:
        self._headers.append(header)


def outwards(section: Path) -> list[Path]:
    return [section[:depth] for depth in range(len(section), -1, -1)]


def leaves(text: str) -> bool:
    """Whether a line only leaves a section."""
    return BARE_EXITS.has(text) or NAMED_EXITS.has(text)


def is_unmistakable(header: str) -> bool:
    """Whether a line opens a top-level section in whatever mode it is typed."""
    return TOP_SECTIONS.has(header) and not MISREAD_INSIDE.has(header)


def after_line(mode: Mode, text: str, running: Index) -> tuple[Mode, Line | None]:
    """The mode after a line, and the line as the configuration shows it, if it does.

    IOS tries a line in the open mode, and then in each around it. So the mode is that of the section which shows it:

    interface Gi2 / mtu 1400    shows under Gi2, which stays open
    interface Gi2 / ip cef      shows at the top level, so Gi2 was left
    """
    if leaves(text):
        return after_exit(mode, text), None
    if TOP_SECTIONS.has(text) and not any(running.find(section, text) for section in outwards(mode.deepest)[:-1]):
        line = running.find((), text)
        return Mode(inside(line) if line else (text,)), line
    for section in outwards(mode.deepest):
        if line := running.find(section, text):
            possible_header = "" if PLAIN.has(line.text) else line.text
            return Mode(line.path) if line.children else Mode(line.path[:-1], possible_header), line
        # A section that does not show is left only if this line may have removed it. It may be spelt otherwise.
        if section and may_remove(text, section[-1]) and running.resolve(section) is None:
            mode = Mode(section[:-1])
    return mode, None


def after_exit(mode: Mode, text: str) -> Mode:
    """The mode after an exit or an end.

    archive / log config / exit                                 back in "archive"
    router bgp 1 / address-family ipv4 / exit-address-family    back in "router bgp 1"
    ip sla 1 / icmp-echo 192.0.2.1 / exit                       at the top level
    """
    if text.lower() == "end" or (mode.section and LEAD_INSIDE.has(mode.section[0])):
        return TOP
    if NAMED_EXITS.has(text):
        # As "exit-peer-policy" leaves "template peer-policy P".
        name = text.lower().rpartition("-")[2]
        for depth, header in enumerate(mode.deepest[1:], 1):
            if name in header.lower():
                return Mode(mode.deepest[:depth])
    return Mode(mode.section[:-1], mode.section[-1] if mode.possible_header and mode.section else "")


def may_remove(text: str, header: str) -> bool:
    """Whether a line may remove the section with this header, as "no int Lo1" does "interface Loopback1"."""
    return undone_by(text).lower().startswith(header[:3].lower())


def entering(section: Path) -> Path:
    """The lines that lead from the top level into a section.

    For "ip sla 1", its header alone leads to the inner one.
    """
    return section[:1] + section[2:] if section and LEAD_INSIDE.has(section[0]) else section


def inside(header: Line) -> Path:
    """The section that is open once a top-level header is typed: its own, or for "ip sla 1" the one within it."""
    return header.children[0].path if header.children and LEAD_INSIDE.has(header.text) else header.path


def landings(steps: list[Step], running: Index, before: Index) -> Iterator[tuple[Mode, Line | None]]:
    """For each step: the mode in which it arrives, and its line in the configuration if that has it.

    interface Gi2     arrives at the top level, and shows there
    mtu 1400          arrives in Gi2, and shows there
    ip cef            arrives in Gi2, and shows at the top level
    cdp run           arrives at the top level

    A section that the steps have removed since is known from the configuration ``before`` them:

    policy-map P / class A / no bandwidth / exit / no class A    the exit leaves class A, and not the policy
    """
    mode, indentation = TOP, Indentation()
    # A line that was not sent, since the router has it further out, has not left this mode.
    inner = TOP
    for step in steps:
        if leaves(step.text):
            yield mode, None
            mode = inner = after_exit(mode, step.text)
            continue
        if (section := indentation.return_for(step)) is not None:
            mode = inner = Mode(section)
        arrival = TOP if step.starts_at_the_top else mode
        mode, line = after_line(arrival, step.text, running)
        if not line and not step.starts_at_the_top and (within := after_line(inner, step.text, running))[1]:
            mode, line = within
        if not line and (removed := after_line(arrival, step.text, before)[1]) and removed.children:
            mode = Mode(inside(removed))
        if mode.section != inner.section[: len(mode.section)] or len(mode.deepest) >= len(inner.deepest):
            inner = mode
        line = line or running.configuration.by_path.get((*step.parents, step.text))
        yield arrival, line
        if step.opens:
            header = line.path if line else (*arrival.section, step.text)
            indentation.open(header)
            mode = Mode(inside(line) if line else header)
