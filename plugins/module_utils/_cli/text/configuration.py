# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The one reader of IOS's configurations, from a router or from a task: text in, a tree out."""

from __future__ import annotations

import copy
import itertools
import re
from collections.abc import Callable, Iterable
from functools import cached_property

from ...errors import RestError
from .statements import SEPARATOR, Statement, is_a_stamp, statements_of
from .type_7 import without_salt

# A line's text, after those of its parents.
Path = tuple[str, ...]
# The banners that the API has fields for.
BANNERS = ("exec", "login", "motd")
# Far beyond IOS's own depth. It bounds the work on text that is no configuration.
DEEPEST = 32
# The startup configuration names a certificate's file, where the running one has its hex.
_CERTIFICATE_FILE = re.compile(r"(?m)^( +certificate .*?) nvram:\S+")
_CERTIFICATE_HEX = re.compile(r"(?m)^( +certificate .*\n)(?:[\t 0-9A-F]*\r?\n)+[\t ]*quit\b.*\n")


class Line:
    __slots__ = ("children", "parent", "path", "text", "typed")

    def __init__(self, text: str, parent: Line | None, typed: str) -> None:
        self.text = text
        # It differs only for a delimited text, which ``text`` has in one form however it was written.
        self.typed = typed
        self.parent = parent
        self.path: Path = (*parent.path, text) if parent else (text,)
        self.children: list[Line] = []

    def block(self) -> list[Line]:
        """This line and all below it."""
        return [self, *(line for child in self.children for line in child.block())]

    def ancestors(self) -> list[Line]:
        return [*self.parent.ancestors(), self.parent] if self.parent else []


class Configuration:
    """A configuration as a tree of lines, without comments and stamps.

    ``ignored`` says which other lines to leave out. Text between delimiters is one line, or one of ``banners``.
    """

    def __init__(
        self, text: str, ignored: Callable[[str], object] | None = None, statements: Iterable[Statement] | None = None
    ) -> None:
        """Read the text. If only some of its ``statements`` count, as in a terminal's log, give those."""
        self.text = text
        self.lines: list[Line] = []
        # Each without the blank space around its text and its rows, and each as it was written.
        self.banners: dict[str, str] = {}
        self.banners_as_typed: dict[str, str] = {}
        # For each banner, the number of lines before it.
        self.banner_places: dict[str, int] = {}
        # The start of a line whose delimiter never closes.
        self.unclosed = ""
        # The places of the lines that follow a bare "!".
        self.separated: set[int] = set()
        above: list[tuple[int, Line]] = []
        for each in statements_of(text) if statements is None else statements:
            compared, typed = self._delimited(each) if each.mark else (each.text, each.text)
            if compared == SEPARATOR:
                self.separated.add(len(self.lines))
                continue
            if each.is_prompt or not compared or (ignored and ignored(compared)):
                continue
            while above and (above[-1][0] >= each.indent or len(above) > DEEPEST):
                above.pop()
            line = Line(compared, above[-1][1] if above else None, typed)
            if line.parent:
                line.parent.children.append(line)
            above.append((each.indent, line))
            self.lines.append(line)

    @cached_property
    def by_path(self) -> dict[Path, Line]:
        """The first line with each path."""
        return {line.path: line for line in reversed(self.lines)}

    @property
    def settings(self) -> list[Line]:
        return [line for line in self.lines if line.path != ("end",)]

    def has_banner(self, kind: str, text: str) -> bool:
        """Whether a banner has this text, apart from the white space around it, which a router may drop."""
        return self.banners.get(kind, "").strip() == _trimmed(text).strip()

    def is_like(self, other: Configuration) -> bool:
        """Whether the two differ only in comments, stamps, indentation, a final "end" and the salts of type 7."""
        ours, theirs = self.settings, other.settings
        has_its_lines = len(ours) == len(theirs) and all(map(_are_alike, ours, theirs))
        return has_its_lines and all(other.has_banner(kind, self.banners.get(kind, "")) for kind in BANNERS)

    def with_sections(self, sections: list[Line]) -> Configuration:
        """A copy that has these top-level lines, and all below them, in place of its own."""
        other = copy.copy(self)
        other.lines = [line for section in sections for line in section.block()]
        vars(other).pop("by_path", None)
        return other

    def starting(self, words: str) -> list[Line]:
        """The top-level lines that start with these words."""
        return [line for line in self.lines if not line.parent and line.text.startswith(f"{words} ")]

    def _delimited(self, statement: Statement) -> tuple[str, str]:
        """The ``text`` and ``typed`` of the line for a delimited text. Both are empty for a banner, which is noted."""
        if statement.body is None:
            self.unclosed = statement.text
            return "", ""
        body = _trimmed(statement.body)
        # Within a section, a bare "banner" is a command of that section.
        is_of_a_section = statement.indent and len(statement.text.split()) == 1
        if not is_of_a_section and (kind := banner_kind(statement.text)):
            self.banners[kind], self.banners_as_typed[kind] = body, statement.body
            self.banner_places[kind] = len(self.lines)
            return "", ""
        mark = statement.mark
        if mark in ("^C", "\x03"):
            # Typed as it is shown, the delimiter would be the "^" alone.
            mark = next((sign for sign in "#@%~" if sign not in statement.body), "\n")
        return f"{statement.text} ^C\n{body}\n^C", f"{statement.text} {mark}{statement.body}{mark}"


def _are_alike(first: Line, second: Line) -> bool:
    if first.path == second.path:
        return True
    return first.path[:-1] == second.path[:-1] and without_salt(first.text) == without_salt(second.text)


def _trimmed(body: str) -> str:
    return "\n".join(map(str.rstrip, body.split("\n"))).strip("\n")


def banner_kind(words: str) -> str:
    """The one of BANNERS that words such as "banner log" name. Without a kind it is the motd. Empty for other words."""
    first, kind, *_rest = [*words.lower().split(), "motd", ""]
    return next((name for name in BANNERS if first.startswith("bann") and name.startswith(kind)), "")


def names_certificate_files(text: str) -> bool:
    return bool(_CERTIFICATE_FILE.search(text))


def with_bare_certificates(text: str) -> str:
    """The text with each certificate cut to its serial number, which the startup configuration also has."""
    return _CERTIFICATE_HEX.sub(r"\1", _CERTIFICATE_FILE.sub(r"\1", text))


def of_a_router(text: str, name: str) -> Configuration:
    """Read a router's configuration, and raise unless it is whole. No error quotes it, since it holds secrets."""
    found = Configuration(text)
    lines = found.lines
    if lines and lines[0].text.startswith(("%", "Command authorization failed")):
        raise RestError(f"The router sent an error text in place of the {name}.")
    if found.unclosed or len(lines) + len(found.banners) < 2 or not lines or lines[-1].path != ("end",):
        raise RestError(f"The {name} is empty or cut off: it has no final 'end'.")
    return found


def substance(saved: bytes) -> str:
    """A configuration's file without the lines that change when nothing has."""
    rows = saved.decode("latin-1").replace("\r\n", "\n").split("\n")
    # At the top, the blank lines and bare "!" come and go with the stamps.
    body = itertools.dropwhile(lambda row: row in ("", "!") or is_a_stamp(row.rstrip()), rows)
    kept = (row for row in body if not (row.startswith(("!", "ntp")) and is_a_stamp(row.rstrip())))
    return "\n".join(kept).rstrip()
