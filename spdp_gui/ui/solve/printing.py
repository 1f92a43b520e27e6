"""The report on a printer, with a preview."""

from PySide6.QtCore import QSize
from PySide6.QtPrintSupport import QPrinter, QPrintPreviewDialog, QPrintPreviewWidget
from PySide6.QtWidgets import QBoxLayout, QLabel, QToolBar, QWidget

from spdp_gui.drawing.options import PictureOptions
from spdp_gui.drawing.pictures.report import paint_report, paper_for
from spdp_gui.drawing.scene import Scene
from spdp_gui.ui.solve.heading import Heading, HeadingFields
from spdp_gui.ui.widgets.controls import button_for, row
from spdp_gui.ui.widgets.messages import reporting


class PrintDialog(QPrintPreviewDialog):
    """It starts on the printer's own paper, and its page setup chooses another."""

    def __init__(
        self, parent: QWidget, scene: Scene, picture: PictureOptions, heading: Heading
    ) -> None:
        super().__init__(parent)
        self._scene, self._picture, self._heading = scene, picture, heading
        self.fields = HeadingFields(heading)
        self.printer().setFullPage(True)
        self.printer().setPageOrientation(paper_for(scene.layout, None).orientation())
        self.paintRequested.connect(self._paint)
        self.setWindowTitle("Print")
        self.resize(QSize(900, 900).boundedTo(self.screen().availableSize() * 0.9))

        preview, layout = self.findChild(QPrintPreviewWidget), self.layout()
        assert preview and isinstance(layout, QBoxLayout)
        line = row()
        line.setContentsMargins(10, 8, 10, 8)
        line.setSpacing(8)
        for text, field in (("&Title", self.fields.title), ("&Author", self.fields.author)):
            label = QLabel(text)
            label.setBuddy(field)
            line.addWidget(label)
            line.addWidget(field)
            field.editingFinished.connect(preview.updatePreview)
        # Qt's own button for this is a small icon at the end of a long row.
        self.print_action = self.findChildren(QToolBar)[0].actions()[-1]
        line.addWidget(button_for(self.print_action, with_text=True))
        layout.addLayout(line)

    def _paint(self, printer: QPrinter) -> None:
        self.fields.keep()
        picture = self._heading.applied_to(self._picture)
        printer.setDocName(picture.title)
        with reporting(self, "Printing failed"):
            paint_report(printer, self._scene, picture)
