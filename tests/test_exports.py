import os
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence

from spdp_gui.drawing import style
from spdp_gui.drawing.pictures import animation
from spdp_gui.drawing.pictures.headless import platform_for
from spdp_gui.errors import InputError
from spdp_gui.exports import PictureOptions, check_exportable, export
from spdp_gui.formats import table
from spdp_gui.formats.document import Project
from spdp_gui.layout.model import Layout
from spdp_gui.layout.rules import Rules
from spdp_gui.results.records import Options
from tests.drawing.reading import pdf_text
from tests.drawing.runs import long_run, paper_run, project_of
from tests.floors import drawn

pytestmark = pytest.mark.usefixtures("qapp")

SMALL = PictureOptions(width=400)
ODD_NAMES = ("<b>x</b> & co", "Сварка", 'a\x07"b"', "溶接")


def has_color(path, color):
    with Image.open(path) as image:
        pixels = np.asarray(image.convert("RGB"))
    return bool((pixels == list(bytes.fromhex(color[1:]))).all(axis=2).any())


def svg_texts(path):
    return [node.text for node in ElementTree.parse(path).iterfind(".//{*}text")]


def test_a_png_has_the_chosen_size_and_is_on_white(tmp_path):
    export(tmp_path / "a.PNG", project_of(paper_run()), PictureOptions(width=960, height=540))
    with Image.open(tmp_path / "a.PNG") as image:
        assert image.size == (960, 540)
        assert image.getpixel((0, 0)) == image.getpixel((959, 539)) == (255, 255, 255)
    assert has_color(tmp_path / "a.PNG", style.PATH)
    assert not has_color(tmp_path / "a.PNG", style.cut_color(0))


def test_a_png_can_show_a_step(tmp_path):
    export(tmp_path / "a.png", project_of(paper_run()), PictureOptions(width=800, step=1))
    assert has_color(tmp_path / "a.png", style.cut_color(0))
    with pytest.raises(InputError, match="no step 4: the run has 3 steps"):
        export(tmp_path / "a.png", project_of(paper_run()), PictureOptions(step=3))


@pytest.mark.parametrize("size", [(200, 200), (2000, 200), (200, 2000)])
def test_any_shape_of_picture_has_room_for_the_floor(tmp_path, size):
    run = paper_run()
    export(tmp_path / "a.png", project_of(run), PictureOptions(*size))
    assert all(has_color(tmp_path / "a.png", cell.color) for cell in run.layout.cells)


def test_an_svg_keeps_names_as_text_with_caption_rules_and_scale_bar(tmp_path):
    run = paper_run(ODD_NAMES)
    run = replace(run, options=Options(rules=Rules(ends=((5, 10),))))
    export(tmp_path / "a.svg", project_of(run), PictureOptions(title="<Plant>"))
    texts = svg_texts(tmp_path / "a.svg")
    assert {"<b>x</b> & co", "Сварка", 'a "b"', "溶接", "<Plant>", "2 m", "Fixed end"} <= set(texts)
    assert "Path of 25 m, proven shortest." in texts
    assert any(text.endswith("Rules: 1 fixed end.") for text in texts)


def test_a_gif_fades_between_steps_and_rests_on_the_result(tmp_path):
    assert export(tmp_path / "a.gif", project_of(paper_run()), SMALL) == []
    with Image.open(tmp_path / "a.gif") as gif:
        durations = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
        assert gif.convert("RGB").getpixel((0, 0)) == (255, 255, 255)
    assert [ms for ms in durations if ms > 500] == [*[1440, 960] * 2, 2400, 4000]
    assert len(durations) > 20


def test_a_long_gif_says_what_it_leaves_out(tmp_path, monkeypatch):
    monkeypatch.setattr(animation, "MOST_STEPS", 4)
    [notice] = export(tmp_path / "a.gif", project_of(long_run(30)), SMALL)
    assert notice.startswith("The GIF shows 4 of the run's 30 steps")


