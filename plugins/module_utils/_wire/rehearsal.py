# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a rehearsal may reach and replace. The simulator says so in two environment variables."""

from __future__ import annotations

import hashlib
import os
from pathlib import Path

from ..errors import RestError

# The simulated routers, as "127.0.0.1:50001,127.0.0.1:50002". If it is empty, no router may be called.
_ADDRESSES = "IOSXE_REST_REHEARSAL"
# A folder that ends with the rehearsal. It gets an empty file for each backup that the rehearsal writes.
_RECEIPTS = "IOSXE_REST_REHEARSAL_RECEIPTS"
_HOW = "To rehearse your own inventory, give the simulator --hosts PATTERN, and ansible-playbook itself as its command."


def is_running() -> bool:
    return _ADDRESSES in os.environ


def check_destination(address: str, has_a_proxy: bool) -> None:
    """In a rehearsal, raise unless this is the direct way to one of its simulated routers."""
    if not is_running():
        return
    if address not in os.environ[_ADDRESSES].split(","):
        cause = f"{address} is not one of its simulated routers"
    elif has_a_proxy:
        cause = f"the task would reach {address} through a proxy"
    else:
        return
    raise RestError(f"This is a rehearsal ({_ADDRESSES} is set), and {cause}. No connection was made. {_HOW}")


def may_replace(path: Path) -> bool:
    """Whether a backup may be written there. A rehearsal may make a new file, or replace one that it wrote itself."""
    if not (is_running() and os.path.lexists(path)):
        return True
    receipt = _receipt(path)
    return bool(receipt and receipt.exists())


def note_written(path: Path) -> None:
    if is_running() and (receipt := _receipt(path)):
        receipt.touch()


def _receipt(path: Path) -> Path | None:
    """The receipt for a file as it is now. A real backup that is put in its place has none."""
    if not (os.environ.get(_RECEIPTS) and path.is_file()):
        return None
    return Path(os.environ[_RECEIPTS], hashlib.sha256(bytes(path.resolve()) + b"\0" + path.read_bytes()).hexdigest())
