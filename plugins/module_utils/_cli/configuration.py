# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The one reader of IOS's configurations, from a router or from a task: text in, a tree out."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cached_property

from .._wire.text import BOM
from ..errors import RestError

# A line's text, after those of its parents.
Path = tuple[str, ...]
# The banners that the API has fields for.
BANNERS = ("exec", "login", "motd")
# Far beyond IOS's own depth. It bounds the work on text that is no configuration.
_DEEPEST = 32

_STAMP = (
    r"(?:! Last configuration change at|! NVRAM config last updated at|! No configuration change since"
    r"|Building configuration|Current configuration ?:|Load for five secs:|Time source is|No time source)"
)
# The router keeps its clock's drift in the configuration, and rewrites that line by itself.
_DRIFT = r"ntp clock-period \d+"
# At the top, the blank lines and bare "!" come and go with the stamps.
_HEADER = re.compile(rf"(?:{_STAMP}[^\n]*\n|!?\r?\n)*".encode())
_LATER_STAMP = re.compile(rf"^(?:(?=!){_STAMP}[^\n]*\n|{_DRIFT} *\r?\n)".encode(), re.MULTILINE)
# Comments, stamps, and the prompts that a capture from a terminal has.
_NO_SETTING = re.compile(rf"[!#]|/\*|\*/|{_STAMP}|{_DRIFT}$|Using \d+ out of \d+ bytes|[\w.-]+#(?: ?sh.*)?$")
# Without a kind it is the motd. Sections have commands that start with "banner" too, and take no delimiter.
_BANNER = re.compile(
    r"bann(?:er?)? +(?:(e|exec?|l|log(?:in)?|m|motd?|incoming|slip-ppp|prompt-timeout|config-save) +|(?=[^\w\s\"]))"
    r"(\^C|\S)",
    re.IGNORECASE,
)
_OTHER_TEXT = re.compile(r"(?!desc|remark).*(?:banner|message|title|prompt|http|text) +()(\^C|\x03)")


class Line:
    __slots__ = ("children", "parent", "path", "text")

    def __init__(self, text: str, parent: Line | None) -> None:
        self.text = text
        self.parent = parent
        self.path: Path = (*parent.path, text) if parent else (text,)
        self.children: list[Line] = []

    def block(self) -> list[Line]:
        """This line and all below it."""
        return [self, *(line for child in self.children for line in child.block())]


class Configuration:
    """``ignored`` says which lines to leave out. Text between delimiters is one line, or one of ``banners``."""

    def __init__(self, text: str, ignored: Callable[[str], object] | None = None) -> None:
        self.text = text
        self.lines: list[Line] = []
        self.banners: dict[str, str] = {}
        # The start of a line whose delimiter never closes.
        self.unclosed = ""
        above: list[tuple[int, Line]] = []
        for indent, statement in self._statements(text):
            if ignored and ignored(statement):
                continue
            while above and (above[-1][0] >= indent or len(above) > _DEEPEST):
                above.pop()
            line = Line(statement, above[-1][1] if above else None)
            if line.parent:
                line.parent.children.append(line)
            above.append((indent, line))
            self.lines.append(line)

    @cached_property
    def by_path(self) -> dict[Path, Line]:
        """The first line with each path."""
        return {line.path: line for line in reversed(self.lines)}

    def has_banner(self, kind: str, text: str) -> bool:
        """A router may drop the white space around it."""
        return self.banners.get(kind, "").strip() == text.strip()

    def is_like(self, other: Configuration) -> bool:
        """In all but comments, stamps, indentation and a final "end"."""
        ours, theirs = ([line.path for line in each.lines if line.path != ("end",)] for each in (self, other))
        return ours == theirs and all(other.has_banner(kind, self.banners.get(kind, "")) for kind in BANNERS)

    def starting(self, words: str) -> list[Line]:
        """The top-level lines that start with these words."""
        return [line for line in self.lines if not line.parent and line.text.startswith(f"{words} ")]

    def _statements(self, text: str) -> Iterator[tuple[int, str]]:
        rows = iter(re.split(r"\r*\n|\r", text.removeprefix(BOM).removesuffix("\x1a")))
        for row in rows:
            statement = row.strip()
            if not statement or _NO_SETTING.match(statement):
                continue
            has_mark = "^C" in statement or "\x03" in statement
            if opening := _BANNER.match(statement) or (has_mark and _OTHER_TEXT.match(statement)):
                statement = self._delimited(opening, row, rows)
            if statement:
                yield len(row) - len(row.lstrip()), statement

    def _delimited(self, opening: re.Match[str], row: str, rows: Iterator[str]) -> str:
        first, is_nested = row.lstrip(), row[0].isspace()
        start, mark, parts = first[: opening.start(2)], opening[2], [first[opening.end() :]]
        while mark not in parts[-1]:
            if (later := next(rows, None)) is None:
                self.unclosed = start.strip()
                return ""
            parts.append(later)
        body = "\n".join(map(str.rstrip, "\n".join(parts).partition(mark)[0].split("\n"))).strip("\n")
        kind = "motd" if opening[1] is None and not is_nested else (opening[1] or "").lower()
        if known := [name for name in BANNERS if kind and name.startswith(kind)]:
            self.banners[known[0]] = body
            return ""
        return f"{start}^C\n{body}\n^C"


def of_a_router(text: str, name: str) -> Configuration:
    """Raises unless the text is a whole configuration. It is never quoted, since it may hold secrets."""
    found = Configuration(text)
    lines = found.lines
    if lines and lines[0].text.startswith(("%", "Command authorization failed")):
        raise RestError(f"The router sent an error text in place of the {name}.")
    if found.unclosed or len(lines) + len(found.banners) < 2 or not lines or lines[-1].path != ("end",):
        raise RestError(f"The {name} is empty or cut off: it has no final 'end'.")
    return found


def substance(saved: bytes) -> bytes:
    """A configuration's bytes without the lines that change when nothing has."""
    return _LATER_STAMP.sub(b"", _HEADER.sub(b"", saved, count=1)).replace(b"\r\n", b"\n").rstrip()
