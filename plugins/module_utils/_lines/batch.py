# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The calls that carry lines to the router, and what it says to them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from .._calls.keeper_calls import KeeperCalls
from .._cli.exec.command_errors import Listener, cannot_answer, is_a_complaint, is_progress, lines_of
from .._cli.plan.checking import LONGEST_LINE
from .._cli.plan.modes import Step
from .._cli.tables.keywords import MAY_BE_SHORTENED
from .._cli.tables.places import NO_TRACE
from .._cli.text.configuration import BANNERS, DEEPEST, Configuration
from .._cli.text.hiding import hidden_in_a_reply, quotable_secrets, secrets_in
from .._cli.text.lookup import Index
from .._cli.verify.confirming import Confirmation
from .._wire.reads import CLI
from .._wire.reply import Reply, StatusError, complaint
from ..errors import RestError
from .executing import from_the_api, results_of
from .reading import read_running

# 1,000 lines and 64 KiB, less the room for one more line with what enters its section.
_MOST_LINES = 1000 - 2 * DEEPEST - 8
_MOST_BYTES = 64 * 1024 - 4 * LONGEST_LINE
_LONGEST_QUOTE = 600


class Answer(NamedTuple):
    """The lines of a call, and the rows that the router printed in answer."""

    lines: list[str]
    said: list[str]


class Batch:
    """Gathers lines into calls, sends them, and keeps the running configuration as it was last read."""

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
        """The output of "show running-config all", or the plain configuration if the router refuses that.

        It is long, so ask for it only before a warning.
        """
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
        """Note a step that is not sent, but tells where the later steps belong."""
        self._steps.append(step)

    def add(self, *lines: str) -> None:
        """Put lines into the call that are no steps, and only lead to a step's section."""
        self._lines += lines
        self._size += sum(len(text.encode()) + 1 for text in lines)

    def end_call(self) -> None:
        """Send the call if it has a step. Raises unless the router took it."""
        lines, places = self._take_the_call()
        if not places:
            return
        reply, said = self._configure(lines)
        errors = list(filter(self._listener.refuses, said))
        quote = self._quoted(errors or said, lines) if said else ""
        if errors or (said and self._listener.doubts_remarks and self._is_a_refusal(said, places)):
            raise RestError(f"The router said: {quote}.", reply.status)
        if said:
            took = "took the lines, and " if self._listener.doubts_remarks else ""
            self.warn(f"The router {took}said: {quote}.")

    def try_call(self) -> Answer | None:
        """Send the call, whose lines will all be typed again. None if the router says that it refused one."""
        lines, _places = self._take_the_call()
        try:
            said = self._configure(lines)[1] if lines else []
        except StatusError as error:
            if error.status != 400:
                raise
            return None
        return None if any(map(self._listener.refuses, said)) else Answer(lines, said)

    def pass_on(self, answer: Answer) -> None:
        """Warn of what the router said to a call, if it said anything."""
        if answer.said:
            self.warn(f"The router said: {self._quoted(answer.said, answer.lines)}.")

    def put_banners(self, banners: dict[str, str]) -> None:
        """Send these banners, together with the router's others, since a PUT may reset what it leaves out."""
        if banners:
            current = self._keeper.read_unmasked("global/banner", shown_with=[]).decoded.json
            if not isinstance(current, dict):
                raise RestError("The router's global/banner is not a JSON object, so no banner was sent.")
            body = {**{kind: current[kind] for kind in BANNERS if current.get(kind)}, **banners}
            self._is_stale = True
            self._put("global/banner", body, "\n".join(body.values()).split("\n"))

    def warn(self, text: str) -> None:
        self._keeper.warn(self._keeper.masker.hide_in_data(text))

    def _take_the_call(self) -> tuple[list[str], list[int]]:
        lines, places = self._lines, self._places
        self._lines, self._size, self._places = [], 0, []
        return lines, places

    def _configure(self, lines: list[str]) -> tuple[Reply, list[str]]:
        """Send one call. Gives the reply and what the router said in it, and raises if that is a question."""
        self._is_stale = True
        reply = self._put(CLI, {"config": "\n".join(lines)}, lines)
        said = [line for line in lines_of(_words_of(reply)) if line not in lines]
        if NO_TRACE.has(lines[-1]):
            said = [line for line in said if not is_progress(line)]
        if question := next(filter(self._listener.asks, said), ""):
            raise RestError(cannot_answer(self._quoted([question], lines)), reply.status)
        return reply, said

    def _is_a_refusal(self, said: list[str], places: list[int]) -> bool:
        """Whether words that are no known error mean one: they do if a new line of their call is missing."""
        if NO_TRACE.has(self._steps[places[0]].text):
            # Such a line has a call of its own, and nothing can confirm it.
            return any(map(is_a_complaint, said))
        now = Confirmation(self._steps, self._before, self.refreshed())
        of_the_call = [number for number in now.unconfirmed if now.origins[number] >= places[0]]
        new = [number for number in of_the_call if not now.at_start[number][1]]
        return bool(now.but_for_defaults(new, lambda: self.with_defaults))

    def _put(self, path: str, body: dict[str, str], lines: list[str]) -> Reply:
        try:
            return from_the_api(self._keeper.request("PUT", path, body, hide=quotable_secrets(lines)))
        except StatusError as error:
            reply, secrets = error.reply, self._secrets(lines)
            if words := complaint(reply).rstrip("."):
                fields = reply.json if isinstance(reply.json, dict) else {}
                hidden = {key: hidden_in_a_reply(str(value), secrets) for key, value in fields.items()}
                fit = replace(reply, json=hidden, text=hidden_in_a_reply(reply.text, secrets))
                error.args = (str(error).replace(words, complaint(fit).rstrip(".")),)
            raise

    def _quoted(self, said: list[str], lines: list[str]) -> str:
        return hidden_in_a_reply("\n".join(said), self._secrets(lines)).replace("\n", " ")[:_LONGEST_QUOTE].rstrip(".")

    def _secrets(self, lines: list[str]) -> list[str]:
        return [*quotable_secrets(lines), *self._routers_secrets]

    @cached_property
    def _routers_secrets(self) -> set[str]:
        """The secrets of the router's own configuration, which it may quote.

        Keywords stay, since its reasons need them.
        """
        return set(secrets_in(line.text for line in self._before.configuration.lines)) - MAY_BE_SHORTENED


def _words_of(reply: Reply) -> str:
    if isinstance(reply.json, dict):
        return results_of(reply) or (complaint(reply) if reply.json.keys() & {"error-message", "detail"} else "")
    return reply.json if isinstance(reply.json, str) else reply.text
