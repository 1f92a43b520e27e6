"""The sweep for a first path, which goes back from dead ends. A large floor has several."""

import copy
import math

from spdp_gui.solver.sweep.beam import Beam, Outcome
from spdp_gui.solver.sweep.penalties import Penalties
from spdp_gui.solver.sweep.schedule import Schedule


def retreating_sweep(
    schedule: Schedule, penalties: Penalties, width: int, line_charge: float, retreats: int
) -> Outcome:
    """Where all states die, make the moves that led there dearer, and try again with a wider beam.

    They mostly die in a loop that was bound to close long before, and a beam that is only wider
    walks into it again. A retry also charges two to three times as much for open fragments, which
    leaves fewer to be trapped; at more than that, the beam dies where it has passed before. Once
    `penalties` have been changed so, they bound nothing.
    """
    beam = Beam(schedule, penalties, width, math.inf, line_charge)
    line = schedule.slots  # about the steps in which the line moves on by half a cell
    saved: list[Beam] = []
    died_at, tries, retreated = 0, 0, False
    while (k := beam.swept) < len(schedule.steps):
        if retreats and k % line == 0:
            saved.append(copy.copy(beam))
        again = retreated and k < died_at + line
        beam.width = 4 * width if again else width
        beam.line_charge = line_charge * (2 + tries % 3 / 2 if again else 1)
        if beam.advance():
            continue
        died_at, tries = max(k, died_at), 1 if k > died_at else tries + 1
        back = min(len(saved) - 3, died_at // line - 2 - tries // 2)
        if beam.best or tries > retreats or back < 1 or beam.least_dropped == math.inf:
            break
        for step, move in beam.moves_before(k, 0, saved[back].swept):
            if move:  # move 0 leaves the node out
                penalties.steps[step].flat[move] += 2 * line_charge
        beam, saved, retreated = saved[back], saved[:back], True
    return Outcome(beam.best_links(), -math.inf if retreated else beam.least_dropped)
