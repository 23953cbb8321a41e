# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Unit tests for a module of one's own, against a simulated router. docs/modules.md explains it.

Only ``Router`` and ``run`` are public. No real router is involved, so a test shows only what its author assumes.
"""

from __future__ import annotations

import json
import re
import warnings
from collections.abc import Mapping
from types import ModuleType
from typing import Any, NamedTuple
from urllib.parse import unquote

from ansible_collections.iosxe.rest.plugins.module_utils._auth.memory import RouterMemory
from ansible_collections.iosxe.rest.plugins.module_utils._auth.session import Session
from ansible_collections.iosxe.rest.plugins.module_utils._auth.settings import Credentials, Settings
from ansible_collections.iosxe.rest.plugins.module_utils._https.address import Address
from ansible_collections.iosxe.rest.plugins.module_utils._https.deadline import Deadline
from ansible_collections.iosxe.rest.plugins.module_utils._https.exchange import Late
from ansible_collections.iosxe.rest.plugins.module_utils._https.tls import TlsPolicy
from ansible_collections.iosxe.rest.plugins.module_utils._https.transport import Transport
from ansible_collections.iosxe.rest.plugins.module_utils._task import arguments, execution
from ansible_collections.iosxe.rest.plugins.module_utils._wire import rpc
from ansible_collections.iosxe.rest.plugins.module_utils._wire.reply import RawReply
from ansible_collections.iosxe.rest.plugins.module_utils._wire.request import Request
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError
from ansible_collections.iosxe.rest.plugins.plugin_utils._keeper.methods import call_method
from ansible_collections.iosxe.rest.tests.simulator import messages
from ansible_collections.iosxe.rest.tests.simulator import router as simulator
from ansible_collections.iosxe.rest.tests.simulator.own_objects import below_the_base

__all__ = ["Router", "run"]

_TIMEOUT = 30


class _Request(NamedTuple):
    method: str
    path: str
    query: str
    headers: dict[str, str]
    # None if the body is not JSON.
    json: Any
    text: str
    # As it was answered.
    status: int | None


class _Handing(Transport):
    """Hands each request to the simulator, which is many times faster than HTTPS. The rules for retries still apply."""

    def __init__(self, router: simulator.Router) -> None:
        super().__init__(Address(router.host, router.port), TlsPolicy(validate=False))
        self._router = router

    def send_once(
        self, request: Request, auth: Mapping[str, str], deadline: Deadline, on_late: Late | None = None
    ) -> RawReply:
        headers = _in_lower_case({**request.headers, **auth})
        answer = self._router.respond(messages.Seen(request.method, request.target, headers, request.body))
        if not (answer and isinstance(answer.body, bytes)):
            raise RestError(f"{request} got no whole reply.", may_have_been_applied=not request.is_read)
        return RawReply(answer.status, _in_lower_case(answer.headers), answer.body)


class Router:
    """A simulated router, for a ``with`` block. That block is one play: it logs in once, and logs out at its end.

    ``objects`` has the JSON value for each of the author's own paths. A GET gives it, a PUT replaces it, and a DELETE
    makes it None, which stands for an object that does not exist.

    ``collections`` has, for each path of a collection, the field that names a member. A POST there makes the object
    ``PATH/NAME``, and a GET lists those as ``items``.
    """

    def __init__(self, objects: Mapping[str, Any] | None = None, collections: Mapping[str, str] | None = None) -> None:
        self._simulator = simulator.Router()
        self._simulator.device.add_usual_ports()
        self._simulator.device.own_objects.add(objects or {}, collections or {})
        # The calls for which an answer was given, and that have not come yet.
        self._awaited: dict[object, str] = {}
        transport, credentials = _Handing(self._simulator), Credentials(simulator.USER, simulator.PASSWORD)
        self._session = Session(transport, credentials, RouterMemory())
        self._settings = Settings(
            transport.address, TlsPolicy(), credentials, _TIMEOUT, agent="kit", logout=True, traced=False, shown={}
        )

    def __enter__(self) -> Router:
        return self

    def __exit__(self, error_type: object, *_error: object) -> None:
        self._session.close()
        self._simulator.stop()
        for call in [] if error_type else self._awaited.values():
            warnings.warn(f"The answer for {call} was never used. Check its method and its path.", stacklevel=2)

    @property
    def objects(self) -> dict[str, Any]:
        """The objects as they now are. A test may change them."""
        return self._simulator.device.objects

    @property
    def writes(self) -> list[tuple[str, str]]:
        """The method and the path of each call that is no GET, no login and no logout."""
        return [(method, unquote(path)) for method, path in self._simulator.writes]

    @property
    def requests(self) -> list[_Request]:
        """Every request in order, logins and logouts too."""
        return list(map(_as_a_request, self._simulator.requests))

    def answer(
        self,
        method: str,
        path: str,
        status: int,
        body: object = None,
        times: int | None = 1,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        """Have the next ``times`` such calls (None: all) answered so, and not carried out. A string is sent as text."""
        if body is None or isinstance(body, str):
            reply = messages.Answer(status, (body or "").encode(), {"Content-Type": "text/plain"})
        else:
            reply = messages.json_answer(body, status)
        reply.headers.update({name: str(value) for name, value in (headers or {}).items()})
        target, key = re.escape(messages.BASE + below_the_base(path)), object()
        self._awaited[key] = f"{method.upper()} {path}"
        self._simulator.inject(
            method.upper(), rf"^{target}(?:\?|$)", times=times, answer=reply, run=lambda: self._awaited.pop(key, None)
        )

    def expire_tokens(self) -> None:
        """Have the next call get 401. If there is no token yet, one is made to expire."""
        self._session.token(Deadline(_TIMEOUT))
        self._simulator.advance_clock()

    def _call(self, _socket: str, name: str, /, **given: Any) -> Any:
        """Call the auth core in this process. Arguments and answer become JSON, as on the keeper's socket."""
        deadline, sent = Deadline(_TIMEOUT), json.loads(rpc.encoded(given))
        return json.loads(rpc.encoded(call_method(self._session, self._settings, deadline, name, [], sent)))


def run(
    router: Router, module: ModuleType, args: Mapping[str, Any], check_mode: bool = False, diff: bool = False
) -> dict[str, Any]:
    """Run a module that has ``SPEC`` and ``run`` as one task, and give its result, with ``failed`` and ``warnings``.

    If the module has a bug, the result also has that ``exception``.
    """
    checked = arguments.check(module.SPEC, args)
    extras: dict[str, Any] = {"warnings": [*checked.warnings, *(each["msg"] for each in checked.deprecations)]}
    if not (result := execution.result_without_a_run(module.SPEC, checked, check_mode)):
        task = execution.Task(
            spec=module.SPEC,
            params=arguments.Params(checked.values, checked.given, diff),
            check_mode=check_mode,
            no_log_values=checked.no_log_values,
            find_socket=lambda: "kit",
            warn=extras["warnings"].append,
            call=router._call,
            on_bug=lambda error: extras.update(exception=error),
        )
        result = execution.execute(module.run, task)
    return {"failed": False, **result, **extras}


def _in_lower_case(headers: Mapping[str, str]) -> dict[str, str]:
    return {name.lower(): value for name, value in headers.items()}


def _as_a_request(seen: messages.Seen) -> _Request:
    body = RawReply(0, seen.headers, seen.body).decoded
    query = seen.target.partition("?")[2]
    return _Request(seen.method, unquote(seen.path), query, seen.headers, body.json, body.text, seen.status)
