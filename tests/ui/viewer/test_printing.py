import pytest
from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrinter, QPrintPreviewWidget

from spdp_gui.formats.document import Project
from spdp_gui.layout.generate import random_layout
from tests.drawing.reading import pdf_text


@pytest.fixture
def printed(solving, viewer, dialogs, tmp_path):
    """Goes through File ▸ Print, to a file, and gives the text on the paper."""

    def run(prepare, file=tmp_path / "printed.pdf"):
        def use(dialog):
            try:
                dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
                dialog.printer().setOutputFileName(str(file))
                assert dialog.print_action.text() == "Print"
                prepare(dialog)
                dialog.findChild(QPrintPreviewWidget).print_()
            finally:
                dialog.accept()

        dialogs.answer(use)
        solving.export_actions[2].trigger()
        return file.exists() and pdf_text(file)

    return run


def test_the_report_is_printed_on_the_printers_paper_under_the_title_that_was_typed(printed):
    def prepare(dialog):
        dialog.printer().setPageSize(QPageSize(QPageSize.PageSizeId.A3))
        dialog.fields.title.setText("Phase 1")

    text = printed(prepare)
    assert text.startswith("Phase 1 Guide path report")
    assert "Path of 25 m" in text
    assert "on A3" in text


def test_the_preview_has_every_page_and_only_those_chosen_are_printed(printed, document):
    document.replace(Project(random_layout(70, 1)))
    counts = []

    def prepare(dialog):
        counts.append(dialog.findChild(QPrintPreviewWidget).pageCount())
        dialog.printer().setFromTo(2, 2)

    text = printed(prepare)
    assert text.count("Page ") == 1
    assert counts[0] > 2
    assert f"Page 2 of {counts[0]}" in text


@pytest.mark.parametrize(
    ("page", "name", "cause"), [(5, "a.pdf", "There is no page 5"), (1, "x/a.pdf", "did not take")]
)
def test_a_job_that_cannot_be_printed_says_why(printed, dialogs, tmp_path, page, name, cause):
    assert not printed(lambda dialog: dialog.printer().setFromTo(page, page), tmp_path / name)
    assert cause in dialogs.texts[0]
