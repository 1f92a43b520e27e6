"""What goes into a run and what comes out of it.

Nodes and edges are indices into the floor's guide graph, and cells into `Layout.cells`.
Lengths are in the layout's unit.
"""

import math
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from spdp_gui.errors import InputError, one_of
from spdp_gui.layout.flows import Flow, Vehicle
from spdp_gui.layout.graph.borders import BorderGraph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.model import Layout, Point, Segment
from spdp_gui.layout.rules import Contact, Rules, Shape
from spdp_gui.results.track import Track

MAX_CUTS_RECORDED = 40
"""A round of `fast` can add hundreds of rows; its record keeps the most violated ones."""


class Algorithm(StrEnum):
    FAST = "fast"
    TREE = "tree"
    VIRTUAL_NODE = "virtual-node"


@dataclass(frozen=True)
class Options:
    algorithm: Algorithm = Algorithm.FAST
    contact: Contact = Contact.EDGE
    rules: Rules = field(default_factory=Rules)
    time_limit: float | None = None
    """In seconds."""
    flows: tuple[Flow, ...] = ()
    vehicle: Vehicle = field(default_factory=Vehicle)
    """The flows and the vehicle may change after a solve, and its track stays up to date."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "algorithm", one_of(Algorithm, self.algorithm))
        object.__setattr__(self, "contact", one_of(Contact, self.contact))
        object.__setattr__(self, "flows", tuple(self.flows))
        if self.time_limit is not None and not 0 < self.time_limit < math.inf:
            raise InputError("The time limit must be a number of seconds above zero.")

    @property
    def lack(self) -> str:
        """What must be given before the rules can be solved for, or nothing."""
        if self.rules.max_length is None or self.flows:
            return ""
        return "A limit on the track's length asks for the least travel, and that needs flows."

    @property
    def refusal(self) -> str:
        """Why the algorithm cannot do what the rules ask, or nothing."""
        if self.rules.shape != Shape.NETWORK or self.algorithm == Algorithm.FAST:
            return ""
        return (
            f"The paper's algorithm “{self.algorithm}” cannot find a network: its model gives each "
            "node at most two edges, so the track cannot branch. Use the algorithm “fast”."
        )


class CutKind(StrEnum):
    SUBTOUR = "subtour"
    """A closed loop in a whole-number solution."""
    NODE = "node"
    """A region that holds a used node, and that the solution enters too weakly."""
    CELL = "cell"
    """A region that holds a cell to be served, and that the solution enters too weakly."""


@dataclass(frozen=True)
class Cut:
    kind: CutKind
    nodes: tuple[int, ...]
    """A subtour's nodes in order, or the nodes of the region."""
    edges: tuple[int, ...]
    """A subtour's edges, or the edges that cross the region's boundary."""
    cells: tuple[int, ...]
    """The cells that a subtour encloses, or those whose nodes all lie in the region."""
    row: str
    """The row that was added, in the paper's notation."""


class Phase(StrEnum):
    HEURISTIC = "heuristic"
    """A shorter path was found without solving a model."""
    RELAXATION = "relaxation"
    """The linear program was solved: edges may be used in part."""
    INTEGER = "integer"
    """The integer program was solved."""


@dataclass(frozen=True)
class Iteration:
    number: int
    """The record's place in its run, from 1."""
    phase: Phase
    edge_values: tuple[tuple[int, float], ...]
    """Each edge in use, with its value in (0, 1]."""
    cuts: tuple[Cut, ...]
    rows_added: int
    """May be more than `len(cuts)`."""
    lower_bound: float | None
    """The best one proven so far."""
    best: Track | None
    """The shortest checked path so far."""
    seconds: float
    travel: float | None = None
    """In the search for less travel, the loaded travel on `best`."""


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"


class Ending(StrEnum):
    PROVEN = "proven"
    TIME_LIMIT = "time-limit"
    STOPPED = "stopped"
    FAILED = "failed"
    FINISHED = "finished"
    """The search for less travel, which proves nothing, has made all its tries."""


class ReasonKind(StrEnum):
    ENCLOSED = "enclosed"
    SEPARATE = "separate"
    DEAD_ENDS = "dead-ends"
    NO_AISLE = "no-aisle"
    CONFLICT = "conflict"
    TOO_LONG = "too-long"
    UNEXPLAINED = "unexplained"


@dataclass(frozen=True)
class Remedy:
    """A change under which a path was found: solve again with this contact and these rules."""

    text: str
    contact: Contact
    rules: Rules


@dataclass(frozen=True)
class Reason:
    """Why there is no path, with the cells, borders and points to show on the floor."""

    kind: ReasonKind
    text: str
    cells: tuple[int, ...] = ()
    segments: tuple[Segment, ...] = ()
    points: tuple[Point, ...] = ()
    remedies: tuple[Remedy, ...] = ()


@dataclass(frozen=True)
class Result:
    status: Status
    ending: Ending
    track: Track | None = field(metadata={"key": "route"})
    lower_bound: float | None
    iterations: int
    """Models solved."""
    cuts: int
    """Rows added."""
    seconds: float
    reason: Reason | None = None
    """Set when the status is `infeasible`."""
    failure: str = ""
    """What went wrong, when the ending is `failed`."""
    for_travel: bool = False
    """Whether the track was chosen for less travel, and not for its length."""

    @property
    def length(self) -> float | None:
        return self.track.length if self.track else None

    @property
    def route(self) -> Track | None:
        """The track as an ordered route, which a network is not."""
        return self.track if self.track and self.track.shape != Shape.NETWORK else None


NO_RESULT = Result(Status.UNKNOWN, Ending.STOPPED, None, None, 0, 0, 0.0)


@dataclass(frozen=True)
class Run:
    """A finished solve, with the floor that it was made for."""

    layout: Layout
    options: Options
    iterations: tuple[Iteration, ...] = ()
    result: Result = NO_RESULT
    second_proof: Result | None = None
    """How far the paper's loop got, if it was run after `fast`."""

    @property
    def drafts(self) -> tuple[Iteration, ...]:
        """Those of the iterations that the second proof added. They come last."""
        count = self.second_proof.iterations if self.second_proof else 0
        return self.iterations[len(self.iterations) - count :]

    @cached_property
    def graph(self) -> BorderGraph:
        return guide_graph(self.layout, self.options.rules)
