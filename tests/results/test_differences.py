from dataclasses import replace

from spdp_gui.layout.rules import Contact, Rules
from spdp_gui.layout.squares import on_lines
from spdp_gui.results.differences import differences
from spdp_gui.results.records import Options, Run
from tests.floors import drawn


def told(first, second):
    return [each[:4] for each in differences(first, second)[1:]]


def test_each_kind_of_change_to_a_cell_is_named():
    first, second = drawn("KAB.CCRX KAB.CDD."), drawn("K.ABCCS. KYA.DC.D")
    found = told(Run(first, Options()), Run(second, Options()))
    assert {row[0]: row[3] for row in found} == {
        "A": "moved",
        "B": "50 % smaller",
        "C": "reshaped, with the same area",
        "D": "reshaped, with the same area",
        "R": "renamed to “S”",
        "X": "removed",
        "Y": "added",
    }
    assert ("B", "1 × 2 m at (2, 0)", "1 × 1 m at (3, 1)", "50 % smaller") in found
    assert next(row[1] for row in found if row[0] == "C") == "3 m² within 2 × 2 m at (4, 0)"


def test_grid_lines_and_neighbours_make_no_difference_to_a_cell():
    layout = drawn("AA BB")
    finer = on_lines(drawn("AA BC"), (0, 0.5, 1, 2), layout.ys)
    assert [row[0] for row in told(Run(layout, Options()), Run(finer, Options()))] == ["B", "C"]


def test_rules_differ_by_their_places_and_not_by_their_order():
    def with_ends(*ends):
        return Run(drawn("AB"), Options(rules=Rules(ends=ends)))

    run = with_ends((0, 0), (1, 1))
    assert told(run, with_ends((1, 1), (0, 0))) == []
    assert told(run, with_ends((0, 0), (2, 1))) == [("Fixed ends", "2", "2", "1 elsewhere")]
    walled = replace(run, options=Options(rules=replace(run.options.rules, no_outer_wall=True)))
    assert told(run, walled) == [("Rules", "—", "no outer wall", "")]
    by_node = replace(run, options=replace(run.options, contact=Contact.NODE))
    assert told(run, by_node) == [("Contact", "edge", "node", "")]
