# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds and renders the file that a task gives as src, as cisco.ios does."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from ansible.errors import AnsibleError

from ...module_utils._cli.hiding import hidden
from ...module_utils._wire.text import decode_saved
from ...module_utils.errors import RestError
from . import values


def rendered_source(name: str, home: str, loader: Any, templar: Any, variables: dict[str, Any]) -> str:
    """``home`` is the folder of the role or the playbook."""
    if "\n" in name.strip():
        raise RestError("src must be a file's path. Give text as content.")
    path = loader.path_dwim_relative(home, "templates", name.strip())
    text = _read(path, hidden(name.strip()), home, loader)
    folders = [home, os.path.dirname(path), os.path.join(home, "templates")]
    try:
        rendered = templar.copy_with_new_env(searchpath=folders, available_variables=variables).template(
            values.as_a_template(text)
        )
    except AnsibleError as error:
        # Some cores go on to quote the whole template, with its secrets.
        cause = str(error).partition("String: ")[0].partition("\n")[0]
        raise RestError(f"src {path} cannot be rendered: {hidden(cause)}") from None
    return "" if rendered is None else str(rendered)


def _read(path: str, name: str, home: str, loader: Any) -> str:
    if not os.path.isfile(path):
        raise RestError(f"src {name} is no file. A relative path is looked for in {home} and its folder templates.")
    try:
        # It decrypts a vaulted file.
        plain = loader.get_real_file(path)
        try:
            return decode_saved(Path(plain).read_bytes())
        finally:
            loader.cleanup_tmp_file(plain)
    except UnicodeError:
        raise RestError(f"src {path} is not valid UTF-8. Save it as UTF-8.") from None
    except (AnsibleError, OSError) as error:
        raise RestError(f"src {path} cannot be read: {error}") from None
