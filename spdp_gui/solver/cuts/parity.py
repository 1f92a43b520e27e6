"""Parity cuts: the {0, ½}-cuts of Caprara and Fischetti, sought one neighbourhood at a time.

Add up some rows. If every coefficient comes out even and the right-hand side odd, then on any path
the slacks of those rows add up to an odd number, and so to at least 1. A fractional solution can
leave them all tight. Such sets of rows are found by elimination modulo 2.

A region's row is always passed by an even amount, so its slack counts in twos.
"""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from spdp_gui.solver.cuts.separation import Region
from spdp_gui.solver.instance import Instance
from spdp_gui.solver.paper import degree_rows
from spdp_gui.solver.program import Constraint, Matrix, Values, as_matrix, total

ParityCut = tuple[int, ...]
"""The numbers of the rows whose slacks add up to an odd number."""

_MOST_TERMS = 100
_MOST_SLACK = 0.45
"""Longer and slacker rows are left out of the search."""
_NEIGHBOURS = 300
_OVERLAP = 6
"""The rows in a neighbourhood, and the neighbourhoods in which a row lies on average."""
_CUTS_PER_NEIGHBOURHOOD = 4
_SLACK_PER_TERM = 0.002
"""Of equally tight rows, short ones are tried first."""


class RowPool:
    """Every row known to hold, by number: the model's, the columns' bounds, the regions'."""

    def __init__(self, instance: Instance, base: list[Constraint]) -> None:
        self._instance, self._first_bound = instance, len(base)
        self.rows = base + [Constraint({column: 1}, 0) for column in range(len(instance.costs))]
        self.rows += [Constraint({column: -1}, -1) for column in instance.y.values()]
        self.first_region = len(self.rows)
        self._numbers: dict[Region, int] = {}
        self._rng = np.random.default_rng(0)

    def number(self, region: Region) -> int:
        if region not in self._numbers:
            self._numbers[region] = len(self.rows)
            self.rows.append(region.row(self._instance))
        return self._numbers[region]

    def row_of(self, cut: ParityCut) -> Constraint:
        """Doubled, so that its coefficients are whole."""
        terms, rhs = Counter[int](), 2.0
        for k in cut:
            times = 1 + (k < self.first_region)
            terms.update({column: times * int(a) for column, a in self.rows[k].terms.items()})
            rhs += times * self.rows[k].rhs
        return Constraint({column: a for column, a in terms.items() if a}, rhs)

    def violated_cuts(self, values: Values) -> list[ParityCut]:
        """The deepest few of each neighbourhood."""
        instance, point = self._instance, np.append(values, 1)
        numbers = np.flatnonzero([len(row.terms) <= _MOST_TERMS for row in self.rows])
        halved, odd = self._halved_and_odd(numbers.tolist())
        slack, sizes = (halved @ point).clip(0), (halved**2).sum(axis=1)
        used = _modulo_two(odd * (point > 1e-6))  # a column at 0 can be made even for nothing
        counts = used[:, :-1].sum(axis=1)
        tight = np.flatnonzero((slack < _MOST_SLACK) & (counts > 0))
        nodes = [*(link.a for link in instance.links), *instance.y, *instance.z]
        xs, ys = (used[tight, :-1] @ np.array(instance.points)[nodes]).T / counts[tight]
        handicap = _SLACK_PER_TERM * np.diff(halved.indptr)
        found = {}
        for centre in self._rng.permutation(len(tight))[
            : 1 + int(_OVERLAP * len(tight) / _NEIGHBOURS)
        ]:
            distance = np.maximum(abs(xs - xs[centre]), abs(ys - ys[centre]))
            near = tight[np.argpartition(distance, min(_NEIGHBOURS, len(tight) - 1))[:_NEIGHBOURS]]
            luck = self._rng.uniform(0.5, 1.5, len(near))
            near = near[np.argsort(slack[near] + handicap[near] * luck)]
            sets = _odd_sets(used[near])
            depth = (0.9 - sets @ slack[near]) / np.sqrt(1 + sets @ sizes[near])
            for k in np.argsort(-depth)[:_CUTS_PER_NEIGHBOURHOOD]:
                if depth[k] > 0:
                    found[tuple(np.sort(near[sets[k]]).tolist())] = depth[k]
        deepest = sorted(found, key=found.__getitem__, reverse=True)[: len(instance.y) // 2]
        picks = as_matrix([Constraint(total(rows), 0) for rows in deepest], len(numbers))
        cuts = []
        for rows, left in zip(deepest, _modulo_two(picks @ odd).tolil().rows, strict=True):
            assert left.pop() == len(values), "the right-hand side is odd"
            parts = Counter(k for k in numbers[list(rows)].tolist() if not self.rows[k].exact)
            parts.update(self._first_bound + column for column in left)
            cuts.append(tuple(sorted(k for k, times in parts.items() if times % 2)))
        return cuts

    def _halved_and_odd(self, numbers: list[int]) -> tuple[Matrix, Matrix]:
        """Each row's slack as a sum, and its odd coefficients. A last column holds the constant.

        Half a region's row has whole coefficients once its nodes' degree rows are taken from it.
        """
        instance, regions = self._instance, list(self._numbers)
        constant = len(instance.costs)
        rows = [self.rows[k] for k in numbers]
        whole = as_matrix(
            [Constraint({**r.terms, constant: -r.rhs}, 0) for r in rows], constant + 1
        )
        place = {node: k for k, node in enumerate(instance.incident)}
        nodes = [
            regions[k - self.first_region].nodes if k >= self.first_region else () for k in numbers
        ]
        inside = as_matrix(
            [Constraint(total(map(place.__getitem__, s)), 0) for s in nodes], len(place)
        )
        share = np.where(np.less(numbers, self.first_region), 1, 0.5)[:, None]
        odd = _modulo_two((whole - inside @ as_matrix(degree_rows(instance), constant + 1)) * share)
        return (whole * (share * [[not row.exact] for row in rows])).tocsr(), odd


def _modulo_two(matrix: Matrix) -> Matrix:
    odd = matrix.tocsr(copy=True)
    odd.data %= 2
    odd.eliminate_zeros()
    return odd


def _odd_sets(odd: Matrix) -> NDArray[np.bool_]:
    """Sets of rows whose sum is odd in the last column alone, made of early rows where possible.

    A row is held as an integer. Its lowest bits say which rows it sums, and the next one is the
    last column.
    """
    count = odd.shape[0]
    columns, places = np.unique(np.append(odd.indices, odd.shape[1] - 1), return_inverse=True)
    table = np.eye(count, count + len(columns), dtype=bool)
    table[np.repeat(np.arange(count), np.diff(odd.indptr)), -1 - places[:-1]] = True
    pivots: dict[int, int] = {}
    found, size = [], count // 8 + 1
    for packed in np.packbits(table, axis=1, bitorder="little"):
        bits = int.from_bytes(packed, "little")
        while (top := bits.bit_length()) in pivots:
            bits ^= pivots[top]
        if top > count + 1:
            pivots[top] = bits
        elif top == count + 1:
            found.append(bits.to_bytes(size, "little"))
    sets = np.frombuffer(b"".join(found), np.uint8).reshape(-1, size)
    return np.unpackbits(sets, axis=1, count=count, bitorder="little").astype(bool)
