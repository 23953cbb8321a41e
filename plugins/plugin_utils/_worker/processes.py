# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ansible's processes: which one this is, and how to leave a job for the playbook's end.

This rests on private parts of ansible-core and multiprocessing. test_promise_1_warnings,
test_network_cli_containers and test_ansible_may_run_in_a_child_of_a_job_queue fail if they change.
"""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Callable
from multiprocessing.util import Finalize

from ansible.executor.process.worker import WorkerProcess


def in_worker() -> bool:
    """Whether this process is one of Ansible's workers.

    Having a parent does not tell: under a job queue, all have one.
    """
    return isinstance(multiprocessing.current_process(), WorkerProcess)


def playbook_pid() -> int:
    parent = multiprocessing.parent_process()
    return int(parent.pid or 0) if parent and in_worker() else os.getpid()


def ask_for_reset(socket_path: str) -> bool:
    """Have Ansible send reset to this socket at the play's end. False if this core does not let us.

    It does so for a socket among the arguments of the task that the worker reports. A loop and gather_facts put theirs
    into copies of those arguments.
    """
    arguments = getattr(getattr(multiprocessing.current_process(), "_task", None), "args", None)
    if isinstance(arguments, dict):
        arguments["_ansible_socket"] = socket_path
    return isinstance(arguments, dict)


def at_playbook_exit(job: Callable[[], None]) -> None:
    """Have ``job`` called when this process exits, if it is the playbook's."""
    if not in_worker():
        # Finalize, unlike atexit, also runs in a job queue's child, and never in a process forked from this one.
        Finalize(None, job, exitpriority=0)
