# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ends every token but the connection's: list, end what is listed, and list again until no other token shows.

That one rule covers a listing in pages, a login during the sweep, and a listing that hides the secrets.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace

from .._https.deadline import Deadline
from .._wire.token import Token
from ..errors import RestError
from .session import Session
from .token_ending import end_token
from .token_reader import Found, TokenReader

MOST_LISTINGS = 100
_WHAT_THEN = 'For what to do then, see "After an intrusion" in the collection\'s docs/tokens.md.'
_KEEP_APPEARING = (
    f"New tokens were still appearing after {MOST_LISTINGS} listings. "
    "Someone keeps logging in: change the passwords first, and then run this again."
)
_STILL_LISTED = "It is still listed."
_LEADS_TO_OURS = "It is still listed. Its link leads to the connection's own token, so no DELETE was sent."
_MAY_BE_OURS = "It is still listed. The router does not tell it from the connection's own token, so no DELETE was sent."
_NO_LINK = "It is still listed, without a link."
_ONLY_LISTED = (
    "The router still lists a token with the link {}, and shows none at that link. It hides the secret, so that "
    "token's end could not be confirmed."
)
# No answer, or that of a gateway whose backend gives none. Each further token would wait as long again.
_SILENCE = (None, 502, 503, 504)

# All that tells a listed token from another: its secret, if that is known, and its link.
Key = tuple[str, str]


@dataclass
class Swept:
    ended: list[Token] = field(default_factory=list)
    # The tokens that may be alive, each with the reason.
    left: list[tuple[Token, str]] = field(default_factory=list)
    # Whether a token has ended, or may have.
    changed: bool = False
    # What stopped the sweep before a listing could show that it was done.
    error: RestError | None = None
    warnings: list[str] = field(default_factory=list)


