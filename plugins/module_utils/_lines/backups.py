# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Keeps a configuration in a file on the controller: private, and replaced whole or not at all."""

from __future__ import annotations

import os
import stat
import tempfile
from collections.abc import Callable
from pathlib import Path

from .._cli.text.configuration import substance
from .._wire import rehearsal
from ..errors import RestError

_MODE = 0o600
# In the name that cisco.ios gives a backup.
STAMP_FORMAT = "%Y-%m-%d@%H:%M:%S"


def file_name(host: str) -> str:
    return host.replace("%", "%25").replace("/", "%2F")


def keep(path: Path, config: bytes, check_mode: bool, option: str, warn: Callable[[str], None]) -> bool:
    """Write a backup unless the file has it already, and say whether it changed.

    Errors name the folder by ``option``.
    """
    try:
        differs = not path.exists() or substance(path.read_bytes()) != substance(config)
        changed = differs or stat.S_IMODE(path.stat().st_mode) != _MODE
        if changed and not rehearsal.may_replace(path):
            warn(f"This is a rehearsal, so {path} was left as it is. The simulator's --save-configs shows the result.")
            return False
        if differs and not check_mode:
            _replace(path, config)
            rehearsal.note_written(path)
        elif changed and not check_mode:
            path.chmod(_MODE)
    except OSError as error:
        raise RestError(f"Cannot save {path}: {error.strerror}. Check {option}.") from None
    return changed


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".backup-")
    try:
        with os.fdopen(descriptor, "wb") as file:
            os.fchmod(descriptor, _MODE)
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
