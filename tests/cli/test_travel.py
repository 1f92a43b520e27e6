import pytest


@pytest.fixture(autouse=True)
def flows(folder):
    (folder / "flows.csv").write_text("from,to,trips\n1,4,10\n3,1,5\n")


def test_travel_is_given_in_words_and_as_data_and_is_saved(spdp):
    flags = "--station 4=20,2.5 --speed 2 --handling 0 --availability 0.5 --export a.spdp"
    data = spdp(f"solve floor.csv --flows flows.csv --json {flags}").data
    travel = data["travel"]
    assert (data["status"], travel["stations"]["4"]) == ("optimal", [20, 2.5])
    assert travel["stations"] == {each["cell"]: each["point"] for each in data["served"]}
    fleet = [(travel["loaded"] + empty) / 2 / 1800 for empty in travel["empty"]]
    assert travel["vehicles"] == pytest.approx(fleet)
    words = spdp("solve a.spdp").out
    assert f"Loaded travel: {travel['loaded']:.0f} m an hour" in words
    assert "1 pinned station" in words and "2 m/s, 0 s to load and unload, 50 % available" in words


def test_without_flows_there_is_no_travel(spdp):
    assert spdp("solve floor.csv --json").data["travel"] is None


def test_a_limit_on_the_track_gives_a_design_that_is_not_called_optimal(spdp):
    data = spdp("solve floor.csv --flows flows.csv --max-length 40 --skip-idle --json").data
    assert (data["status"], data["ending"], data["lower_bound"]) == ("feasible", "finished", None)
    assert data["length"] <= 40 and data["rules"]["skipped"] == ["2"]
    short = spdp("solve floor.csv --flows flows.csv --max-length 3")
    assert short.status == 1 and "(--max-length 25)" in short.out


@pytest.mark.parametrize(
    ("flags", "fault"),
    [
        ("--max-length 40", "needs flows"),
        ("--flows flows.csv --max-length 40 --shape loop", "needs a network"),
        ("--flows flows.csv --availability 85", "such as 0.85"),
        ("--flows flows.csv --export flows.csv", "the file being read"),
        ("--flows missing.csv", "missing.csv"),
        ("--station 4", "such as Paint=12.5,0"),
        ("--station 4=0,0", "on no border or lane of that cell"),
    ],
)
def test_bad_input(spdp, flags, fault):
    outcome = spdp(f"solve floor.csv {flags}")
    assert outcome.status == 2 and fault in outcome.err
