"""What the sweep can do at each node, worked out once for all states."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from spdp_gui.solver.instance import Instance, Need
from spdp_gui.solver.parameters import Parameters

UNUSED, END, ENDS_USED, FIRST_SLOT = range(4)
"""Columns of a state. UNUSED and END are scratch slots that each hold their own number."""

Indices = NDArray[np.intp]
Flags = NDArray[np.uint64]


@dataclass(frozen=True)
class Step:
    """The moves at one node: leave it out, or join two of its ports (links, or an end)."""

    arriving: list[int]
    """The slots of its links to swept nodes."""
    leaving: list[int]
    columns: list[int]
    """The node's columns in the model. The first `len(arriving)` were decided earlier."""
    chosen: NDArray[np.int16]
    """For each move, the value of each of those columns."""
    fits: NDArray[np.bool_]
    """For each number of ends used and set of arriving links used, the moves that are possible."""
    ports: Indices
    lengths: NDArray[np.float64]
    meets: Flags
    """For each move, the demands that it meets."""
    due: Flags
    """The demands that no later move can meet."""
    still_open: Flags | None
    """All demands that a path completed here must have met; None while some lie ahead."""

    def move_of(self, path: Collection[int]) -> int | None:
        """The move that a path on these links makes, if it is possible."""
        used = [column in path for column in self.columns[: len(self.arriving) + len(self.leaving)]]
        moves = self.chosen[:, : len(used)].tolist()
        return moves.index(used) if used in moves else None

    def new_columns(self, move: int) -> list[int]:
        pairs = zip(self.columns, self.chosen[move].tolist(), strict=True)
        return [column for column, value in list(pairs)[len(self.arriving) :] if value]


@dataclass(frozen=True)
class Schedule:
    instance: Instance
    steps: list[Step]
    step_of: dict[int, int]
    """The step that decides each column."""
    slots: int
    flag_words: int


def make_schedule(instance: Instance, order: Sequence[int], tuning: Parameters) -> Schedule:
    step_of: dict[int, int] = {}
    for k, node in enumerate(order):
        for column in _columns(instance, node):
            step_of.setdefault(column, k)
    position = {node: k for k, node in enumerate(order)}
    spans = [sorted((position[link.a], position[link.b])) for link in instance.links]
    slot = [FIRST_SLOT + tuning.spare_slots + k for k in share_slots((a, b) for a, b in spans)]

    lives = [span(step_of, cover) for cover in instance.coverage]
    bit = [tuning.spare_flags + k for k in share_slots(lives)]
    words = max(bit) // 64 + 1
    meets: dict[int, int] = defaultdict(int)
    opens, due = [0] * len(order), [0] * len(order)
    for cover, (first, last), b in zip(instance.coverage, lives, bit, strict=True):
        opens[first] |= 1 << b
        due[last] |= 1 << b
        for column in cover:
            meets[column] |= 1 << b
    last_opening = max(first for first, _ in lives)
    fixed_ends = [
        life[0] for life, d in zip(lives, instance.demands, strict=True) if d.need == Need.END
    ]

    steps, still_open = [], 0
    for k, node in enumerate(order):
        still_open |= opens[k]
        links = sorted(instance.incident[node], key=step_of.__getitem__)
        old = sum(step_of[link] < k for link in links)
        columns = links + _columns(instance, node)[len(links) :]
        ports, chosen = _moves(instance, node, links, [slot[link] for link in links])
        chosen = [values[: len(columns)] for values in chosen]
        made = [[c for c, on in zip(columns[old:], v[old:], strict=True) if on] for v in chosen]
        most_ends = 2 - sum(step > k for step in fixed_ends)
        fits = np.zeros((3, 1 << old, len(ports)), bool)
        for move, values in enumerate(chosen):
            pattern = sum(value << i for i, value in enumerate(values[:old]))
            fits[: max(0, most_ends + 1 - (END in ports[move])), pattern, move] = True
        steps.append(
            Step(
                arriving=[slot[link] for link in links[:old]],
                leaving=[slot[link] for link in links[old:]],
                columns=columns,
                chosen=np.array(chosen, np.int16),
                fits=fits.reshape(-1, len(ports)),
                ports=np.array(ports, np.intp).T.copy(),
                lengths=np.array([sum(instance.costs[c] for c in new) for new in made], float),
                meets=_flags([_union(meets[c] for c in new) for new in made], words),
                due=_flags([due[k]], words)[0],
                still_open=_flags([still_open], words)[0] if k >= last_opening else None,
            )
        )
        still_open &= ~due[k]
    return Schedule(instance, steps, step_of, max(slot) + 1, words)


def span(step_of: dict[int, int], columns: Iterable[int]) -> tuple[int, int]:
    """The first and the last step that decide any of the columns."""
    steps = [step_of[column] for column in columns if column in step_of]
    return min(steps), max(steps)


def share_slots(spans: Iterable[tuple[int, int]]) -> list[int]:
    """A small number for each span of steps, the same only for spans that do not meet."""
    ordered = sorted((first, last, k) for k, (first, last) in enumerate(spans))
    slots, busy_until = [0] * len(ordered), list[int]()
    for first, last, k in ordered:
        slots[k] = next((s for s, until in enumerate(busy_until) if until < first), len(busy_until))
        busy_until[slots[k] : slots[k] + 1] = [last]
    return slots


def _columns(instance: Instance, node: int) -> list[int]:
    end = [instance.z[node]] if node in instance.z and not instance.loop else []
    return [*instance.incident[node], instance.y[node], *end]


def _moves(
    instance: Instance, node: int, links: list[int], slots: list[int]
) -> tuple[list[tuple[int, int]], list[list[int]]]:
    """Each move's two ports, and its values of the links' x, then y, then z."""
    each = range(len(links))
    ports, chosen = [(UNUSED, UNUSED)], [[0] * (len(links) + 2)]
    for one, two in combinations(each, 2):
        ports.append((slots[one], slots[two]))
        chosen.append([*(int(k in (one, two)) for k in each), 1, 0])
    for one in each:
        if node in instance.links[links[one]].endings:
            ports.append((slots[one], END))
            chosen.append([*(int(k == one) for k in each), 1, 1])
    return ports, chosen


def _union(masks: Iterable[int]) -> int:
    union = 0
    for mask in masks:
        union |= mask
    return union


def _flags(masks: list[int], words: int) -> Flags:
    return np.array([[m >> 64 * w & (1 << 64) - 1 for w in range(words)] for m in masks], np.uint64)
