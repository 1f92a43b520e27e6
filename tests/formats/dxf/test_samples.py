"""Real drawings, which are not part of the project."""

import pytest

from spdp_gui.formats.underlays import read_original
from spdp_gui.layout.model import EMPTY
from tests.floors import shared_file
from tests.formats.dxf.drafting import said
from tests.formats.helpers import names, read, refusal


def sample(name):
    return shared_file(f"formats/dxf/{name}.dxf")


def test_the_inkscape_samples():
    three, six = (read(sample(f"openstudio-inkscape_test{k}")) for k in ("3", "2b"))
    assert (three.project.layout.grid.shape, len(names(three))) == ((2, 2), 3)
    assert "gives no unit" in said(three)
    assert len(names(six)) == 6
    assert "Left out: 1 open curve or slanted polyline." in six.notices


@pytest.mark.parametrize("options", [{}, {"layers": ["0"], "snap": 1}])
def test_the_kitchens_island_and_counter_are_part_of_it(options):
    opened = read(sample("hal9k-floorplan"), **options)
    assert (len(names(opened)), opened.project.layout.unit) == (11, "cm")
    assert {"Fællesrum", "Værksted", "WC", "WC (2)"} < set(names(opened))
    assert "“Køkken” also holds “Limbo”" in said(opened)
    assert (opened.project.layout.grid != EMPTY).all()


@pytest.mark.parametrize(("name", "cells"), [("jupedsim-ISO-Office", 13), ("depthmapx-rooms", 6)])
def test_thick_walls_with_open_doorways_leave_no_gap(name, cells):
    layout = read(sample(name)).project.layout
    assert len(layout.cells) == cells
    assert (layout.grid[1:-1, 1:-1] != EMPTY).all()


def test_the_land_of_the_estate_is_no_cell():
    assert len(names(read(sample("estate")))) == 13


def test_the_factorys_room_layers_are_found():
    opened = read(sample("proxymix-factory"))
    assert len(names(opened)) == 45
    assert "“Coffee”, “Meeting rooms”, “Offices”, “Supermarket” and “Toilets”" in said(opened)


def test_drawings_with_no_floor_say_why():
    assert "7 external references" in refusal(sample("agv-testcenter"))
    assert "walls are slanted" in refusal(sample("proxymix-lab"))
    assert len(read_original(sample("proxymix-lab")).underlay.lines) > 90
