import os
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
# Hypothesis mixes in the constants of whichever of our modules are loaded. The examples would then
# depend on the order of the tests, and on how they are shared among the cores.
providers.is_local_module_file = lambda _: False


def windows_font():
    """The family and the folder of Windows' usual font, or of the one that Wine has for it."""
    import winreg

    fonts = r"SOFTWARE\Microsoft\Windows NT\CurrentVersion\Fonts"
    with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, fonts) as key:
        for family in ("Segoe UI", "DejaVu Sans"):
            with suppress(FileNotFoundError):
                file, _ = winreg.QueryValueEx(key, f"{family} (TrueType)")
                return family, Path(os.environ["WINDIR"], "Fonts", file).parent
    raise pytest.UsageError("The tests need the font Segoe UI or DejaVu Sans.")


if sys.platform == "win32":  # where Qt's offscreen platform must be told of any font
    FAMILY, FOLDER = windows_font()
    os.environ.setdefault("QT_QPA_FONTDIR", str(FOLDER))

    @pytest.fixture(scope="session", autouse=True)
    def qapp(qapp):
        """Made first, or an export would make one with real windows and native file dialogs."""
        font = qapp.font()
        font.setFamily(FAMILY)
        qapp.setFont(font)
        return qapp
