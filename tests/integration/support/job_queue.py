"""Runs ansible-playbook as a job queue does: in children of a process that has Ansible loaded, twice at once."""

from __future__ import annotations

import multiprocessing
import sys

from ansible.cli.playbook import main

if __name__ == "__main__":
    fork = multiprocessing.get_context("fork")
    jobs = [fork.Process(target=main, args=[["ansible-playbook", *sys.argv[1:], "-e", f"job={n}"]]) for n in (0, 1)]
    for job in jobs:
        job.start()
    for job in jobs:
        job.join()
    sys.exit(any(job.exitcode for job in jobs))
