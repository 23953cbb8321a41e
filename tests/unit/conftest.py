"""Lets plain pytest run these tests in a clone. Under ansible-test, the collection can be imported already."""

from __future__ import annotations

import atexit
import shutil
import tempfile
from importlib import import_module
from pathlib import Path

try:
    import_module("ansible_collections.iosxe.rest")
except ImportError:
    collections = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, collections)
    (collections / "ansible_collections/iosxe").mkdir(parents=True)
    (collections / "ansible_collections/iosxe/rest").symlink_to(Path(__file__).resolve().parents[2])
    import_module("ansible.plugins.loader").init_plugin_loader([str(collections)])
