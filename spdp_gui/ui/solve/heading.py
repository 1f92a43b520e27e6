"""The title and the author of pictures and reports, shared by Export and Print."""

from dataclasses import replace

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QLineEdit

from spdp_gui.drawing.options import PictureOptions
from spdp_gui.ui.document import Document

_AUTHOR = "export/author"


class Heading:
    """The title lasts while its project is open, and the author is kept for all projects."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.title = ""
        """If empty, the project's name at the time of the export."""
        document.replaced.connect(lambda: setattr(self, "title", ""))

    @property
    def author(self) -> str:
        return str(QSettings().value(_AUTHOR, ""))

    def applied_to(self, picture: PictureOptions) -> PictureOptions:
        return replace(picture, title=self.title or self.document.name, author=self.author)


class HeadingFields:
    def __init__(self, heading: Heading) -> None:
        self._heading = heading
        self.title = QLineEdit(heading.title, placeholderText=heading.document.name)
        self.author = QLineEdit(heading.author, placeholderText="Your name")

    def keep(self) -> None:
        self._heading.title = self.title.text().strip()
        QSettings().setValue(_AUTHOR, self.author.text().strip())
