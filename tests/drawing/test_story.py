from dataclasses import replace

import pytest

from spdp_gui import Options, PictureOptions, Rules, export, random_layout, read, solve, with_drafts
from spdp_gui.assets import EXAMPLES
from spdp_gui.drawing import style
from spdp_gui.drawing.floor.legend import Key, keys_for
from spdp_gui.drawing.narration import figures, sentence
from spdp_gui.drawing.options import Overlays
from spdp_gui.drawing.scene import Scene, scenes_of
from spdp_gui.drawing.story.sentences import cut_titles
from spdp_gui.results.check import check_track
from spdp_gui.results.records import NO_RESULT, Phase
from tests.drawing.runs import edges_through, paper_run, project_of, region
from tests.drawing.test_floor import color_at, picture_of

RUN = replace(paper_run(), options=Options())


@pytest.fixture(scope="module")
def large():
    return solve(random_layout(45, 2))


def draft(*stretches, faint=(), cuts=None, **how):
    """A round that uses the stretches at 0.5, and the `faint` one at 0.4."""
    values = {e: 0.5 for nodes in stretches for e in edges_through(RUN.graph, *nodes)}
    values |= dict.fromkeys(edges_through(RUN.graph, *faint), 0.4)
    step = replace(
        RUN.iterations[0],
        phase=Phase.RELAXATION,
        edge_values=tuple(sorted(values.items())),
        cuts=cuts or (region(RUN.graph, 11),),
    )
    return Scene(RUN.layout, how.pop("options", RUN.options), step, **how)


@pytest.mark.parametrize(
    ("stretches", "key", "words"),
    [
        ([(1, 2, 3), (7, 8)], Key.PIECE, "falls into 2 pieces: the one by"),
        ([(3, 2, 6, 5, 1, 2)], Key.LOOP, "closes on itself round Welding."),
        ([(1, 2, 3), (2, 6)], Key.FORK, "forks in 1 place, which a path may not."),
        ([(6, 2, 3)], Key.UNSERVED, "does not reach Paint and Shipping."),
        ([(6, 2, 3, 7, 8)], Key.PARTIAL, "hangs together, but uses some borders only in part."),
    ],
)
def test_each_fault_has_its_mark_and_its_words(stretches, key, words):
    scene = draft(*stretches)
    assert set(keys_for([scene], Overlays())) - {Key.FIRM, Key.CHOSEN} == {key}
    assert words in sentence(scene)


def test_pieces_have_their_own_colours_and_faint_borders_show_on_request():
    scene = draft((1, 2, 3), (7, 8), faint=(3, 7))
    image = picture_of(scene)
    assert color_at(image, (10, 15)) == style.PATH
    assert color_at(image, (17.5, 10)) == style.cut_color(0)
    bare = color_at(picture_of(replace(scene, moment=None)), (15, 12.5))
    assert color_at(image, (15, 12.5)) == bare
    for asked in (replace(scene, every_round=True), replace(scene, picked=0)):
        assert color_at(picture_of(asked), (15, 12.5)) != bare


def test_a_loop_is_drawn_then_held_then_cut():
    scene = scenes_of(paper_run())[0]
    start, held, later, cut = (picture_of(scene, share=share) for share in (0.02, 0.4, 0.7, 1))
    assert color_at(start, (5, 13.7)) != color_at(held, (5, 13.7)) == style.cut_color(0)
    assert held == later != cut


def test_a_cut_round_one_node_is_a_corner_with_arms():
    scene = draft((1, 2), cuts=(region(RUN.graph, 7),), picked=0)
    assert cut_titles(scene) == ["Corner of Assembly, Paint and Shipping"]
    assert sentence(scene).startswith("Corner of Assembly, Paint and Shipping: this draft joins")
    beside_an_arm = 14.75, 7.5
    unpicked = picture_of(replace(scene, moment=None))
    assert color_at(picture_of(scene), beside_an_arm) != color_at(unpicked, beside_an_arm)


def test_rows_for_one_area_are_listed_together_and_a_wider_one_says_so():
    small = region(RUN.graph, 1, 2, 5, 6, cells=(0,))
    wider = region(RUN.graph, 1, 2, 3, 5, 6, cells=(0,))
    scene = draft((1, 2), cuts=(wider, small, replace(small, row="another")))
    assert cut_titles(scene) == ["Area round Welding", "Area round Welding, out to Paint"]
    assert scene.cuts[0].row.splitlines() == [small.row, "another"]


def test_no_two_cuts_of_a_real_round_read_alike(large):
    for scene in scenes_of(large, every_round=True):
        assert len(set(cut_titles(scene))) == len(scene.cuts)


def test_a_large_floor_shows_drafts_that_fall_apart_then_one_fold(large):
    *drafts, fold, result = scenes_of(large)
    assert 1 <= len(drafts) <= 8
    assert all(scene.faults.can_be_seen and not scene.shows_parts for scene in drafts)
    told = [*(scene.iteration for scene in drafts), *fold.folded]
    assert sorted(told, key=lambda step: step.number) == list(large.iterations)
    assert (fold.best_alone.length, fold.cuts) == (result.track.length, [])
    assert "more rounds" in sentence(fold)


def test_a_network_shows_its_pieces_and_may_fork():
    example = read(EXAMPLES / "factory.csv").project.layout
    scenes = scenes_of(with_drafts(solve(example, Options(rules=Rules("network")))))
    assert scenes[0].faults.can_be_seen
    assert Key.FORK not in keys_for(scenes, Overlays())
    assert (scenes[-1].run.drafts, scenes[-1].track.length) == ((), 146)


def test_no_step_is_taken_back_as_a_run_grows(large):
    growing = (replace(large, iterations=large.iterations[:k]) for k in range(30))
    counts = [len(scenes_of(run)) for run in growing]
    assert counts == sorted(counts)


def test_numbered_pictures_follow_the_steps_unless_every_round_is_asked_for(large, tmp_path):
    run = replace(large, iterations=large.iterations[:8])
    for name, every_round in (("a", False), ("b", True)):
        picture = PictureOptions(200, every_round=every_round)
        export(tmp_path / f"{name}{{n}}.png", project_of(run), picture)
    assert len(list(tmp_path.glob("a*"))) == len(scenes_of(run)) < 9
    assert len(list(tmp_path.glob("b*"))) == 9


def test_the_ending_says_who_found_what():
    def ending(**changes):
        return figures(scenes_of(replace(RUN, **({"second_proof": RUN.result} | changes)))[-1])

    assert ending().endswith("found it; the paper's method ends on the same path.")
    other = check_track(RUN.layout, RUN.graph, Options(rules=Rules()), [4, 5, 1, 2, 6, 7])
    assert "ends on an equally short path" in ending(result=replace(RUN.result, track=other))
    assert ending(second_proof=replace(NO_RESULT, iterations=2)).endswith("did not get this far.")


def test_a_first_draft_that_is_one_path_says_so():
    only = replace(RUN, second_proof=replace(RUN.result, iterations=1))
    first, _ = scenes_of(only)
    assert sentence(first).startswith("The first draft is already one path of 25 m")


def test_a_program_gets_a_numbered_picture_for_each_iteration(large, tmp_path):
    run = replace(large, iterations=large.iterations[:8])
    export(tmp_path / "{n}.png", project_of(run), PictureOptions(200))
    assert len(list(tmp_path.iterdir())) == 9
