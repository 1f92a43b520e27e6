import pytest


@pytest.fixture(autouse=True)
def fonts(qapp):
    from spdp_gui.drawing.pictures.headless import prepare_qt

    prepare_qt()
