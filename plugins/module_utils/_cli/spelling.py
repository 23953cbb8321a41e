# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds a line in a configuration although it was typed shorter."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import suppress

from .configuration import Configuration, Line, Path
from .interface_names import full_name

INTERFACE_WORD = r"int(?:e|er|erf|erfa|erfac|erface)?"
_SPACED_NAME = re.compile(rf"^({INTERFACE_WORD} +[a-z-]+) +(?=\d)", re.IGNORECASE)
_NAME = re.compile(r"[A-Za-z-]+\d[\d/.:]*")
# Besides a line's first word, only these count as shortened. Any other word could be a name that is simply wrong.
_KEYWORDS = frozenset(
    """access-class access-group access-list activate address area authentication authentication-key authorization
    accounting bandwidth buffered chain classless community connected console contact cost datetime default
    default-gateway default-information definition deny description dhcp domain domain-lookup domain-name enable
    excluded-address extended forwarding helper-address host http input inside interface level local location login
    lookup mask message-digest-key metric name name-server network next-hop-self ospf output outside overload passive
    password password-encryption permit point-to-point pool prefix-list priority privilege proxy-arp redirects remark
    remote-as route route-map router-id routing secondary secret server source source-interface standard static
    subnets synchronous timestamps trap unicast unicast-routing unnumbered unreachables update-source version
    """.split()  # noqa: SIM905 - far shorter than a list
)
_BEFORE_TEXT = ("description", "remark", "location", "contact", "hostname", "name")
_BEFORE_A_NAME = ("username", "route-map", "extended", "standard", "access-group", "prefix-list", "password", "secret")


def words_of(text: str) -> list[str]:
    """With interface names in full."""
    words = _SPACED_NAME.sub(r"\1", text).split()
    if words[:1] == ["address-family"] and "unicast" in words:
        # IOS leaves it out.
        words.remove("unicast")
    for place, word in enumerate(words):
        if len(word) > 2 and any(keyword.startswith(word.lower()) for keyword in _BEFORE_TEXT):
            break
        with suppress(ValueError):
            words[place] = full_name(word) if _NAME.fullmatch(word) and words[place - 1] not in _BEFORE_A_NAME else word
    return words


class Index:
    def __init__(self, configuration: Configuration) -> None:
        self.configuration = configuration
        self._within: dict[Path, list[Line]] = defaultdict(list)
        for line in configuration.lines:
            self._within[line.path[:-1]].append(line)
        # For a section and a number of words: its lines, with all their words, by the outline of so many.
        self._outlines: dict[tuple[Path, int], dict[Path, list[tuple[Line, list[str]]]]] = {}

    def resolve(self, typed: Path) -> Path | None:
        """The path as the configuration spells it, or None if that does not have it."""
        if not typed or typed in self.configuration.by_path:
            return typed
        section = self.resolve(typed[:-1])
        found = [] if section is None else self.starting(section, typed[-1])
        return next((line.path for line, rest in found if not rest), None)

    def starting(self, section: Path, text: str) -> list[tuple[Line, list[str]]]:
        """The lines of a section that start with ``text``, each with its further words."""
        typed = words_of(text)
        if (section, len(typed)) not in self._outlines:
            outlines = self._outlines[section, len(typed)] = defaultdict(list)
            for line in self._within[section]:
                words = words_of(line.text)
                outlines[_outline(words[: len(typed)])].append((line, words))
        alike = self._outlines[section, len(typed)].get(_outline(typed), [])
        return [(line, words[len(typed) :]) for line, words in alike if _shortens(typed, words)]


def _outline(words: list[str]) -> Path:
    """What shortening leaves as it is. It keeps a search from comparing each line with every other."""
    return tuple(word[0].lower() if word.replace("-", "").isalpha() else word for word in words)


def _shortens(typed: list[str], full: list[str]) -> bool:
    for place, (short, word) in enumerate(zip(typed, full, strict=False)):
        is_keyword = not place or (word in _KEYWORDS and full[place - 1] not in _BEFORE_A_NAME)
        if short != word and not (is_keyword and word.startswith(short.lower())):
            return False
        if word in _BEFORE_TEXT:
            return typed[place + 1 :] == full[place + 1 : len(typed)]
    return True
