import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fisatpy.analyses._framework import Axis, Bars, Line
from fisatpy_ui._plot.scales import home_span, ticks


@settings(derandomize=True, deadline=None)
@given(
    st.sampled_from(["linear", "log", "date", "whole"]), st.floats(-30, 2100), st.floats(0.01, 250), st.integers(2, 20)
)
def test_ticks_are_few_distinct_and_in_view(scale, low, width, most):
    found = ticks(Axis("", scale=scale), low, low + width, most)
    assert len(found) <= 2 * most + 4
    assert all(low - 0.003 <= place <= low + width + 0.003 for place, text in found)
    assert len({text for place, text in found}) == len(found)


def test_date_ticks_fall_on_the_first_of_the_month():
    assert ticks(Axis("", scale="date"), 2020, 2021, 4)[1] == (pytest.approx(2020 + 91 / 366), "Apr 2020")


def test_the_home_span_keeps_fixed_ends_and_ignores_gaps():
    marks = [Bars(0, 1, 2, 10), Line([0, 1], [math.nan, 20]), Line([0, 1], [0, 99], frames=False)]
    assert home_span(Axis("", limits=(0, None)), marks, 1) == pytest.approx((0, 20.8))
