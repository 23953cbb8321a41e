"""Lets plain pytest run these tests in a clone. Under ansible-test, Ansible's loader of collections runs already."""

from __future__ import annotations

import atexit
import shutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

# That the collection can be imported tells nothing: PYTHONPATH may lead to it, or to another copy, without the loader.
if not any(type(finder).__name__ == "_AnsibleCollectionFinder" for finder in sys.meta_path):
    collections = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, collections)
    (collections / "ansible_collections/iosxe").mkdir(parents=True)
    (collections / "ansible_collections/iosxe/rest").symlink_to(Path(__file__).resolve().parents[2])
    import_module("ansible.plugins.loader").init_plugin_loader([str(collections)])
