"""The sweep itself: all states advance one node at a time, as numpy arrays."""

import math
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spdp_gui.solver.program import Values
from spdp_gui.solver.sweep.penalties import Penalties, Penalty
from spdp_gui.solver.sweep.schedule import (
    END,
    ENDS_USED,
    FIRST_SLOT,
    UNUSED,
    Indices,
    Schedule,
    Step,
)

Words = NDArray[np.uint64]


class Outcome(NamedTuple):
    links: list[int] | None
    """The shortest path found that is no longer than the cutoff."""
    bound: float
    """No path that the sweep may have missed is shorter; inf if it missed none."""


def sweep(
    schedule: Schedule,
    penalties: Penalties,
    width: int,
    cutoff: float,
    give_up: Callable[[], bool] = bool,
    known: Collection[int] = (),
) -> Outcome:
    """Keep at most `width` states: those of least bound.

    The state of the path on the `known` links is among them, so no shorter way to it is lost.
    """
    beam = Beam(schedule, penalties, width, cutoff)
    for step in schedule.steps:
        if give_up():
            return Outcome(None, -math.inf)
        if not beam.advance(step.move_of(known) if known else None):
            break
    return Outcome(beam.best_links(), beam.least_dropped)


class Beam:
    def __init__(
        self,
        schedule: Schedule,
        penalties: Penalties,
        width: int,
        cutoff: float,
        line_charge: float = 0.0,
    ) -> None:
        """States are ranked by their bound, plus `line_charge` for each link on the line."""
        self._schedule, self._penalties = schedule, penalties
        self.width, self._cutoff, self.line_charge = width, cutoff, line_charge
        self._slot_type = np.min_scalar_type(schedule.slots)
        self._slot_words = math.ceil(schedule.slots * self._slot_type.itemsize / 8)
        self._states: Words = np.zeros((1, self._slot_words + schedule.flag_words), np.uint64)
        self._slots(self._states)[:, END] = END
        self._lengths, self._bounds = np.zeros(1), np.array([penalties.bound])
        self._counts = np.zeros((1, penalties.counters), np.int16)
        self._trail: list[tuple[Indices, NDArray[np.uint8]]] = []
        self._known = 0
        """Which state is the known path's, or -1 if it has died."""
        self.swept = 0
        self.best: tuple[int, int, int] | None = None
        self.least_dropped = math.inf

    def advance(self, known_move: int | None = None) -> bool:
        """Move every state past one node. Returns whether any is left."""
        step, penalty = self._schedule.steps[self.swept], self._penalties.steps[self.swept]
        parents, moves = self._possible_moves(step, penalty)
        states = self._states.take(parents, axis=0)
        lengths = self._lengths[parents] + step.lengths[moves]
        closes = self._join(states, step, moves)
        flags = states[:, self._slot_words :]
        flags |= step.meets.take(moves, axis=0)
        if step.still_open is not None and closes.any():
            self._note_complete(states, step, np.flatnonzero(closes), lengths, parents, moves)
        alive = ~closes
        for word in np.flatnonzero(step.due):
            alive &= flags[:, word] & step.due[word] == step.due[word]
            flags[:, word] &= ~step.due[word]
        kept = _shortest_of_each(states, lengths, np.flatnonzero(alive))
        known = -1
        if known_move is not None:
            for row in states[(parents == self._known) & (moves == known_move)]:
                known = _place_of(row, states, kept)

        parents, moves = parents[kept], moves[kept]
        after, paid = penalty.after(self._counts, parents, moves)
        bounds = self._bounds[parents] + paid
        best = self._narrow(states, kept, bounds, known)
        self._known = _first(np.flatnonzero(best == known)) if known >= 0 else -1

        kept, parents = kept[best], parents[best]
        self._states, self._lengths = states.take(kept, axis=0), lengths[kept]
        self._bounds, self._counts = bounds[best], self._counts.take(parents, axis=0)
        self._counts[:, penalty.counters] = after.take(best, axis=0)
        # A copy of the beam shares the trail, and writes over it from where it was made.
        narrow = np.min_scalar_type(parents.max(initial=0))
        self._trail[self.swept :] = [(parents.astype(narrow), moves[best].astype(np.uint8))]
        self.swept += 1
        return len(kept) > 0

    def best_links(self) -> list[int] | None:
        if self.best is None:
            return None
        last, state, move = self.best
        columns = self._schedule.steps[last].new_columns(move)
        for k, move in self.moves_before(last, state):
            columns += self._schedule.steps[k].new_columns(move)
        return [column for column in columns if column < len(self._schedule.instance.links)]

    def moves_before(self, step: int, state: int, first: int = 0) -> Iterator[tuple[int, int]]:
        """The steps and moves that led to a state, from the latest back to the `first`."""
        for k in reversed(range(first, step)):
            parents, moves = self._trail[k]
            yield k, int(moves[state])
            state = int(parents[state])

    def _slots(self, states: Words) -> NDArray[np.uint8]:
        return states.view(self._slot_type)

    def _possible_moves(self, step: Step, penalty: Penalty) -> tuple[Indices, Indices]:
        slots = self._slots(self._states)
        pattern = slots[:, ENDS_USED].astype(np.intp) << len(step.arriving)
        for k, slot in enumerate(step.arriving):
            pattern += (slots[:, slot] != UNUSED) * (1 << k)
        parents, moves = np.divmod(
            np.flatnonzero(step.fits.take(pattern, axis=0)), len(penalty.flat)
        )
        cheap = np.flatnonzero(self._bounds[parents] + penalty.flat[moves] <= self._cutoff)
        return parents[cheap], moves[cheap]

    def _join(self, states: Words, step: Step, moves: Indices) -> NDArray[np.bool_]:
        """Link the far ends of each move's two ports. Returns where that closes a path or loop."""
        slots = self._slots(states)
        for slot in step.leaving:
            slots[:, slot] = slot  # a new link is the far end of its own fragment
        flat, start = slots.ravel(), np.arange(0, slots.size, slots.shape[1])
        one, two = step.ports[0][moves], step.ports[1][moves]
        far_one, far_two = flat[start + one], flat[start + two]
        flat[start + far_one], flat[start + far_two] = far_two, far_one
        for slot in step.leaving:
            slots[:, slot] *= slots[:, slot] != slot
        slots[:, step.arriving] = UNUSED
        slots[:, END] = END
        slots[:, ENDS_USED] += two == END
        paths: NDArray[np.bool_] = (far_one == END) & (far_two == END)
        cycles: NDArray[np.bool_] = (far_one == two) & (two >= FIRST_SLOT)
        if not self._schedule.instance.loop:
            slots[cycles, FIRST_SLOT] = END  # never taken for a complete path
        return paths | cycles

    def _note_complete(
        self,
        states: Words,
        step: Step,
        closed: Indices,
        lengths: Values,
        parents: Indices,
        moves: Indices,
    ) -> None:
        rows = states[closed]
        alone = ~self._slots(rows)[:, FIRST_SLOT : self._schedule.slots].any(axis=1)
        complete = closed[alone & (rows[:, self._slot_words :] == step.still_open).all(axis=1)]
        if len(complete):
            k = complete[lengths[complete].argmin()]
            if lengths[k] <= self._cutoff:
                self._cutoff = lengths[k] * (1 - 1e-12)
                self.best = self.swept, int(parents[k]), int(moves[k])

    def _narrow(self, states: Words, kept: Indices, bounds: Values, known: int) -> Indices:
        """The best within the cutoff, with a share of the beam for each number of ends used."""
        within = np.flatnonzero(bounds <= self._cutoff)
        if len(within) <= self.width:
            return within
        slots = self._slots(states.take(kept[within], axis=0))
        rank, ends = bounds[within], slots[:, ENDS_USED]
        if self.line_charge:
            line = np.count_nonzero(slots[:, FIRST_SLOT : self._schedule.slots], axis=1)
            rank += self.line_charge * line
        rank[within == known] = -math.inf
        share = self.width // 4
        for used in range(3):
            group = np.flatnonzero(ends == used)
            if len(group) > share:
                group = group[np.argpartition(rank[group], share)[:share]]
            rank[group] = -math.inf
        ranked = within[np.argpartition(rank, self.width)]
        self.least_dropped = min(self.least_dropped, float(bounds[ranked[self.width :]].min()))
        return ranked[: self.width]


