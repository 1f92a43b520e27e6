"""What shows only when the command is a process of its own."""

import json
import os
import re
import signal
import subprocess
import sys

import pytest

from spdp_gui.cli import main

COMMAND = [sys.executable, "-m", "spdp_gui"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs SIGINT")


def test_a_clean_table_is_solved_without_the_heavy_imports():
    script = (
        "import sys; from spdp_gui.cli import main; main(['solve', 'floor.csv', '--json']); "
        "print(*sys.modules, file=sys.stderr)"
    )
    done = subprocess.run([sys.executable, "-c", script], text=True, check=True, **PIPES)
    heavy = "PySide6 PIL charset_normalizer ezdxf mip networkx openpyxl scipy shapely tqdm"
    assert not set(heavy.split()) & set(done.stderr.split())
    assert json.loads(done.stdout)["length"] == 25


def test_the_solver_starts_without_what_few_floors_need():
    script = (
        "import sys, numpy; before = set(sys.modules); import spdp_gui.solver.process.child; "
        "print(*set(sys.modules) - before)"
    )
    done = subprocess.run([sys.executable, "-c", script], text=True, check=True, **PIPES)
    loaded = set(done.stdout.split())
    assert "spdp_gui.solver.fast" in loaded
    assert not loaded & {"mip", "networkx", "numpy.random", "scipy", "spdp_gui.solver.designs"}


def test_a_closed_pipe_is_silent_and_the_export_is_still_written(folder):
    words = ["solve", "floor.csv", "--quiet", "--export", "a.lif"]
    with subprocess.Popen([*COMMAND, *words], **PIPES) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
    assert (folder / "a.lif").exists()


def test_a_narrow_code_page_still_gets_the_message(folder):
    (folder / "a.csv").write_text("name,x,y,width,height\n塗\x1bü,0,0,0,1", "utf-8")
    narrow = os.environ | {"PYTHONIOENCODING": "cp850"}
    done = subprocess.run([*COMMAND, "solve", "a.csv"], env=narrow, **PIPES)
    assert done.returncode == 2
    assert '"\\u5857ü" is 0' in done.stderr.decode("cp850")


def test_no_standard_streams_are_needed(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert main(["solve", "floor.csv", "missing.csv"]) == 2


@posix_only
def test_ctrl_c_gives_the_best_path_so_far(spdp):
    spdp("generate --cells 400 large.csv")
    words = ["solve", "large.csv", "--json", "--time-limit", "30"]
    with subprocess.Popen([*COMMAND, *words], text=True, **PIPES) as process:
        assert any(re.search(r"best path \d", line) for line in process.stderr)
        process.send_signal(signal.SIGINT)
        data = json.load(process.stdout)
    assert (process.returncode, data["status"], data["ending"]) == (0, "feasible", "stopped")


@posix_only
def test_ctrl_c_stops_every_file(spdp):
    spdp("generate --cells 400 large.csv")
    words = ["solve", *["large.csv"] * 3, "--json", "--jobs", "1", "--time-limit", "30"]
    with subprocess.Popen([*COMMAND, *words], **PIPES) as process:
        process.stderr.read(1)
        process.send_signal(signal.SIGINT)
        out, _ = process.communicate()
    assert [each["ending"] for each in json.loads(out)["results"]] == ["stopped"] * 3
