"""Where the window keeps its settings and recovery files. SPDP_HOME puts both in one folder."""

import os
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QSettings, QStandardPaths


def set_up_settings() -> None:
    QCoreApplication.setOrganizationName("SPDP")
    QCoreApplication.setApplicationName("SPDP")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    if home := os.environ.get("SPDP_HOME"):
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)


def recovery_folder() -> Path:
    standard = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    return Path(os.environ.get("SPDP_HOME") or standard) / "recovery"
