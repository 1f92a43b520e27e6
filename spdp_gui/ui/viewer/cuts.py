"""The cuts of the step on show, and the row that each adds to the model."""

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPlainTextEdit, QPushButton, QWidget

from spdp_gui.drawing import style
from spdp_gui.drawing.scene import Scene
from spdp_gui.drawing.story.sentences import cut_titles
from spdp_gui.drawing.text import draw_badge
from spdp_gui.layout.wording import counted
from spdp_gui.ui.widgets.controls import stack
from spdp_gui.ui.widgets.messages import plain_label

_NOTATION = (
    "<p>The row that the cut adds to the model.</p><p>x(i,j) is 1 if the path uses the border "
    "between nodes i and j, and y(k) if it visits node k. v(S) counts its ends in the area S. "
    "In a network, x(i→j) is that border taken from i to j. The View menu shows node numbers.</p>"
)


class CutPane(QWidget):
    picked = Signal(object)
    """The index of the cut to show alone, or None for all."""
    unfold_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._scene: Scene | None = None
        self.note = plain_label(wrap=True)
        self.list = QListWidget()
        self.list.setAccessibleName("Cuts of this step")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setWordWrap(True)
        self.list.currentRowChanged.connect(self._on_row)
        self.row = QPlainTextEdit(readOnly=True)
        self.row.setAccessibleName("Row in the paper's notation")
        self.row.setPlaceholderText("The row of the selected cut")
        self.row.setToolTip(_NOTATION)
        self.row.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 12)
        self.unfold = QPushButton("Open these rounds")
        self.unfold.clicked.connect(self.unfold_wanted)
        column = stack(self, self.note, self.unfold, self.list, self.row)
        column.setContentsMargins(0, 6, 0, 0)
        column.setStretchFactor(self.list, 1)
        column.addStretch()
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)

    def show_scene(self, scene: Scene) -> None:
        self._scene, cuts, drawn = scene, scene.cuts, len(scene.drawn_cuts)
        self.note.setText(_note(scene))
        self.list.blockSignals(True)
        self.list.clear()
        if cuts:
            self.list.addItem("Overview")
            for index, title in enumerate(cut_titles(scene)):
                self.list.addItem(QListWidgetItem(_badge(index, index < drawn), title))
            self.list.setCurrentRow(0)
        self.list.blockSignals(False)
        self.list.setVisible(bool(cuts))
        self.unfold.setVisible(bool(scene.folded))
        self._show_row(None)

    def _on_row(self, row: int) -> None:
        picked = row - 1 if row > 0 else None
        self._show_row(picked)
        self.picked.emit(picked)

    def _show_row(self, picked: int | None) -> None:
        """The paper's short rows show by themselves; an area's long one only when it is picked."""
        scene, index = self._scene, picked or 0
        assert scene
        self.row.setVisible(bool(scene.cuts))
        self.row.clear()
        if picked is not None or scene.drawn_cuts:
            self.row.setPlainText(f"Cut {index + 1}:  {scene.cuts[index].row}")


def _badge(index: int, drawn: bool) -> QIcon:
    """In the cut's colour if the overview draws it, and else hollow."""
    colors = (style.cut_color(index), style.PAPER) if drawn else (style.PAPER, style.BORDER)
    pixmap = QPixmap(48, 48)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        draw_badge(painter, QPointF(24, 24), str(index + 1), 28 if index < 9 else 22, *colors)
    badge = QIcon(pixmap)
    badge.addPixmap(pixmap, QIcon.Mode.Selected)  # or the selection would tint it
    return badge


def _note(scene: Scene) -> str:
    step, listed = scene.iteration, len(scene.cuts)
    if step is None:
        return "The cuts of a step are listed here. Each rules out a fault of its draft."
    if scene.folded:
        cuts = counted(sum(each.rows_added for each in scene.folded), "cut")
        return f"The rounds that are folded into this step add {cuts}."
    if step.rows_added and not listed:
        return f"{counted(step.rows_added, 'cut')} added. None has an area to show."
    if not listed:
        return "This step adds no cut."
    added = max(step.rows_added, listed)
    lines = [f"{counted(added, 'cut')} added" + f", {listed} listed" * (listed < added) + "."]
    if len(scene.drawn_cuts) < listed:
        lines.append("Each leads the next draft into an area that this one joins too weakly.")
        lines.append("Select one to see it.")
    elif listed > 1:
        lines.append("Select one to see it alone.")
    return " ".join(lines)
