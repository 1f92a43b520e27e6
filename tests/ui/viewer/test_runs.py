from dataclasses import replace

from spdp_gui.layout.rules import Rules
from spdp_gui.results.records import NO_RESULT
from spdp_gui.ui.viewer.history import MOST_RUNS
from spdp_gui.ui.viewer.recording import Recording
from tests.drawing.runs import NAMES, paper_run


def test_rows_do_not_overlap_at_any_width(qtbot, viewer):
    run, runs = paper_run(), viewer.runs
    wordy = replace(run.options, rules=Rules(no_outer_wall=True, skipped=NAMES, min_edge=2))
    viewer.tabs.setCurrentWidget(runs)
    for _ in range(8):
        viewer.add(Recording.of(replace(run, options=wordy)))
    runs.setFixedHeight(200)  # with a scroll bar, which narrows the rows once they are laid out
    heights = set()
    for width in range(300, 180, -15):
        runs.setFixedWidth(width)
        qtbot.wait(1)
        rects = [runs.visualItemRect(runs.item(row)) for row in range(runs.count())]
        assert [rect.bottom() + 1 for rect in rects[:-1]] == [rect.top() for rect in rects[1:]]
        heights.add(rects[0].height())
    assert len(heights) > 1


def test_the_best_run_outlasts_any_number_of_stopped_ones(viewer, document):
    for _ in range(MOST_RUNS + 1):
        viewer.history.add(Recording.of(replace(paper_run(), result=NO_RESULT)))
    viewer.history.settle()
    assert (document.run, viewer.runs.count()) == (paper_run(), MOST_RUNS)


def test_choosing_a_row_shows_that_run(viewer):
    recordings = [Recording.of(paper_run(names)) for names in ("ABCD", "WXYZ")]
    for recording in recordings:
        viewer.add(recording)
    viewer.runs.setCurrentRow(1)
    assert viewer.recording is recordings[0]
