"""The outputs of show commands from a terminal's log, which the simulated router replays."""

from __future__ import annotations

import re

from .saved_text import text_of

_SHOW_AT_A_PROMPT = re.compile(r"(?mi)^([\w.-]+)(?:\([\w-]+\))?[#>] *(?:do +)?sh(?:ow?)? ")
# Colours, and the pager's prompt with what wipes it out.
_DEBRIS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]| ?--More-- ?(?:\x08+ *\x08*| {1,8})?")
_NUMBERED = re.compile(r"([A-Za-z-]*)(.*)")


class Recordings:
    def __init__(self, saved: bytes | None = None) -> None:
        """Raises ValueError if this is no such log."""
        self._outputs = {} if saved is None else _outputs_in(_DEBRIS.sub("", text_of(saved)))

    def find(self, line: str) -> str | None:
        """Either the log or this line may have shortened a keyword. A filter must be the same."""
        alike = [command for command in self._outputs if _is_the_same(command, line)]
        exact = [command for command in alike if command.lower().split() == line.lower().split()]
        return self._outputs[(exact or alike)[-1]] if alike else None


def _outputs_in(log: str) -> dict[str, str]:
    # By name, since a row of an output may look like a prompt, as "r>i" does in a BGP table.
    names = "|".join(map(re.escape, set(_SHOW_AT_A_PROMPT.findall(log))))
    if not names:
        raise ValueError("it has no prompt with a show command, such as 'r1#show ip route'")
    _before, *pieces = re.split(rf"(?m)^(?:{names})(?:\([\w-]+\))?[#>] *(?:do +)?(.*)\n?", log)
    pairs = zip(pieces[::2], pieces[1::2], strict=True)
    return {command.strip(): output for command, output in pairs if re.match(r"(?i)sh(ow?)? ", command)}


def _is_the_same(first: str, second: str) -> bool:
    ours, theirs = (_words(line) for line in (first, second))
    # After "| include" comes an expression, and no keyword.
    expressions = [line.partition("|")[2].split()[1:] for line in (first, second)]
    return len(ours) == len(theirs) and all(map(_may_be_one_word, ours, theirs)) and expressions[0] == expressions[1]


def _words(line: str) -> list[str]:
    command, _pipe, condition = (line.lower() if line.isupper() else line).partition("|")
    return command.split() + [f"{verb.lower()}|" for verb in condition.split()[:1]]


def _may_be_one_word(first: str, second: str) -> bool:
    """As "int" and "interfaces", or "gi1" and "GigabitEthernet1"; not as "A" and "AB", or "ip" and "ipv6"."""
    (short, number), (long, other_number) = sorted(
        (_NUMBERED.findall(word)[0] for word in (first, second)), key=lambda parts: len(parts[0])
    )
    is_shortened = bool(short) and (short.islower() or bool(number)) and long.lower().startswith(short.lower())
    return number == other_number and (short.lower() == long.lower() or is_shortened)
