"""Simulated annealing over networks, with a price on track that keeps it near a given length."""

import math
import random
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from spdp_gui.travel.distances import Indices
from spdp_gui.travel.placement import Demand, Placement
from spdp_gui.travel.search.moves import Moves

_NOISE = 1e-12


@dataclass(frozen=True)
class Tuning:
    hot: float = 0.4
    cold: float = 0.03
    """A change that adds this share of the travel, over the number of cells, is often taken."""
    price_step: float = 0.007
    """The share by which the price of track rises or falls after each try."""
    price_range: tuple[float, float] = 0.01, 50
    """Of the price: the per cent of travel that one per cent of track is worth."""
    adding: float = 0.6
    """The share of the tries that add a way. The others only take a stretch out."""
    swapping: float = 0.75
    """Of those that add one, the share that also take a stretch out."""
    quiet: float = 0.6
    """Of the stretches taken out, the share that are picked for carrying little."""
    thrift: float = 0.4
    """The share of the tries that cut back a dead end even if a station must then move."""
    shortcuts: int = 120
    """The most that are compared in one step of growing a network."""
    seed: int = 0


class Origin(Enum):
    """Where a cooling begins. One soon settles on its main ways, so it takes several."""

    SHORTEST = auto()
    EVERY_BORDER = auto()
    BEST = auto()
    MERGED = auto()
    """The best design, together with the one on which the last cooling ended."""


class Design(NamedTuple):
    length: float
    travel: float
    edges: frozenset[int]
    sites: Indices
    """Of the stations, in the order of `Demand.cells`."""


