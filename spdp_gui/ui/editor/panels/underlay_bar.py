"""Adding, hiding, fading and removing the picture or drawing that is traced."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from spdp_gui.layout.edits.resizing import ready_to_trace
from spdp_gui.ui.editor.state import EditorState
from spdp_gui.ui.widgets.controls import action, button_for, row
from spdp_gui.ui.widgets.messages import reporting


class UnderlayBar(QWidget):
    """On show only while the project has an underlay."""

    added = Signal()

    def __init__(self, state: EditorState) -> None:
        super().__init__()
        self._state, self._document = state, state.document
        self.add_action = action(
            self, "&Trace a Picture or Drawing…", self.add, tip="Lay a plan under the grid"
        )
        self.show_action = action(
            self, "&Underlay", self._show, "U", tip="Show or hide the underlay", checkable=True
        )
        self.remove_action = action(self, "&Remove Underlay", self._remove, icon_name="delete")
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(5, 100)
        self.slider.setSingleStep(5)
        self.slider.setToolTip("Fade the underlay")
        self.slider.setAccessibleName("Underlay opacity")
        self.slider.setFixedWidth(90)
        self.slider.setTracking(False)
        self.slider.sliderMoved.connect(self._preview_fade)
        self.slider.valueChanged.connect(self._fade)
        layout = row(button_for(self.show_action), self.slider, button_for(self.remove_action))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.show_action.setChecked(True)
        self._document.changed.connect(self.refresh)
        self._document.replaced.connect(self._unhide)

    def add(self, path: Path | None = None) -> None:
        from spdp_gui.ui.importing.underlay import ask_underlay

        document = self._document
        if underlay := ask_underlay(self.window(), document.layout, path):
            with reporting(self, "Add Underlay"):
                layout = ready_to_trace(document.layout, underlay.box)
                document.edit(
                    replace(document.plan, layout=layout, underlay=underlay), "Add Underlay"
                )
                self._unhide()
                self.added.emit()

    def refresh(self) -> None:
        underlay = self._document.underlay
        self.setVisible(underlay is not None)
        self.show_action.setEnabled(underlay is not None)
        self.remove_action.setEnabled(underlay is not None)
        self._state.show(underlay_opacity=None)
        if underlay:
            with QSignalBlocker(self.slider):
                self.slider.setValue(round(100 * underlay.opacity))

    def _unhide(self) -> None:
        self.show_action.setChecked(True)
        self._show()

    def _show(self) -> None:
        shown = self.show_action.isChecked()
        self._state.show(underlay=shown)

    def _preview_fade(self, percent: int) -> None:
        self._state.show(underlay_opacity=percent / 100)

    def _fade(self, percent: int) -> None:
        if underlay := self._document.underlay:
            self._document.set_underlay(replace(underlay, opacity=percent / 100), "Fade Underlay")

    def _remove(self) -> None:
        self._document.set_underlay(None, "Remove Underlay")
