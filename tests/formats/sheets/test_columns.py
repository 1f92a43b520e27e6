"""The same plant, in the columns that people use."""

import random

import pytest

from spdp_gui.cli.arguments import parse
from spdp_gui.formats.sheets.numbers import Numbers
from spdp_gui.formats.sheets.tables.rectangle_table import rows_of
from spdp_gui.layout.generate import random_layout
from spdp_gui.layout.model import Unit
from tests.floors import drawn
from tests.formats.helpers import borders, names, read, refusal
from tests.formats.sheets.books import PLANT, PLANT_BORDERS


@pytest.fixture
def path(tmp_path):
    return tmp_path / "floor.csv"


def table(header, form, rectangles=PLANT):
    """`form` gives a row's numbers, from the sides l b r t, the size w h and the centre cx cy."""
    lines = [header]
    for name, left, bottom, right, top in rectangles:
        sides = {"l": left, "b": bottom, "r": right, "t": top, "w": right - left, "h": top - bottom}
        lines.append(form.format(n=name, cx=(left + right) / 2, cy=(bottom + top) / 2, **sides))
    return "\n".join(lines)


SIZED, CORNERS, CENTRED = "{n},{l},{b},{w},{h}", "{n},{l},{b},{r},{t}", "{n},{cx},{cy},{w},{h}"
TURNED = "{n},{l},{b},{h},{w}"


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("name,x1,y1,x2,y2", CORNERS),
        ("name,x0,y0,x1,y1", CORNERS),
        ("name,x,y,x2,y2", CORNERS),
        ("name,x1,y1,x2,y2", "{n},{r},{b},{l},{t}"),
        ("Room,X min (m),X max (m),Y min (m),Y max (m)", "{n},{l},{r},{b},{t}"),
        ("Dept,minX,minY,maxX,maxY,Height", CORNERS + ",6"),
        ("Zone,Left,Bottom,Right,Top", CORNERS),
        ("name,Start X,Start Y,End X,End Y", CORNERS),
        ("name,Corner 1 X,Corner 1 Y,Corner 2 X,Corner 2 Y", CORNERS),
        ("name,Top left X,Top left Y,Bottom right X,Bottom right Y", "{n},{l},{t},{r},{b}"),
        ("name,x1,y1,width,height", SIZED),
        ("name,cx,cy,w,h", CENTRED),
        (",Lower left,,Upper right,\nName,X,Y,X,Y", CORNERS),
        (",Centre,,Size,\nName,X,Y,X,Y", CENTRED),
        ("name,X center,Y center,Size X,Size Y", CENTRED),
        ("name,Centroid_X,Centroid_Y,Width,Depth,Rotation", CENTRED + ",0"),
        ("name,x,y,Length (x),Width (y)", SIZED),
        ("name,x,y,z,dx,dy,dz", "{n},{l},{b},0,{w},{h},6"),
        ("name,x,y", "{n},{l},{b}\n{n},{r},{b}\n{n},{r},{t}\n{n},{l},{t}"),
        ("name,x,y", "{n},{l},{b}\n,{l},{t}\n,{r},{t}\n,{r},{b}\n,{l},{b}"),
        ("Room,Point,X,Y", "{n},1,{l},{b}\n{n},2,{r},{b}\n{n},3,{l},{t}\n{n},4,{r},{t}"),
        ("name,x1,y1,x2,y2,x3,y3,x4,y4,x5,y5", "{n},{l},{b},{r},{b},{r},{t},{l},{t},,"),
        ("name,corners", '{n},"({l},{b}); ({r},{b}); ({r},{t}); ({l},{t})"'),
        ("name,WKT", '{n},"POLYGON (({l} {b}, {r} {b}, {r} {t}, {l} {t}, {l} {b}))"'),
    ],
)
def test_headings_that_say_it_all_need_no_notice(path, header, form):
    opened = read(path, table(header, form))
    assert (borders(opened.project.layout), opened.notices) == (PLANT_BORDERS, ())


