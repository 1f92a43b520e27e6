"""The list of runs, newest first, to compare by length, rules, cuts and time."""

from PySide6.QtCore import (
    QRect,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPalette, QResizeEvent
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from spdp_gui.drawing import narration
from spdp_gui.layout.wording import counted, listed, printable
from spdp_gui.results.differences import outcome
from spdp_gui.travel.wording import brief
from spdp_gui.ui.viewer.comparison import comparison
from spdp_gui.ui.viewer.history import RunHistory
from spdp_gui.ui.viewer.recording import Recording
from spdp_gui.ui.widgets.items import Index

_PADDING = 7


class RunList(QListWidget):
    picked = Signal(object)
    """The `Recording` that the planner chose."""

    def __init__(self, history: RunHistory) -> None:
        super().__init__()
        self._history = history
        self.setAccessibleName("Runs")
        self.setFrameShape(QListWidget.Shape.NoFrame)
        self.setItemDelegate(_Card(self))
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self._on_row)

    def refresh(self, shown: Recording | None) -> None:
        """Rows are changed in place, so that the list stays where it was scrolled to."""
        newest_first = self._history.recordings[::-1]
        with QSignalBlocker(self):
            while self.count() > len(newest_first):
                self.takeItem(0)
            self.addItems([""] * (len(newest_first) - self.count()))
            for row, recording in enumerate(newest_first):
                lines = filter(None, self._lines(recording))
                self.item(row).setText("\n".join(map(printable, lines)))
            self.setCurrentRow(newest_first.index(shown) if shown in newest_first else -1)
        self.scheduleDelayedItemsLayout()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Qt measures the rows again only when the height changes, but their text wraps."""
        super().resizeEvent(event)
        self.scheduleDelayedItemsLayout()

    def _lines(self, recording: Recording) -> list[str]:
        options, result, unit = recording.options, recording.result, recording.layout.unit
        facts = [str(options.algorithm), f"{options.contact} contact"]
        if result:
            facts += [] if result.for_travel else [counted(result.cuts, "cut")]
            facts.append(narration.seconds_text(result.seconds))
        names = [f"“{name}”" for name in self._history.names_of(recording)]
        return [
            f"Run {recording.number}: {outcome(recording.run) if recording.run else 'solving…'}",
            " · ".join(facts),
            narration.rules_text(options, unit),
            brief(recording.run) if recording.run else "",
            comparison(recording, self._history.recordings),
            f"Kept as {listed(names)}." if names else "",
        ]

    def _on_row(self, row: int) -> None:
        if row >= 0:
            self.picked.emit(self._history.recordings[-1 - row])


class _Card(QStyledItemDelegate):
    """An item's first line in bold, and the others wrapped below it."""

    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        whole = QRect(0, 0, self._view.viewport().width(), 0)
        return QSize(whole.width(), self._blocks(whole, index)[-1][2].bottom() + _PADDING)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette, rect = self._view.palette(), option.rect
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        if selected:
            color = palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Highlight)
            painter.fillRect(rect.adjusted(0, 0, 3 - rect.width(), 0), color)
            color.setAlphaF(0.18)
            painter.fillRect(rect, color)
        painter.setPen(palette.window().color())
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        painter.setPen(palette.text().color())
        for text, font, place in self._blocks(rect, index):
            painter.setFont(font)
            painter.drawText(place, Qt.TextFlag.TextWordWrap, text)
        painter.restore()

    def _blocks(self, rect: QRect, index: Index) -> list[tuple[str, QFont, QRect]]:
        title, _, body = index.data().partition("\n")
        bold = QFont(self._view.font())
        bold.setBold(True)
        blocks, room = [], rect.adjusted(_PADDING + 2, _PADDING, -_PADDING, 10_000)
        for text, font in ((title, bold), (body, self._view.font())):
            height = QFontMetrics(font).boundingRect(room, Qt.TextFlag.TextWordWrap, text).height()
            blocks.append((text, font, QRect(room.topLeft(), QSize(room.width(), height))))
            room.setTop(room.top() + height + 2)
        return blocks
