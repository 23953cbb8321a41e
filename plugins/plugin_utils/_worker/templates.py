# Copyright (c) iosxe.rest contributors
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Finds and renders the file that a task gives as src, as cisco.ios does."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from ansible.errors import AnsibleError

from ...module_utils._cli.text.hiding import hidden
from ...module_utils._cli.text.statements import refuse_too_many_lines
from ...module_utils._wire.text import BOM, encoding_of
from ...module_utils.errors import RestError
from . import values


def rendered_source(name: str, home: str, loader: Any, templar: Any, variables: dict[str, Any]) -> str:
    """The text of the file that src names, rendered. ``home`` is the folder of the role or the playbook."""
    if "\n" in name.strip():
        raise RestError("src must be a file's path. Give text as content.")
    path = loader.path_dwim_relative(home, "templates", name.strip())
    template = _read(path, hidden(name.strip()), home, loader)
    # Rendering takes far longer than counting.
    refuse_too_many_lines(template, "src")
    folders = [home, os.path.dirname(path), os.path.join(home, "templates")]
    try:
        rendered = templar.copy_with_new_env(searchpath=folders, available_variables=variables).template(template)
    except AnsibleError as error:
        raise RestError(f"src {path} cannot be rendered: {_cause(error, template)}") from None
    # The mark may be that of a file which the template includes.
    return "" if rendered is None else str(rendered).removeprefix(BOM)


def _read(path: str, name: str, home: str, loader: Any) -> str:
    if not os.path.isfile(path):
        raise RestError(f"src {name} is no file. A relative path is looked for in {home} and its folder templates.")
    try:
        # It decrypts a vaulted file.
        plain = loader.get_real_file(path)
        try:
            content = Path(plain).read_bytes()
        finally:
            loader.cleanup_tmp_file(plain)
        return values.as_a_template(content.decode(encoding_of(content)), loader, path, encoding_of(content))
    except UnicodeError:
        raise RestError(f"src {path} is not valid UTF-8. Save it as UTF-8.") from None
    except (AnsibleError, OSError) as error:
        raise RestError(f"src {path} cannot be read: {error}") from None


def _cause(error: BaseException, template: str) -> str:
    """Why a template failed, in the words of the first error. Ansible's own may quote the template with its secrets."""
    while earlier := error.__cause__ or (None if error.__suppress_context__ else error.__context__):
        error = earlier
    words = str(error).replace(template, "the template").partition("String: ")[0].partition("\n")[0]
    number = getattr(error, "lineno", None)
    return hidden(words) + (f" (line {number})" if number else "")
