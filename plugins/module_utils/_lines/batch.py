# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The calls that carry lines to the router, and what it says to them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from .._calls.keeper_calls import KeeperCalls
from .._cli.checking import LONGEST_LINE
from .._cli.command_errors import Listener, cannot_answer, lines_of
from .._cli.configuration import BANNERS, DEEPEST, Configuration
from .._cli.confirming import Confirmation
from .._cli.hiding import hidden_in_a_reply, secrets_in
from .._cli.lookup import Index
from .._cli.modes import Step
from .._cli.tables.keywords import KEYWORDS
from .._wire.reads import CLI
from .._wire.reply import Reply, StatusError, complaint
from ..errors import RestError
from .executing import results_of
from .reading import read_running

# 1,000 lines and 64 KiB, less the room for one more line with what enters its section.
_MOST_LINES = 1000 - 2 * DEEPEST - 8
_MOST_BYTES = 64 * 1024 - 4 * LONGEST_LINE
_LONGEST_QUOTE = 600


class Batch:
    def __init__(
        self, keeper: KeeperCalls, read: Callable[[], Configuration], before: Index, listener: Listener
    ) -> None:
        self._listener = listener
        self._keeper = keeper
        self._read = read
        self._before = before
        # As it was last read, and whether a write has followed.
        self.running, self._is_stale = before, False
        # The call that is being filled: its lines, their size, and the places of its own steps among all so far.
        self._lines: list[str] = []
        self._size = 0
        self._places: list[int] = []
        self._steps: list[Step] = []

    def refreshed(self) -> Index:
        if self._is_stale:
            self.running, self._is_stale = Index(self._read()), False
            vars(self).pop("with_defaults", None)
        return self.running

    @cached_property
    def with_defaults(self) -> Index:
        """It is long, so ask only before a warning. A router that refuses it has shown all that it will."""
        with suppress(RestError):
            return Index(read_running(self._keeper, defaults=True)[0])
        return self.running

    @property
    def is_full(self) -> bool:
        return len(self._lines) > _MOST_LINES or self._size > _MOST_BYTES

    def type(self, step: Step) -> None:
        self._places.append(len(self._steps))
        self._steps.append(step)
        self.add(step.typed or step.text)

    def hold_back(self, step: Step) -> None:
        """It is not sent, but tells where the later steps belong."""
        self._steps.append(step)

    def add(self, *lines: str) -> None:
        """Lines that only lead to a step's section."""
        self._lines += lines
        self._size += sum(len(text.encode()) + 1 for text in lines)

    def end_call(self) -> None:
        """Sends it, if it has a step. Raises unless the router took it."""
        lines, places = self._lines, self._places
        self._lines, self._size, self._places = [], 0, []
        if not places:
            return
        self._is_stale = True
        reply = self._put(CLI, {"config": "\n".join(lines)}, lines)
        if not (said := [line for line in lines_of(_words_of(reply)) if line not in lines]):
            return
        if question := next(filter(self._listener.asks, said), ""):
            raise RestError(cannot_answer(self._quoted([question], lines)), reply.status)
        errors = list(filter(self._listener.refuses, said))
        quote = self._quoted(errors or said, lines).rstrip(".")
        if errors or (self._listener.is_wary and self._lacks_any_of(places)):
            raise RestError(f"The router said: {quote}.", reply.status)
        self.warn(
            f"The router took the lines, and said: {quote}." if self._listener.is_wary else f"The router said: {quote}."
        )

    def put_banners(self, banners: dict[str, str]) -> None:
        """With the other banners, since a PUT may reset what it leaves out."""
        if banners:
            current = self._keeper.read_unmasked("global/banner", shown_with=[]).decoded.json
            if not isinstance(current, dict):
                raise RestError("The router's global/banner is not a JSON object, so no banner was sent.")
            body = {**{kind: current[kind] for kind in BANNERS if current.get(kind)}, **banners}
            self._is_stale = True
            self._put("global/banner", body, "\n".join(body.values()).split("\n"))

    def warn(self, text: str) -> None:
        self._keeper.warn(self._keeper.masker.hide_in_data(text))

    def _lacks_any_of(self, places: list[int]) -> bool:
        """A line that the router had before was not refused."""
        now, earlier = (Confirmation(self._steps, self._before, each) for each in (self.refreshed(), self._before))
        new = [number for number in now.unconfirmed if number >= places[0] and not earlier.landings[number][1]]
        return bool(now.but_for_defaults(new, lambda: self.with_defaults))

    def _put(self, path: str, body: dict[str, str], lines: list[str]) -> Reply:
        try:
            return self._keeper.request("PUT", path, body, hide=secrets_in(lines))
        except StatusError as error:
            reply, secrets = error.reply, self._secrets(lines)
            if words := complaint(reply).rstrip("."):
                fields = reply.json if isinstance(reply.json, dict) else {}
                hidden = {key: hidden_in_a_reply(str(value), secrets) for key, value in fields.items()}
                fit = replace(reply, json=hidden, text=hidden_in_a_reply(reply.text, secrets))
                error.args = (str(error).replace(words, complaint(fit).rstrip(".")),)
            raise

    def _quoted(self, said: list[str], lines: list[str]) -> str:
        return hidden_in_a_reply("\n".join(said), self._secrets(lines)).replace("\n", " ")[:_LONGEST_QUOTE]

    def _secrets(self, lines: list[str]) -> list[str]:
        return [*secrets_in(lines), *self._routers_secrets]

    @cached_property
    def _routers_secrets(self) -> set[str]:
        """A router may quote its own configuration too. There, keywords follow a secret that its reasons need."""
        return set(secrets_in(line.text for line in self._before.configuration.lines)) - KEYWORDS


def _words_of(reply: Reply) -> str:
    if isinstance(reply.json, dict):
        return results_of(reply) or (complaint(reply) if reply.json.keys() & {"error-message", "detail"} else "")
    return reply.json if isinstance(reply.json, str) else reply.text
