# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Deletes one token, and finds out whether it has ended.

A token has ended when the router refuses it. A 204 for its DELETE is only a promise, and a 404 is about a link.

    The call after the DELETE    The token is    The task is
    gets 401                     ended           changed
    succeeds                     alive           failed
    gets anything else           unknown         changed with a warning, if the DELETE was accepted
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from .._wire.reply import RawReply, is_a_web_page
from .._wire.request import ORDINARY_READ
from .._wire.token import Token
from ..errors import RestError
from .memory import Source
from .session import Session
from .token_reader import Found, TokenReader
from .wording import STILL_ALIVE

_NOT_REFUSED = "The router took the DELETE, and then answered a call with that token with {}, and not with 401. {}"
_STILL_SHOWN = "The router took the DELETE, and still shows a token at that link. It does not tell which."
_MAY_BE_ALIVE = "The token may be alive."


class Ending(NamedTuple):
    # False if the token had just ended by itself.
    changed: bool
    # Why an accepted DELETE could not be confirmed, if it could not.
    doubt: RestError | None = None


def end_token(session: Session, reader: TokenReader, found: Found) -> Ending:
    """Delete a token. Raises if it is still alive, or if nothing shows that the router took the DELETE."""
    session.memory.note_token(found.token, Source.DELETE)
    target, deletion = _delete(reader, found)
    is_accepted = deletion.ok and not is_a_web_page(deletion.decoded)
    try:
        status = _status_afterwards(reader, target, found.asker)
    except RestError as doubt:
        if is_accepted:
            return Ending(True, doubt)
        raise reader.refusal(target.request("DELETE"), replace(deletion, advice=_MAY_BE_ALIVE)) from None
    if status in (401, 404):
        session.forget(target)
        return Ending(deletion.status not in (401, 404))
    if not deletion.ok:
        raise reader.refusal(target.request("DELETE"), replace(deletion, advice=STILL_ALIVE))
    raise RestError(_NOT_REFUSED.format(status, STILL_ALIVE) if target.secret else _STILL_SHOWN, deletion.status)


def _delete(reader: TokenReader, found: Found) -> tuple[Token, RawReply]:
    """Send the DELETE, and give the token with the router's reply.

    A token whose secret is known deletes itself, since no capture shows one deleting another. If that is refused, the
    token that has read it tries. After a 401 the secret is dropped: the router may have shown it in a disguise.
    """
    target, asker = found
    if target.secret:
        raw = reader.delete(target, target)
        if raw.status not in (401, 403) or asker.secret == target.secret or reader.names_a_user(target):
            return target, raw
        if raw.status == 401:
            target = replace(target, secret="")
    return target, reader.delete(asker, target)


def _status_afterwards(reader: TokenReader, target: Token, asker: Token) -> int:
    """The status of a call with the token, or without its secret that of its link. Raises if it tells nothing."""
    if target.secret:
        request, raw, signs_of_the_end = ORDINARY_READ, reader.use(target), {401}
    else:
        request, raw, signs_of_the_end = target.request("GET"), reader.ask(asker, target), {401, 404}
    if not (raw.ok or raw.status in signs_of_the_end):
        raise reader.refusal(request, raw)
    return raw.status