def _place_of(row: Words, states: Words, among: Indices) -> int:
    """Where in `among` a state equal to this one is, or -1."""
    same = np.flatnonzero(states[among, 0] == row[0])
    return _first(same[(states.take(among[same], axis=0) == row).all(axis=1)])


def _first(places: Indices) -> int:
    return int(places[0]) if len(places) else -1


def _shortest_of_each(states: Words, lengths: Values, among: Indices) -> Indices:
    """Drop each state that has an equal and no longer twin. A hash clash only leaves a twin in."""
    if len(among) < 2:
        return among
    rows = states.take(among, axis=0)
    key = np.zeros(len(rows), np.uint64)
    for word in rows.T:
        key ^= word
        key *= np.uint64(0x9E3779B97F4A7C15)
        key ^= key >> np.uint64(29)
    order = np.argsort(key)
    rows, among = rows.take(order, axis=0), among[order]
    first = np.zeros(len(rows), bool)
    first[0] = True
    for word in rows.T:
        first[1:] |= word[1:] != word[:-1]
    group, length = np.cumsum(first) - 1, lengths[among]
    shortest = np.flatnonzero(length == np.minimum.reduceat(length, np.flatnonzero(first))[group])
    winners: Indices = shortest[np.diff(group[shortest], prepend=-1) > 0]
    return among[winners]
