import subprocess
import sys

import pytest

import lowest
from environment import ROOT


def test_every_requirement_is_pinned_to_its_lower_bound():
    pins = subprocess.check_output([sys.executable, lowest.__file__], cwd=ROOT, text=True).split()
    assert {"PySide6-Essentials==6.8", "charset-normalizer==3.5"} <= set(pins)


def test_a_requirement_with_no_lower_bound_is_refused():
    with pytest.raises(SystemExit, match=r"“numpy<3” .* lower bound"):
        lowest.pinned("numpy<3")
