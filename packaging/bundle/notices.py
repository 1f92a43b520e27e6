"""The licence notices of all that is bundled. The build fails if one cannot be found."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections import defaultdict
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from bundle.contents import Entry, runtime_distributions

_KEPT = Path(__file__).parent / "licences"
_QT_TEXTS = ["Qt.txt", "LGPL-3.0.txt", "GPL-3.0.txt", "ICU.txt"]
_SUPPLEMENTS = {
    "cbcbox": ["CBC.txt", "GPL-3.0.txt", "LGPL-2.1.txt"],
    "pyside6-essentials": _QT_TEXTS,
    "shiboken6": _QT_TEXTS,
}
"""What these wheels leave out."""
_NOTICE_NAME = re.compile(r"licen[cs]e|copying|copyright|notice|authors", re.IGNORECASE)
_INTRODUCTION = """\
SPDP's bundle contains the software below. Each part's notices are in the folder of its name.
The libraries are separate files, which you may replace with your own builds. Their source is
published by each project, and for system libraries by the Linux distribution, under the name and
version given here.

"""


class Part(NamedTuple):
    name: str
    version: str
    texts: dict[str, Path]
    """Each notice, by the name that it gets in the bundle."""


def write(folder: Path, binaries: list[Entry]) -> None:
    # PyInstaller is among them because its loader is the start of both programs.
    names = sorted(runtime_distributions() - {"spdp-gui"} | {"pyinstaller"})
    parts = [_python(), *map(python_package, names), *_system_packages(binaries)]
    for part in parts:
        if not part.texts:
            raise SystemExit(f"No licence notice was found for {part.name}. See {__file__}.")
        for name, source in part.texts.items():
            target = folder / part.name / name
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
    index = "".join(f"{part.name:<28}{part.version}\n" for part in parts)
    (folder / "README.txt").write_text(_INTRODUCTION + index, "utf-8")


def python_package(name: str) -> Part:
    distribution = metadata.distribution(name)
    texts = {each: _KEPT / each for each in _SUPPLEMENTS.get(name, [])}
    for file in distribution.files or []:
        is_code = file.suffix in {".py", ".pyc", ".pyi", ".h", ".hpp"}
        is_copy = any(part.startswith("cbc_dist_") for part in file.parts)
        is_notice = _NOTICE_NAME.search(file.name) or file.parts[1:2] == ("licenses",)
        if is_notice and not is_code and not is_copy:
            short = "-".join(file.parts[1:]).removeprefix("licenses-")  # Windows limits a path
            texts[short or file.name] = Path(str(file.locate()))
    return Part(name, distribution.version, texts)


def _python() -> Part:
    places = [Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)]
    texts = [place / name for place in places for name in ("LICENSE.txt", "LICENSE")]
    return Part("python", sys.version.split()[0], {t.name: t for t in texts if t.is_file()})


def _system_packages(binaries: list[Entry]) -> Iterator[Part]:
    """Only on Linux are libraries taken from the system; elsewhere Python's notice covers them."""
    if sys.platform != "linux":
        return
    site = Path(sysconfig.get_path("platlib")).resolve()
    own = [site] if sys.base_prefix == "/usr" else [site, Path(sys.base_prefix).resolve()]
    files = {Path(source).resolve() for _, source, kind in binaries if kind == "BINARY"}
    copied = sorted(file for file in files if not any(map(file.is_relative_to, own)))
    yield from _debian_packages(copied) if shutil.which("dpkg-query") else _rpm_packages(copied)


def _debian_packages(files: list[Path]) -> Iterator[Part]:
    owners = defaultdict(set)
    for line in _ask("dpkg-query", "--search", *(f"*/{file.name}" for file in files)):
        package, _, path = line.partition(": ")
        owners[Path(path).resolve()].add(package)
    if strays := [file for file in files if not owners[file]]:
        raise SystemExit(f"No package owns {strays[0]}, so its licence is unknown.")
    for package in sorted({package for file in files for package in owners[file]}):
        name = package.partition(":")[0]
        notice = Path("/usr/share/doc", name, "copyright")
        texts = {"copyright": notice} if notice.is_file() else {}
        cited = re.findall(r"common-licenses/([\w.+-]*\w)", notice.read_text() if texts else "")
        common = (Path("/usr/share/common-licenses", each) for each in cited)
        texts |= {text.name: text for text in common if text.is_file()}
        [version] = _ask("dpkg-query", "--show", "--showformat=${Version}", package)
        yield Part(name, version, texts)


def _rpm_packages(files: list[Path]) -> Iterator[Part]:
    """One package of a family often holds the notices of all, so its siblings are asked too."""
    rows = _ask("rpm", "-qa", "--qf", "%{SOURCERPM} %{NAME}\n")
    for source in sorted(set(_ask("rpm", "-qf", "--qf", "%{SOURCERPM}\n", *map(str, files)))):
        family = [row.split()[1] for row in rows if row.startswith(f"{source} ")]
        listed = map(Path, _ask("rpm", "-ql", *family))
        texts = {t.name: t for t in listed if _NOTICE_NAME.search(str(t)) and t.is_file()}
        name, version, _ = source.rsplit("-", 2)
        yield Part(name, version, texts)


def _ask(*command: str) -> list[str]:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout.splitlines()
