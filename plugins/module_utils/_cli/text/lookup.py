# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds a line in a configuration although it was typed shorter, or in another spelling that is known."""

from __future__ import annotations

import ipaddress
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from ..tables.keywords import BEFORE_A_NAME, MAY_BE_SHORTENED, NEVER_SHORT
from ..tables.layout import BEFORE_FREE_TEXT
from ..tables.spellings import BEFORE_A_PORT, BEFORE_A_SEVERITY, IN_ANY_ORDER, PORTS, REWRITTEN, SEVERITIES
from .configuration import Configuration, Line, Path
from .interface_names import full_name, known_name

_REWRITTEN = {re.compile(f"^{pattern}", re.IGNORECASE): replacement for pattern, replacement in REWRITTEN.items()}
_HAS_WILDCARDS = re.compile(r"(?:access-list )?(?:\d+ )?(?:permit|deny) |network \S+ \S+ area ")
_ADDRESS = r"\d+\.\d+\.\d+\.\d+"
_WITH_A_WILDCARD = re.compile(rf"host \S+|\b({_ADDRESS}) ({_ADDRESS})\b")
_NAME = re.compile(r"[A-Za-z-]+\d[\d/.:]*")
# As in "10 permit", "seq 5 deny" and "any any sequence 10". A router may show a rule with or without its number.
_RULE_NUMBER = re.compile(r"(?:^|\bseq\w* +)(\d+) +(?=permit |deny |remark )| +sequence +(\d+)$", re.IGNORECASE)


@cache
def words_of(text: str) -> Path:
    """A line's words, in one form for all its known spellings. Shortened keywords stay as they are.

    So does a short interface name, but in a header: only the router's line can tell whether "s3" is one.
    """
    text = " ".join(text.split())
    if text.startswith("no ") and not text.startswith("no no "):
        return ("no", *words_of(text[3:]))
    if _HAS_WILDCARDS.match(text):
        text = _WITH_A_WILDCARD.sub(_usual_hosts, text)
    for pattern, replacement in _REWRITTEN.items():
        text = pattern.sub(replacement, text)
    if end := IN_ANY_ORDER.start_of(text):
        return (*text[:end].split(), *sorted(text[end:].split()))
    words = text.split()
    for place, word in enumerate(words):
        if BEFORE_FREE_TEXT.has(word):
            break
        with suppress(ValueError):
            words[place] = _usual(word, words[:place])
    return tuple(words)


def rule_number(text: str) -> int:
    """The number that a rule of a list has, or 0."""
    return int(found[1] or found[2]) if (found := _RULE_NUMBER.search(text)) else 0


def is_a_rule_number(text: str) -> bool:
    """Whether a text is only what stands before a rule, as "10" and "sequence 10" are."""
    return without_rule_number(f"{text} permit any") == "permit any"


def without_rule_number(text: str) -> str:
    return _RULE_NUMBER.sub("", text)


def _usual_hosts(found: re.Match[str]) -> str:
    """An address and its wildcard, as IOS stores them: "10.1.1.5 0.0.0.255" becomes "10.1.1.0 0.0.0.255"."""
    try:
        address, wildcard = (int(ipaddress.IPv4Address(each)) for each in found.groups())
    except ValueError:
        return found[0]
    first = ipaddress.IPv4Address(address & ~wildcard)
    return {"0.0.0.0": f"host {first}", "255.255.255.255": "any"}.get(found[2], f"{first} {found[2]}")


def _usual(word: str, earlier: list[str]) -> str:
    if earlier and earlier[-1] in BEFORE_A_NAME:
        return word
    if word.count(":") > 1:
        address, slash, length = word.partition("/")
        return f"{ipaddress.IPv6Address(address)}{slash}{length}"
    if word in PORTS and any(each in BEFORE_A_PORT for each in earlier):
        return PORTS[word]
    if word in SEVERITIES and earlier[:1] == ["logging"] and any(each in BEFORE_A_SEVERITY for each in earlier):
        return str(SEVERITIES.index(word))
    is_a_header = len(earlier) == 1 and earlier[0].lower().startswith("int")
    return full_name(word) if is_a_header and _NAME.fullmatch(word) else word


