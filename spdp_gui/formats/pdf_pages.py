"""A page of a PDF as a picture, through PDFium."""

from contextlib import closing

import pypdfium2
from PIL.Image import Image

from spdp_gui.errors import InputError
from spdp_gui.layout.wording import counted


def render_page(content: bytes, number: int, pixels: int) -> tuple[Image, int]:
    """That page, counted from 1, with so many pixels on its longer side; and the page count."""
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            if not 1 <= number <= len(document):
                raise InputError(f"The PDF has {counted(len(document), 'page')}.")
            page = document[number - 1]
            picture = page.render(pixels / max(page.get_size())).to_pil().convert("RGB")
            return picture, len(document)
    except pypdfium2.PdfiumError as error:
        if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
            raise InputError("The PDF has a password. Save or print it with none.") from error
        raise InputError("The file is damaged, or is no PDF.") from error
