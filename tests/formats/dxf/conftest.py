import ezdxf
import pytest


@pytest.fixture
def path(tmp_path):
    return tmp_path / "plan.dxf"


@pytest.fixture
def document():
    return ezdxf.new(units=6)


@pytest.fixture
def space(document):
    return document.modelspace()
