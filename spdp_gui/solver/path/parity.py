"""Parity cuts: the {0, ½}-cuts of Caprara and Fischetti, sought one neighbourhood at a time.

Add up some rows. If every coefficient comes out even and the right-hand side odd, then on any path
the slacks of those rows add up to an odd number, and so to at least 1. A fractional solution can
leave them all tight. Such sets of rows are found by elimination modulo 2.
"""

from __future__ import annotations  # or naming numpy.random would load it for every solve

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from spdp_gui.solver.paper import degree_rows
from spdp_gui.solver.path.rows import ParityCut, RowPool
from spdp_gui.solver.program import Constraint, Matrix, Values, as_matrix, total

_MOST_TERMS, _MOST_SLACK = 100, 0.45
"""Longer and slacker rows are left out of the search."""
_NEIGHBOURS, _OVERLAP, _CUTS_EACH = 300, 6, 4
"""The rows in a neighbourhood, the neighbourhoods that a row lies in, and the cuts from each."""
_SLACK_PER_TERM = 0.002
"""Of rows that are about as tight, the short ones are tried first."""


def violated_parities(pool: RowPool, values: Values, rng: np.random.Generator) -> list[ParityCut]:
    """The deepest first, and at most one for every two nodes."""
    instance, point = pool.instance, np.append(values, 1)
    numbers = [k for k, row in enumerate(pool.rows) if len(row.terms) <= _MOST_TERMS]
    slacks, odd = _slacks_and_parities(pool, numbers)
    slack, sizes = (slacks @ point).clip(0), (slacks**2).sum(axis=1)
    handicap = _SLACK_PER_TERM * np.diff(slacks.indptr)
    used = _modulo_two(odd * (point > 1e-6))  # a column at 0 is made even by its bound, for nothing
    counts = used[:, :-1].sum(axis=1)
    tight = np.flatnonzero((slack < _MOST_SLACK) & (counts > 0))
    nodes = [*(link.a for link in instance.links), *instance.y, *instance.z]
    centres = (used[tight, :-1] @ np.array(instance.points)[nodes]).T / counts[tight]
    found = {}
    for places in _neighbourhoods(centres, rng):
        near = tight[places]
        near = near[np.argsort(slack[near] + handicap[near] * rng.uniform(0.5, 1.5, len(near)))]
        sets = _odd_sets(used[near])
        depth = (0.9 - sets @ slack[near]) / np.sqrt(1 + sets @ sizes[near])
        for k in np.argsort(-depth)[:_CUTS_EACH]:
            if depth[k] > 0:
                found[tuple(np.sort(near[sets[k]]).tolist())] = depth[k]

    deepest = sorted(found, key=found.__getitem__, reverse=True)[: len(instance.y) // 2]
    sums = as_matrix([Constraint(total(rows), 0) for rows in deepest], len(numbers)) @ odd
    cuts = []
    for rows, (*columns, last) in zip(deepest, _modulo_two(sums).tolil().rows, strict=True):
        assert last == len(values), "the right-hand side is odd"
        parts = [numbers[k] for k in rows if not pool.rows[numbers[k]].exact]
        cuts.append((*parts, *(len(pool.base) + column for column in columns)))
    return cuts


def _slacks_and_parities(pool: RowPool, numbers: list[int]) -> tuple[Matrix, Matrix]:
    """Each row's slack as a sum of columns, and its odd terms. A last column holds the constant.

    Half a region's row has whole coefficients once its nodes' degree rows are taken from it.
    """
    instance, rows = pool.instance, [pool.rows[k] for k in numbers]
    constant = len(instance.costs)
    whole = as_matrix([Constraint({**r.terms, constant: -r.rhs}, 0) for r in rows], constant + 1)
    place = {node: k for k, node in enumerate(instance.incident)}
    sets = (pool.regions[k].nodes if k in pool.regions else () for k in numbers)
    inside = as_matrix([Constraint(total(place[k] for k in s), 0) for s in sets], len(place))
    share = np.array([[0.5 if k in pool.regions else 1] for k in numbers])
    odd = _modulo_two((whole - inside @ as_matrix(degree_rows(instance), constant + 1)) * share)
    return (whole * (share * [[not row.exact] for row in rows])).tocsr(), odd


def _neighbourhoods(points: Values, rng: np.random.Generator) -> Iterator[NDArray[np.intp]]:
    xs, ys = points.copy()
    for centre in rng.permutation(len(xs))[: 1 + _OVERLAP * len(xs) // _NEIGHBOURS]:
        distance = np.maximum(abs(xs - xs[centre]), abs(ys - ys[centre]))
        yield np.argpartition(distance, min(_NEIGHBOURS, len(xs) - 1))[:_NEIGHBOURS]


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
