"""What a run knows so far: its best path, its bound, and whether the two meet."""

import math
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction

from spdp_gui.layout.borders import BorderGraph
from spdp_gui.layout.model import Layout
from spdp_gui.layout.places import Places
from spdp_gui.solver.messages import Update
from spdp_gui.solver.records import Cut, Ending, Iteration, Options, Phase, Result, Route, Status
from spdp_gui.solver.verify import RouteError, check_route

TOLERANCE = 1e-8
"""Lengths that differ by less than this share count as equal."""
_MOST_STEPS = 10_000


class Ledger:
    """Every path is checked on its way in, and every change is sent on. Threads may share it."""

    def __init__(
        self,
        layout: Layout,
        graph: BorderGraph,
        options: Options,
        send: Callable[[Update], None],
    ) -> None:
        self.layout, self.graph, self.options = layout, graph, options
        self.best: Route | None = None
        self.bound = 0.0
        self._send = send
        self._step = common_step(edge.length for edge in graph.edges)
        self._records = self._models = self._rows = 0
        self._started = time.perf_counter()
        self._lock = threading.RLock()

    @property
    def cutoff(self) -> float:
        """A path that beats the best one is no longer than this."""
        if self.best is None:
            return math.inf
        return self.best.length - max(0.99 * self._step, TOLERANCE * self.best.length)

    @property
    def proven(self) -> bool:
        return self.bound >= self.cutoff

    @property
    def settled(self) -> bool:
        """Whether the algorithms may stop."""
        return self.proven

    def offer(self, edges: Sequence[int], length: float) -> bool:
        """Check the path on these border edges, and keep it if it is the shortest yet."""
        with self._lock:
            route = check_route(self.layout, self.graph, self.options, self._in_order(edges))
            if len(route.edges) != len(edges) or not math.isclose(route.length, length):
                raise RouteError(f"A path said to be {length} long measures {route.length}.")
            if route.length < self.bound * (1 - 1e-6):
                raise RouteError(f"A path of {route.length} is below the bound of {self.bound}.")
            if route.length > self.cutoff:
                return False
            self.best = route
            self.bound = min(self.bound, route.length)
            return True

    def offer_point(self, node: int) -> None:
        self.best = check_route(self.layout, self.graph, self.options, [node])

    def raise_bound(self, bound: float) -> None:
        """Note that no path that beats the best one is shorter than `bound`, which may be inf."""
        with self._lock:
            if self._step and math.isfinite(bound):
                bound = self._step * math.ceil(bound / self._step * (1 - TOLERANCE) - 1e-3)
            self.bound = max(self.bound, bound)
            if self.best and self.proven:
                self.bound = self.best.length

    def record(
        self, phase: Phase, values: Mapping[int, float], cuts: Iterable[Cut] = (), rows: int = 0
    ) -> None:
        with self._lock:
            self._records += 1
            self._models += phase != Phase.HEURISTIC
            self._rows += rows
            result = self.result()
            iteration = Iteration(
                number=self._records,
                phase=phase,
                edge_values=tuple(sorted(values.items())),
                cuts=tuple(cuts),
                rows_added=rows,
                lower_bound=result.lower_bound,
                best=self.best,
                seconds=result.seconds,
            )
            self._send(Update(result, iteration))

    def publish(self) -> None:
        with self._lock:
            self._send(Update(self.result()))

    def result(self) -> Result:
        """The result if the run were stopped now."""
        if self.proven:
            status = Status.OPTIMAL if self.best else Status.INFEASIBLE
            bound = self.best.length if self.best else None
        else:
            status = Status.FEASIBLE if self.best else Status.UNKNOWN
            bound = self.bound or None
        ending = Ending.PROVEN if self.proven else Ending.STOPPED
        seconds = time.perf_counter() - self._started
        return Result(status, ending, self.best, bound, self._models, self._rows, seconds)

    def _in_order(self, edges: Sequence[int]) -> list[int]:
        """The nodes from the first fixed end, if there is one."""
        ends = self.options.rules.ends
        nodes = walk(self.graph, edges)
        return nodes[::-1] if ends and Places(self.graph).node_at(ends[0]) == nodes[-1] else nodes


def walk(graph: BorderGraph, edges: Iterable[int]) -> list[int]:
    """The nodes of a path from its lower-numbered end, or of a cycle with its first repeated."""
    around = defaultdict(list)
    for e in sorted(edges):
        a, b = graph.edges[e][:2]
        around[a].append(b)
        around[b].append(a)
    nodes = [min(around, key=lambda node: (len(around[node]), node))]
    while around[nodes[-1]]:
        following = around[nodes[-1]].pop(0)
        around[following].remove(nodes[-1])
        nodes.append(following)
    return nodes


def common_step(lengths: Iterable[float]) -> float:
    """The longest length of which all are whole multiples, or 0 if there is none worth having.

    Every path is then a multiple of it too, so a bound can be rounded up to the next one.
    """
    distinct = sorted(set(lengths))
    parts = 1
    for length in distinct:
        ratio = Fraction(length / distinct[0]).limit_denominator(_MOST_STEPS)
        parts = math.lcm(parts, ratio.denominator)
        if parts > _MOST_STEPS or not math.isclose(ratio * distinct[0], length, rel_tol=1e-11):
            return 0.0
    return distinct[0] / parts
