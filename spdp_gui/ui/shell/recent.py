"""The menu of files that were opened or saved lately."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings, Signal
from PySide6.QtWidgets import QMenu, QWidget

from spdp_gui.ui.widgets.messages import menu_text

_SETTING = "files/recent"
_MOST = 9


class RecentMenu(QMenu):
    chosen = Signal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__("Open &Recent", parent)
        self.aboutToShow.connect(self._fill)
        self.setEnabled(bool(self.paths()))

    @staticmethod
    def paths() -> list[Path]:
        stored = QSettings().value(_SETTING, [], list)
        return [Path(str(name)) for name in stored] if isinstance(stored, list) else []

    def add(self, path: Path) -> None:
        self._store([path, *(other for other in self.paths() if other != path)])

    def forget(self, path: Path) -> None:
        self._store([other for other in self.paths() if other != path])

    def _store(self, paths: list[Path]) -> None:
        QSettings().setValue(_SETTING, [str(path) for path in paths[:_MOST]])
        self.setEnabled(bool(paths))

    def _fill(self) -> None:
        self.clear()
        for number, path in enumerate(self.paths(), 1):
            text = f"&{number}  " + menu_text(f"{path.name}  —  {path.parent.name}")
            item = self.addAction(text, partial(self.chosen.emit, path))
            item.setStatusTip(str(path))
        self.addSeparator()
        self.addAction("&Clear the List", partial(self._store, []))
