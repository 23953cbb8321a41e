"""Writes the routers' final configurations, named and protected as by the role backup."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from .backups import like_its_backup
from .router import Router


def file_name(host: str) -> str:
    return f"{host.replace('%', '%25').replace('/', '%2F')}.cfg"


def prepare(folder: Path, started_from: Path | None, backups: Iterable[Path | None]) -> None:
    """Make the folder, or end the program if it cannot be written or holds what the routers start from."""
    # A backup may be a link to a file in another folder.
    homes = {home.resolve() for file in backups if file for home in (file.parent, file.resolve().parent)}
    is_within = started_from is not None and folder.resolve().is_relative_to(started_from.resolve())
    if is_within or (folder.exists() and any(home.exists() and folder.samefile(home) for home in homes)):
        sys.exit(f"Cannot save into {folder}: the routers start from there. Give --save-configs another folder.")
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        sys.exit(f"Cannot save into {folder}: {error.strerror}. Check --save-configs.")


def save(folder: Path, routers: Mapping[str, Router]) -> None:
    """Each file is replaced whole, so a link in the folder is never written through."""
    for name, router in routers.items():
        path = folder / file_name(name)
        try:
            with tempfile.TemporaryDirectory(dir=folder, prefix=".saving-") as private:
                draft = Path(private, "draft")
                draft.write_bytes(like_its_backup(router.device))
                draft.chmod(0o600)
                os.replace(draft, path)
        except OSError as error:
            sys.exit(f"Cannot save {path}: {error.strerror}. Check --save-configs.")