@cache
def spelt_out(word: str) -> str:
    """The interface's full name for a word such as "Lo0". Any other word stays as it is."""
    return known_name(word) if _NAME.fullmatch(word) else word


def words_in_full(text: str) -> Path:
    """A line's words, for comparing two lines of a task. Either may have a short interface name."""
    return tuple(map(spelt_out, words_of(text)))


def starts_of(section: Path, text: str) -> Iterator[tuple[Path, Path]]:
    """Each start of a line by which a "no" could name it, with its section."""
    words = words_in_full(text)
    return ((section, words[:count]) for count in range(1, len(words) + 1))


class Index:
    def __init__(self, configuration: Configuration) -> None:
        self.configuration = configuration
        self._within: dict[Path, list[Line]] = defaultdict(list)
        for line in configuration.lines:
            self._within[line.path[:-1]].append(line)
        self._unnumbered: dict[Path, dict[Path, Line]] = {}
        # For a section and a number of words: its lines, with all their words, by the outline of so many.
        self._outlines: dict[tuple[Path, int], dict[Path, list[tuple[Line, Path]]]] = {}

    def resolve(self, typed: Path) -> Path | None:
        """A path as the configuration spells it, or None if the configuration does not have it."""
        if not typed or typed in self.configuration.by_path:
            return typed
        section = self.resolve(typed[:-1])
        line = None if section is None else self.find(section, typed[-1])
        return line.path if line else None

    def find(self, section: Path, text: str) -> Line | None:
        """The line of a section that ``text`` means, or None. ``section`` must be spelt as in the configuration."""
        if section not in self._within:
            return None
        if line := self.configuration.by_path.get((*section, text)):
            return line
        for spelling in dict.fromkeys((text, without_rule_number(text))):
            if line := next((line for line, rest in self.starting(section, spelling) if not rest), None):
                return line
        if section not in self._unnumbered:
            self._unnumbered[section] = {
                words_of(without_rule_number(each.text)): each for each in self._within[section]
            }
        return self._unnumbered[section].get(words_of(text))

    def starting(self, section: Path, text: str, any_case: bool = False) -> list[tuple[Line, Path]]:
        """The lines of a section that start with ``text``, each with its further words."""
        typed = words_of(text)
        if (section, len(typed)) not in self._outlines:
            outlines = self._outlines[section, len(typed)] = defaultdict(list)
            for line in self._within.get(section, ()):
                words = words_of(line.text)
                outlines[_outline(words[: len(typed)])].append((line, words))
        alike = self._outlines[section, len(typed)].get(_outline(typed), [])
        return [(line, words[len(typed) :]) for line, words in alike if _shortens(typed, words, any_case)]


def _outline(words: Path) -> Path:
    """What shortening cannot change of these words. It keeps a search from comparing each line with every other."""
    return tuple(word[0].lower() if word.replace("-", "").isalpha() else spelt_out(word).lower() for word in words)


def _shortens(typed: Path, full: Path, any_case: bool) -> bool:
    """Whether the typed words are the start of the full ones, with only keywords and interfaces shortened.

    ``any_case`` allows another letter case, but not in a name.
    """
    for place, (short, word) in enumerate(zip(typed, full, strict=False)):
        if short != word:
            before = full[place - 1] if place else ""
            is_in_another_case = any_case and short.lower() == word.lower()
            if _is_a_name(word, before) or not (is_in_another_case or _is_short_for(short, word, place)):
                return False
        if BEFORE_FREE_TEXT.has(word):
            return typed[place + 1 :] == full[place + 1 : len(typed)]
    return True


def _is_a_name(word: str, before: str) -> bool:
    """Whether a word of the router's line is a name. In "vrf forwarding A" and "ip vrf forwarding A", only A is."""
    return before in BEFORE_A_NAME and not (before == "vrf" and word in ("definition", "forwarding"))


def _is_short_for(short: str, word: str, place: int) -> bool:
    """Whether a typed word is the router's keyword, or the interface that the router shows in full.

    Lo0 is Loopback0, but s3 is not S3
    """
    is_a_keyword = (not place or word in MAY_BE_SHORTENED) and short not in NEVER_SHORT
    return (is_a_keyword and word.startswith(short.lower())) or spelt_out(short) == word
