import ast
import runpy
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import environment
import system
import tasks
from environment import ROOT, Environment
from system import SetUpError

START = ROOT / "packaging" / "start.py"


class Installer:
    """Stands in for venv and pip, and keeps a list of what they were asked."""

    def __init__(self, folder):
        self.project = folder
        self.require("numpy")
        self.environment = Environment(folder / ".venv", folder)
        self.asked, self.outcome = [], 0

    def require(self, name, rest=""):
        (self.project / "pyproject.toml").write_text(f'[project]\ndependencies=["{name}"]\n{rest}')

    def call(self, command, **_):
        self.asked.append("venv" if command[2] == "venv" else command[-1])
        self.environment.python.parent.mkdir(exist_ok=True)
        self.environment.python.touch()
        if command[2] == "pip" and self.outcome is KeyboardInterrupt:
            raise KeyboardInterrupt
        return self.outcome if command[2] == "pip" else 0

    def run(self, command, **_):
        return subprocess.CompletedProcess(command, 0 if self.environment.python.exists() else 1)

    def start(self, *extras, outcome=0):
        self.asked, self.outcome = [], outcome
        self.environment.prepare(extras)
        return self.asked


@pytest.fixture
def installer(tmp_path, monkeypatch):
    made = Installer(tmp_path)
    monkeypatch.setattr(environment, "subprocess", made)
    return made


def test_an_old_python_gets_a_message(monkeypatch):
    ast.parse(START.read_text(), feature_version=(3, 4))
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"Python 3\.11 or later"):
        patch.setattr(sys, "version_info", (3, 10, 13))
        runpy.run_path(str(START))


def test_the_script_needs_nothing_but_python(tmp_path):
    command = [sys.executable, "-S", START, "--help"]
    assert "start.py bundle" in subprocess.check_output(command, cwd=tmp_path, text=True)


def test_a_missing_venv_module_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("SPDP_VENV", str(tmp_path / "new"))
    monkeypatch.setattr(system, "find_spec", lambda name: None)
    monkeypatch.setattr(system, "_privilege", lambda: None)
    assert tasks.main(["test"]) == 2
    assert "Python's venv module" in capsys.readouterr().err
    assert not (tmp_path / "new").exists()


def test_only_what_is_new_is_installed(installer):
    assert installer.start() == ["venv", "."]
    assert installer.start() == []
    assert installer.start("test") == [".[test]"]
    assert installer.start("bundle") == [".[bundle,test]"]
    assert installer.start("test") == []
    installer.require("numpy", "[tool.ruff]")
    assert installer.start() == []
    installer.require("scipy")
    assert installer.start() == ["."]


@pytest.mark.parametrize("outcome", [KeyboardInterrupt, 1, -9])
def test_an_unfinished_first_start_is_begun_afresh(installer, outcome):
    with pytest.raises((KeyboardInterrupt, SetUpError)):
        installer.start(outcome=outcome)
    half = installer.environment.folder / "half a package"
    half.mkdir()
    assert installer.start() == ["venv", "."]
    assert not half.exists()


@pytest.mark.parametrize(
    ("outcome", "then"), [(1, [".[test]"]), (KeyboardInterrupt, ["venv", ".[test]"])]
)
def test_failing_to_add_the_test_tools_leaves_the_window_working(installer, outcome, then):
    installer.start()
    with pytest.raises((KeyboardInterrupt, SetUpError)):
        installer.start("test", outcome=outcome)
    assert installer.start() == []
    assert installer.start("test") == then


def test_an_environment_whose_python_is_gone_is_made_again(installer):
    installer.start("test")
    installer.environment.python.unlink()
    assert installer.start() == ["venv", ".[test]"]


def test_a_moved_checkout_gets_a_new_environment(installer, tmp_path_factory):
    installer.start()
    moved = Installer(installer.project.rename(tmp_path_factory.mktemp("other") / "place"))
    installer.environment = moved.environment
    assert installer.start() == ["venv", "."]


def test_a_folder_made_by_someone_else_is_used_but_never_emptied(installer):
    theirs = installer.environment.folder / "theirs"
    theirs.mkdir(parents=True)
    with pytest.raises(SetUpError, match="did not make it"):
        installer.start()
    installer.environment.python.parent.mkdir()
    installer.environment.python.touch()
    with pytest.raises(KeyboardInterrupt):
        installer.start(outcome=KeyboardInterrupt)
    assert installer.start() == ["."]
    assert theirs.exists()


def test_two_starts_do_not_install_at_once(installer):
    installer.start()
    lock = installer.environment.folder / "spdp-start" / "lock"
    with environment._locked(lock), pytest.raises(SetUpError, match="Another start"):
        installer.start("test")


@pytest.mark.parametrize("name", ["Müller", "Łukasz's"])
def test_a_checkout_is_found_whatever_the_letters_of_its_path(tmp_path, monkeypatch, name):
    (tmp_path / name).mkdir()
    (tmp_path / name / "in_the_checkout.py").touch()
    installer = Installer(tmp_path / name)
    site = Path(sysconfig.get_path("purelib", "venv", {"base": installer.environment.folder}))

    def call(command, pretend=installer.call, **_):
        if command[2] == "pip":
            site.mkdir(parents=True)
            (site / "_editable_impl_spdp_gui.pth").write_text(str(installer.project), "utf-8")
        return pretend(command)

    installer.call = call
    monkeypatch.setattr(environment, "subprocess", installer)
    installer.start()
    assert all(file.read_bytes().isascii() for file in site.iterdir())
    script = "import site, sys; site.addsitedir(sys.argv[1]); import in_the_checkout"
    subprocess.run([sys.executable, "-I", "-S", "-c", script, site], check=True)
