"""Driving the main window with real mouse and key events, at floor coordinates."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from spdp_gui.formats.document import Project
from spdp_gui.ui.window import MainWindow
from tests.floors import drawn

LEFT, RIGHT, MIDDLE = (Qt.MouseButton[f"{name}Button"] for name in ("Left", "Right", "Middle"))
SHIFT, PLAIN = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.NoModifier


def picture(layout):
    """The inverse of `drawn`, by the last character of each name."""
    letters = [cell.name[-1] for cell in layout.cells] + ["."]
    return " ".join("".join(letters[cell] for cell in row) for row in layout.grid[::-1])


def choose_file(path):
    """An answer for a file dialog."""

    def answer(dialog):
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()
        if dialog.isVisible():
            dialog.reject()

    return answer


def fill_in(**values):
    """An answer for a dialog: type into the named boxes, and press Enter."""

    def answer(dialog):
        for name, value in values.items():
            box = getattr(dialog, name)
            box.setFocus()
            box.selectAll()
            QTest.keyClicks(box, str(value))
            box.interpretText()
        dialog.accept()
        if dialog.isVisible():
            dialog.reject()

    return answer


class User:
    def __init__(self, dialogs):
        self.dialogs = dialogs
        self.window = MainWindow()
        self.document, self.editor = self.window.document, self.window.editor
        self.canvas = self.editor.canvas
        self.window.resize(1100, 700)
        self.window.show()
        self.come_back()

    @property
    def floor(self):
        return picture(self.document.layout)

    def come_back(self):
        if not self.window.isActiveWindow():
            self.window.activateWindow()
            assert QTest.qWaitForWindowActive(self.window)

    def leave(self):
        self.document.undo_stack.setClean()
        self.document.path = None
        self.window.close()
        self.window.deleteLater()

    def load(self, floor, **axes):
        self.document.replace(Project(drawn(floor, **axes) if isinstance(floor, str) else floor))
        QApplication.processEvents()

    def press(self, *keys):
        for key in keys:
            self.come_back()
            QTest.keySequence(self.window.windowHandle(), QKeySequence(key))

    def type(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)
        self.press("Return")
        QApplication.processEvents()

    def pixel(self, point):
        return self.canvas.viewport.to_pixel(point).toPoint()

    def hold(self, *points, button=LEFT, keys=PLAIN):
        QTest.mousePress(self.canvas, button, keys, self.pixel(points[0]))
        for point in points[1:]:
            QTest.mouseMove(self.canvas, self.pixel(point))

    def let_go(self, point, button=LEFT, keys=PLAIN):
        QTest.mouseRelease(self.canvas, button, keys, self.pixel(point))

    def drag(self, *points, **how):
        """With one point, a click."""
        self.hold(*points, **how)
        self.let_go(points[-1], **how)

    def click_row(self, view, row, column=0):
        rect = view.visualRect(view.model().index(row, column))
        at = rect.center()
        at.setX(rect.left() + 12)
        QTest.mouseClick(view.viewport(), LEFT, pos=at)

    def color_at(self, point):
        return self.canvas.grab().toImage().pixelColor(self.pixel(point)).name()
