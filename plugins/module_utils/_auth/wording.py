# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the user is told when a router says no."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import replace

from .._https.address import Address
from .._wire.masking import Masker, hide_all
from .._wire.reply import RawReply, StatusError, complaint
from .._wire.request import Request
from .._wire.token import Token, idle_period
from ..errors import RestError
from .settings import Credentials

STILL_ALIVE = (
    "The token is alive. Asking has started its idle period again, so it expires in 15 minutes at the earliest."
)
_SUPPLIED_TOKEN_REFUSED = (
    "The token in ansible_iosxe_token or ansible_httpapi_session_key is wrong or has expired. "
    "Give a live one, or unset it to log in with the password."
)
_LASTING_401 = (
    "A new login did not cure the 401. Either ansible_user lacks privilege 15, or another client "
    "with the same user keeps ending the token; give each tool its own user."
)
_WRONG_API = "Check ansible_httpapi_port: this may be RESTCONF or a web page, and not the REST API (port 55443)."
_LOGIN_ADVICE = {403: "Check that ansible_user has privilege 15.", 404: _WRONG_API, 405: _WRONG_API}


def refusal(
    address: Address, masker: Masker, request: Request | str, raw: RawReply, hide: Collection[str] = ()
) -> StatusError:
    """The error for a status that the caller does not accept. ``hide`` has the secrets of the request itself."""
    reply = masker.hide_in_reply(raw.decoded)
    reply = replace(reply, json=hide_all(reply.json, hide), text=hide_all(reply.text, hide))
    message = f"{address} answered {request} with {raw.status}"
    if words := complaint(reply).rstrip("."):
        message += f": {words}"
    advice = "Redirects are not followed." if 300 <= raw.status < 400 else raw.advice
    doubt = raw.status >= 500 and isinstance(request, Request) and not request.is_read
    return StatusError(f"{message}. {advice}".rstrip(), reply, may_have_been_applied=doubt)


def with_advice_on_401(raw: RawReply, credentials: Credentials) -> RawReply:
    advice = _SUPPLIED_TOKEN_REFUSED if credentials.token else _LASTING_401
    return replace(raw, advice=advice) if raw.status == 401 else raw


def rejected_login(address: Address) -> RestError:
    return RestError(
        f"{address} rejected the login with 401. Check ansible_user and ansible_password, and that the user has "
        "privilege 15. To keep the account from being locked, this password is not tried again in this run. If it "
        "worked before a reload, each wait_for_connection allows one more try.",
        401,
    )


def failed_login(address: Address, masker: Masker, raw: RawReply) -> RestError:
    if raw.ok:
        return RestError(f"{address} answered the login without a usable token-id. {_WRONG_API}", raw.status)
    advised = replace(raw, advice=_LOGIN_ADVICE.get(raw.status, raw.advice))
    # Not a StatusError: this is no answer to the caller's request, and must not pass for one.
    return RestError(str(refusal(address, masker, "the login", advised)), raw.status)


def left_alive(address: Address, tokens: list[Token], lost_logins: int, still_trying: bool) -> str:
    periods = [idle_period(token.expiry_time) for token in tokens]
    minutes = max((15 if each is None else math.ceil(each.total_seconds() / 60) for each in periods), default=15)
    parts = [f"A token on {address} may still be alive, until it has been idle for {minutes} minutes."]
    if still_trying:
        parts.append("The logout is still being tried.")
    if ids := sorted({token.opaque_id for token in tokens} - {""}):
        parts.append(f"To invalidate it, run iosxe.rest.token with state: absent and link: {' and then '.join(ids)}.")
    unknown = lost_logins + sum(not token.opaque_id for token in tokens)
    if unknown > 1:
        parts.append(
            f"{unknown} logins were not answered with a link, so as many tokens may be alive, "
            "with no id by which to invalidate them."
        )
    elif unknown or not tokens:
        parts.append("A login was not answered with a link, so there is no id by which to invalidate its token.")
    return " ".join(parts)
