import pytest
import shapely

from spdp_gui.layout.blocks import blocks
from tests.formats.dxf.habits import Draughtsman
from tests.formats.helpers import read

_TOLERANCE = 0.4
"""In metres: half the thickest wall, and the slips of the pen."""


def cells_as_drawn(layout, draughtsman):
    """Each cell's shape, back in the metres that the draughtsman began with."""
    back, boxes = draughtsman.matrix.copy(), {}
    back.inverse()
    for cell, box in blocks(layout.grid, layout.xs, layout.ys):
        boxes.setdefault(layout.cells[cell].name, []).append(shapely.box(*box))
    upright = {name: shapely.union_all(parts) for name, parts in boxes.items()}
    assert shapely.union_all(list(upright.values())).geom_type == "Polygon"

    def placed(points):
        return [back.transform(layout.to_drawing(point)).vec2 for point in points.tolist()]

    return {
        name: shapely.Polygon(placed(shapely.get_coordinates(shape.exterior)))
        for name, shape in upright.items()
        if not shape.interiors
    }


@pytest.mark.parametrize("seed", [*range(40), 2058, 2121])
def test_a_random_floor_drawn_with_mixed_habits_is_read_back(tmp_path, seed):
    draughtsman = Draughtsman(seed)
    draughtsman.save(tmp_path / "plan.dxf")
    cells = cells_as_drawn(read(tmp_path / "plan.dxf").project.layout, draughtsman)
    assert len(cells) == len(draughtsman.rooms), draughtsman
    for name, room in draughtsman.rooms.items():
        [found] = [
            each
            for each, shape in cells.items()
            if shape.contains(draughtsman.boxes[name].centroid)
        ]
        assert found == name or not draughtsman.is_named, draughtsman
        assert cells[found].hausdorff_distance(room) < _TOLERANCE, draughtsman
