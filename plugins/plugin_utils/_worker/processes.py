# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ansible's processes: which one this is, and how a worker leaves a job for the playbook's end.

This rests on private parts of ansible-core and multiprocessing. test_promise_1_warnings and
test_ansible_may_run_in_a_child_of_a_job_queue fail if they change.
"""

from __future__ import annotations

import multiprocessing
import os
import pickle
from collections.abc import Callable
from multiprocessing.util import Finalize
from typing import Any

from ansible.executor.process.worker import WorkerProcess
from ansible.utils.display import Display


def in_worker() -> bool:
    """Not "has a parent": under a job queue, the playbook's own process has one too."""
    return isinstance(multiprocessing.current_process(), WorkerProcess)


def playbook_pid() -> int:
    parent = multiprocessing.parent_process()
    return int(parent.pid or 0) if parent and in_worker() else os.getpid()


def at_playbook_exit(job: Callable[[], None]) -> None:
    """Have the playbook's process call ``job``, a function of a module, when it exits.

    That process loads nothing of this collection in a play of other people's modules, and Ansible has no hook
    for a connection. But it unpickles what a worker displays; so this displays, nowhere, an object whose
    unpickling registers the job. The job stays pickled until the exit, since an import in the thread that
    reads the queue could deadlock a fork. Finalize, unlike atexit, also runs in a job queue's child.
    """
    registration = _Call(Finalize, None, pickle.loads, (pickle.dumps(_Call(job)),), None, 0)
    Display().display("", screen_only=True, log_only=True, newline=registration)


class _Call:
    """Is made by whoever unpickles it."""

    def __init__(self, function: Callable[..., object], *arguments: object) -> None:
        self._call = (function, arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call
