import errno
import sys
from pathlib import Path

import pytest

from spdp_gui import files
from spdp_gui.errors import InputError
from spdp_gui.files import replacing


def test_a_failed_write_leaves_the_old_file_whole_and_nothing_else(tmp_path):
    target = tmp_path / "plant.spdp"
    target.write_text("old")
    with pytest.raises(InputError, match="No space left"), replacing(target) as temporary:
        temporary.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert (list(tmp_path.iterdir()), target.read_text()) == ([target], "old")


def test_a_missing_folder_is_named_as_the_cause(tmp_path):
    with pytest.raises(InputError, match="folder does not exist"), replacing(tmp_path / "a/b.png"):
        pass


@pytest.fixture
def held(tmp_path, monkeypatch):
    """A file that is kept open. Where that hinders nothing, Windows' refusal is imitated."""
    target, rename = tmp_path / "route.xlsx", Path.replace
    target.write_text("old")

    def as_on_windows(source, destination):
        if stream.closed:
            return rename(source, destination)
        error = PermissionError(errno.EACCES, "Access is denied")
        error.winerror = 5
        raise error

    if sys.platform != "win32":
        monkeypatch.setattr(Path, "replace", as_on_windows)
    with target.open() as stream:
        yield target, stream


def test_a_file_that_is_held_for_a_moment_is_waited_for(held, monkeypatch):
    target, stream = held
    monkeypatch.setattr(files.time, "sleep", lambda seconds: seconds > 0.1 and stream.close())
    with replacing(target) as temporary:
        temporary.write_text("new")
    assert target.read_text() == "new"


def test_a_file_that_stays_open_elsewhere_is_named_as_the_cause(held, monkeypatch):
    target, pauses = held[0], []
    monkeypatch.setattr(files.time, "sleep", pauses.append)
    with pytest.raises(InputError, match="open in another program"), replacing(target) as temporary:
        temporary.write_text("new")
    assert 1 <= sum(pauses) <= 2
    assert (list(target.parent.iterdir()), target.read_text()) == ([target], "old")
