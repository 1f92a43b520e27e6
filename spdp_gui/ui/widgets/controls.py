"""Small builders for actions, buttons, fields and dialogs, so that they all look alike."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QCoreApplication, QEvent, QLocale, QObject, Qt
from PySide6.QtGui import QAction, QFocusEvent, QKeySequence, QValidator
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QScrollArea,
    QSplitter,
    QToolBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from spdp_gui.layout.model import MAX_COORDINATE, Unit
from spdp_gui.layout.wording import number
from spdp_gui.ui.widgets.icons import icon
from spdp_gui.ui.widgets.messages import plain_label

Keys = str | QKeySequence.StandardKey


def action(
    parent: QObject,
    text: str,
    slot: Callable[[], object] | None = None,
    *keys: Keys,
    icon_name: str = "",
    tip: str = "",
    checkable: bool = False,
) -> QAction:
    """The tooltip is `tip` or the text, followed by the first key."""
    made = QAction(text, parent)
    made.setCheckable(checkable)
    if icon_name:
        made.setIcon(icon(icon_name))
        made.setIconVisibleInMenu(not checkable)
    shortcuts = [sequence for key in keys for sequence in _sequences(key)]
    made.setShortcuts([key for k, key in enumerate(shortcuts) if key not in shortcuts[:k]])
    key_text = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setToolTip((tip or made.iconText()) + (f" ({key_text})" if key_text else ""))
    made.setStatusTip(tip)
    if slot:
        made.triggered.connect(lambda: slot())
    return made


def add_items(target: QMenu | QToolBar, items: Iterable[QAction | QMenu | None]) -> None:
    """None stands for a separator."""
    for item in items:
        if item is None:
            target.addSeparator()
        else:
            target.addAction(item.menuAction() if isinstance(item, QMenu) else item)


def button_for(command: QAction, with_text: bool = False) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(command)
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def row(*widgets: QWidget | None, stretching: QWidget | None = None) -> QHBoxLayout:
    """Widgets side by side. None stands for the spare room."""
    layout = QHBoxLayout()
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget, int(widget is stretching))
    return layout


def stack(
    parent: QWidget, *items: QWidget | QLayout, margin: int = -1, gap: int = -1
) -> QVBoxLayout:
    """Lay the items out one above the other. -1 stands for the style's own distance."""
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(gap)
    for item in items:
        layout.addLayout(item) if isinstance(item, QLayout) else layout.addWidget(item)
    return layout


def column(*widgets: QWidget) -> QWidget:
    """Widgets one above the other, edge to edge."""
    stack(holder := QWidget(), *widgets, margin=0, gap=0)
    return holder


def put_side_by_side(splitter: QSplitter, main: QWidget, panel: QWidget, width: int) -> None:
    """The panel starts `width` wide, and scrolls if the window is too low for it."""
    side = QScrollArea(widgetResizable=True)
    side.setFrameShape(QFrame.Shape.NoFrame)
    side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    side.setMinimumWidth(width - 60)
    side.setWidget(panel)
    splitter.addWidget(main)
    splitter.addWidget(side)
    splitter.setStretchFactor(0, 1)
    splitter.setSizes([2 * width, width])


def note(text: str = "") -> QLabel:
    """A quiet line of explanation."""
    label = plain_label(text, wrap=True)
    label.setProperty("role", "note")
    return label


def ok_and_cancel(dialog: QDialog, ok_text: str) -> QDialogButtonBox:
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, dialog)
    buttons.addButton(ok_text, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
    # The dialog had to be the parent to learn its default button. Letting go until the box is
    # laid out puts it after the fields in the tab order, so that the first field has the focus.
    buttons.setParent(None)
    buttons.accepted.connect(lambda: _take_typed_numbers(dialog))
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def run_dialog(dialog: QDialog) -> bool:
    """Whether the user accepted it. It can still be read until control is back in the main loop."""
    for box in dialog.findChildren(QAbstractSpinBox):  # or one out of range would be ignored
        box.setCorrectionMode(QAbstractSpinBox.CorrectionMode.CorrectToNearestValue)
    if dialog.testAttribute(Qt.WidgetAttribute.WA_Resized):  # Qt bounds only a size that it chose
        dialog.resize(dialog.size().boundedTo(dialog.screen().availableSize() * 0.9))
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


class LengthBox(QDoubleSpinBox):
    """Shows no needless zeros, and takes a decimal comma as well as a point."""

    def __init__(self, unit: Unit, value: float = 0.0, least: float = 0.0) -> None:
        super().__init__()
        self.setLocale(QLocale.c())
        self.setDecimals(15)
        self.setRange(least, MAX_COORDINATE)
        self.setKeyboardTracking(False)
        self.set_unit(unit)
        self.setValue(value)
        self._watcher = _CommandWatcher(self)

    def set_unit(self, unit: Unit) -> None:
        self.setSuffix(f" {unit}")

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._watcher.watch(True)
        if event.reason() != Qt.FocusReason.MouseFocusReason:
            self.selectAll()  # so that typing replaces the number

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._watcher.watch(False)
        super().focusOutEvent(event)

    def textFromValue(self, value: float) -> str:
        return number(value, 9)

    def valueFromText(self, text: str) -> float:
        if text.removesuffix(self.suffix()) == self.textFromValue(self.value()):
            return self.value()  # with the digits that are not shown
        return super().valueFromText(text.replace(",", "."))

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return super().validate(text.replace(",", "."), position)


class _CommandWatcher(QObject):
    """Keys and toolbar buttons leave the focus in a box, so Solve would miss what was typed."""

    def __init__(self, box: QAbstractSpinBox) -> None:
        super().__init__(box)
        self._box = box

    def watch(self, on: bool) -> None:
        if app := QCoreApplication.instance():
            app.installEventFilter(self) if on else app.removeEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        clicked = event.type() == QEvent.Type.MouseButtonPress and isinstance(watched, QToolButton)
        if clicked or event.type() == QEvent.Type.Shortcut:
            self._box.interpretText()
        return False


def _take_typed_numbers(dialog: QDialog) -> None:
    """A button need not take the focus, and without that a box keeps its old value."""
    for box in dialog.findChildren(QAbstractSpinBox):
        box.interpretText()


def _sequences(key: Keys) -> list[QKeySequence]:
    return [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
