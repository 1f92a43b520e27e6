"""The playback controls: buttons, a slider to scrub with, and the speed."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QHideEvent, QMouseEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QSlider, QStyle, QWidget

from spdp_gui.ui.viewer.playback import Playback
from spdp_gui.ui.widgets.controls import action, button_for
from spdp_gui.ui.widgets.icons import icon
from spdp_gui.ui.widgets.messages import plain_label

_SPEEDS = 0.5, 1, 2, 4, 8


class Timeline(QWidget):
    """Left and Right work anywhere in the window while it shows; the other keys in `scope`."""

    def __init__(self, playback: Playback, scope: QWidget) -> None:
        super().__init__(scope)
        self._playback = playback
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(2)
        self.first = self._button("&First Step", "first", "Home", lambda: playback.seek(0))
        self.back = self._button("Step &Back", "step-back", "Left", lambda: self._step_by(-1))
        self.play = self._button("&Play", "play", "Space", self._toggle)
        self.forward = self._button("Step F&orward", "step", "Right", lambda: self._step_by(1))
        self.last = self._button("Skip to the &Result", "last", "End", playback.skip_to_end)
        self.playback_actions = [self.first, self.back, self.play, self.forward, self.last]
        for command in (self.first, self.play, self.last):
            command.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        tip = "Show every round of the fast algorithm, with the borders that it uses in part"
        self.every_round = action(self, "&Every Round", tip=tip, checkable=True)
        self.playback_actions.append(self.every_round)
        scope.addActions(self.playback_actions)
        self.every_round_box = QCheckBox("Every round")
        self.every_round_box.setToolTip(tip)
        self.every_round_box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.every_round_box.toggled.connect(self.every_round.setChecked)
        self.every_round.toggled.connect(self.every_round_box.setChecked)
        self.every_round.enabledChanged.connect(self.every_round_box.setVisible)

        self.slider = _Scrubber(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName("Step")
        self.slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.slider.valueChanged.connect(lambda step: playback.seek(step, fade=False))
        self.position = plain_label()
        self.position.setMinimumWidth(self.fontMetrics().horizontalAdvance("Step 000 of 000+"))
        self.speed = QComboBox()
        self.speed.setAccessibleName("Speed")
        self.speed.setToolTip("Speed of playing")
        self.speed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.speed.addItems([f"{speed:g}×" for speed in _SPEEDS])
        self.speed.setCurrentIndex(_SPEEDS.index(1))
        self.speed.currentIndexChanged.connect(self._set_speed)
        for widget in (self.slider, self.position, self.every_round_box, self.speed):
            self._row.addSpacing(8)
            self._row.addWidget(widget, widget is self.slider)
        playback.changed.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._refresh()

    def _button(self, text: str, picture: str, key: str, slot: Callable[[], None]) -> QAction:
        command = action(self, text, slot, key, icon_name=picture)
        self._row.addWidget(button_for(command))
        return command

    def _step_by(self, steps: int) -> None:
        self._playback.seek(self._playback.step + steps)

    def _toggle(self) -> None:
        (self._playback.pause if self._playback.playing else self._playback.play)()

    def _set_speed(self, index: int) -> None:
        self._playback.speed = _SPEEDS[index]

    def _refresh(self) -> None:
        playback, shown = self._playback, self.isVisible()
        step, count, complete = playback.step, playback.count, playback.complete
        self.first.setEnabled(shown and step > 0)
        self.back.setEnabled(shown and step > 0)
        self.play.setEnabled(shown and (count > 0 or not complete))
        self.forward.setEnabled(shown and step < count - 1)
        settled = playback.has_result or playback.playing
        self.last.setEnabled(shown and (step < count - 1 or not settled))
        text = "&Pause" if playback.playing else "&Play"
        if text != self.play.text():
            self.play.setText(text)
            self.play.setIcon(icon(text[1:].lower()))
            self.play.setToolTip(f"{text[1:]} (Space)")

        self.slider.blockSignals(True)
        self.slider.setRange(0, max(count - 1, 0))
        self.slider.setValue(step)
        self.slider.blockSignals(False)
        self.slider.setEnabled(count > 1)
        if step < 0:
            self.position.clear()
        elif playback.at_result:
            self.position.setText("Result")
        else:
            steps = f"{count - playback.has_result}{'' if complete else '+'}"
            self.position.setText(f"Step {step + 1} of {steps}")


class _Scrubber(QSlider):
    def mousePressEvent(self, event: QMouseEvent) -> None:
        """The handle jumps to the pointer, where a plain slider would move by a page."""
        handle = self.style().pixelMetric(QStyle.PixelMetric.PM_SliderLength)
        along, span = round(event.position().x() - handle / 2), self.width() - handle
        self.setValue(QStyle.sliderValueFromPosition(0, self.maximum(), along, span))
        if self.rect().contains(event.position().toPoint()):
            self.setSliderDown(True)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            self.mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.setSliderDown(False)
