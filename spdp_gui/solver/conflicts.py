"""Finding a set of cells and rules that cannot all be met, from which none can be dropped."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import IntEnum, auto
from typing import NamedTuple

from spdp_gui.layout.borders import BorderGraph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Rules, Shape
from spdp_gui.layout.wording import length_text, point_text, segment_text
from spdp_gui.solver.algorithms import run_algorithm
from spdp_gui.solver.ledger import Ledger
from spdp_gui.solver.records import Algorithm, Options


class WishKind(IntEnum):
    CELL = auto()
    LOOP = auto()
    NO_OUTER_WALL = auto()
    MIN_EDGE = auto()
    BLOCKED = auto()
    REQUIRED = auto()
    END = auto()


class Wish(NamedTuple):
    """One thing that is asked of the path: a cell, or a rule with its place in its list."""

    kind: WishKind
    number: int = 0

    def duty(self, layout: Layout, rules: Rules) -> str:
        """A rule, as words to follow "No path can"."""
        match self.kind:
            case WishKind.NO_OUTER_WALL:
                return "keep off the outer wall"
            case WishKind.MIN_EDGE:
                return f"serve only by edges of {length_text(rules.min_edge, layout.unit)} or more"
            case WishKind.BLOCKED:
                return f"avoid the blocked border {segment_text(rules.blocked[self.number])}"
            case WishKind.REQUIRED:
                return f"use the existing aisle {segment_text(rules.required[self.number])}"
        return f"end at {point_text(rules.ends[self.number])}"

    def lifting(self, rules: Rules) -> str:
        """Dropping a rule, as an instruction."""
        match self.kind:
            case WishKind.LOOP:
                return "use an open path instead of a loop"
            case WishKind.NO_OUTER_WALL:
                return "allow the outer wall"
            case WishKind.MIN_EDGE:
                return "let edges of any length serve a cell"
            case WishKind.BLOCKED:
                return f"unblock the border {segment_text(rules.blocked[self.number])}"
            case WishKind.REQUIRED:
                return f"do without the aisle {segment_text(rules.required[self.number])}"
        return f"free the end at {point_text(rules.ends[self.number])}"


class _AnyPath(Ledger):
    @property
    def settled(self) -> bool:
        return self.best is not None or self.proven


class Conflicts:
    """Every answer comes from a full solve, so it is a checked path or a proof that none exists."""

    def __init__(self, layout: Layout, graph: BorderGraph, options: Options) -> None:
        self._layout, self._graph, self._options = layout, graph, options
        rules = options.rules
        self._cells = [
            Wish(WishKind.CELL, k)
            for k, cell in enumerate(layout.cells)
            if graph.cell_edges[k] and cell.name not in rules.skipped
        ]
        counts = {
            WishKind.LOOP: rules.shape == Shape.LOOP,
            WishKind.NO_OUTER_WALL: rules.no_outer_wall,
            WishKind.MIN_EDGE: rules.min_edge > 0,
            WishKind.BLOCKED: len(rules.blocked),
            WishKind.REQUIRED: len(rules.required),
            WishKind.END: len(rules.ends),
        }
        self.wishes = self._cells + [Wish(kind, k) for kind in counts for k in range(counts[kind])]

    def keeping(self, wishes: Sequence[Wish]) -> Options:
        """The options with every other wish dropped."""
        kept, rules = set(wishes), self._options.rules
        unserved = (self._layout.cells[w.number].name for w in self._cells if w not in kept)
        changed = Rules(
            shape=Shape.LOOP if Wish(WishKind.LOOP) in kept else Shape.PATH,
            blocked=tuple(rules.blocked[k] for kind, k in wishes if kind == WishKind.BLOCKED),
            no_outer_wall=Wish(WishKind.NO_OUTER_WALL) in kept,
            required=tuple(rules.required[k] for kind, k in wishes if kind == WishKind.REQUIRED),
            ends=tuple(rules.ends[k] for kind, k in wishes if kind == WishKind.END),
            skipped=(*rules.skipped, *unserved),
            min_edge=rules.min_edge if Wish(WishKind.MIN_EDGE) in kept else 0.0,
        )
        return replace(self._options, rules=changed)

    def has_path(self, options: Options) -> bool:
        options = replace(options, algorithm=Algorithm.FAST)
        ledger = _AnyPath(self._layout, self._graph, options, lambda _: None)
        run_algorithm(ledger)
        return ledger.best is not None

    def can_meet(self, wishes: Sequence[Wish]) -> bool:
        """Wishes that ask for no place to be reached are met by building nothing."""
        places = (WishKind.CELL, WishKind.REQUIRED, WishKind.END)
        return not any(w.kind in places for w in wishes) or self.has_path(self.keeping(wishes))

    def shrinking(self, wishes: list[Wish] | None = None) -> Iterator[list[Wish]]:
        """Ever smaller conflicts within these wishes; none can be dropped from the last.

        Large blocks are dropped first. Single wishes are tried until a whole pass drops none,
        because dropping the loop can make matters worse: a path has one edge fewer to serve with.
        """
        core = wishes or self.wishes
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

    def enough_to_drop(self) -> list[Wish]:
        """Drop one wish of each conflict, a rule before a cell, then take back any that can be."""
        kept = self.wishes
        while not self.can_meet(kept):
            *_, core = self.shrinking(kept)
            kept = [wish for wish in kept if wish != core[-1]]
        for wish in self.wishes:
            if wish not in kept and self.can_meet([*kept, wish]):
                kept = [other for other in self.wishes if other in kept or other == wish]
        return [wish for wish in self.wishes if wish not in kept]
