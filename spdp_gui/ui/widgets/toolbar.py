"""A toolbar that gives up its buttons' words, rather than its buttons, on a small screen."""

from collections.abc import Sequence
from itertools import chain

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton

_Style = Qt.ToolButtonStyle


class FittingToolBar(QToolBar):
    def __init__(self, name: str, orientation: Qt.Orientation, icon_size: int) -> None:
        super().__init__(orientation=orientation, iconSize=QSize(icon_size, icon_size))
        self.setObjectName(name)
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self._upright = orientation == Qt.Orientation.Vertical
        self._worded: Sequence[Sequence[QAction]] = ()

    def show_words(self, *groups: Sequence[QAction]) -> None:
        """The first group is the first to lose its words when room runs short."""
        self._worded = groups
        for command in chain(*groups):
            command.visibleChanged.connect(self._fit)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        length = QSize.height if self._upright else QSize.width
        if length(event.size()) != length(event.oldSize()):
            self._fit()

    def _fit(self) -> None:
        length = QSize.height if self._upright else QSize.width
        under, beside = _Style.ToolButtonTextUnderIcon, _Style.ToolButtonTextBesideIcon
        for group in self._worded:
            self._restyle(group, under if self._upright else beside)
        for group in self._worded:
            if length(self.sizeHint()) > length(self.size()):
                self._restyle(group, _Style.ToolButtonIconOnly)

    def _restyle(self, commands: Sequence[QAction], style: Qt.ToolButtonStyle) -> None:
        for command in commands:
            if isinstance(button := self.widgetForAction(command), QToolButton):
                button.setToolButtonStyle(style)
        if layout := self.layout():
            layout.invalidate()
