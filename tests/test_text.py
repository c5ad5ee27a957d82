import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy._base.text import estimate_text, format_number, parse_typed_number


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.123456, "0.1235"), (1200.0, "1200"), (17331564226.66, "17331564227"), (1.734e-6, "1.734e-06")],
)
def test_numbers_show_four_digits_and_their_whole_part(value, text):
    assert format_number(value) == text


@settings(derandomize=True)
@given(st.floats(-1e20, 1e20, allow_subnormal=False))
def test_a_shown_number_can_be_typed_back_with_either_decimal_mark(value):
    text = format_number(value)
    assert parse_typed_number(text) == parse_typed_number(text.replace(".", ",")) == pytest.approx(value, rel=6e-4)


@pytest.mark.parametrize("text", ["", "1o", "1.234,5", "nan", "1e999", "1_000"])
def test_other_text_is_no_number(text):
    assert parse_typed_number(text) is None


@pytest.mark.parametrize(
    ("numbers", "text"),
    [
        ((0.07442, 0.0553, 0.257), "0.074 (0.055 – 0.26)"),
        ((106.61, 76.12, 146.3), "107 (76 – 146)"),
        ((3.1824, 3.1711, 3.1939), "3.182 (3.171 – 3.194)"),
        ((0.5, 0.0000003, 0.98), "0.50 (0 – 0.98)"),
        ((-0.412, -0.93, 0.11), "-0.41 (-0.93 – 0.11)"),
        ((123456, 100123, 150456), "123000 (100000 – 150000)"),
        ((405.2, 312.4, 540.7), "405 (312 – 541)"),
        ((405.2, 312.4, None), "405 (312 – ∞)"),
        ((45.0, 45.0, 45.0), "45"),
    ],
)
def test_an_estimate_shows_the_digits_that_its_interval_supports(numbers, text):
    assert estimate_text(*numbers) == text
