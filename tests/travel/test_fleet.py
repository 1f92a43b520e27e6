"""The example of P. J. Egbelu, Material Flow 4 (1987) 17-32, Tables 1 to 3, model-read from a scan.

Its stations have separate pick-up and drop-off points. The printed tables have small slips.
"""

from itertools import pairwise

import numpy as np
import pytest

from spdp_gui import Vehicle
from spdp_gui.travel import fleet

ROUTES = "13258", "165478", "1468", "17238", "12635748"
LOADS_A_ROUTE, HOURS, FOOT = 40, 8, 0.3048
LOADED_FEET = 275_333.31
EMPTY_FEET = np.array([
    [0, 418.97, 453.68, 181.55, 592.52, 552.52, 809.94, 181.55],
    [582.52, 294.84, 705.81, 433.68, 844.65, 804.65, 1062.07, 433.68],
    [557.87, 964.07, 304.84, 408.97, 819.94, 779.94, 1037.36, 408.97],
    [330.39, 418.97, 453.68, 181.55, 592.52, 552.52, 809.94, 181.55],
    [379.97, 785.23, 819.94, 547.81, 264.84, 918.78, 1176.20, 547.81],
    [388.39, 794.65, 829.36, 557.23, 650.52, 249.55, 506.97, 557.23],
    [690.52, 1096.78, 1131.49, 859.36, 952.65, 551.68, 344.84, 859.36],
    [161.55, 567.81, 602.52, 330.39, 423.68, 383.68, 641.10, 0],
])  # fmt: skip


@pytest.mark.parametrize(
    ("estimate", "feet", "vehicles"),
    [
        (fleet.least_empty_travel, 229_164.94, 7.97),
        (fleet.random_order_empty_travel, 543_958, 12.34),
    ],
)
def test_egbelus_published_figures(estimate, feet, vehicles):
    trips = np.zeros((8, 8))
    for source, target in (pair for route in ROUTES for pair in pairwise(route)):
        trips[int(source) - 1, int(target) - 1] += LOADS_A_ROUTE
    empty = estimate(trips, EMPTY_FEET)
    assert (trips.sum(), empty) == pytest.approx((920, feet), rel=1e-4)
    vehicle = Vehicle(speed=150 * FOOT / 60, handling=30, availability=1)
    needed = fleet.vehicles_needed((LOADED_FEET + empty) * FOOT / HOURS, 920 / HOURS, vehicle)
    assert needed == pytest.approx(vehicles, abs=0.005)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e9])
def test_spare_vehicles_go_by_the_best_plan_and_not_to_the_nearest(scale):
    """Vehicles are spare at 2 and 5, and wanted at 0 and 3. From 2, the nearest is 3."""
    at, trips = np.array([0, 2, 3, 5]), np.zeros((4, 4))
    trips[0, 3] = trips[2, 1] = scale
    distances = np.abs(at - at[:, None]) * scale
    assert fleet.least_empty_travel(trips, distances) == pytest.approx(
        4 * scale**2, rel=1e-9, abs=0
    )
