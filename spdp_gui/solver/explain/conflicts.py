"""Finding a set of cells and rules that cannot all be met, from which none can be dropped."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import IntEnum, auto
from typing import NamedTuple

from spdp_gui.layout.checks import find_problems
from spdp_gui.layout.graph.borders import BorderGraph, border_graph
from spdp_gui.layout.graph.lanes import guide_graph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.plan import carried
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.wording import length_text, point_text, segment_text
from spdp_gui.results.records import Algorithm, Options
from spdp_gui.solver.algorithms import run_algorithm
from spdp_gui.solver.incumbent import Incumbent


class Kind(IntEnum):
    CELL = auto()
    LOOP = auto()
    NO_OUTER_WALL = auto()
    AISLES_ONLY = auto()
    MIN_EDGE = auto()
    BLOCKED = auto()
    REQUIRED = auto()
    END = auto()
    PIN = auto()


class Requirement(NamedTuple):
    """One thing that is asked of the path: a cell, or a rule with its place in its list."""

    kind: Kind
    number: int = 0

    def duty(self, layout: Layout, rules: Rules) -> str:
        """A rule, as words to follow "No path can"."""
        rules = carried(rules, layout.to_drawing)
        match self.kind:
            case Kind.NO_OUTER_WALL:
                return "keep off the outer wall"
            case Kind.AISLES_ONLY:
                return "keep to the aisles"
            case Kind.MIN_EDGE:
                return f"serve only by edges of {length_text(rules.min_edge, layout.unit)} or more"
            case Kind.BLOCKED:
                return f"avoid the blocked border {segment_text(rules.blocked[self.number])}"
            case Kind.REQUIRED:
                return f"use the required border {segment_text(rules.required[self.number])}"
            case Kind.PIN:
                name, point = rules.pins[self.number]
                return f"reach the station of “{name}” at {point_text(point)}"
        return f"end at {point_text(rules.ends[self.number])}"

    def lifting(self, layout: Layout, rules: Rules) -> str:
        """Dropping a rule, as an instruction."""
        rules = carried(rules, layout.to_drawing)
        match self.kind:
            case Kind.LOOP:
                return "use an open path instead of a loop"
            case Kind.NO_OUTER_WALL:
                return "allow the outer wall"
            case Kind.AISLES_ONLY:
                return "allow borders that are no aisles"
            case Kind.MIN_EDGE:
                return "let edges of any length serve a cell"
            case Kind.BLOCKED:
                return f"unblock the border {segment_text(rules.blocked[self.number])}"
            case Kind.REQUIRED:
                return f"do without the border {segment_text(rules.required[self.number])}"
            case Kind.PIN:
                return f"unpin the station of “{rules.pins[self.number][0]}”"
        return f"free the end at {point_text(rules.ends[self.number])}"


class _AnyPath(Incumbent):
    @property
    def settled(self) -> bool:
        return self.best is not None or self.proven


class Conflicts:
    """Every answer comes from a full solve, so it is a checked path or a proof that none exists."""

    def __init__(self, layout: Layout, graph: BorderGraph, options: Options) -> None:
        self._layout, self._graph, self._options = layout, graph, options
        rules = options.rules
        self._borders = border_graph(layout)
        self._cells = [Requirement(Kind.CELL, k) for k in rules.cells_to_serve(layout)]
        counts = {
            Kind.LOOP: rules.shape == Shape.LOOP,
            Kind.NO_OUTER_WALL: rules.no_outer_wall,
            Kind.AISLES_ONLY: rules.aisles_only,
            Kind.MIN_EDGE: rules.min_edge > 0,
            Kind.BLOCKED: len(rules.blocked),
            Kind.REQUIRED: len(rules.required),
            Kind.END: len(rules.ends),
            Kind.PIN: len(rules.pins),
        }
        self.requirements = self._cells + [
            Requirement(kind, k) for kind in counts for k in range(counts[kind])
        ]

    def keeping(self, requirements: Sequence[Requirement]) -> Options:
        """The options with every other requirement dropped."""
        kept, rules = set(requirements), self._options.rules
        unserved = (self._layout.cells[w.number].name for w in self._cells if w not in kept)
        opened = rules.shape == Shape.LOOP and Requirement(Kind.LOOP) not in kept
        changed = replace(
            rules,
            shape=Shape.PATH if opened else rules.shape,
            aisles_only=Requirement(Kind.AISLES_ONLY) in kept,
            blocked=tuple(rules.blocked[k] for kind, k in requirements if kind == Kind.BLOCKED),
            no_outer_wall=Requirement(Kind.NO_OUTER_WALL) in kept,
            required=tuple(rules.required[k] for kind, k in requirements if kind == Kind.REQUIRED),
            ends=tuple(rules.ends[k] for kind, k in requirements if kind == Kind.END),
            pins=tuple(rules.pins[k] for kind, k in requirements if kind == Kind.PIN),
            skipped=(*rules.skipped, *unserved),
            min_edge=rules.min_edge if Requirement(Kind.MIN_EDGE) in kept else 0.0,
        )
        return replace(self._options, rules=changed)

    def works(self, options: Options) -> bool:
        """Whether solving again with these gives a track. Other rules may mean another graph."""
        problems = find_problems(self._layout, self._borders, options.rules)
        if any(problem.prevents_solving for problem in problems):
            return False
        return self.has_path(options, guide_graph(self._layout, options.rules, self._borders))

    def has_path(self, options: Options, graph: BorderGraph | None = None) -> bool:
        options = replace(options, algorithm=Algorithm.FAST)
        incumbent = _AnyPath(self._layout, graph or self._graph, options, lambda _: None)
        run_algorithm(incumbent)
        return incumbent.best is not None

    def can_meet(self, requirements: Sequence[Requirement]) -> bool:
        """Requirements that ask for no place to be reached are met by building nothing."""
        places = (Kind.CELL, Kind.REQUIRED, Kind.END, Kind.PIN)
        return not any(w.kind in places for w in requirements) or self.has_path(
            self.keeping(requirements)
        )

    def shrinking(
        self, requirements: list[Requirement] | None = None
    ) -> Iterator[list[Requirement]]:
        """Ever smaller conflicts within these requirements; none can be dropped from the last.

        Large blocks are dropped first. Single requirements are tried until a whole pass drops none,
        because dropping the loop can make matters worse: a path has one edge fewer to serve with.
        """
        core = requirements or self.requirements
        block = len(core)
        yield core
        while True:
            block, start, size = max(1, block // 2), 0, len(core)
            while start < len(core):
                rest = core[:start] + core[start + block :]
                if self.can_meet(rest):
                    start += block
                else:
                    core = rest
                    yield core
            if block == 1 and len(core) == size:
                return

    def enough_to_drop(self) -> list[Requirement]:
        """Drop one part of each conflict, a rule before a cell, then take back any that can be."""
        kept = self.requirements
        while not self.can_meet(kept):
            *_, core = self.shrinking(kept)
            kept = [requirement for requirement in kept if requirement != core[-1]]
        for requirement in self.requirements:
            if requirement not in kept and self.can_meet([*kept, requirement]):
                kept = [
                    other for other in self.requirements if other in kept or other == requirement
                ]
        return [requirement for requirement in self.requirements if requirement not in kept]
