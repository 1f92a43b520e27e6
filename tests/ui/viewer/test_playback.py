import pytest

from spdp_gui.ui.viewer.playback import SHORTEST_MS, STEP_MS, Playback
from spdp_gui.ui.viewer.viewer import STORY_PATIENCE_MS


@pytest.fixture
def playback(qapp):
    made = Playback()
    yield made
    made.pause()


def play_out(playback):
    """The steps shown and the time that they take, without waiting for the timer."""
    steps, milliseconds = [playback.step], 0
    while playback.playing:
        milliseconds += playback.dwell_ms
        playback.advance()
        steps.append(playback.step)
    return steps, milliseconds


def solve_in_a_burst(playback, iterations, patience):
    playback.load(0, complete=False, patience_ms=patience)
    for count in range(1, iterations + 1):
        playback.extend(count, complete=False)
    playback.extend(iterations + 1, complete=True)


def test_a_few_steps_are_each_shown_for_the_usual_time(playback):
    solve_in_a_burst(playback, 3, patience=STORY_PATIENCE_MS)
    assert play_out(playback) == ([0, 1, 2, 3], 3 * STEP_MS)


@pytest.mark.parametrize("iterations", [5, 20, 150, 2000])
def test_a_burst_does_not_hold_up_the_answer(playback, iterations):
    solve_in_a_burst(playback, iterations, patience=1500)
    steps, milliseconds = play_out(playback)
    assert steps == sorted(set(steps))
    assert steps[-1] == iterations
    assert milliseconds <= 1500 + 2 * SHORTEST_MS


def test_the_planner_can_go_back_while_the_solver_runs_on(playback):
    playback.load(5, complete=False, patience_ms=1500)
    playback.seek(1)
    playback.extend(9, complete=False)
    assert (playback.step, playback.playing) == (1, False)
    playback.skip_to_end()
    playback.extend(10, complete=True)
    assert (playback.step, playback.playing) == (9, False)


def test_play_at_the_end_starts_again_and_skips_nothing(playback):
    playback.load(50, complete=True)
    playback.speed = 4
    playback.play()
    assert play_out(playback) == (list(range(50)), 49 * STEP_MS / 4)
