"""A track's stations and travel. Everything that shows or writes either gets it from here."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from spdp_gui.layout.flows import Flow, Vehicle
from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.places import usable_edges
from spdp_gui.layout.model import Layout, Point, Segment
from spdp_gui.results.records import Options, Run
from spdp_gui.results.stations import Station, stations_at
from spdp_gui.results.track import Track, piece_holding
from spdp_gui.travel import fleet
from spdp_gui.travel.placement import Demand, Placement

_BUSY = 0.9
"""A stretch with this share of the highest load is one of the busiest."""


class _Routing:
    """All that does not depend on the vehicle. Each part is worked out when it is first wanted."""

    def __init__(self, layout: Layout, graph: BorderGraph, options: Options, track: Track) -> None:
        self._graph, self._rules, self._track = graph, options.rules, track
        self.demand = demand = Demand(layout, graph, options)
        self.sites = [track.nodes[0]] * len(demand.cells)
        self.distances = np.zeros_like(demand.trips)
        if demand.cells and track.edges:
            placement = Placement(demand, track.edges)
            picks = placement.best()
            self.sites, self.distances = placement.sites[picks].tolist(), placement.distances(picks)
        self.loaded = float((demand.trips * self.distances).sum())
        chosen = dict(zip(demand.cells, self.sites, strict=True))
        self.stations = stations_at(layout, graph, options, track, chosen)

    @cached_property
    def empty(self) -> tuple[float, float]:
        if not self.demand.cells:
            return 0.0, 0.0
        given = self.demand.trips, self.distances
        return fleet.least_empty_travel(*given), fleet.random_order_empty_travel(*given)

    @cached_property
    def on_all_borders(self) -> float:
        if not self.loaded:
            return 0.0
        usable = usable_edges(self._graph, self._rules)
        placement = Placement(self.demand, piece_holding(self._graph, usable, self._track.nodes[0]))
        tries = placement.best(), placement.near(np.array(self.sites))
        return min(map(placement.travel, tries))

    @cached_property
    def loads(self) -> dict[Segment, float]:
        if not self.loaded:
            return {}
        sites = self.demand.sites
        halves = sites.loads(self._track.edges, self.sites, self.demand.trips)
        return {(sites.point(a), sites.point(b)): load for (a, b), load in halves.items() if load}


@dataclass(frozen=True)
class Travel:
    """Distances are in the floor's unit, and they and the trips are for one hour."""

    layout: Layout = field(repr=False)
    vehicle: Vehicle
    _routing: _Routing = field(repr=False)

    @property
    def stations(self) -> dict[str, Point]:
        return {self.layout.cells[s.cell].name: s.point for s in self._routing.stations}

    @property
    def trips(self) -> float:
        return float(self._routing.demand.trips.sum())

    @property
    def left_out(self) -> tuple[Flow, ...]:
        """The flows from or to a cell that has no station. No figure counts them."""
        return self._routing.demand.left_out

    @property
    def loaded(self) -> float:
        return self._routing.loaded

    @property
    def on_all_borders(self) -> float:
        """The loaded travel if every border and lane that the rules allow were built."""
        return self._routing.on_all_borders

    @property
    def empty(self) -> tuple[float, float]:
        """The least that balances the stations, and that with requests served in random order."""
        return self._routing.empty

    @property
    def vehicles(self) -> tuple[float, float]:
        least, random_order = (
            fleet.vehicles_needed(metres, self.trips, self.vehicle)
            for metres in ((self.loaded + empty) * self.layout.unit.metres for empty in self.empty)
        )
        return least, random_order

    @property
    def loads(self) -> Mapping[Segment, float]:
        """The loaded trips, both ways together, on each half of an edge that carries any."""
        return self._routing.loads

    @cached_property
    def peak(self) -> float:
        return max(self.loads.values(), default=0.0)

    @property
    def busiest(self) -> list[Segment]:
        least = _BUSY * self.peak
        return [half for half, load in self.loads.items() if load >= least]


def travel_of(run: Run) -> Travel | None:
    """None unless the run has a track, and its options have flows."""
    track = run.result.track
    return travel_on(run.layout, run.graph, run.options, track) if track else None


def travel_on(layout: Layout, graph: BorderGraph, options: Options, track: Track) -> Travel | None:
    if not options.flows:
        return None
    return Travel(layout, options.vehicle, _routing(layout, graph, options, track))


def least_travel(runs: Iterable[Run]) -> Run | None:
    """The best of those runs that were made for less travel, and of equally good ones the last."""
    designs = [
        (run, travel) for run in runs if run.result.for_travel and (travel := travel_of(run))
    ]
    return min(reversed(designs), key=lambda pair: pair[1].loaded)[0] if designs else None


def stations(layout: Layout, graph: BorderGraph, options: Options, track: Track) -> list[Station]:
    """One for each cell that is served, in order along the track; with flows, for least travel."""
    if not options.flows:
        return stations_at(layout, graph, options, track, {})
    return _routing(layout, graph, options, track).stations


def _routing(layout: Layout, graph: BorderGraph, options: Options, track: Track) -> _Routing:
    plain = Options(contact=options.contact, flows=options.flows)
    rules = replace(options.rules, max_length=None)
    return _remembered(_Floor(layout.cells, graph, layout), replace(plain, rules=rules), track)


@dataclass(frozen=True)
class _Floor:
    """A key that is quick to compare: a layout's squares matter only through its graph."""

    cells: object
    graph: BorderGraph
    layout: Layout = field(compare=False)


@lru_cache(maxsize=64)  # every frame of an animation asks, and so does each row of the list of runs
def _remembered(floor: _Floor, options: Options, track: Track) -> _Routing:
    return _Routing(floor.layout, floor.graph, options, track)
