# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""One task of the module config: compare, back up, send, show the difference, save."""

from __future__ import annotations

import re
import time
from pathlib import Path

from .._calls.keeper_calls import KeeperCalls
from .._cli.plan.needed_lines import needed_lines
from .._cli.plan.steps import steps_for, with_the_removed
from .._cli.text.configuration import Configuration, Line
from .._cli.text.diff_mode import as_diff
from .._cli.text.hiding import hidden
from .._cli.text.lookup import Index
from .._cli.text.negation import banner_removed_by, lasting_banners
from .._cli.verify.ordering import Match
from .._task.arguments import Params
from .._task.execution import Result, failure
from ..errors import RestError
from .backups import STAMP_FORMAT, keep
from .configurations import Configurations
from .executing import save
from .sending import Job, Sending
from .wanted import WITHOUT_ACTION, Wanted, read_wanted


def configure(calls: KeeperCalls, params: Params, check_mode: bool) -> Result:
    wanted, router = read_wanted(params), Configurations(calls, params)
    result: Result = {"changed": False, "commands": [], "unconfirmed": []}
    sending = _plan(calls, params, router, wanted, result) if wanted else None
    backup = _back_up(calls, params, router, check_mode) if params["backup"] else {}
    result["changed"] = backup.pop("changed", False)
    if params["diff_against"] in ("startup", "intended") and not params.diff_mode:
        calls.warn(f"diff_against: {params['diff_against']} compares nothing without diff mode. Set diff: true.")
    changes = bool(sending)
    try:
        if sending and check_mode:
            if changes := params["match"] == "none" or sending.would_change():
                result.update(changed=True, diff={"prepared": sending.preview()})
        elif sending:
            sent = sending.send()
            changes = sent.changed or (params["match"] == "none" and not sent.error)
            result.update(changed=result["changed"] or changes, unconfirmed=sent.unconfirmed)
            result["commands"] += sent.repeated
            router.read_back = sent.after
            if sent.error:
                raise sent.error
        if params.diff_mode:
            result.update(_diff(params, router))
        result["changed"] |= _save(calls, params["save_when"], router, changes, check_mode)
    except RestError as error:
        result.update(failure(error, result["changed"] or error.may_have_been_applied))
    return {**calls.masker.hide_in_data({**result, "updates": result["commands"]}), **backup}


def _plan(calls: KeeperCalls, params: Params, router: Configurations, wanted: Wanted, result: Result) -> Sending | None:
    """Choose what to send, and list it in ``result``. None if nothing is to be sent."""
    mine, match = wanted.configuration, Match(params["match"], router.ignored)
    needed = needed_lines(mine, router.base, wanted.parents, match.name, params["replace"])
    banners = {kind: mine.banners[kind] for kind in lasting_banners(mine, wanted.after)}
    differing = {
        kind: text for kind, text in banners.items() if match.name == "none" or not router.base.has_banner(kind, text)
    }
    if not (needed or differing):
        return None
    running = Index(router.at_start[0])
    to_send = with_the_removed(needed, mine, wanted.before)
    removed = set(map(banner_removed_by, [*wanted.before, *(line.text for line in to_send)]))
    banners = {kind: text for kind, text in banners.items() if kind in differing or kind in removed}
    job = _job(to_send, banners, wanted, match, running)
    # To send a line in another spelling is harmless. To remove a list that is right, and build it anew, is not.
    may_be_skipped = wanted.before and not wanted.after and match.name != "none" and not router.supplied
    if may_be_skipped and job.is_needless_in(running, removals=len(wanted.before)):
        return None
    listed = [hidden(line.typed, line.parent.text if line.parent else "") for line in to_send]
    result["commands"] = [*map(hidden, wanted.before), *listed, *map(hidden, wanted.after)]
    return Sending(calls, router.read_again, running, job)


def _job(needed: list[Line], banners: dict[str, str], wanted: Wanted, match: Match, running: Index) -> Job:
    mine = wanted.configuration
    steps, whole = (
        steps_for(lines, mine, wanted.parents, running, wanted.before, wanted.after) for lines in (needed, mine.lines)
    )
    sent = {(step.parents, step.text) for step in steps}
    return Job(steps, banners, [step._replace(is_sent=(step.parents, step.text) in sent) for step in whole], match)


def _back_up(calls: KeeperCalls, params: Params, router: Configurations, check_mode: bool) -> Result:
    options = params["backup_options"] or {}
    if not (options.get("dir_path") and options.get("filename")):
        raise RestError(f"backup cannot name its file. {WITHOUT_ACTION} Or give both of backup_options.")
    path = Path(options["dir_path"], options["filename"])
    stamp = re.search(r"\.(\d{4}-\d\d-\d\d@[\d:]{8})$", path.name)
    day, _at, moment = (stamp[1] if stamp else time.strftime(STAMP_FORMAT)).partition("@")
    changed = keep(path, router.at_start[1], check_mode, "backup_options", calls.warn)
    names = {"backup_path": str(path), "filename": path.name, "shortname": str(path.with_suffix(""))}
    return {"changed": changed, **names, "date": day, "time": moment}


def _diff(params: Params, router: Configurations) -> Result:
    if params["diff_against"] == "startup":
        before, after = router.alike(router.startup, router.at_end)
    elif params["diff_against"] == "intended" and router.intended:
        running = router.supplied if router.supplied and not router.read_back else router.at_end
        before, after = router.alike(running, router.intended)
    elif router.read_back:
        before, after = router.comparable(router.at_start[0]), router.comparable(router.read_back)
    else:
        return {}
    return {} if before.is_like(after) else {"changed": True, "diff": as_diff(before, after)}


def _save(calls: KeeperCalls, when: str, router: Configurations, changes: bool, check_mode: bool) -> bool:
    if when == "modified":
        is_due = (changes and check_mode) or not Configuration.is_like(*router.alike(router.at_end, router.startup))
    else:
        is_due = when == "always" or (when == "changed" and changes)
    if is_due and not check_mode:
        save(calls)
    return is_due
