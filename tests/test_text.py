import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy._text import format_number, parse_typed_number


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
