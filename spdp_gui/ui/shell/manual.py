"""The offline manual and the About box."""

import platform
import re
from collections.abc import Iterator
from itertools import product

from PySide6.QtCore import QSize, Qt, QUrl, qVersion
from PySide6.QtGui import (
    QBrush,
    QDesktopServices,
    QImageReader,
    QKeySequence,
    QResizeEvent,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QLineEdit, QMessageBox, QTextBrowser, QWidget

from spdp_gui.assets import MANUAL
from spdp_gui.ui.widgets.controls import action, button_for, row, run_dialog, stack
from spdp_gui.ui.widgets.icons import icon
from spdp_gui.version import __version__

_MARGIN = 28


class ManualWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("SPDP Manual")
        self.browser = browser = ManualBrowser()
        keys = QKeySequence.StandardKey
        back = action(self, "Back", browser.backward, keys.Back, icon_name="back")
        forward = action(self, "Forward", browser.forward, keys.Forward, icon_name="forward")
        home = action(self, "Contents", self.show_contents, icon_name="home")
        for command, available in [
            (back, browser.backwardAvailable),
            (forward, browser.forwardAvailable),
        ]:
            command.setEnabled(False)
            available.connect(command.setEnabled)
        self.search = QLineEdit(placeholderText="Find on this page", clearButtonEnabled=True)
        self.search.returnPressed.connect(self._find)
        self.addAction(action(self, "Find", self.search.setFocus, keys.Find))
        self.addAction(action(self, "Close", self.close, "Esc", keys.Close))
        stack(
            self,
            row(button_for(back), button_for(forward), button_for(home, True), None, self.search),
            browser,
        )
        self.resize(QSize(900, 760).boundedTo(self.screen().availableSize() * 0.88))
        self.show_contents()
        browser.setFocus()

    def show_contents(self) -> None:
        self.browser.setSource(QUrl.fromLocalFile(MANUAL / "index.md"))

    def _find(self) -> None:
        if not self.browser.find(self.search.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self.search.text())


class ManualBrowser(QTextBrowser):
    """Shows Markdown with room to breathe, headings that can be linked to, and fitted pictures."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._follow)
        self.sourceChanged.connect(self._typeset)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def _follow(self, link: QUrl) -> None:
        target = self.source().resolved(link)
        if target.isLocalFile() and target.path().endswith(".md"):
            self.setSource(target)
        else:
            QDesktopServices.openUrl(target)

    def _typeset(self, source: QUrl) -> None:
        document = self.document()
        document.setDocumentMargin(_MARGIN)
        for block in self._blocks():
            _typeset_block(block, self.palette().window())
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _typeset_table(frame, self.palette().mid())
        self._fit_pictures()
        if source.hasFragment():
            self.scrollToAnchor(source.fragment())

    def _fit_pictures(self) -> None:
        room = self.width() - 2 * _MARGIN - self.verticalScrollBar().sizeHint().width() - 8
        document = self.document()
        cursor = document.find("\ufffc")  # the character that stands for a picture
        while not cursor.isNull():
            picture = cursor.charFormat().toImageFormat()
            file = self.source().resolved(QUrl(picture.name())).toLocalFile()
            size = QImageReader(file).size()
            if not size.isEmpty():
                picture.setWidth(min(room, size.width()))
                picture.setHeight(picture.width() * size.height() / size.width())
                cursor.setCharFormat(picture)
            cursor = document.find("\ufffc", cursor)

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()


def _typeset_block(block: QTextBlock, shade: QBrush) -> None:
    cursor, look = QTextCursor(block), block.blockFormat()
    if look.headingLevel():
        look.setTopMargin(22 if block.position() else 0)
        look.setBottomMargin(8)
        anchor = QTextCharFormat()
        anchor.setAnchor(True)
        anchor.setAnchorNames([re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")])
        cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
        cursor.mergeCharFormat(anchor)
    elif look.hasProperty(QTextFormat.Property.BlockCodeFence):
        look.setBackground(shade)
        look.setNonBreakableLines(False)
    elif not cursor.currentTable():
        look.setLineHeight(3, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
    cursor.setBlockFormat(look)


def _typeset_table(table: QTextTable, line: QBrush) -> None:
    look = table.format()
    look.setBorder(0)
    look.setBorderCollapse(True)
    look.setCellPadding(5)
    look.setBottomMargin(10)
    table.setFormat(look)
    for place in product(range(table.rows()), range(table.columns())):
        cell = table.cellAt(*place)
        ruled = cell.format().toTableCellFormat()
        ruled.setBottomBorder(1)
        ruled.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        ruled.setBottomBorderBrush(line)
        cell.setFormat(ruled)


def show_manual(parent: QWidget) -> None:
    manual = parent.findChild(ManualWindow) or ManualWindow(parent)
    manual.show()
    manual.raise_()
    manual.activateWindow()


def show_about(parent: QWidget) -> None:
    box = QMessageBox(parent)
    box.setWindowTitle("About SPDP")
    box.setIconPixmap(icon("spdp").pixmap(64))
    box.setText(
        f"<h3>SPDP {__version__}</h3>"
        "<p>Finds the shortest two-way guide path along cell borders that serves every cell "
        "of a floor. It works offline.</p>"
        "<p>After Hamzeei and Zanjirani Farahani, “Two optimal algorithms for finding "
        "bi-directional shortest path design problem in a block layout”.</p>"
        f"<p>Built on Python {platform.python_version()}, Qt {qVersion()} with PySide6, "
        "and the COIN-OR CBC solver.</p>"
    )
    run_dialog(box)
