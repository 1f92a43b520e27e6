import pytest

from spdp_gui.layout.model import Unit
from spdp_gui.layout.wording import area_text, coordinate_text, length_text, listed, number


@pytest.mark.parametrize(
    ("value", "text"),
    [(25.0, "25"), (0.1 + 0.2, "0.3"), (1234567.8, "1234568"), (2e-7, "0.0000002"), (-0.0, "0")],
)
def test_numbers_have_no_exponent_and_no_noise(value, text):
    assert number(value) == text


def test_lists_read_as_sentences():
    assert [listed(list("ABCDEF"[:n])) for n in (1, 2, 4, 6)] == [
        "A",
        "A and B",
        "A, B, C and D",
        "A, B, C and 3 more",
    ]


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (19902.6, "cm", "199.026 m"),
        (84000, "mm", "84 m"),
        (1500, "mm", "1500 mm"),
        (1200, "in", "100 ft"),
        (40, "in", "40 in"),
        (2500, "m", "2500 m"),
    ],
)
def test_a_long_length_is_in_metres_or_feet_and_a_coordinate_is_not(value, unit, text):
    assert length_text(value, Unit(unit)) == text
    assert coordinate_text(value, Unit(unit)) == f"{value} {unit}"


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [(243946, "cm", "24.39 m²"), (5e5, "mm", "0.5 m²"), (1440, "in", "10 ft²"), (6, "mm", "6 mm²")],
)
def test_a_room_is_in_square_metres_or_feet(value, unit, text):
    assert area_text(value, Unit(unit)) == text
