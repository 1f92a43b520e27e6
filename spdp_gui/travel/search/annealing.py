"""Simulated annealing over networks, with a price on track that keeps it near a given length."""

import math
import random
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spdp_gui.travel.distances import Indices
from spdp_gui.travel.placement import Demand, Placement
from spdp_gui.travel.search.moves import Moves

_NOISE = 1e-12


@dataclass(frozen=True)
class Tuning:
    hot: float = 0.5
    cold: float = 0.03
    """A change that adds this share of the travel, over the number of cells, is often taken."""
    price_step: float = 0.01
    """The share by which the price of track rises or falls after each try."""
    price_range: tuple[float, float] = 0.01, 50
    """Of the price: the per cent of travel that one per cent of track is worth."""
    seed: int = 0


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
        self._demand, self._tuning = demand, tuning or Tuning()
        self._rng = random.Random(self._tuning.seed)
        self._moves = Moves(demand.sites.graph, usable, needs, self._rng)
        self._pairs = np.argwhere(np.triu(demand.both_ways)).tolist()
        self._trips = np.cumsum([demand.both_ways[i, j] for i, j in self._pairs]).tolist()
        self._front: list[Design] = []
        """By length. Each has less travel than all that are shorter."""
        self._price = 1.0
        self._note(self._placed(start))

    def best(self, max_length: float) -> Design | None:
        """The least travel so far on at most this much track."""
        fitting = bisect_right(self._front, max_length * (1 + _NOISE), key=lambda d: d.length)
        return self._front[fitting - 1] if fitting else None

    def anneal(self, max_length: float, tries: int) -> Iterator[None]:
        """Cool down once, from the best design of this length. It yields after each try."""
        tuning, now = self._tuning, self.best(max_length) or self._front[0]
        low, high = tuning.price_range
        for temperature in np.geomspace(tuning.hot, tuning.cold, tries) / len(self._demand.cells):
            if not now.travel:
                return
            edges = self._neighbour(now)
            if edges != now.edges:
                new = self._judged(edges, now.sites)
                self._note(new)
                allowed = temperature * self._rng.expovariate(1)
                allowed -= self._price * math.log(new.length / now.length)
                if not new.travel or math.log(new.travel / now.travel) < allowed:
                    now = new
            step = tuning.price_step if now.length > max_length else -tuning.price_step
            self._price = min(max(low, self._price * (1 + step)), high)
            yield
        if best := self.best(max_length):
            self._note(self._placed(best.edges))

    def _neighbour(self, design: Design) -> set[int]:
        """Add a way, take a stretch out, or do both in one place."""
        rng, moves, built = self._rng, self._moves, design.edges
        added: list[int] = []
        for _ in range(5 if rng.random() < 0.6 else 0):
            if rng.random() < 0.5:
                added = moves.shortcut(built)
            else:
                [pair] = rng.choices(self._pairs, cum_weights=self._trips)
                ends = (self._demand.sites.ends(design.sites[cell]) for cell in pair)
                added = moves.route(built, *map(rng.choice, ends))
            if added:
                break
        removed = [] if added and rng.random() < 0.25 else moves.stretch(built, added)
        kept = self._holding(design.sites, built) if rng.random() < 0.7 else set()
        return moves.changed(built, added, removed, kept.union(added))

    def _judged(self, edges: set[int], sites: Indices) -> Design:
        placement = Placement(self._demand, edges)
        return self._design(edges, placement, placement.near(sites))

    def _placed(self, edges: Collection[int]) -> Design:
        placement = Placement(self._demand, edges)
        return self._design(set(edges), placement, placement.best())

    def _design(self, edges: set[int], placement: Placement, picks: Indices) -> Design:
        sites = placement.sites[picks]
        self._moves.prune(edges, None, self._holding(sites, edges))
        return Design(self._moves.length(edges), placement.travel(picks), frozenset(edges), sites)

    def _holding(self, sites: Indices, edges: Collection[int]) -> set[int]:
        """The edges without which a station would be off the track."""
        graph, first = self._demand.sites.graph, self._demand.sites.first_middle
        held = set[int]()
        for site in sites.tolist():
            held.update([site - first] if site >= first else graph.incident[site])
        return held.intersection(edges)

    def _note(self, design: Design) -> None:
        rival = self.best(design.length)
        if rival is None or design.travel < rival.travel * (1 - _NOISE):
            others = (
                d for d in self._front if d.length < design.length or d.travel < design.travel
            )
            self._front = sorted([design, *others], key=lambda d: d.length)