def test_numbered_pngs_hold_every_step_or_none(tmp_path):
    def give_up(share):
        if share > 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        export(tmp_path / "s{n}.png", project_of(paper_run()), SMALL, give_up)
    assert not list(tmp_path.iterdir())
    export(tmp_path / "s{n}.png", project_of(paper_run()), SMALL)
    files = sorted(tmp_path.iterdir())
    assert [file.name for file in files] == ["s001.png", "s002.png", "s003.png", "s004.png"]
    assert len({file.read_bytes() for file in files}) == 4


def test_an_old_path_never_lies_on_a_new_floor(tmp_path):
    run = paper_run()
    edited = Project(drawn("XY"), Options(rules=Rules(no_outer_wall=True)), run)
    for name in ("a.svg", "a.dxf"):
        [notice] = export(tmp_path / name, edited)
        assert "out of date" in notice
    texts = svg_texts(tmp_path / "a.svg")
    assert "Welding" in texts
    assert not any(text == "X" or "wall" in text for text in texts)
    assert table.read(tmp_path / "a.dxf").project.layout.bounds == run.layout.bounds
    assert export(tmp_path / "a.spdp", edited) == []
    assert table.read(tmp_path / "a.spdp").project.layout == edited.layout


@pytest.mark.parametrize("name", ["a.png", "a.svg", "a.pdf", "a.gif"])
@pytest.mark.parametrize(
    "layout",
    [Layout.blank(3, 2), drawn("AB", xs=(1e9, 1e9 + 1, 1e9 + 9000), ys=(0, 1e-3))],
    ids=["empty", "sliver"],
)
def test_odd_floors_can_be_drawn(tmp_path, name, layout):
    assert export(tmp_path / name, Project(layout), SMALL) == []
    assert (tmp_path / name).stat().st_size > 500


def test_bad_targets_and_sizes_are_refused_with_the_cause(tmp_path):
    (tmp_path / "d.png").mkdir()
    for name, cause in [
        ("a.jpg", "must end in"),
        ("x/a.png", "does not exist"),
        ("d.png", "folder"),
    ]:
        with pytest.raises(InputError, match=cause):
            check_exportable(tmp_path / name)
    with pytest.raises(InputError, match="from 200 to 10,000 pixels"):
        PictureOptions(width=10**6)
    with pytest.raises(InputError, match="GIF of 4,000"):
        export(tmp_path / "a.gif", project_of(paper_run()), PictureOptions(width=4000))


def test_a_letter_that_no_font_has_gets_a_notice(tmp_path):
    [notice] = export(tmp_path / "a.png", project_of(paper_run(("\U00018b00", *"BCD"))), SMALL)
    assert "“\U00018b00”" in notice


@pytest.mark.parametrize("with_fonts", [True, False])
def test_pictures_have_text_with_no_display(tmp_path, with_fonts):
    script = f"""
import sys
from pathlib import Path
from spdp_gui.exports import export
from tests.drawing.runs import paper_run, project_of
export(Path({str(tmp_path / "a.csv")!r}), project_of(paper_run()))
assert "PySide6" not in sys.modules
export(Path({str(tmp_path / "a.pdf")!r}), project_of(paper_run()))
"""
    environment = {k: v for k, v in os.environ.items() if "DISPLAY" not in k}
    environment |= {"QT_QPA_PLATFORM": "xcb", "PYTHONPATH": os.pathsep.join(sys.path)}
    if not with_fonts:
        (tmp_path / "fonts.conf").write_text("<fontconfig/>")
        environment["FONTCONFIG_FILE"] = str(tmp_path / "fonts.conf")
    subprocess.run([sys.executable, "-c", script], env=environment, check=True)
    assert "Welding" in pdf_text(tmp_path / "a.pdf")


def test_windows_draws_with_its_own_platform_which_has_the_fonts():
    assert [platform_for(s) for s in ("win32", "linux")] == ["windows", "offscreen"]