@pytest.mark.parametrize(
    ("header", "form", "said"),
    [
        ("name,x,y,Width,Depth,Height", SIZED + ",6", "“Height” was taken as the ceiling"),
        ("name,x,y,Width,Height,Depth", SIZED + ",6", "“Depth” was taken as the ceiling"),
        ("name,x,y,Length,Width,Depth", SIZED + ",6", "“Depth” was taken as the ceiling"),
        ("name,x,y,H,W,D", "{n},{l},{b},6,{w},{h}", "“H” was taken as the ceiling"),
        ("Raum,X,Y,Länge,Breite,Höhe", SIZED + ",6", "“Höhe” was taken as the ceiling"),
        ("name,x,y,Length,Width", SIZED, "“Length” was taken to run along x"),
        ("name,x,y,Length,Width", TURNED, "“Width” was taken to run along x"),
        ("name,x,y,width,height", CENTRED, "taken as the centre"),
        ("name,x,y,Length,Width", "{n},{cx},{cy},{h},{w}", "taken as the centre"),
        ("name,x,y,width,height", "{n},{l},{t},{w},{h}", "taken as the upper left corner"),
        ("name,left,top,width,height", SIZED, "count downwards"),
        ("Area,x,y,width,height", SIZED, "names were taken from “Area”"),
    ],
)
def test_what_the_headings_leave_open_is_decided_by_fit_and_said(path, header, form, said):
    opened = read(path, table(header, form))
    assert borders(opened.project.layout) == PLANT_BORDERS
    assert said in " ".join(opened.notices)


@pytest.mark.parametrize("form", [SIZED, CENTRED, TURNED])
def test_random_floors_come_back_whatever_point_and_turn_they_give(path, form):
    for seed in range(8):
        layout = random_layout(random.Random(seed).randint(4, 30), seed)
        rectangles = [(n, x, y, x + w, y + h) for n, x, y, w, h in rows_of(layout)[1:]]
        opened = read(path, table("name,x,y,length,width", form, rectangles))
        assert borders(opened.project.layout) == borders(layout)


def test_a_list_of_corners_may_have_stray_capitals_and_a_total(path):
    content = table("name,x,y", "{n},{l},{b}\n{n},{r},{t}").replace("Paint,45", "PAINT,45")
    assert borders(read(path, content + "\nTotal,1,2").project.layout) == PLANT_BORDERS


def test_corners_may_turn_inwards_and_go_round_a_hole(path):
    outline = "0 0, 4 0, 4 1, 3 1, 3 3, 0 3, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1"
    opened = read(path, f'name,outline\nA,"(({outline}))"\nB,"1 1, 2 2"')
    assert borders(opened.project.layout) == borders(drawn("AAA. ABA. AAAA"))


APART = [("A", 0, 0, 4, 2), ("B", 9, 0, 12, 5), ("C", 0, 9, 2, 12)]
AISLED = [
    (name, left + 1, bottom + 1, right - 1, top - 1) for name, left, bottom, right, top in PLANT
]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table("name,x,y,length,width", SIZED, APART), "whether “length” or “width” runs along x"),
        (table("name,x,y,w,h", CENTRED, AISLED), "give --columns centre-x=2,centre-y=3"),
        (table("name,x,y,w,h,angle", SIZED + ",90"), "Row 2: “Stores” is turned by “90”"),
        (table("name,x,y", "{n},{cx},{cy}"), "each cell has only one point"),
        (table("name,x,y", "{n},{l},{b}\n{n},{r},{b}\n{n},{r},{t}"), "“Stores” has a slanted side"),
        (table("name,length,width,area", "{n},{w},{h},1"), "gives no positions"),
        (table("Department,Area (m2)", "{n},{w}"), "gives no positions"),
        (table("No,Department,Size,Staff", "1,{n},{w},3"), "gives no positions"),
        (table("", "{n},{w}"), "which columns hold their positions"),
        (table("Osasto,Itä,Pohj,Lev,Syv", SIZED), "give --columns name=1"),
        (table("Department,Area", "{n},{w} m²"), "gives no positions"),
        (table("Name,Manager", "{n},Kim"), "which columns hold their positions"),
        ("1,500\n2,300\n3,375\n4,375", "which columns hold their positions"),
        ("0,3,4,1\n2,0,5,1\n7,1,0,2\n1,1,9,0", "from-to chart"),
        ("From/To,Saw,Weld\nSaw,,4\nWeld,2,", "from-to chart"),
        ("Trips\n,1,2,3,Total\n1,0,4,4,8\n2,2,0,1,3\n3,1,1,0,2", "from-to chart"),
        (",Saw,Weld,Pack\nSaw,-,A,U\nWeld,,-,E\nPack,,,-", "from-to chart"),
        ("from,to,trips\n1,2,5\n2,3,5", "list of flows"),
        ("Frame,12,Saw > Weld\nDoor,3,Saw > Paint", "list of flows"),
    ],
)
def test_what_is_unclear_or_no_floor_is_refused_with_the_way_out(path, content, cause):
    assert cause in refusal(path, content)


