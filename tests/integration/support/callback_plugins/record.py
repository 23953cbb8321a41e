"""Writes each task's result as a line of JSON, for the tests to read."""

from __future__ import annotations

import json
import os

from ansible.plugins.callback import CallbackBase


class CallbackModule(CallbackBase):
    CALLBACK_VERSION = 2.0
    CALLBACK_TYPE = "aggregate"
    CALLBACK_NAME = "record"

    def _record(self, result, outcome):
        values, host = (result.result, result.host) if hasattr(result, "result") else (result._result, result._host)
        with open(os.environ["RECORD_FILE"], "a", encoding="utf-8") as file:
            print(json.dumps({**values, "host": host.name, "outcome": outcome}, default=str), file=file)

    def v2_runner_on_ok(self, result):
        self._record(result, "ok")

    def v2_runner_on_failed(self, result, ignore_errors=False):
        self._record(result, "failed")

    def v2_runner_on_unreachable(self, result):
        self._record(result, "unreachable")
