from __future__ import annotations

import errno
import os

import pytest

from ansible_collections.iosxe.rest.plugins.module_utils._lines.backups import file_name, keep
from ansible_collections.iosxe.rest.plugins.module_utils.errors import RestError


@pytest.mark.parametrize("step", ["fchmod", "fsync", "replace"])
def test_a_backup_that_fails_half_way_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch, step):
    def fail(*_arguments):
        raise OSError(errno.ENOSPC, "No space left")

    file = tmp_path / "r1"
    file.write_bytes(b"old")
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(RestError, match=r"No space left\. Check dir"):
        keep(file, b"new", check_mode=False, option="dir")
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], b"old")


def test_a_backup_is_whole_on_the_disk_before_it_takes_the_old_ones_place(tmp_path, monkeypatch):
    file, synced = tmp_path / "r1", []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append((os.fstat(descriptor).st_size, file.exists())))
    keep(file, b"new", check_mode=False, option="dir")
    assert synced == [(3, False)]


@pytest.mark.parametrize(("config", "stored"), [(b"b\n", b"b\n"), (b"Building configuration...\na\n", b"a\n")])
def test_a_private_file_is_replaced_only_if_more_than_its_stamps_differ(tmp_path, config, stored):
    file = tmp_path / "r1"
    keep(file, b"a\n", check_mode=False, option="dir")
    assert (keep(file, config, check_mode=False, option="dir"), file.read_bytes()) == (stored == config, stored)


def test_no_two_hosts_share_a_file():
    assert list(map(file_name, ["a/b", "a%2Fb"])) == ["a%2Fb", "a%252Fb"]
