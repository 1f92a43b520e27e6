import json
import shutil
from typing import NamedTuple

import pytest

from spdp_gui.assets import EXAMPLES
from spdp_gui.cli import main
from spdp_gui.solver.process.parent import cool_down


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def data(self):
        return json.loads(self.out)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The current folder, with the paper's example as floor.csv and a floor with no path."""
    shutil.copy(EXAMPLES / "worked-example.csv", tmp_path / "floor.csv")
    (tmp_path / "apart.csv").write_text("name,x,y,width,height\nA,0,0,1,1\nB,5,0,1,1\n")
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    cool_down()  # bad input leaves a solver process unused, which goes when the command exits


@pytest.fixture
def spdp(capsys):
    """Runs the command in this process, with its words split at spaces."""
    return lambda words: Outcome(main(words.split()), *capsys.readouterr())
