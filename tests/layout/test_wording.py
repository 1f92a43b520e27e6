import pytest

from spdp_gui.layout.wording import listed, number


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
