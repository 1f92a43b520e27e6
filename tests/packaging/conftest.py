import shutil
import subprocess
import sys

import pytest

from environment import ROOT, Environment
from tests.packaging.installations import AWKWARD, Installation


@pytest.fixture(scope="session")
def scratch(tmp_path_factory):
    """Installations take over a gigabyte, so pytest must not keep them."""
    folder = tmp_path_factory.mktemp("installed") / AWKWARD
    folder.mkdir()
    yield folder
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture(scope="session")
def new_python(scratch):
    """An environment that the wheel and the Git URL take turns in, to fetch dependencies once."""
    subprocess.run([sys.executable, "-m", "venv", scratch / "venv"], check=True)
    return Environment(scratch / "venv").python


@pytest.fixture(scope="session")
def unpacked(scratch):
    from bundle.build import ARCHIVE

    assert ARCHIVE.exists(), "run `python3 packaging/start.py bundle` first"
    shutil.unpack_archive(ARCHIVE, scratch)
    return scratch / "spdp"


@pytest.fixture(
    scope="session",
    params=[
        pytest.param("wheel", marks=pytest.mark.install),
        pytest.param("git", marks=pytest.mark.install),
        pytest.param("bundle", marks=pytest.mark.bundle),
    ],
)
def places(request, scratch):
    if request.param == "bundle":
        return (request.getfixturevalue("unpacked"),) * 2
    python = request.getfixturevalue("new_python")

    def pip(*words):
        subprocess.run([python, "-m", "pip", "--quiet", *words], cwd=scratch, check=True)

    source = f"git+{ROOT.as_uri()}"  # the last commit, not the files as they are now
    if request.param == "wheel":
        pip("wheel", "--no-deps", ROOT)
        [source] = scratch.glob("*.whl")
    pip("uninstall", "--yes", "spdp-gui")
    pip("install", "--no-compile", source)
    return python.parent, python.parents[1]


@pytest.fixture
def installed(places, tmp_path):
    (tmp_path / AWKWARD).mkdir()
    return Installation(*places, tmp_path / AWKWARD)