@pytest.mark.parametrize(
    ("content", "flag"),
    [
        (table("Osasto,Itä,Pohj,Lev,Syv", SIZED), "name=osasto,x=Itä,y=Pohj,width=4,height=Syv"),
        (table("Hall 2", CORNERS), "name=1,x=2,y=3,x2=4,y2=5"),
        (table("name,x,y,w,h", CENTRED), "center-x=x,center-y=y"),
        (table("name,x,y,width,depth,height", "{n},{l},{b},{w},1,{h}"), "height=height"),
        (table("name,x,y,w,h,angle", SIZED + ",90"), "angle="),
    ],
)
def test_the_user_can_say_which_column_is_which(path, content, flag):
    opened = read(path, content, columns=parse(["solve", "a", "--columns", flag]).columns)
    assert (borders(opened.project.layout), opened.notices) == (PLANT_BORDERS, ())


def test_columns_that_do_not_exist_are_named_and_none_means_a_grid(path):
    assert "No column is called “z”" in refusal(
        path, table("name,x,y,w,h", SIZED), columns={"x": "z"}
    )
    assert "cannot be “left”" in refusal(path, columns={"left": "x"})
    assert names(read(path, "Saw,1\nWeld,2", columns={})) == ["Saw", "1", "Weld", "2"]


def test_slight_overlaps_are_closed_and_larger_ones_get_a_snap_that_works(path):
    content = "name,x,y,w,h\nA,0,0,{},20\nB,20,0,20,20\nC,0,20.1,40,20"
    opened = read(path, content.format(20.2))
    assert (opened.project.layout.xs, opened.project.layout.ys) == ((0, 20, 40), (0, 20, 40.1))
    assert "by at most 0.2 m" in opened.notices[1]
    assert "give --snap 0.2" in refusal(path, snap=0)
    assert "give --snap 1." in refusal(path, content.format(21))
    assert names(read(path, snap=1)) == ["A", "B", "C"]


@pytest.mark.parametrize(
    ("text", "feet"),
    [
        ("37'-6\"", 37.5),
        ("37′ 6″", 37.5),
        ("37’6”", 37.5),
        ("37'6''", 37.5),
        ("37 ft 6 in", 37.5),
        ("37'-6", 37.5),
        ("-1'-3\"", -1.25),
        ("1'-1 1/2\"", 1.125),
        ("1'-1½\"", 1.125),
        ("1'-3/4\"", 1.0625),
        ('18"', 1.5),
        ("18 in", 1.5),
        ("12.5'", 12.5),
        ("120'", 120),
    ],
)
def test_feet_and_inches(text, feet):
    numbers = Numbers([text, "1'-0\""], ",")
    assert (numbers.read(text, ""), numbers.units) == (feet, {Unit.FOOT})


def test_a_table_in_feet_and_inches_is_in_feet(path):
    layout = read(path, "name,x,y,w (ft-in),h\nA,0,0,10'-4\",8'\nB,10'-4\",0,8\",8'").project.layout
    assert (layout.unit, layout.xs) == (Unit.FOOT, pytest.approx((0, 31 / 3, 11)))