class Sweep:
    """One task's sweep. Each listing and each token has the whole time-out, as if it had a task of its own."""

    def __init__(self, session: Session, deadline: Deadline) -> None:
        self._session = session
        self._deadline = deadline
        self._swept = Swept()
        # The other tokens of the last listing.
        self._others: list[Token] = []
        # The link of the connection's token, if a listing or a link had to tell it, as for a supplied one.
        self._own_link = ""
        # Whether a listing has shown the connection's secret as it is. Its other secrets are then real too.
        self._shows_real_secrets = False
        # For each secret that was tried, whether the router takes it.
        self._works: dict[str, bool] = {}
        # The secrets that worked, and that the router has refused since their DELETE.
        self._dead: set[str] = set()
        # The tokens that are not tried again, with the reason.
        self._stuck: dict[Key, str] = {}
        # The tokens whose DELETE was accepted, and whose end only a listing can show.
        self._unconfirmed: list[Token] = []

    def foresee(self, listed: list[Token]) -> Swept:
        """What a sweep would end of this listing. No token is tried, since that would start its idle period again."""
        others = self._without_own(listed)
        return Swept(others, changed=bool(others))

    def first_listing(self) -> list[Token]:
        try:
            return self._reader().listing(if_refused=f"Routers may refuse to list their tokens. {_WHAT_THEN}")
        except RestError as error:
            raise RestError(f"No token was ended. {error}", error.status) from None

    def run(self) -> Swept:
        """Sweep, and tell the outcome. It raises only if the first listing fails."""
        listed = self.first_listing()
        try:
            self._end_until_none_is_listed(listed)
            self._judge_the_rest()
        except RestError as error:
            self._swept.error = error
            self._swept.changed |= error.may_have_been_applied
            left = [token for token in self._others if token.secret not in self._dead]
            self._swept.left = [(token, self._stuck.get(_key(token), "")) for token in left]
        return self._swept

    def _end_until_none_is_listed(self, listed: list[Token]) -> None:
        for listings in range(1, MOST_LISTINGS + 1):
            earlier = _counted(self._others)
            self._take_in(listed)
            untried = [token for token in self._others if _key(token) not in self._stuck]
            if not untried:
                return
            if listings == MOST_LISTINGS:
                raise RestError(_KEEP_APPEARING)
            ended_before = len(self._swept.ended)
            for token in untried:
                self._try_to_end(token)
            listed = self._reader().listing(if_refused="")
            if len(self._swept.ended) == ended_before and _counted(self._others) == earlier:
                # A second round has changed nothing.
                self._take_in(listed)
                return

    def _take_in(self, listed: list[Token]) -> None:
        """Keep of a listing the other tokens that may be alive. A secret that may be a disguise is dropped."""
        own = self._own()
        self._shows_real_secrets |= any(token.secret == own.secret for token in listed)
        # Should the router stop answering now, these are what is left.
        self._others = self._without_own(listed)
        may_be_alive = []
        for token in listed:
            if token.is_the_same_as(own) or not token.secret or self._is_taken(token):
                may_be_alive.append(token)
            elif not (self._shows_real_secrets or token.secret in self._dead):
                may_be_alive.append(replace(token, secret=""))
        self._others = self._without_own(may_be_alive)

    def _without_own(self, listed: list[Token]) -> list[Token]:
        """A listing without the connection's token. If it has no secrets, that is one of the tokens at its link."""
        own = self._own()
        if shown := [token for token in listed if token.is_the_same_as(own)]:
            self._own_link = shown[0].opaque_id
            return [token for token in listed if token not in shown]
        for place, token in enumerate(listed):
            if own.opaque_id and _key(token) == ("", own.opaque_id):
                return listed[:place] + listed[place + 1 :]
        return listed

    def _try_to_end(self, token: Token) -> None:
        """End a listed token, or the one to which its link leads. Raises only if the router has stopped answering."""
        if token.secret in self._dead or _key(token) in self._stuck:
            return
        reader, target = self._reader(), token
        try:
            if found := self._at_the_link(reader, token):
                target = found.token
                self._end(reader, found)
        except RestError as error:
            if error.status in _SILENCE:
                raise
            self._swept.changed |= error.may_have_been_applied
            self._stuck[_key(token)] = self._stuck[_key(target)] = str(error)

    def _at_the_link(self, reader: TokenReader, token: Token) -> Found | None:
        """The token that a DELETE of this one's link would end. None if there is none, or it must not be sent."""
        own = self._own()
        if not token.opaque_id:
            return self._leave(token, _NO_LINK)
        if token.secret and not reader.names_a_user(token):
            return Found(token, own)
        found = reader.ask_as(token, token) if token.secret else reader.ask_as_the_connection(token)
        if not found:
            # It may have ended by itself, so the next listing tries its secret anew.
            self._works.pop(token.secret, None)
            return None
        shown, own = found.token, self._own()
        if shown.is_the_same_as(own):
            self._own_link = token.opaque_id
            return self._leave(token, _LEADS_TO_OURS)
        # A link that several tokens share may lead to the newest, whichever asks.
        if meant := next(filter(shown.is_the_same_as, (token, *self._others)), None):
            return Found(meant, meant)
        if shown.secret and self._is_taken(shown):
            return Found(shown, shown if reader.names_a_user(token) else own)
        if own.opaque_id not in ("", token.opaque_id):
            return Found(replace(token, secret=""), found.asker)
        # The token deletes itself, as at a logout. Should that end a login's token, there is another login.
        if token.secret and not self._session.credentials.token:
            return Found(token, token)
        return self._leave(token, _MAY_BE_OURS)

    def _end(self, reader: TokenReader, found: Found) -> None:
        target = found.token
        if not target.secret:
            raw = reader.delete(found.asker, target)
            if not (raw.ok or raw.status == 404):
                raise reader.refusal(target.request("DELETE"), raw)
            self._unconfirmed += [target] * raw.ok
            self._swept.changed |= raw.ok
            return
        changed, doubt = end_token(self._session, reader, found)
        self._swept.changed |= changed
        if doubt:
            self._unconfirmed.append(target)
            # The next listing, or the call that follows it, may settle it.
            self._works.pop(target.secret, None)
            raise doubt
        self._works[target.secret] = False
        self._dead.add(target.secret)
        self._swept.ended += [target] * changed

    def _judge_the_rest(self) -> None:
        """By the last listing: a token that it lacks has ended, and one that it has is left."""
        still_listed = _counted(self._others)
        self._swept.ended += [token for token in self._unconfirmed if not still_listed[_key(token)]]
        for token in self._others:
            reason = self._stuck.get(_key(token))
            if reason or token.secret or self._reader().ask_as_the_connection(token):
                self._swept.left.append((token, reason or _STILL_LISTED))
            else:
                self._swept.warnings.append(_ONLY_LISTED.format(token.opaque_id))

    def _leave(self, token: Token, reason: str) -> Found | None:
        self._stuck[_key(token)] = reason
        return None

    def _is_taken(self, token: Token) -> bool:
        """Whether the router takes a secret. It is asked once."""
        if token.secret not in self._works:
            reader = self._reader()
            raw = reader.use(token)
            if raw.status in _SILENCE:
                raise reader.refusal("a call with a listed token", raw)
            self._works[token.secret] = raw.status != 401
        return self._works[token.secret]

    def _own(self) -> Token:
        own = self._session.token(self._deadline.anew())
        return replace(own, opaque_id=own.opaque_id or self._own_link)

    def _reader(self) -> TokenReader:
        return TokenReader(self._session, self._deadline.anew(), is_to_end=True)


def _key(token: Token) -> Key:
    return token.secret, token.opaque_id


def _counted(tokens: list[Token]) -> Counter[Key]:
    return Counter(map(_key, tokens))
