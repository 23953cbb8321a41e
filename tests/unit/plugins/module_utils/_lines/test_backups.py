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
        keep(file, b"new", check_mode=False, option="dir", warn=pytest.fail)
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], b"old")


def test_a_backup_is_whole_on_the_disk_before_it_takes_the_old_ones_place(tmp_path, monkeypatch):
    file, synced = tmp_path / "r1", []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append((os.fstat(descriptor).st_size, file.exists())))
    keep(file, b"new", check_mode=False, option="dir", warn=pytest.fail)
    assert synced == [(3, False)]


@pytest.mark.parametrize(("config", "stored"), [(b"b\n", b"b\n"), (b"Building configuration...\na\n", b"a\n")])
def test_a_private_file_is_replaced_only_if_more_than_its_stamps_differ(tmp_path, config, stored):
    file = tmp_path / "r1"
    keep(file, b"a\n", check_mode=False, option="dir", warn=pytest.fail)
    assert (keep(file, config, check_mode=False, option="dir", warn=pytest.fail), file.read_bytes()) == (
        stored == config,
        stored,
    )


def test_no_two_hosts_share_a_file():
    assert list(map(file_name, ["a/b", "a%2Fb"])) == ["a%2Fb", "a%252Fb"]


@pytest.fixture
def rehearse(tmp_path, monkeypatch):
    """Keeps a backup as in a rehearsal, and gives whether it changed, the file's content and the number of warnings."""
    (tmp_path / "receipts").mkdir()
    monkeypatch.setenv("IOSXE_REST_REHEARSAL", "")
    monkeypatch.setenv("IOSXE_REST_REHEARSAL_RECEIPTS", str(tmp_path / "receipts"))

    def back_up(config, check_mode=False):
        warnings = []
        changed = keep(tmp_path / "r1", config, check_mode, "dir", warnings.append)
        return changed, (tmp_path / "r1").read_bytes(), len(warnings)

    return back_up


@pytest.mark.parametrize("check_mode", [False, True])
@pytest.mark.parametrize("config", [b"real", b"simulated"])
def test_a_rehearsal_leaves_an_earlier_file_as_it_is_and_says_so(tmp_path, rehearse, config, check_mode):
    (tmp_path / "r1").write_bytes(b"real")
    (tmp_path / "r1").chmod(0o644)
    assert (rehearse(config, check_mode), (tmp_path / "r1").stat().st_mode & 0o777) == ((False, b"real", 1), 0o644)


def test_a_rehearsal_replaces_only_what_it_wrote_itself(tmp_path, rehearse):
    assert [rehearse(b"a"), rehearse(b"a"), rehearse(b"b")] == [(True, b"a", 0), (False, b"a", 0), (True, b"b", 0)]
    (tmp_path / "r1").write_bytes(b"real")
    assert rehearse(b"c") == (False, b"real", 1)


def test_a_rehearsal_without_its_receipts_replaces_nothing(rehearse, monkeypatch):
    monkeypatch.setenv("IOSXE_REST_REHEARSAL_RECEIPTS", "")
    assert [rehearse(b"a"), rehearse(b"b")] == [(True, b"a", 0), (False, b"a", 1)]
