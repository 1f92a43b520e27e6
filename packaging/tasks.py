"""What start.py can be asked to do. Until there is an environment, only Python itself is there."""

import os
import subprocess
import sys
from pathlib import Path

import system
from environment import ROOT, Environment

USAGE = """\
usage: python3 packaging/start.py [FILE]        open the window
       python3 packaging/start.py test [ARGS]   run the tests; ARGS go to pytest
       python3 packaging/start.py bundle        build dist/spdp and an archive of it

Each first installs what it needs into .venv, or into the folder that SPDP_VENV names."""


def main(words: list[str]) -> int:
    try:
        match words:
            case ["test", *arguments]:
                return run_tests(arguments)
            case ["bundle"]:
                return build_bundle()
            case ["-h" | "--help"]:
                print(USAGE)
                return 0
            case [] | [_]:
                return open_window(words)
        print(USAGE, file=sys.stderr)
    except (system.SetUpError, OSError) as error:
        print(f"\n{error}", file=sys.stderr)
    except KeyboardInterrupt:
        print("\nStopped. The same command starts again.", file=sys.stderr)
        return 130
    return 2


def open_window(arguments: list[str]) -> int:
    wayland, x11 = os.environ.get("WAYLAND_DISPLAY"), os.environ.get("DISPLAY")
    screen = system.WAYLAND if wayland else system.X11
    environment = _set_up(system.DRAWING + screen)
    if sys.platform == "linux" and not (wayland or x11 or os.environ.get("QT_QPA_PLATFORM")):
        raise system.SetUpError(
            "SPDP is installed, but there is no display on which to open its window.\n"
            f"The command line needs none: {environment.python.with_name('spdp')} --help"
        )
    command = [str(environment.python), "-P", "-m", "spdp_gui.ui.app", *arguments]
    if sys.platform != "win32":  # so that ending this process ends the window
        os.execv(command[0], command)
    return subprocess.call(command)


def run_tests(arguments: list[str]) -> int:
    python = _set_up(system.DRAWING, "test").python
    return subprocess.call([python, "-m", "pytest", *(arguments or ["-n", "auto"])], cwd=ROOT)


def build_bundle() -> int:
    needs = system.DRAWING + system.X11 + system.WAYLAND + system.BUNDLING
    python = _set_up(needs, "bundle").python
    return subprocess.call([python, "-m", "bundle.build"], cwd=ROOT / "packaging")


def _set_up(needs: list[system.Need], *extras: str) -> Environment:
    """The system comes first, so that a refusal is not preceded by a long download."""
    environment = Environment(Path(os.environ.get("SPDP_VENV") or ROOT / ".venv").absolute())
    if not environment.has(extras):
        needs = [*needs, system.VENV]
    system.provide(needs, also=[*system.X11, system.FONT] if sys.platform == "linux" else [])
    environment.prepare(extras)
    return environment
