import errno

import pytest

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
