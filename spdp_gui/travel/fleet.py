"""The two usual estimates of empty travel, and the vehicles that follow from each.

`trips[i, j]` are loaded trips from station i to j. `distances[i, j]` is the way of an empty vehicle
from the drop-off at i to the pick-up at j. SPDP's stations are points, so its diagonal is zero.
"""

import numpy as np

from spdp_gui.layout.flows import Vehicle
from spdp_gui.travel.distances import Floats

_HOUR = 3600


def least_empty_travel(trips: Floats, distances: Floats) -> float:
    """Maxwell and Muckstadt: stations with vehicles to spare send them to those that lack some."""
    from scipy import sparse
    from scipy.optimize import linprog

    drops, picks = trips.sum(axis=0), trips.sum(axis=1)
    within_stations = float(np.minimum(drops, picks) @ distances.diagonal())
    spare = (drops - picks) / trips.sum()
    givers, takers = np.flatnonzero(spare > 1e-12), np.flatnonzero(spare < -1e-12)
    costs = distances[np.ix_(givers, takers)]
    if not costs.any():
        return within_stations
    sent = sparse.kron(sparse.eye(len(givers)), np.ones((1, len(takers))))
    received = sparse.kron(np.ones((1, len(givers))), sparse.eye(len(takers)))
    # Shares of the whole, so that the solver's tolerances suit any unit and any number of trips.
    plan = linprog(costs.ravel() / costs.max(), sent, spare[givers], received, -spare[takers])
    return within_stations + float(plan.fun * costs.max() * trips.sum())


def random_order_empty_travel(trips: Floats, distances: Floats) -> float:
    """Egbelu: wherever a load is dropped, the next request may come from any station."""
    return float(trips.sum(axis=0) @ distances @ trips.sum(axis=1) / trips.sum())


def vehicles_needed(metres: float, trips: float, vehicle: Vehicle) -> float:
    """For so many metres and trips in an hour. It is not rounded up."""
    return (metres / vehicle.speed + trips * vehicle.handling) / (_HOUR * vehicle.availability)
