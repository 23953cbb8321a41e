# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Makes the Unix sockets on which the keeper listens."""

from __future__ import annotations

import os
import socket
from pathlib import Path

from ..errors import RestError


def listen(path: str) -> socket.socket:
    """Listen at ``path``, for this user alone, in place of whatever a killed keeper left there."""
    sock = socket.socket(socket.AF_UNIX)
    try:
        os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
        Path(path).unlink(missing_ok=True)
        sock.bind(path)
        os.chmod(path, 0o600)
        sock.listen(socket.SOMAXCONN)
    except OSError as error:
        sock.close()
        raise RestError(
            f"Cannot make the socket {path}: {error.strerror or error}. "
            "Set ANSIBLE_PERSISTENT_CONTROL_PATH_DIR to a writable folder with a short path."
        ) from None
    return sock
