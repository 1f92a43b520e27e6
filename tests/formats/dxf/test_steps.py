"""Each step of the reader alone."""

import numpy as np
import pytest
import shapely

from spdp_gui.formats.dxf.steps import roles
from spdp_gui.formats.dxf.steps.angle import likely_angles
from spdp_gui.formats.dxf.steps.closing import close_walls
from spdp_gui.formats.dxf.steps.corrections import Correction, Verdict, corrected
from spdp_gui.formats.dxf.steps.doorways import corridor_mouths, find_bridges
from spdp_gui.formats.dxf.steps.faces import Role, enclose, floors_of
from spdp_gui.formats.dxf.steps.names import as_names, ranked
from spdp_gui.formats.dxf.steps.runs import merged, runs_of
from spdp_gui.formats.dxf.steps.sizes import Sizes, likely_unit, measure
from spdp_gui.formats.dxf.steps.squaring import square_up
from spdp_gui.formats.dxf.steps.symbols import axis_lines, ticks, without_door_leaves
from spdp_gui.formats.dxf.strokes import Annotation, Stroke, split
from spdp_gui.layout.model import Unit, turned

SIZES = Sizes(room=10, pace=0.65, wall=0.65, snap=0.65)


def box(*bounds):
    return Stroke("0", tuple(shapely.box(*bounds).exterior.coords))


def line(x1, y1, x2, y2):
    return Stroke("0", ((x1, y1), (x2, y2)))


def runs(*strokes):
    return merged(runs_of(split(strokes)[0]))


def label(words, y=0.0, height=1.0):
    return Annotation("0", words, (0, y), height, 0, (0, y))


def test_runs_that_continue_each_other_are_merged():
    assert runs(line(0, 0, 2, 0), line(5, 0, 1, 0), line(6, 0, 7, 0)).tolist() == [
        [0, 0, 0, 5],
        [0, 0, 6, 7],
    ]


@pytest.mark.parametrize(("drawn", "found"), [(0, 0), (17, 17), (90.2, 0.2), (-120, -30)])
def test_the_angle_is_that_of_most_lines(drawn, found):
    points = tuple(turned(point, drawn) for point in box(0, 0, 30, 20).points)
    assert likely_angles([Stroke("0", points), line(0, 0, 1, 1)]) == [pytest.approx(found)]


def test_a_frame_does_not_count_for_the_size_of_rooms():
    rooms = [box(x, y, x + 800, y + 800) for x in (0, 800, 1600) for y in (0, 800)]
    sizes = measure([*rooms, box(-5000, -5000, 9000, 7000)], None, None)
    assert (sizes.room, sizes.pace, likely_unit(sizes.room, Unit.METRE)) == (800, 65, "cm")


def test_a_skewed_wall_is_squared_up_within_the_snap_only():
    squared = square_up([line(0, 0, 0.2, 10), line(5, 0, 5.8, 10)], SIZES)
    assert (squared.runs.tolist(), squared.skew) == ([[1, 0.1, 0, 10]], 0.1)
    assert squared.slanted_owners.tolist() == [1]


def test_symbols_are_told_from_walls():
    arc = Stroke("0", tuple(turned((1, 0), angle) for angle in (0, 45, 90)), "arc")
    wall = line(1, 0, 5, 0)
    assert without_door_leaves([arc, line(0, 0, 0, 1), wall], SIZES) == [arc, wall]
    assert ticks(runs(wall, line(3, -0.5, 3, 0.5)), SIZES).tolist() == [False, True]
    grid = runs(box(0, 0, 20, 10), *(line(x, -2, x, 12) for x in (4, 8, 12)))
    assert grid[axis_lines(grid, SIZES), 1].tolist() == [4, 8, 12]


def test_both_sides_of_a_thick_wall_are_bridged():
    bridges = find_bridges(runs(box(0, 0, 4, 0.2), box(5, 0, 9, 0.2)), SIZES)
    assert merged(bridges.spans).tolist() == [[0, 0, 4, 5], [0, 0.2, 4, 5]]
    assert (bridges.is_door & bridges.is_sure).all()


def test_a_corridors_open_end_is_closed():
    mouths = corridor_mouths(runs(box(0, 0, 9, 4), box(0, 5, 9, 9)), (0, 0, 9, 9), SIZES)
    assert merged(mouths).tolist() == [[1, 0, 4, 5], [1, 9, 4, 5]]


def test_each_kind_of_face_gets_its_role():
    drawn = [(-9, -9, 40, 20), (0, 0, 10, 10), (10, 0, 10.3, 10), (10.3, 0, 20, 10), (2, 2, 4, 4)]
    faces = enclose(runs(*(box(*bounds) for bounds in [*drawn, (18, 0, 20, 1)])))
    roles.mark_walls(faces, SIZES)
    roles.mark_islands(faces, SIZES)
    roles.mark_furniture(faces, [], SIZES)
    found = [face.role.name for face in faces]
    assert found == ["LAND", "ROOM", "WALL", "ROOM", "CONTENTS", "CONTENTS"]
    assert [floor.area for floor in floors_of(faces).values()] == pytest.approx([100, 97])


def test_notes_are_no_names_and_two_lines_are_one():
    notes = map(label, ["60 m²", "h=3.5", "4 x 5 m", "12'-6\" x 10'", "Bay 4"])
    assert [name.text for name in as_names(notes)] == ["Bay 4"]
    [found] = ranked([[label("101", 9, 2), label("Stores"), label("Raw", 1.5)]])
    assert [name.text for name in found] == ["Raw Stores", "101"]


def test_walls_in_steps_do_not_chain_and_still_close():
    """Each room faces the next across 0.5, and the walls lie 0.4 apart along a staircase."""
    left = [shapely.box(0, 4 * k, 10 + 0.4 * k, 4 * k + 4) for k in range(8)]
    right = [shapely.box(10.5 + 0.4 * k, 4 * k, 30, 4 * k + 4) for k in range(8)]
    closed = close_walls([*left, *right], [], SIZES)
    assert closed.move <= 0.65 / 2
    assert (closed.grid >= 0).all()
    assert np.unique(closed.grid).tolist() == list(range(16))


def test_corrections_leave_the_survey_as_it_was():
    faces = enclose(runs(*(box(x, 0, x + 5, 5) for x in (0, 5, 10))))
    clicks = [
        Correction(Verdict.MERGED, (1, 1), (11, 1)),  # no neighbours
        Correction(Verdict.MERGED, (6, 1), (11, 1)),
        Correction(Verdict.AISLE, (6, 1)),
    ]
    floors = floors_of(corrected(faces, clicks, 0, 0))
    assert [(cell.role, floor.area) for cell, floor in floors.items()] == [
        (Role.ROOM, 25),
        (Role.AISLE, 50),
    ]
    assert [face.role for face in faces] == [Role.ROOM] * 3
