import os
import shutil
import subprocess
import sys

import pytest

from tests.packaging.installations import wait_for

pytestmark = [
    pytest.mark.bundle,
    pytest.mark.skipif(sys.platform != "linux", reason="about Linux desktops"),
]


@pytest.mark.parametrize("name", ["Büro & Planung", "100% new", 'a "b" $HOME `c` \\ d'])
def test_registering_and_removing(unpacked, tmp_path, name):
    folder, data = tmp_path / name, tmp_path / "data"
    shutil.copytree(unpacked / "desktop", folder / "desktop")
    shutil.copy(unpacked / "register.sh", folder)
    environ = os.environ | {"XDG_DATA_HOME": str(data)}

    subprocess.run([folder / "register.sh"], env=environ, check=True)
    entry = data / "applications" / "spdp.desktop"
    subprocess.run(["desktop-file-validate", entry], check=True)
    assert "application/x-spdp:*.spdp" in (data / "mime" / "globs2").read_text()
    assert "application/x-spdp=spdp.desktop" in entry.with_name("mimeinfo.cache").read_text()
    assert len(list(data.glob("icons/hicolor/*/apps/spdp.*"))) == 2

    heard, floor = tmp_path / "heard", tmp_path / "my floor.spdp"
    (folder / "spdp-gui").write_text(f'#!/bin/sh\nprintf %s "$1" >"{heard}"\n')
    (folder / "spdp-gui").chmod(0o755)
    subprocess.run(["gio", "launch", entry, floor], env=environ, check=True)
    assert wait_for(lambda: heard.exists() and heard.read_text()) == str(floor)

    subprocess.run([folder / "register.sh", "--remove"], env=environ, check=True)
    assert list(data.rglob("*spdp*")) == []
