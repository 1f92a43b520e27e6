"""The virtual environment, with a record of what is in it so that later starts need no network."""

import json
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from system import SetUpError

ROOT = Path(__file__).resolve().parents[1]


class Environment:
    def __init__(self, folder: Path, project: Path = ROOT) -> None:
        self.folder, self._project = folder, project
        self.python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        self._notes = notes = folder / "spdp-start"
        self._record = notes / "installed.json"
        self._unfinished = notes / "unfinished"
        self._ours = notes / "made-here"

    def has(self, extras: Collection[str]) -> bool:
        installed = self._installed_extras()
        return installed is not None and installed >= set(extras) and self._is_in_place()

    def prepare(self, extras: Collection[str]) -> None:
        """Install the project, editable, with these of its extras, unless that has been done."""
        self._mend_path_file()  # of an installation made before, or by hand
        if self.has(extras):
            return
        self._claim()
        with _locked(self._notes / "lock"):
            if self.has(extras):  # another start did it meanwhile
                return
            wanted = sorted({*extras, *(self._installed_extras() or ())})
            print(f"Installing into {self.folder}. This needs the network, once.", flush=True)
            if (self._unfinished.exists() and self._ours.exists()) or not self._is_in_place():
                self._create()
            self._install(wanted)
            self._record.write_text(json.dumps([self._requirements(), wanted]), "utf-8")

    def _requirements(self) -> list[object]:
        """All that calls for a new installation when it changes."""
        project = tomllib.loads((self._project / "pyproject.toml").read_text("utf-8"))["project"]
        keys = "dependencies", "optional-dependencies", "scripts", "gui-scripts"
        return [str(self._project), *map(project.get, keys)]

    def _installed_extras(self) -> set[str] | None:
        try:
            requirements, extras = json.loads(self._record.read_bytes())
        except (OSError, ValueError):
            return None
        return set(extras) if requirements == self._requirements() else None

    def _is_in_place(self) -> bool:
        """Not so once the folder has moved, or its Python has been removed or upgraded."""
        try:
            moved = self._ours.exists() and self._ours.read_text("utf-8") != str(self.folder)
            check = [str(self.python), "-I", "-c", "import pip"]
            return not moved and subprocess.run(check, capture_output=True).returncode == 0
        except OSError:
            return False

    def _claim(self) -> None:
        """Mark a folder that held nothing as one that may be emptied again."""
        self._notes.mkdir(parents=True, exist_ok=True)
        if not self._contents():
            self._ours.touch()

    def _contents(self) -> list[Path]:
        return [path for path in self.folder.iterdir() if path != self._notes]

    def _create(self) -> None:
        """Begin afresh, since pip takes a package that is half there for one that is installed."""
        if not self._ours.exists():
            raise SetUpError(
                f"{self.folder} is not a sound environment, and this script did not make it.\n"
                "Remove it, or name another folder in SPDP_VENV."
            )
        self._unfinished.touch()
        self._record.unlink(missing_ok=True)
        for path in self._contents():
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink()
        self._ours.write_text(str(self.folder), "utf-8")
        base = getattr(sys, "_base_executable", sys.executable)  # ours may just have been removed
        if subprocess.call([base, "-m", "venv", str(self.folder)]):
            raise SetUpError(f"Python could not make an environment in {self.folder}; see above.")

    def _install(self, extras: list[str]) -> None:
        pip = [str(self.python), "-m", "pip", "install", "--disable-pip-version-check"]
        target = f".[{','.join(extras)}]" if extras else "."
        worked_before = self._record.exists()
        self._unfinished.touch()
        status = subprocess.call([*pip, "--prefer-binary", "-e", target], cwd=self._project)
        self._mend_path_file()
        # A failure for want of a network must not cost an environment that works.
        if status == 0 or (status > 0 and worked_before):
            self._unfinished.unlink()
        if status:
            raise SetUpError(
                "pip could not install SPDP's packages; its message is above.\n"
                "Check the network and the free disk space, then run the same command again."
            )

    def _mend_path_file(self) -> None:
        """Spell the checkout's path in ASCII in the file that puts it on Python's path.

        pip writes that file in UTF-8, but Python 3.11 reads it in Windows' ANSI code page. Under
        C:/Users/Müller it would not find SPDP, and under C:/Users/Łukasz it would not start.
        """
        site = "Lib" if sys.platform == "win32" else "lib/*"
        for file in self.folder.glob(f"{site}/site-packages/*spdp_gui*.pth"):
            if not file.read_bytes().isascii():
                file.write_text(f"import sys; sys.path.append({str(self._project)!a})\n", "ascii")


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """The system lifts the lock when this process ends, however it ends."""
    with path.open("ab") as file:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError) as error:
            raise SetUpError("Another start is still installing. Wait for it to finish.") from error
        yield
