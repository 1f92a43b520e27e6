"""The legend and the sentence under the floor. They keep their height, so the floor stays still."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QVBoxLayout, QWidget

from spdp_gui.drawing import narration
from spdp_gui.drawing.floor.legend import ROW_HEIGHT, Key, keys_for, legend_height, paint_legend
from spdp_gui.drawing.floor.marks import shows_stations
from spdp_gui.drawing.scene import Scene
from spdp_gui.ui.viewer.run_view import RunView
from spdp_gui.ui.widgets.messages import plain_label, plain_tooltip

_PADDING = 14


def heading(scale: float) -> QLabel:
    label = plain_label(wrap=True)
    font = label.font()
    font.setBold(True)
    font.setPointSizeF(label.fontInfo().pointSizeF() * scale)
    label.setFont(font)
    return label


class Legend(QWidget):
    def __init__(self, view: RunView) -> None:
        super().__init__()
        self._view = view
        self.keys: list[Key] = []
        self.setFixedHeight(ROW_HEIGHT + 4)
        view.view_changed.connect(self.refresh)

    def refresh(self, shrink: bool = False) -> None:
        view = self._view
        self.keys = keys_for([view.scene], view.overlays, shows_stations(view.weight))
        needed = round(max(ROW_HEIGHT, legend_height(self.keys, self.width() - 2 * _PADDING))) + 4
        self.setFixedHeight(needed if shrink else max(needed, self.height()))
        self.setAccessibleName(f"Legend: {', '.join(key.value for key in self.keys)}")
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.refresh(shrink=True)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._view.paper)
            paint_legend(
                painter, QRectF(self.rect()).adjusted(_PADDING, 0, -_PADDING, 0), self.keys
            )


class Caption(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.sentence, self.figures = heading(1.05), plain_label(wrap=True)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 4, 0)
        column.setSpacing(2)
        for label in (self.sentence, self.figures):
            label.setAlignment(Qt.AlignmentFlag.AlignTop)
            column.addWidget(label)
        column.addStretch()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(3 * self.sentence.fontMetrics().lineSpacing() + 4)

    def show_scene(self, scene: Scene) -> None:
        self.say(narration.sentence(scene), "" if scene.reason else narration.figures(scene))

    def say(self, sentence: str, figures: str) -> None:
        self.sentence.setText(sentence)
        self.figures.setText(figures)
        self.setToolTip(plain_tooltip(f"{sentence}\n{figures}".strip()))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """In a narrow window the figures give way to the sentence."""
        labels, width = (self.sentence, self.figures), self.width() - 8
        self.figures.setVisible(
            sum(label.heightForWidth(width) for label in labels) < self.height()
        )
