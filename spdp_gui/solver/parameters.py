"""The solver's tuning. No value changes an answer, so tests set extreme ones."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    patience: tuple[int, ...] = (3, 25)
    """Rounds of cuts without progress before the sweep is tried: at first, and if that fails."""
    least_progress: float = 2e-4
    """A bound that rises by less than this share has stalled."""
    idle_rounds: int = 3
    """A cut whose dual has been zero for this many rounds is dropped."""
    most_demands_unseeded: int = 30
    """Larger floors start with a cut round each cell, which saves the slowest rounds."""

    first_widths: tuple[int, ...] = (150, 300, 600, 1200, 2400, 4800, 9600, 19_200)
    """The states that a sweep keeps: for the first path, each tried if the last found none."""
    retreats: int = 24
    """How often such a sweep of a large floor goes back from one dead end."""
    narrow_widths: tuple[int, ...] = (300, 1500, 6000)
    wide_widths: tuple[int, ...] = (25_000, 100_000, 400_000)
    most_states: int = 100_000_000
    """In one whole sweep. Each leaves up to five bytes behind, to trace the path back."""
    prize_per_demand: float = 0.85
    charge_per_open_link: float = 0.25
    """Before there are duals, states are ranked by these two, in units of the mean link."""
    states_at_once: int = 4_000_000
    """In the one sweep that comes before parity cuts. It proves most floors of up to 120 cells."""

    rough_rounds: int = 5
    rough_steps: int = 1000
    rough_slack: float = 0.05
    """Rough rounds of cuts come so many at a time, and pass over violations up to the slack."""
    rough_turns: int = 12
    """The most times that they do, should the bound never stall."""

    least_cells_of_large: int = 350
    passes: tuple[tuple[int, int], ...] = (
        (500, 500),
        (800, 1200),
        *[(1100, 2500)] * 2,
        *[(1400, 5000)] * 2,
        (1400, 15_000),
    )
    """Of windows all over the floor: the nodes in a window, and the width of its sweep."""

    spare_slots: int = 0
    spare_flags: int = 0
    """Left unused in a state, so that a small floor's states can be as wide as a large one's."""
