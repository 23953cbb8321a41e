# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Tries a router's token service and reports how it behaves, naming no secret and no address."""

from __future__ import annotations

from typing import Any

from .._https.deadline import Deadline
from .._wire.token import DEVICE_TOKEN, LISTING, Token, idle_period
from .memory import Claim
from .session import Session
from .token_reader import TokenReader

_SPARED = "The token was not invalidated and tried again: logins share it, and {}."


def examine(session: Session, deadline: Deadline, check_mode: bool) -> dict[str, Any]:
    """Try the token service, and report. What was not tried is None, and ``not_tried`` then says why."""
    own, reading = session.call(lambda token: token.request("GET"), deadline)
    listing = session.send_as(own, LISTING, deadline)
    report = {
        **_dialect(own, bool(session.memory.links_name_users)),
        "tls_version": reading.tls_version,
        "read_status": reading.status,
        "listing_allowed": listing.ok,
        "listing_status": listing.status,
        "logins_share_token": None,
        "delete_status": None,
        "invalidated_token_refused": None,
    }
    if check_mode:
        return {**report, "not_tried": "Check mode does not log in a second time, and invalidates no token."}
    second = session.second_token(deadline)
    report["logins_share_token"] = second.secret == own.secret
    if session.memory.claims.get(second.secret) in (Claim.KEPT, Claim.LENT):
        return {**report, "not_tried": _SPARED.format("this run has made it for you or was given it")}
    if report["logins_share_token"] and not session.to_delete.deletes:
        return {**report, "not_tried": _SPARED.format("with ansible_iosxe_logout: false another tool may be using it")}
    reader = TokenReader(session, deadline)
    report["delete_status"] = reader.delete(second, second).status
    refused = report["invalidated_token_refused"] = reader.is_refused(second)
    if refused:
        session.forget(second)
    return report


def _dialect(token: Token, names_a_user: bool) -> dict[str, str]:
    if idle_period(token.expiry_time) is not None:
        expiry = "guide"
    elif token.expires_at:
        expiry = "device"
    else:
        expiry = "unknown"
    parts = {
        "link_dialect": "guide" if names_a_user else "device",
        "expiry_dialect": expiry,
        "token_dialect": "device" if DEVICE_TOKEN.fullmatch(token.secret) else "guide",
    }
    return {"dialect": expiry if len(set(parts.values())) == 1 else "mixed", **parts}
