"""How much is carried between the cells, and by what."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from spdp_gui.errors import InputError
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Rules

MOST_TRIPS = 1e15


@dataclass(frozen=True)
class Flow:
    """Loaded trips per hour, in one direction, between two cells that are given by name."""

    source: str
    target: str
    trips: float

    def __post_init__(self) -> None:
        if not 0 <= self.trips <= MOST_TRIPS:
            raise InputError(
                f"The trips from “{self.source}” to “{self.target}” must be a number "
                f"from 0 to {MOST_TRIPS:g}."
            )


@dataclass(frozen=True)
class Vehicle:
    speed: float = 1.0
    """In metres a second, whatever the floor's unit."""
    handling: float = 60.0
    """The seconds that it takes to load and to unload, for one trip."""
    availability: float = 0.85
    """The share of the time in which it can work."""

    def __post_init__(self) -> None:
        if not 0.001 <= self.speed <= 100:
            raise InputError("The speed must be from 0.001 to 100 metres a second.")
        if not 0 <= self.handling <= 86_400:
            raise InputError("The handling time must be from 0 to 86,400 seconds.")
        if not 0.01 <= self.availability <= 1:
            raise InputError("The availability must be a share from 0.01 to 1, such as 0.85.")


def summed(flows: Iterable[Flow]) -> tuple[Flow, ...]:
    """One for each pair and direction. A trip within a cell needs no track, and is dropped."""
    trips: dict[tuple[str, str], float] = defaultdict(float)
    for flow in flows:
        if flow.source != flow.target:
            trips[flow.source, flow.target] += flow.trips
    return tuple(Flow(*pair, count) for pair, count in trips.items())


def renamed_flows(flows: Iterable[Flow], new_name: Callable[[str], str | None]) -> tuple[Flow, ...]:
    """A cell whose new name is None is gone, with its flows. Cells that get one name are merged."""
    named = ((new_name(flow.source), new_name(flow.target), flow.trips) for flow in flows)
    return summed(Flow(a, b, trips) for a, b, trips in named if a and b)


def idle_cells(layout: Layout, rules: Rules, flows: Iterable[Flow]) -> list[str]:
    """Those that are to be served, though nothing is carried to or from them."""
    busy = {name for flow in flows if flow.trips for name in (flow.source, flow.target)}
    return [
        name for k in rules.cells_to_serve(layout) if (name := layout.cells[k].name) not in busy
    ]
