from dataclasses import replace

from spdp_gui.drawing.narration import figures, sentence
from spdp_gui.drawing.scene import Scene, scenes_of
from spdp_gui.results.records import Options
from tests.drawing.runs import paper_run


def scene_with(**changes):
    run = paper_run()
    return Scene(run.layout, Options(), replace(run.iterations[0], cuts=(), **changes))


def test_each_step_of_the_worked_example_has_its_sentence():
    assert [sentence(scene) for scene in scenes_of(paper_run())] == [
        "A closed loop round Welding is cut off from the path, so it is ruled out.",
        "A closed loop round Paint is cut off from the path, so it is ruled out.",
        "This draft is one path of 25 m: there is nothing left to cut.",
        "Path of 25 m, proven shortest.",
    ]


def test_numbers_as_names_are_called_cells():
    first, second, *_ = paper_run("1234").iterations
    scene = replace(
        scenes_of(paper_run("1234"))[0], moment=replace(first, cuts=first.cuts + second.cuts)
    )
    assert sentence(scene).startswith("2 closed loops, round cells 1 and 3, are cut off")


def test_the_best_path_so_far_comes_with_its_gap():
    track = paper_run().result.track
    assert figures(scene_with(best=track, lower_bound=20.0)) == (
        "Best so far: 25 m, at most 25 % longer than the shortest."
    )
    assert figures(scene_with(best=track, lower_bound=None)).endswith("not proven shortest.")
    assert figures(scene_with(best=track, lower_bound=7.0)).endswith("not proven shortest.")
    assert figures(scene_with(lower_bound=20.0)) == "No path yet; none can be shorter than 20 m."
