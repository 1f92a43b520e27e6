import pytest
from PySide6.QtWidgets import QMainWindow

from spdp_gui.formats.document import Project
from spdp_gui.ui.document import Document
from spdp_gui.ui.solve.solving import Solving
from tests.drawing.runs import named_example, paper_run, project_of


@pytest.fixture
def document(qapp):
    return Document(Project(named_example()))


@pytest.fixture
def solving(qtbot, document):
    """In a window of its own, with the keys that the menus would give it."""
    window = QMainWindow()
    made = Solving(document, window)
    window.setCentralWidget(made.viewer)
    window.addActions([*made.solve_actions, *made.export_actions])
    for widget in made.toolbar_widgets:
        window.statusBar().addWidget(widget)
    window.resize(1100, 640)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    made.viewer.view.setFocus()
    yield made
    made.shut_down()
    window.close()
    window.deleteLater()


@pytest.fixture
def viewer(solving, document):
    """Showing a saved run of the worked example."""
    document.replace(project_of(paper_run()))
    return solving.viewer