class Annealing:
    def __init__(
        self,
        demand: Demand,
        usable: Collection[int],
        needs: Sequence[Collection[int]],
        start: Collection[int],
        tuning: Tuning | None = None,
    ) -> None:
        """`start` is a network that meets the needs; see `Moves`."""
        self._demand, self._usable, self._tuning = demand, usable, tuning or Tuning()
        self._rng = random.Random(self._tuning.seed)
        self._moves = Moves(demand.sites.graph, usable, needs, self._rng)
        self._trips = np.triu(demand.both_ways)
        self._pairs = np.transpose(demand.pairs).tolist()
        self._pair_odds = self._trips[demand.pairs].cumsum().tolist()
        self._price = 1.0
        self._front = [self._placed(start)]
        """By length. Each has less travel than all that are shorter."""
        self._move_to(self._front[0])

    def best(self, max_length: float) -> Design | None:
        """The least travel so far on at most this much track."""
        fitting = bisect_right(self._front, max_length * (1 + _NOISE), key=lambda d: d.length)
        return self._front[fitting - 1] if fitting else None

    def grow(self, max_length: float) -> Iterator[None]:
        """From the shortest design, add the shortcut that saves most for its length, and repeat.

        It yields after each try.
        """
        now = self._front[0]
        while True:
            best, steepest = None, 0.0
            ways = self._moves.shortcuts(now.edges, self._tuning.shortcuts)
            for edges in dict.fromkeys(now.edges.union(way) for way in ways):
                self._note(new := self._judged(edges, now.sites))
                slope = (now.travel - new.travel) / max(new.length - now.length, 1e-9 * now.length)
                if new.length <= max_length and slope > steepest:
                    best, steepest = new, slope
                yield
            if best is None:
                return
            now = best

    def anneal(self, max_length: float, tries: int, origin: Origin) -> Iterator[None]:
        """Cool down once. It yields after each try."""
        tuning, before = self._tuning, self.best(max_length)
        low, high = tuning.price_range
        self._move_to(self._origin(origin, before or self._front[0]))
        for temperature in np.geomspace(tuning.hot, tuning.cold, tries) / len(self._demand.cells):
            if (now := self._now).travel == 0 and now.length <= max_length:
                return
            if (edges := self._neighbour()) not in self._tried:
                self._tried.add(edges)
                self._note(new := self._judged(edges, now.sites))
                allowed = temperature * self._rng.expovariate(1)
                allowed -= self._price * math.log(new.length / now.length)
                if not now.travel or new.travel < now.travel * math.exp(min(allowed, 100)):
                    self._move_to(new)
            step = tuning.price_step if self._now.length > max_length else -tuning.price_step
            self._price = min(max(low, self._price * (1 + step)), high)
            yield
        if (best := self.best(max_length)) and best is not before:
            self._note(self._placed(best.edges))

    def _origin(self, origin: Origin, best: Design) -> Design:
        match origin:
            case Origin.SHORTEST:
                return self._front[0]
            case Origin.EVERY_BORDER:
                return self._judged(self._usable, best.sites)
            case Origin.MERGED:
                return self._judged(self._moves.mended({*best.edges, *self._now.edges}), best.sites)
        return best

    def _move_to(self, design: Design) -> None:
        """An edge is the likelier to be taken out, the less it carries for its length."""
        sites, carried = self._demand.sites, dict.fromkeys(sorted(design.edges), 0.0)
        loads = sites.loads(design.edges, design.sites.tolist(), self._trips)
        for (middle, _), load in loads.items():
            carried[middle - sites.first_middle] += load
        slight = design.travel / design.length / 10 or 1
        self._now, self._edges, self._tried = design, list(carried), {design.edges}
        self._odds = list(accumulate(sites.lengths[e] / (carried[e] + slight) for e in carried))
        self._held = self._holding(design.sites)

    def _neighbour(self) -> frozenset[int]:
        """Add a way, take a stretch out, or do both."""
        rng, tuning, moves, built = self._rng, self._tuning, self._moves, self._now.edges
        added = self._new_way() if rng.random() < tuning.adding else []
        if added and rng.random() > tuning.swapping:
            removed = []
        elif rng.random() < tuning.quiet / (1 + bool(added)):
            removed = moves.stretch(built, rng.choices(self._edges, cum_weights=self._odds)[0], 0)
        elif added:
            removed = moves.stretch(built, rng.choice(added), rng.randint(1, 5))
        else:
            removed = moves.stretch(built, rng.choice(self._edges), 0)
        thrifty = rng.random() < tuning.thrift
        edges = moves.changed(built, added, removed, {*added, *(() if thrifty else self._held)})
        if thrifty:
            moves.prune(edges, None, ())
        return frozenset(edges)

    def _new_way(self) -> list[int]:
        """A shortcut anywhere, or a more direct way for a flow. It may take a few tries."""
        rng, built = self._rng, self._now.edges
        for _ in range(5):
            if rng.random() < 0.5:
                way = next(iter(self._moves.shortcuts(built, 1)), [])
            else:
                [pair] = rng.choices(self._pairs, cum_weights=self._pair_odds)
                ends = (self._demand.sites.ends(self._now.sites[cell]) for cell in pair)
                way = self._moves.route(built, *map(rng.choice, ends))
            if way:
                return way
        return []

    def _judged(self, edges: Collection[int], sites: Indices) -> Design:
        placement = Placement(self._demand, edges)
        return self._design(set(edges), placement, placement.near(sites))

    def _placed(self, edges: Collection[int]) -> Design:
        placement = Placement(self._demand, edges)
        return self._design(set(edges), placement, placement.best())

    def _design(self, edges: set[int], placement: Placement, picks: Indices) -> Design:
        sites = placement.sites[picks]
        self._moves.prune(edges, None, self._holding(sites))
        return Design(self._moves.length(edges), placement.travel(picks), frozenset(edges), sites)

    def _holding(self, sites: Indices) -> set[int]:
        """The edges without which a station might be off the track."""
        graph, first = self._demand.sites.graph, self._demand.sites.first_middle
        at_nodes = (e for node in sites[sites < first].tolist() for e in graph.incident[node])
        return {*(sites[sites >= first] - first).tolist(), *at_nodes}

    def _note(self, design: Design) -> None:
        rival = self.best(design.length)
        if rival is None or design.travel < rival.travel * (1 - _NOISE):
            kept = (d for d in self._front if d.length < design.length or d.travel < design.travel)
            self._front = sorted([design, *kept], key=lambda d: d.length)
